// What keeps a result from being misread: the bound, the notices, and the right chart.

import { expectAccessible } from "../support/axe";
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
  linkTo,
  openSmall,
  percent,
  saved,
  shownExperiment,
  status,
  TINY,
  test,
  tinyWith,
} from "./helpers";

const rounded = (value: number) => value.toLocaleString("en", { maximumSignificantDigits: 3 });
const level = (page, title = "Latency") => chart(page, title).locator(".level");

/** Router a holds one of two contents that are asked for 2 to 1, and the producer is 10 ms from it. */
const BY_HAND = {
  topology: { kind: "inline", links: [["a", "p", 10]] },
  consumers: { kind: "nodes", nodes: ["a"] },
  producers: { kind: "nodes", nodes: ["p"] },
  catalog: { contents: 2 },
  workload: { kind: "zipf", alpha: 1, arrivals: "sequential", warmup_requests: 100, requests: 1000 },
  cache: { size: { kind: "per-router", chunks: 1 } },
};

test("shows the bound as a line and each scheme's share of the gain, or says why there is none", async ({
  page,
  site,
}) => {
  const experiment = tinyWith(BY_HAND, { vary: {} });
  await openSmall(page, site, experiment, 2);
  // Keeping the first content leaves a third of the requests to take 20 ms.
  await expect(level(page)).toHaveText("Bound: 6.67 ms");
  const { points } = await callLibrary(page, site, "sweep", experiment);
  const share = (20 - points[0].metrics.mean_latency_ms.mean) / (20 - 20 / 3);
  await expect(barValues(page, "Share of the possible gain")).toHaveText([percent(share)]);
  await expect(findings(page)).toContainText(`Shortest path ${Math.round(100 * share)}%`);
  expect((await saved(page, button(page, "Save Latency as CSV"))).text).toMatch(/^Bound,6\.66/m);

  await field(page, "Vary").selectOption("cache.size.chunks");
  await enter(field(page, "Values (chunks)"), "0, 1");
  await button(page, "Table of Latency").click();
  await expect(
    chart(page, "Latency")
      .getByRole("row", { name: /^Bound/ })
      .locator("td:last-child"),
  ).toHaveText(["20 ms", "6.67 ms"]);

  const workload = { kind: "trace", path: "log.txt" };
  await page.goto(linkTo(site, tinyWith({ workload }), "compare", { "log.txt": btoa("/a\n/b\n/a\n".repeat(20)) }));
  await expect(chart(page, "Latency").locator("figcaption")).toContainText(/No bound\. .*(trace|independent)/i);
  await expect(level(page)).toHaveCount(0);
});

test("where each seed has its own network, the bound is the mean of theirs", async ({ page, site }) => {
  const experiment = tinyWith({
    topology: { kind: "builtin", name: "abilene" },
    producers: { kind: "random", count: 1 },
  });
  await openSmall(page, site, experiment, 4);
  const bounds = [];
  for (const seed of [1, 2])
    bounds.push((await callLibrary(page, site, "limit", { ...experiment.scenario, seed })).bound_ms);
  expect(rounded(bounds[0])).not.toBe(rounded(bounds[1]));
  await expect(level(page)).toHaveText(`Bound: ${rounded((bounds[0] + bounds[1]) / 2)} ms`);
});

test("a notice's remedy is one click away", async ({ page, site }) => {
  await openSmall(page, site, { ...TINY, vary: { strategy: ["inform"] } }, 2);
  const { notices } = await callLibrary(page, site, "sweep", { ...TINY, vary: { strategy: ["inform"] } });
  const { text, remedy } = notices.find(({ kind }) => kind === "unsuited-scheme");
  const notice = page.locator(".notice.warning", { hasText: text });
  await button(notice, remedy.label).click();
  expect((await shownExperiment(page)).scenario.catalog.chunks).toBeGreaterThan(1);
  await finished(page, 2);
  await expect(notice).toHaveCount(0);

  await openSmall(page, site, { ...TINY, runs: 1 }, 2);
  await page.locator(".notice.warning").getByRole("button", { name: /seeds/ }).click();
  expect((await shownExperiment(page)).runs).toBeGreaterThan(1);
});

test("strategies by cache decisions give a heat map with the winner marked, or a ranking", async ({ page, site }) => {
  const experiment = { ...TINY, vary: { ...TINY.vary, "cache.decision": ["never", "lce", "two-lru"] } };
  await openSmall(page, site, experiment, 12);
  const { points } = await callLibrary(page, site, "sweep", experiment);
  const means = (key) => points.map(({ metrics }) => metrics[key].mean);
  await expect(chart(page, "Traffic").locator(".cell .value")).toHaveText(means("total_hops").map(rounded));
  await expect(chart(page, "Traffic").locator(".best .value")).toHaveText([rounded(Math.min(...means("total_hops")))]);
  await expect(chart(page, "Hit ratio").locator(".best .value")).toHaveText([
    rounded(100 * Math.max(...means("hit_ratio"))),
  ]);
  await page.getByLabel("Chart", { exact: true }).selectOption("ranking");
  await page.reload();
  await expect(barValues(page, "Hit ratio")).toHaveText(
    means("hit_ratio")
      .sort((a, b) => b - a)
      .map(percent),
  );
});

