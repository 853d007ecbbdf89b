import { launchWithLittleMemory } from "../support/browsers";
import {
  barValues,
  button,
  callLibrary,
  enter,
  expect,
  field,
  finished,
  hitRatios,
  linkTo,
  openFiles,
  openSmall,
  percent,
  SMALL,
  saved,
  settings,
  shownExperiment,
  showView,
  smallWith,
  test,
} from "./helpers";

const contents = (page) => field(page, "Contents");

test("a shared link gives the same numbers in another browser", async ({ page, site, browser }) => {
  await openSmall(page, site);
  await enter(contents(page), "700");
  await openFiles(page, { "mine.txt": "a b\nb c\nc d\nd a\nb e\n" });
  await expect(page.getByText("5 nodes and 5 links")).toBeVisible();
  await finished(page, 6);
  await button(page, "Share").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  expect(page.url()).toBe(link);

  const elsewhere = await browser.newPage();
  await elsewhere.goto(link);
  await finished(elsewhere, 6);
  await expect(barValues(elsewhere, "Latency")).toHaveText(await barValues(page, "Latency").allTextContents());
  expect(await shownExperiment(elsewhere)).toEqual(await shownExperiment(page));
  await elsewhere.close();
});

test("a link's file does not replace the user's own of the same name", async ({ page, site }) => {
  await openSmall(page, site);
  await openFiles(page, { "map.txt": "a b\nb c\n" });
  await expect(page.getByText("3 nodes and 2 links")).toBeVisible();
  const theirs = smallWith({ topology: { kind: "file", path: "map.txt" } });
  await page.goto(linkTo(site, theirs, "compare", { "map.txt": btoa("a b\nb c\nc d\n") }));
  await expect(page.getByText("4 nodes and 3 links")).toBeVisible();
  await page.goto(site);
  await expect(page.getByText("3 nodes and 2 links")).toBeVisible();
});

test("what is too big for a link is saved as a file that opens elsewhere", async ({ page, site, browser }) => {
  await openSmall(page, site);
  const trace = Array.from({ length: 6000 }, (_, index) => `/object/${(index * index * 7919) % 100_003}`).join("\n");
  await openFiles(page, { "requests.trace": trace });
  await expect(page.getByText(/6,000 requests for/)).toBeVisible();
  await finished(page, 6);
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("too big for a link");
  const file = await saved(page, page.getByRole("button", { name: "Save it as a file" }));

  const elsewhere = await browser.newPage();
  await openSmall(elsewhere, site);
  await openFiles(elsewhere, { [file.name]: file.bytes });
  await expect(barValues(elsewhere, "Latency")).toHaveText(await barValues(page, "Latency").allTextContents());
  await elsewhere.close();
});

test("work survives a reload and a new visit, and Back undoes a change", async ({ page, site }) => {
  await openSmall(page, site);
  await enter(contents(page), "600");
  await enter(contents(page), "700");
  await showView(page, "Network");
  await page.reload();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("The network");
  await expect(contents(page)).toHaveValue("700");
  await page.goBack();
  await page.goBack();
  await expect(contents(page)).toHaveValue("600");
  const expected = hitRatios(await callLibrary(page, site, "sweep", smallWith({ catalog: { contents: 600 } })));
  await expect(barValues(page, "Hit ratio")).toHaveText(expected);
  await page.goto(site);
  await expect(contents(page)).toHaveValue("600");
});

test("a damaged link, or one of a newer version, gives a message and loses no settings", async ({ page, site }) => {
  await openSmall(page, site);
  await enter(contents(page), "600");
  const link = linkTo(site, SMALL);
  const middle = link.length - 60;
  const altered = link.slice(0, middle) + (link[middle] === "A" ? "B" : "A") + link.slice(middle + 1);
  for (const [address, message] of [
    [link.slice(0, -20), "damaged"],
    [altered, "damaged"],
    [`${site}#e=%%%`, "damaged"],
    [link.replace("e=1.", "e=2."), "version 2"],
    [linkTo(site, { ...SMALL, version: 3 }), "version 3"],
    [linkTo(site, { vary: { strategy: 5 } }), "a list of values"],
  ]) {
    await page.goto(address);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(contents(page)).toHaveValue("600");
    await button(page, "Dismiss").click();
  }
});

