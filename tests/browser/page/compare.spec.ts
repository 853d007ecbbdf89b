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
  kindsOf,
  openSmall,
  percent,
  SMALL,
  saved,
  settings,
  shownExperiment,
  smallWith,
  test,
  unfold,
} from "./helpers";

test("opens on four schemes and the bound, and a changed parameter gives new numbers", async ({ page, site }) => {
  await page.goto(site);
  await finished(page, 20);
  await expect(chart(page, "Latency").locator(".level")).toHaveText(/^\s*Bound: [\d.]+ ms$/);
  await expect(field(page, "Map")).toHaveValue("geant");
  await expect(page.locator("offpath-network canvas").first()).toBeVisible();
  await expect(chart(page, "Hit ratio").locator(".bar")).toHaveText([
    /Shortest path\s/,
    /D-FIB/,
    /Shortest path, 2-LRU/,
    /Beacon/,
  ]);
  for (const title of ["Latency", "Producer load", "Traffic"])
    await expect(chart(page, title).locator(".interval")).toHaveCount(4);
  for (const title of ["Hit ratio over time", "Latency distribution", "Hit ratio by popularity"]) {
    await expect(chart(page, title).locator(".line")).toHaveCount(4);
  }
  await expect(findings(page)).toContainText("Against Shortest path, D-FIB raises hit ratio");
  await expect(page.locator(".notice")).toHaveCount(0);
  // Once the caches have settled, a better cache rule gains what D-FIB does, and Beacon gains more.
  const [plain, dfib, twoLru, beacon] = (await barValues(page, "Latency").allTextContents()).map(Number.parseFloat);
  expect(Math.abs(twoLru - dfib)).toBeLessThan(0.1 * (plain - dfib));
  expect(beacon).toBeLessThan(dfib);
  const before = await barValues(page, "Hit ratio").allTextContents();

  const question = button(page, "What if the server is nearer?");
  await question.click();
  await expect(field(page, "Vary")).toHaveValue("producers.delay_ms");
  await question.click();

  await enter(field(page, "Seeds"), "1");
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
  // Latency includes scope flooding's search, so for contents of one chunk download time would only repeat it.
  await expect(barValues(page, "Download time")).toHaveCount(0);
  await unfold(page, "Cost in state, and the schemes' own figures");
  await expect(barValues(page, "Table size")).toHaveCount(3);
  await expect(page.locator("offpath-chart", { hasText: /stale/i }).first()).toBeVisible();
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

  await page.getByLabel("Shown at").selectOption({ label: "Cache size 100 chunks" });
  const figure = await saved(page, button(page, "Save Latency distribution as SVG"));
  expect(figure.text).toContain("Cache size 100 chunks. Means of 3 seeds.");

  await field(page, "Also vary").first().selectOption("strategy.extra_quota");
  await settings(page).getByRole("checkbox", { name: "D-FIB" }).uncheck();
  expect(Object.keys((await shownExperiment(page)).vary)).toEqual(["strategy", "cache.size.chunks"]);
});

test("the sentence names the settings of a finding that holds only at some", async ({ page, site }) => {
  await openSmall(page, site, { ...SMALL, vary: { ...SMALL.vary, "cache.size.chunks": [0, 10] } }, 12);
  await expect(findings(page)).toContainText(/raises hit ratio by [\d.]+ points \(at 10 chunks\)/);
});

