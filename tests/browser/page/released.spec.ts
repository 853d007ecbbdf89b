// The files in saved-0.1.0/ were written by the page of release 0.1.0. They must open whole, and never be rewritten.

import { readFileSync } from "node:fs";
import {
  barValues,
  button,
  expect,
  finished,
  hitRatios,
  linkTo,
  openFiles,
  percent,
  SMALL,
  shownExperiment,
  showView,
  status,
  test,
} from "./helpers";

const fixture = (name: string) => readFileSync(new URL(`saved-0.1.0/${name}`, import.meta.url), "utf8");
const RESULT = JSON.parse(fixture("result.json"));
const CODE = RESULT.experiment.vary["cache.decision"][1].code;

const expectWarnings = (page, { warnings }) => expect(page.locator(".notice.warning li")).toHaveText(warnings);

test("a link of 0.1.0 gives its experiment, its map, its rule and its numbers", async ({ page, site }) => {
  await page.goto(site + fixture("link.txt").trim());
  await expect(page.getByRole("group", { name: "Code 1" })).toHaveText(CODE);
  await button(page, "I trust it: run this code").click();
  await finished(page, 4);
  await expect(page.getByText("5 nodes and 5 links")).toBeVisible();
  expect(RESULT.experiment).toMatchObject(await shownExperiment(page));
  await expect(barValues(page, "Hit ratio")).toHaveText(hitRatios(RESULT));
});

test("the work that 0.1.0 kept in the browser is all there", async ({ page, site }) => {
  const stored = JSON.parse(fixture("stored-work.json"));
  await page.goto(`${site}blank.html`);
  await page.evaluate(async (work) => {
    Object.assign(localStorage, work.localStorage);
    for (const { database, store, key, blob, value } of work.indexedDB) {
      const opening = indexedDB.open(database);
      opening.onupgradeneeded = () => opening.result.createObjectStore(store);
      await new Promise((resolve) => opening.addEventListener("success", resolve));
      const writing = opening.result.transaction(store, "readwrite");
      writing.objectStore(store).put(value ?? new Blob([blob]), key);
      await new Promise((resolve) => writing.addEventListener("complete", resolve));
    }
  }, stored);
  await page.goto(site);
  await expect(status(page)).toHaveText("Opened kept result.json: 4 runs.");
  expect(await shownExperiment(page)).toEqual(RESULT.experiment);
  await expect(barValues(page, "Hit ratio")).toHaveText(hitRatios(RESULT));
  await expect(page.getByLabel("Code of Your cache decision")).toHaveValue(`${CODE}// not yet run\n`);
  // It runs with no question, so the map and the consent to the code were kept too.
  await button(page, "Run it here instead").click();
  await finished(page, 4);
  await showView(page, "Model");
  await expect(page.getByRole("textbox", { name: "Inter-AS cost", exact: true })).toHaveValue("5");
});

test("a report and a result of 0.1.0 are charted as they are, with their warnings", async ({ page, site }) => {
  await page.goto(linkTo(site, SMALL, "model"));
  const report = JSON.parse(fixture("report.json"));
  await openFiles(page, { "report.json": fixture("report.json") });
  await expect(barValues(page, "Hit ratio")).toHaveText([percent(report.metrics.hit_ratio)]);
  await expectWarnings(page, report);

  await openFiles(page, { "result.json": fixture("result.json") });
  await expect(barValues(page, "Hit ratio")).toHaveText(hitRatios(RESULT));
  await expect(barValues(page, "Distance")).toHaveCount(2);
  await expectWarnings(page, RESULT);
  await expect(page.getByText(/offpath 0\.1\.0 made this result/)).toBeVisible();
});
