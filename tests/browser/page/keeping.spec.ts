import { serve } from "../support";
import {
  barValues,
  button,
  chart,
  enter,
  expect,
  field,
  finished,
  linkTo,
  openFiles,
  openSmall,
  saved,
  settings,
  shownExperiment,
  showView,
  status,
  TINY,
  test,
  tinyWith,
  unfold,
} from "./helpers";

const known = (page, count: number) => expect(page.getByText(`${count} known from before.`)).toBeVisible();

test("a reload, Back and a shared link bring back the metric and the chart", async ({ page, site, browser }) => {
  await openSmall(page, site, { ...TINY, vary: { ...TINY.vary, "cache.size.chunks": [2, 4] } }, 8);
  await unfold(page, "Any metric, and one against another");
  await page.getByLabel("Metric", { exact: true }).selectOption("data_hops");
  await page.getByLabel("Over time", { exact: true }).selectOption("mean_latency_ms");
  await page.getByLabel("Shown at").selectOption({ label: "Cache size 4 chunks" });
  await page.getByLabel("Chart the differences").check();
  const expectShown = async (tab) => {
    await expect(chart(tab, "Data traffic: D-FIB minus Shortest path")).toBeVisible();
    await expect(chart(tab, "Latency over time")).toBeVisible();
    await expect(tab.getByLabel("Shown at")).toHaveValue("1");
  };
  await page.reload();
  await expectShown(page);
  await showView(page, "Network");
  await showView(page, "Compare");
  await expectShown(page);

  await button(page, "Share").click();
  const elsewhere = await browser.newPage();
  await elsewhere.goto(await page.getByLabel("Link", { exact: true }).inputValue());
  await expectShown(elsewhere);
  await elsewhere.getByLabel("Metric", { exact: true }).selectOption("interest_hops");
  await elsewhere.goBack();
  await expectShown(elsewhere);
  await elsewhere.goto(`${elsewhere.url()}&metric=nothing&at.cache.size.chunks=9&time=constructor&chart=pie`);
  await expect(chart(elsewhere, "Hit ratio over time")).toBeVisible();
  await expect(elsewhere.getByLabel("Metric", { exact: true })).toHaveValue("mean_latency_ms");
  await elsewhere.close();
});

test("a sweep goes on where it stopped, and only new runs are run", async ({ page, site }) => {
  await page.goto(linkTo(site, tinyWith({}, { runs: 2, vary: { "workload.requests": [300, 1e9] } })));
  await button(page, "Table of Hit ratio").click();
  await expect(chart(page, "Hit ratio").locator("tbody td:last-child")).toHaveText([/±/]);
  await page.reload();
  await known(page, 2);
  await expect(status(page)).toHaveText("Running…");

  await enter(field(page, "Values"), "300, 400");
  await finished(page, 4);
  await known(page, 2);
  await enter(field(page, "Seeds"), "3");
  await finished(page, 6);
  await known(page, 4);
});

test("a changed file of the same name is run afresh", async ({ page, site }) => {
  await openSmall(page, site, TINY, 4);
  await openFiles(page, { "map.txt": "a b 1ms\nb c 1ms\n" });
  await expect(page.getByText("3 nodes and 2 links")).toBeVisible();
  await finished(page, 4);
  const before = await barValues(page, "Latency").allTextContents();
  await openFiles(page, { "map.txt": "a b 7ms\nb c 7ms\n" });
  const sevenfold = before.map((text) => expect.closeTo(7 * Number.parseFloat(text), 0));
  await expect
    .poll(async () => (await barValues(page, "Latency").allTextContents()).map(Number.parseFloat))
    .toEqual(sevenfold);
  await finished(page, 4);
  await expect(page.getByText("known from before")).toHaveCount(0);
});

