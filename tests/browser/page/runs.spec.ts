import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  barValues,
  button,
  callLibrary,
  chart,
  enter,
  expect,
  field,
  finished,
  hitRatios,
  linkTo,
  openFiles,
  openSmall,
  SMALL,
  settings,
  shownExperiment,
  smallWith,
  status,
  test,
  unfold,
} from "./helpers";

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

test("fills the charts as runs end, and Cancel keeps what has ended", async ({ page, site }) => {
  await page.goto(linkTo(site, smallWith({}, { runs: 1, vary: { "workload.requests": [2000, 1e9] } })));
  const rows = chart(page, "Hit ratio").locator("tbody td:last-child");
  await button(page, "Table of Hit ratio").click();
  const first = hitRatios(await callLibrary(page, site, "sweep", smallWith({}, { runs: 1, vary: {} })));
  await expect(rows).toHaveText(first);
  await expect(status(page)).toHaveText("Running…");
  await button(page, "Cancel").click();
  await expect(status(page)).toHaveText("Cancelled.");
  await expect(rows).toHaveText(first);
});

test("reports failed runs, and charts the others", async ({ page, site }) => {
  const consumers = { kind: "nodes", nodes: ["DE", "FR"] };
  await openSmall(page, site, smallWith({ consumers }, { vary: { "topology.name": ["geant", "abilene"] } }), 3);
  await expect(page.getByRole("main").getByRole("alert")).toHaveText(/^3 runs failed: consumers.*"DE"/);
  await expect(chart(page, "Hit ratio").locator(".bar")).toHaveText([/GÉANT/]);
});

test("opens the result of merged shards, keeps it, and says what it lacks", async ({ page, site }, testInfo) => {
  const program = join(process.env.CARGO_TARGET_DIR ?? "target", "debug", "offpath");
  const offpath = (...words) => execFileSync(program, words, { stdio: "ignore" });
  const [experiment, folder, merged] = ["study.json", "study", "merged.json"].map((name) => testInfo.outputPath(name));
  writeFileSync(experiment, JSON.stringify(SMALL));
  await openSmall(page, site);
  const expected = await barValues(page, "Hit ratio").allTextContents();

  offpath("sweep", experiment, "--out", folder, "--shard", "1/2");
  offpath("merge", folder, "--partial", "--out", merged);
  await openFiles(page, { "half.json": readFileSync(merged) });
  await expect(page.locator(".notice.warning")).toContainText("Missing 3 of 6 runs");

  offpath("sweep", experiment, "--out", folder, "--shard", "2/2");
  offpath("merge", folder, "--out", merged);
  await openFiles(page, { "whole.json": readFileSync(merged) });
  await expect(status(page)).toHaveText("Opened whole.json: 6 runs.");
  await expect(barValues(page, "Hit ratio")).toHaveText(expected);

  await enter(field(page, "Seeds"), "2");
  await finished(page, 4);
  await page.goBack();
  await page.reload();
  await expect(status(page)).toHaveText("Opened whole.json: 6 runs.");
  await button(page, "Run it here instead").click();
  await finished(page, 6);
  await expect(barValues(page, "Hit ratio")).toHaveText(expected);
});
