import {
  barValues,
  button,
  callLibrary,
  enter,
  expect,
  field,
  finished,
  kindsOf,
  linkTo,
  openSmall,
  percent,
  SMALL,
  saved,
  settings,
  shownExperiment,
  smallWith,
  test,
  tinyWith,
  unfold,
} from "./helpers";

/** The help that the schema gives a kind and its parameters. Files and code have controls of their own. */
const helpOf = (kind) =>
  [kind, ...Object.values(kind.properties).filter((parameter) => !parameter["x-file"] && !parameter["x-code"])]
    .flatMap(({ description }) => description ?? [])
    .map((text) => text.replaceAll("`", ""));

test("shows every kind of every part, with its help and that of its parameters", async ({ page, site }) => {
  // Code that waits for consent holds everything back, so the form changes and nothing runs.
  const scenario = { strategy: { kind: "javascript", code: "// not agreed to" } };
  await page.goto(linkTo(site, { scenario, vary: {} }, "network"));
  const { topology, consumers, producers, workload, cache, strategy } = (await callLibrary(page, site, "schema"))
    .properties;
  const parts = {
    Topology: topology,
    Consumers: consumers,
    Producers: producers,
    Workload: workload,
    "Cache sizing": cache.properties.size,
    Decision: cache.properties.decision,
    Replacement: cache.properties.replacement,
  };
  const expectHelp = async (kind) => {
    const shown = (await settings(page).locator(".help").allTextContents()).join(" ");
    expect(helpOf(kind).filter((text) => !shown.includes(text))).toEqual([]);
  };
  await unfold(settings(page), "Consumers and more");
  for (const [label, part] of Object.entries(parts)) {
    for (const kind of kindsOf(part)) {
      await field(page, label).selectOption(kind.name);
      await expectHelp(kind);
    }
  }
  const strategies = kindsOf(strategy);
  await page.goto(linkTo(site, { scenario: {}, runs: 0, vary: { strategy: strategies.map(({ name }) => name) } }));
  await expect(settings(page).locator(".kind input:checked").and(page.locator("label > *"))).toHaveCount(
    strategies.length,
  );
  for (const kind of strategies) await expectHelp(kind);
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

test("the preset changes the fields that are not set, and leaves the others", async ({ page, site }) => {
  await openSmall(page, site, tinyWith({ forwarding: { lifetime_ms: 500 } }), 4);
  await unfold(settings(page), "Nacks, timers and freshness");
  await expect(field(page, "Nacks")).not.toBeChecked();
  await field(page, "Preset").selectOption({ label: "ndnSIM" });
  await expect(field(page, "Nacks")).toBeChecked();
  await expect(field(page, "Retry timer")).toHaveValue("adaptive");
  await expect(field(page, "Interest lifetime (ms)")).toHaveValue("500");
  await field(page, "Nacks").uncheck();
  await field(page, "Congestion control").selectOption({ label: "AIMD" });
  await enter(field(page, "Freshness (s)"), "0,5");
  await finished(page, 4);
  const { scenario } = JSON.parse((await saved(page, button(page, "Result JSON"))).text).experiment;
  expect(scenario).toMatchObject({
    catalog: { freshness_s: 0.5 },
    forwarding: { nacks: false, timer: "adaptive", congestion: "aimd", lifetime_ms: 500 },
  });
});

test("classes of demand are added in the form, and each gets its row", async ({ page, site }) => {
  const workload = { kind: "mix", warmup_requests: 300, requests: 300 };
  await openSmall(page, site, tinyWith({ workload }, { vary: {} }), 2);
  await button(page, "Add to classes").click();
  const second = settings(page).getByRole("group", { name: "Classes 2" });
  await enter(second.getByLabel("Name", { exact: true }), "<b>video</b>");
  await enter(second.getByLabel("First content", { exact: true }), "51");
  await expect(second.getByLabel("First content", { exact: true })).toHaveAccessibleDescription(/1 to 50/);
  await enter(second.getByLabel("First content", { exact: true }), "50");

  // The second class asks for one content, which every cache then holds.
  const { points } = await callLibrary(page, site, "sweep", await shownExperiment(page));
  const [first, video] = points[0].classes.map(({ metrics }) => metrics.hit_ratio.mean);
  expect(video).toBeGreaterThan(first);
  const rows = page.getByRole("group", { name: "Classes of demand" }).getByRole("rowheader");
  await expect(rows).toHaveText(["class 1", "<b>video</b>"]);
  await page.getByLabel("Chart of the classes").selectOption("hit_ratio");
  await expect(barValues(page, "Hit ratio by class")).toHaveText([first, video].map(percent));
});
