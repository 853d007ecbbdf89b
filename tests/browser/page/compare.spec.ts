import {
  barValues,
  button,
  callLibrary,
  chart,
  enter,
  expect,
  field,
  findings,
  finished,
  hitRatios,
  linkTo,
  openSmall,
  percent,
  SMALL,
  saved,
  settings,
  shownExperiment,
  smallWith,
  status,
  test,
  unfold,
} from "./helpers";

test("opens on D-FIB against shortest path, and a changed parameter gives new numbers", async ({ page, site }) => {
  await page.goto(site);
  await finished(page, 10);
  await expect(field(page, "Map")).toHaveValue("geant");
  await expect(page.locator("offpath-network canvas").first()).toBeVisible();
  await expect(chart(page, "Hit ratio").locator(".bar")).toHaveText([/Shortest path/, /D-FIB/]);
  for (const title of ["Latency", "Distance", "Traffic"])
    await expect(chart(page, title).locator(".interval")).toHaveCount(2);
  for (const title of ["Hit ratio over time", "Latency distribution", "Hit ratio by popularity"]) {
    await expect(chart(page, title).locator(".line")).toHaveCount(2);
  }
  await expect(findings(page)).toContainText("Against Shortest path, D-FIB raises hit ratio");
  await expect(page.locator(".notice")).toHaveCount(0);
  const before = await barValues(page, "Hit ratio").allTextContents();

  await enter(field(page, "Cache size (chunks)"), "25");
  const experiment = await shownExperiment(page);
  expect(experiment.scenario.cache.size.chunks).toBe(25);
  const expected = hitRatios(await callLibrary(page, site, "sweep", experiment));
  expect(expected).not.toEqual(before);
  await expect(barValues(page, "Hit ratio")).toHaveText(expected);
});

test("ticks strategies, marks the oracle, and keeps each one's colour", async ({ page, site }) => {
  await openSmall(page, site);
  const colourOfDfib = () =>
    chart(page, "Hit ratio").locator(".bar", { hasText: "D-FIB" }).locator("rect").getAttribute("fill");
  const colour = await colourOfDfib();
  await settings(page)
    .getByRole("checkbox", { name: /Nearest replica.*oracle/ })
    .check();
  await settings(page).getByRole("checkbox", { name: "Scope flooding" }).check();
  await settings(page).getByRole("checkbox", { name: "Shortest path" }).uncheck();
  await finished(page, 9);
  expect(await colourOfDfib()).toBe(colour);
  await expect(chart(page, "Hit ratio over time").locator(".line").first()).toHaveAttribute("stroke", colour);
  // Latency leaves out scope flooding's search, so the time that includes it joins the first charts.
  await expect(barValues(page, "Download time")).toHaveCount(3);
  await unfold(page, "Cost in state, and the schemes' own figures");
  await expect(barValues(page, "Table size")).toHaveCount(3);
  await expect(page.locator("offpath-chart", { hasText: /stale/i }).first()).toBeVisible();
});

test("offers every kind of every part in the schema", async ({ page, site }) => {
  await openSmall(page, site);
  const schema = await page.evaluate(async (url) => (await import(url)).schema(), `${site}offpath.js`);
  const kinds = (part) => part.oneOf.filter((kind) => kind.properties);
  const { topology, consumers, producers, workload, cache, strategy } = schema.properties;
  const { size, decision, replacement } = cache.properties;
  for (const [name, part] of Object.entries({
    topology,
    consumers,
    producers,
    workload,
    size,
    decision,
    replacement,
  })) {
    const menu = field(page, name[0].toUpperCase() + name.slice(1));
    const offered = await menu.locator("option").evaluateAll((options) => options.map((option) => option.value));
    expect(offered).toEqual(kinds(part).map((kind) => kind.properties.kind.const));
  }
  for (const kind of kinds(strategy).filter((kind) => kind.properties.kind.const !== "javascript")) {
    const help = kind.description.replaceAll("`", "").slice(0, 40);
    await expect(settings(page).locator(".kind", { hasText: kind.title }).getByText(help)).toBeAttached();
  }
});

test("sweeps a parameter along the x-axis, with tooltips and a table", async ({ page, site }) => {
  await openSmall(page, site);
  await field(page, "Vary").selectOption("cache.size.chunks");
  await enter(field(page, "Values (chunks)"), "1, 10, 100");
  await finished(page, 18);
  const result = await callLibrary(page, site, "sweep", {
    ...SMALL,
    vary: { ...SMALL.vary, "cache.size.chunks": [1, 10, 100] },
  });
  const hits = chart(page, "Hit ratio");
  await expect(hits.locator("svg")).toContainText("Cache size (chunks)");
  await expect(page.getByLabel("Logarithmic x-axis")).toBeChecked();
  await button(hits, "Table of Hit ratio").click();
  await expect(hits.locator("tbody td:last-child")).toHaveText(
    hitRatios(result).map((text) => new RegExp(`^${text.slice(0, -1)} ± `)),
  );
  await hits.locator("svg").hover({ position: { x: 40, y: 170 } });
  await expect(hits.getByRole("tooltip")).toContainText("Cache size: 1 chunks");
  await expect(findings(page)).toContainText(/at 3 settings, D-FIB raises hit ratio by .* points/);

  await field(page, "Also vary").first().selectOption("strategy.extra_quota");
  await settings(page).getByRole("checkbox", { name: "D-FIB" }).uncheck();
  expect(Object.keys((await shownExperiment(page)).vary)).toEqual(["strategy", "cache.size.chunks"]);
});