test("says so when there is no clear difference, or only one run", async ({ page, site }) => {
  const withoutCaches = smallWith({ cache: { decision: "never" } }, { vary: { strategy: ["shortest-path", "edge"] } });
  await openSmall(page, site, withoutCaches);
  await expect(findings(page)).toContainText(
    "makes no clear difference to hit ratio, producer load, latency, and traffic",
  );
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

test("a scheme's parameter and a cache policy can be the x-axis, and differences are charted", async ({
  page,
  site,
}) => {
  await openSmall(page, site);
  await field(page, "Vary").selectOption("strategy.extra_quota");
  await finished(page, 30);
  await expect(chart(page, "Traffic").locator("svg")).toContainText("Extra quota");
  await expect(chart(page, "Traffic").locator(".line")).toHaveCount(2);

  await field(page, "Vary").selectOption("cache.decision");
  await finished(page, 12);
  await expect(chart(page, "Hit ratio").locator("svg")).toContainText(/LCE.*Shortest path.*D-FIB.*LCD/s);
  await page.getByLabel("Chart the differences").check();
  const { points } = await callLibrary(page, site, "sweep", await shownExperiment(page));
  const gains = points.flatMap(({ differences }) => differences?.hit_ratio.mean ?? []);
  await expect(barValues(page, "Hit ratio: D-FIB minus Shortest path")).toHaveText(
    gains.map((gain) => percent(gain).replace("%", " points")),
  );
  // The baseline sends no probes, so these stay as they are.
  await unfold(page, "Cost in state, and the schemes' own figures");
  await expect(barValues(page, "Probes")).toHaveCount(2);
});

test("every figure of every scheme has a label, a definition and a table", async ({ page, site }) => {
  await page.goto(`${site}blank.html`);
  const kinds = kindsOf((await callLibrary(page, site, "schema")).properties.strategy).filter(
    ({ name }) => name !== "javascript",
  );
  const workload = { kind: "zipf", warmup_requests: 500, requests: 500 };
  const vary = { strategy: kinds.map(({ name }) => name) };
  await openSmall(
    page,
    site,
    smallWith({ workload, producers: "local-and-external" }, { runs: 1, vary }),
    kinds.length,
  );
  await expect(chart(page, "Hit ratio").locator(".bar")).toContainText(kinds.map(({ title }) => title));
  const bars = chart(page, "Hit ratio").locator(".bar rect");
  const colours = await bars.evaluateAll((all) => all.map((bar) => bar.getAttribute("fill")));
  expect(new Set(colours).size).toBe(kinds.length);

  await unfold(page, "Cost in state, and the schemes' own figures");
  for (const title of ["Table size", "PIT peak", "External share"]) {
    await expect(barValues(page, title)).toHaveCount(kinds.length);
  }
  for (const [title, scheme] of [
    ["Stale TFIB entries followed", "Scope flooding"],
    ["Flood redundancy", "Name resolution index"],
    ["Index updates", "Name resolution index"],
    ["Miss overhead", "Weighted"],
  ]) {
    await expect(chart(page, title).locator(".bar")).toContainText([scheme]);
  }
  await unfold(page, "All numbers");
  await expect(page.getByRole("group", { name: "All numbers" })).toContainText("Wrong index answers");
  await expect(page.getByText("A figure of the scheme's own.")).toHaveCount(0);

  const charts = page.locator("offpath-chart");
  await expect(charts.locator("figcaption p")).toHaveCount(await charts.count());
  await charts.getByRole("button", { name: /^Table of/ }).evaluateAll((all) => all.map((one) => one.click()));
  await expect(charts.filter({ has: page.locator("tbody td") })).toHaveCount(await charts.count());
});

test("exports figures that stand alone, and the numbers", async ({ page, site }) => {
  await openSmall(page, site);
  const result = await callLibrary(page, site, "sweep", { ...SMALL, limit: true });
  expect(JSON.parse((await saved(page, button(page, "Result JSON"))).text).points).toEqual(result.points);
  const { mean, ci95 } = result.points[1].metrics.hit_ratio;
  expect((await saved(page, button(page, "Result CSV"))).text).toContain(String(mean));
  expect((await saved(page, button(page, "Save Hit ratio as CSV"))).text).toContain(`D-FIB,${mean},${ci95}\n`);

  const png = await saved(page, button(page, "Save Hit ratio as PNG"));
  expect(png.bytes.subarray(1, 4).toString()).toBe("PNG");
  expect(png.bytes.readUInt32BE(16)).toBe(3.5 * 600);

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

test("an exported figure widens rather than cut a long label short", async ({ page, site }) => {
  const variant = { kind: "dfib", faces: "one", extra_quota: 5, table_ratio: 4, probe_in_warmup: true };
  await openSmall(page, site, { ...SMALL, vary: { strategy: ["dfib", variant] } });
  const { text } = await saved(page, button(page, "Save Latency as SVG"));
  expect(text).toMatch(/>D-FIB, faces one, extra quota 5, table ratio 4, .*probe in warmup true</);
  expect(text).toContain("Means of 3 seeds, with 95% intervals.");
  expect(text).not.toContain("…");
});