test("a full store gives a message, and the settings last through a reload", async ({ page, site }) => {
  await openSmall(page, site);
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(String(key), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  // The worst moment for the new link to be ready is when the reload has begun.
  await page.evaluate(() => {
    const read = FileReader.prototype.readAsDataURL;
    FileReader.prototype.readAsDataURL = function (blob) {
      addEventListener("beforeunload", () => setTimeout(() => read.call(this, blob), 10));
    };
  });
  await enter(contents(page), "600");
  await expect(page.getByRole("alert")).toContainText("store is full");
  await page.route(site, (route) => void setTimeout(() => route.continue(), 300));
  await page.reload();
  await expect(contents(page)).toHaveValue("600");

  await page.evaluate(() => localStorage.clear());
  await enter(contents(page), "700");
  await page.goto(site);
  await expect(contents(page)).toHaveValue("700");
});

test("a Worker that runs out of memory gives a message, and loses no settings", async ({ playwright, site }) => {
  const browser = await launchWithLittleMemory(playwright.chromium);
  const page = await browser.newPage();
  await page.goto(linkTo(site, smallWith({ topology: { kind: "ring", nodes: 100_000 } }, { runs: 1, vary: {} })));
  await expect(page.getByText(/1 run failed: the run ran out of memory/)).toBeVisible();
  await expect(field(page, "Nodes")).toHaveValue("100000");
  await enter(field(page, "Nodes"), "10");
  await finished(page, 1);
  await browser.close();
});

test("opens saved scenarios, experiments, reports and results", async ({ page, site }) => {
  await openSmall(page, site);
  const experiment = await saved(page, button(page, "Save"));
  expect(JSON.parse(experiment.text)).toEqual(SMALL);

  const scenario = { ...SMALL.scenario, strategy: "dfib", topology: { kind: "ring", nodes: 6 } };
  const report = await callLibrary(page, site, "run", scenario);
  await openFiles(page, { "ring.json": Buffer.from(`\ufeff${JSON.stringify(scenario)}`, "utf16le") });
  await expect(barValues(page, "Hit ratio")).toHaveText([percent(report.metrics.hit_ratio)]);

  // Figures that no run would give show that a saved result is charted as it is.
  report.metrics.hit_ratio = 0.987;
  await openFiles(page, { "report.json": JSON.stringify(report) });
  await expect(barValues(page, "Hit ratio")).toHaveText(["98.7%"]);
  const result = await callLibrary(page, site, "sweep", SMALL);
  const real = hitRatios(result);
  result.points[0].metrics.hit_ratio.mean = 0.654;
  await openFiles(page, { "result.json": JSON.stringify(result) });
  await expect(barValues(page, "Hit ratio")).toHaveText(["65.4%", real[1]]);
  await expect(settings(page).getByRole("checkbox", { name: "Shortest path" })).toBeChecked();

  await openFiles(page, { "cut.json": JSON.stringify({ ...result, points: [{}] }), "broken.json": '{"seed": ' });
  await expect(page.getByRole("alert")).toHaveText([/cut\.json/, /broken\.json/]);
  await openFiles(page, { [experiment.name]: experiment.bytes });
  await expect(barValues(page, "Hit ratio")).toHaveText(real);
});

test("the Embed button writes a snippet and an iframe of the experiment", async ({ page, site }) => {
  await openSmall(page, site);
  await button(page, "Embed").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Zipf exponent α").check();
  const snippet = dialog.getByLabel("Snippet", { exact: true });
  await expect(snippet).toHaveValue(/controls="workload.alpha"/);
  expect(await snippet.inputValue()).toContain(`src="${site}offpath.js"`);
  const expected = await barValues(page, "Hit ratio").allTextContents();
  const [, address] = /src="(.*?)"/.exec(await dialog.getByLabel("Iframe", { exact: true }).inputValue());
  await page.goto(address.replaceAll("&amp;", "&"));
  await expect(barValues(page, "Hit ratio")).toHaveText(expected);
  await expect(barValues(page, "Producer load")).toHaveCount(2);
});