test("says so when there is no clear difference, or only one run", async ({ page, site }) => {
  const withoutCaches = smallWith({ cache: { decision: "never" } }, { vary: { strategy: ["shortest-path", "edge"] } });
  await openSmall(page, site, withoutCaches);
  await expect(findings(page)).toContainText("makes no clear difference to hit ratio, latency, and traffic");
  await enter(field(page, "Seeds"), "1");
  await expect(findings(page)).toContainText("one run cannot tell a difference from chance");
});

test("the shares of where requests were served are the report's, and add up", async ({ page, site }) => {
  await openSmall(page, site, smallWith({ strategy: "dfib" }, { runs: 1, vary: {} }), 1);
  const { metrics } = await callLibrary(page, site, "run", { ...SMALL.scenario, strategy: "dfib" });
  const served = chart(page, "Where requests were served");
  await button(served, "Table of Where requests were served").click();
  const onPath = metrics.hit_ratio - metrics.local_hit_ratio - metrics.off_path_hit_ratio;
  const shares = [metrics.local_hit_ratio, onPath, metrics.off_path_hit_ratio, 1 - metrics.hit_ratio];
  expect(Math.min(...shares)).toBeGreaterThan(0);
  await expect(served.locator("tbody td:last-child")).toHaveText(shares.map(percent));
});

test("keeps the JSON view and the form in step", async ({ page, site }) => {
  await openSmall(page, site);
  await unfold(settings(page), "JSON");
  const json = page.getByLabel("The experiment as JSON");
  await enter(field(page, "Zipf exponent α"), "0,9");
  await enter(field(page, "Contents"), "2,000");
  expect((await shownExperiment(page)).scenario).toMatchObject({
    workload: { alpha: 0.9 },
    catalog: { contents: 2000 },
  });
  await enter(json, JSON.stringify(smallWith({ topology: { kind: "ring", nodes: 7 } })));
  await expect(field(page, "Nodes")).toHaveValue("7");
  await enter(json, '{"scenario": ');
  await expect(settings(page).getByRole("alert")).toContainText("Not applied");
  await expect(json).toHaveValue('{"scenario": ');
  await expect(field(page, "Nodes")).toHaveValue("7");
});

test("shows an error at its field, and keeps the settings", async ({ page, site }) => {
  await openSmall(page, site);
  await enter(field(page, "Contents"), "500");
  const alpha = field(page, "Zipf exponent α");
  await enter(alpha, "-3");
  await expect(alpha).toHaveAttribute("aria-invalid", "true");
  await expect(alpha).toHaveAccessibleDescription(/0 to 10/);
  await expect(page.getByRole("main").getByRole("alert").first()).toContainText("workload.alpha");
  await expect(field(page, "Contents")).toHaveValue("500");
  await enter(alpha, "1");
  await finished(page, 6);

  await page.goto(linkTo(site, { ...SMALL, vary: { strategy: ["shortest-path", { kind: "dfib", table_ratio: -1 }] } }));
  await button(page, "Show the field").click();
  await expect(field(page, "Table ratio")).toBeFocused();
});

test("shows progress, and Cancel stops a long run", async ({ page, site }) => {
  await page.goto(linkTo(site, smallWith({ workload: { kind: "zipf", requests: 1e9 } })));
  const progress = page.getByRole("progressbar", { name: "Progress" });
  await expect.poll(() => progress.evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await button(page, "Cancel").click();
  await expect(status(page)).toHaveText("Cancelled.");
  await expect.poll(() => page.workers().length).toBe(0);
  await unfold(settings(page), "Run length, rate and more");
  await enter(field(page, "Measured requests"), "1e3");
  await enter(field(page, "Warm-up requests"), "1e3");
  await finished(page, 6);
});

test("warns of a short warm-up, and mends it in one click", async ({ page, site }) => {
  const workload = { kind: "zipf", warmup_requests: 0, requests: 3000 };
  await openSmall(page, site, smallWith({ workload, cache: { size: { kind: "per-router", chunks: 50 } } }));
  await button(page, "Use an automatic warm-up").click();
  expect((await shownExperiment(page)).scenario.workload.warmup_requests).toBe("auto");
  await finished(page, 6);
  await expect(page.locator(".notice")).toHaveCount(0);
});

test("exports figures that stand alone, and the numbers", async ({ page, site }) => {
  await openSmall(page, site);
  const result = await callLibrary(page, site, "sweep", SMALL);
  expect(JSON.parse((await saved(page, button(page, "Result JSON"))).text).points).toEqual(result.points);
  const { mean, ci95 } = result.points[1].metrics.hit_ratio;
  expect((await saved(page, button(page, "Result CSV"))).text).toContain(String(mean));
  expect((await saved(page, button(page, "Save Hit ratio as CSV"))).text).toContain(`D-FIB,${mean},${ci95}\n`);

  const png = await saved(page, button(page, "Save Hit ratio as PNG"));
  expect(png.bytes.subarray(1, 4).toString()).toBe("PNG");
  expect(png.bytes.readUInt32BE(16)).toBeGreaterThan(2000);

  await page.emulateMedia({ colorScheme: "dark" });
  const svg = await saved(page, button(page, "Save Hit ratio over time as SVG"));
  expect(svg.name).toBe("hit-ratio-over-time.svg");
  expect(svg.text).not.toMatch(/var\(|<!--/);
  await page.goto(`data:image/svg+xml;base64,${svg.bytes.toString("base64")}`);
  for (const text of ["D-FIB", "Shortest path", "Hit ratio (%)", "Simulated time (s)"]) {
    await expect(page.getByText(text, { exact: true })).toBeVisible();
  }
  await expect(page.locator(".line").last()).toHaveCSS("stroke", "rgb(0, 114, 178)");
});