test("latency, failures, queues, the PIT and the window are seen over time, with the events marked", async ({
  page,
  site,
}) => {
  const scenario = {
    ...BY_HAND,
    catalog: { contents: 20, chunks: 8 },
    workload: { kind: "zipf", rate: 20, warmup_requests: 0, requests: 120 },
    forwarding: { congestion: "aimd", max_tries: 1 },
    links: { bandwidth_mbps: 5 },
    events: [
      { kind: "link-down", at_s: 2, a: "a", b: "p" },
      { kind: "link-up", at_s: 4, a: "a", b: "p" },
    ],
  };
  await openSmall(page, site, tinyWith(scenario, { runs: 1, vary: {} }), 1);
  const { series } = await callLibrary(page, site, "run", scenario);
  const column = (read) => series.over_time.map(read).filter((value) => value !== null);
  for (const [label, expected] of Object.entries({
    Latency: column((row) => row.mean_latency_ms),
    "Failed requests": column((row) => row.failed / row.requests),
    "Longest queue": column((row) => row.queue_peak),
    "Largest PIT": column((row) => row.pit_peak),
    "Congestion window": series.window.flatMap(({ points }) => points.map(([, chunks]) => chunks)),
  })) {
    await page.getByLabel("Over time", { exact: true }).selectOption({ label });
    // The windows are those of the first downloads, which end before the events.
    const events = label === "Congestion window" ? [] : ["link down a–p", "link up a–p"];
    await expect(chart(page, `${label} over time`).locator(".event")).toHaveText(events);
    const rows = (await saved(page, button(page, `Save ${label} over time as CSV`))).text.trim().split("\n");
    expect(Math.max(...expected), label).toBeGreaterThan(0);
    expect(rows.slice(1).map((row) => Number(row.split(",").at(-2)))).toEqual(expected);
  }
});

test("a chart over time neither bridges an outage nor ends where it starts", async ({ page, site }) => {
  const link = (kind, at_s) => ({ kind, at_s, a: "a", b: "p" });
  const scenario = {
    ...BY_HAND,
    workload: { kind: "zipf", rate: 50, warmup_requests: 0, requests: 400 },
    cache: { decision: "never" },
    forwarding: { max_tries: 1 },
    events: [link("link-down", 2), link("link-up", 4), link("link-down", 6), link("link-up", 600)],
  };
  await page.goto(`${linkTo(site, tinyWith(scenario, { runs: 1, vary: {} }))}&time=mean_latency_ms`);
  const latency = chart(page, "Latency over time");
  await expect(latency.locator(".event")).toHaveCount(3);
  await expect(latency.locator(".line")).toHaveAttribute("d", /^M[^M]+M[^M]+$/);
  expect((await saved(page, button(page, "Save Latency as SVG"))).text).toContain("failed are left");
});

test("What is best here? ranks one's own strategy too", async ({ page, site }) => {
  const experiment = { ...TINY, vary: { strategy: ["dfib", "javascript"] } };
  await page.goto(`${linkTo(site, experiment, "best")}&budget=40`);
  await expect(status(page)).toHaveText(/^Done/);
  await expect(chart(page, "Latency, each scheme at its best").locator(".bar", { hasText: "Own rule" })).toHaveCount(1);
});

test("What is best here? ranks the schemes as the library does, and hands the winners to Compare", async ({
  page,
  site,
}) => {
  await openSmall(page, site, TINY, 4);
  await page.getByRole("link", { name: "What is best here?" }).click();
  await button(page, "Cancel").click();
  await expect(status(page)).toHaveText("Cancelled.");
  await enter(page.getByLabel("Budget (runs)"), "plenty");
  await expect(page.getByRole("alert")).toContainText("budget");
  await enter(page.getByLabel("Budget (runs)"), "120");
  await expect(status(page)).toHaveText(/^Done/);

  const shown = JSON.parse((await saved(page, button(page, "Save as JSON"))).text);
  const { ranking, limit } = await callLibrary(page, site, "tune", TINY.scenario, { budget: 120 });
  expect(shown.ranking).toEqual(ranking);
  const latencies = ranking.map(({ metrics }) => `${rounded(metrics.mean_latency_ms.mean)} ms`);
  await expect(barValues(page, "Latency, each scheme at its best")).toHaveText(latencies);
  await expect(level(page, "Latency against traffic")).toHaveText(`Bound: ${rounded(limit.bound_ms)} ms`);
  const rows = page.getByRole("group", { name: "Ranking" }).getByRole("row");
  await expect(rows.filter({ hasText: "Nearest replica" }).locator(".badge")).toHaveText("oracle");
  await expect(rows.filter({ hasText: "Name resolution index" })).toContainText(/oracle.*Free: .*index/s);
  await expect(page.locator(".verdict strong")).toHaveText(ranking.find(({ oracle, free }) => !oracle && !free).title);
  await expectAccessible(page);

  await page.reload();
  await expect(barValues(page, "Latency, each scheme at its best")).toHaveText(latencies);
  await expect(status(page)).toHaveText(/^Done/);
  await button(page, "Compare the first 6").click();
  await expect(barValues(page, "Latency")).toHaveText(latencies.slice(0, 6));
});