test("studies are named, copied, renamed, deleted, and saved with their maps, rules and results", async ({
  page,
  site,
  browser,
}) => {
  await openSmall(page, site, TINY, 4);
  await openFiles(page, { "mine.txt": "a b\nb c\nc d\nd a\n" });
  await expect(page.getByText("4 nodes and 4 links")).toBeVisible();
  await button(page, "Write a strategy").click();
  await finished(page, 6);
  await page.getByLabel("Over time", { exact: true }).selectOption("failed");
  const [experiment, latencies] = [await shownExperiment(page), await barValues(page, "Latency").allTextContents()];
  const expectStudy = async (tab, name) => {
    await expect(status(tab)).toHaveText(`Opened ${name}: 6 runs.`);
    await expect(barValues(tab, "Latency")).toHaveText(latencies);
    await expect(tab.getByText("4 nodes and 4 links")).toBeVisible();
    await expect(chart(tab, "Failed requests over time")).toBeVisible();
    expect(await shownExperiment(tab)).toEqual(experiment);
  };
  const names = (tab) =>
    tab
      .getByRole("dialog")
      .getByRole("listitem")
      .getByRole("textbox")
      .evaluateAll((boxes) => boxes.map((box) => box.value));

  await button(page, "Studies").click();
  await page.getByRole("dialog").getByLabel("Name", { exact: true }).fill("<b>Ring</b>");
  await button(page, "Keep this study").click();
  await button(page, "Copy: <b>Ring</b>").click();
  await enter(page.getByLabel("Name of <b>Ring</b> (2)"), "Second");
  await button(page, "Delete: <b>Ring</b>").click();
  await expect.poll(() => names(page)).toEqual(["Second"]);
  await button(page, "Undo").click();
  await expect.poll(() => names(page)).toEqual(["Second", "<b>Ring</b>"]);
  const file = await saved(page, button(page, "Save as a file: Second"));
  await button(page, "Close").click();

  await unfold(settings(page), "Your files");
  await button(page, "Forget mine.txt").click();
  await page.goto(linkTo(site, TINY));
  await page.reload();
  await button(page, "Studies").click();
  await button(page, "Open: <b>Ring</b>").click();
  await expectStudy(page, "<b>Ring</b>");

  const elsewhere = await browser.newPage();
  await openSmall(elsewhere, site, TINY, 4);
  await openFiles(elsewhere, { [file.name]: file.bytes });
  await expectStudy(elsewhere, "Second");
  await button(elsewhere, "Studies").click();
  await expect.poll(() => names(elsewhere)).toEqual(["Second"]);
  await elsewhere.close();
});

test("a study that another replaced can be brought back", async ({ page, site }) => {
  await openSmall(page, site, TINY, 4);
  const keepAsMine = async (action: string) => {
    await button(page, "Studies").click();
    await page.getByRole("dialog").getByLabel("Name", { exact: true }).fill("Mine");
    await button(page, action).click();
  };
  const listed = page.getByRole("dialog").getByRole("listitem");
  await keepAsMine("Keep this study");
  await expect(listed).toHaveText([/4 runs/]);
  await button(page, "Close").click();
  await enter(field(page, "Seeds"), "1");
  await finished(page, 2);
  await keepAsMine("Replace that study");
  await expect(listed).toHaveText([/2 runs/]);
  await button(page, "Undo").click();
  await expect(listed).toHaveText([/4 runs/]);
});

for (const [state, breakStore] of Object.entries({
  blocked: () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
  },
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("No room.", "QuotaExceededError");
    };
  },
})) {
  test(`with a ${state} store the runs end, and a study can still be saved as a file`, async ({ page, site }) => {
    await page.addInitScript(breakStore);
    await openSmall(page, site, TINY, 4);
    await expect(page.getByRole("alert")).toHaveText(/full or blocked, so it cannot keep finished runs/);
    await button(page, "Studies").click();
    await button(page, "Keep this study").click();
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText("cannot keep a study");
    const { experiment, result } = JSON.parse((await saved(page, button(page, "Save as a file"))).text);
    expect([experiment, result.points.length]).toEqual([TINY, 2]);
  });
}

test("asks before a link fetches from another origin, and names it", async ({ browser, site }) => {
  const other = await serve({ pages: { "map.txt": "a b\nb c\n" }, cors: true });
  const { origin } = new URL(other.url);
  const topology = { kind: "file", path: `${other.url}map.txt` };
  // A page of its own, because every other test fails on a request to another host.
  const page = await browser.newPage();
  const fetched = [];
  page.context().on("request", (request) => request.url().startsWith(origin) && fetched.push(request.url()));
  const question = page.getByRole("heading", { name: `Fetch a file from ${origin}?` });
  try {
    const parameters = encodeURIComponent(JSON.stringify({ topology }));
    await page.goto(`${site}#view=model&parameters=${parameters}`);
    await expect(question).toBeVisible();
    await button(page, "Do not fetch").click();
    await expect(page.getByText("What the index saves")).toBeVisible();
    for (const view of ["network", "watch", "best", "compare"]) {
      await page.goto(linkTo(site, tinyWith({ topology }), view));
      await expect(question).toBeVisible();
    }
    await button(page, "Do not fetch").click();
    await expect(button(page, "Choose it…")).toBeVisible();
    await expect(page.getByText(/4 runs failed/)).toBeVisible();
    expect(fetched).toEqual([]);

    await page.goBack();
    await button(page, `Fetch from ${origin}`).click();
    await finished(page, 4);
    expect(fetched).toContain(topology.path);
    await page.reload();
    await finished(page, 4);
  } finally {
    await page.close();
    await other.close();
  }
});
