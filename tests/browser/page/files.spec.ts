import {
  barValues,
  button,
  callLibrary,
  enter,
  expect,
  field,
  finished,
  hitRatios,
  openFiles,
  openSmall,
  pick,
  saved,
  settings,
  shownExperiment,
  showView,
  smallWith,
  test,
  unfold,
} from "./helpers";

/** One run in which node a asks and node c answers, one request at a time. */
function fromAToC(links, rest = {}) {
  const ends = { consumers: { kind: "nodes", nodes: ["a"] }, producers: { kind: "nodes", nodes: ["c"] } };
  const workload = { kind: "zipf", arrivals: "sequential", warmup_requests: 1000, requests: 500 };
  return smallWith({ topology: { kind: "inline", links }, ...ends, workload, ...rest }, { runs: 1, vary: {} });
}

const fileCard = (page) => page.locator("offpath-file-card");

/** A ring of six routers with one chord, and a seventh that is joined to nothing. */
const RING = [
  [1, 2],
  [2, 3],
  [3, 4],
  [4, 5],
  [5, 6],
  [6, 1],
  [2, 5],
];
const ROCKETFUEL = [1, 2, 3, 4, 5, 6, 7]
  .map((id) => {
    const neighbours = RING.filter((link) => link.includes(id)).map(([a, b]) => `<${a === id ? b : a}>`);
    return `${id} @City${id} + bb\t(${neighbours.length}) -> ${neighbours.join(" ")}  =r${id}.example.net r0\n`;
  })
  .join("");

test("runs on a dropped Rocketfuel file, says what it read, and keeps it through a reload", async ({ page, site }) => {
  await openSmall(page, site);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "1234.r0.cch"));
    return transfer;
  }, ROCKETFUEL);
  await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
  await expect(fileCard(page)).toContainText(/Read as rocketfuel.*7 nodes and 7 links/);
  await expect(fileCard(page)).toContainText(/largest/);

  const nodes = [1, 2, 3, 4, 5, 6].map((name) => ({ name }));
  const writtenOut = smallWith({ topology: { kind: "inline", nodes, links: RING } });
  const expected = hitRatios(await callLibrary(page, site, "sweep", writtenOut));
  await expect(barValues(page, "Hit ratio")).toHaveText(expected);
  await page.goto(site);
  await expect(barValues(page, "Hit ratio")).toHaveText(expected);
  await expect(field(page, "File")).toHaveValue("1234.r0.cch");
});

test("replays a trace with a choice of columns, and shows the lines that it skipped", async ({ page, site }) => {
  await openSmall(page, site, fromAToC([["a", "c"]]), 1);
  const rows = Array.from({ length: 200 }, (_, index) => `${index},/page/${index},colour${index % 2}`);
  const trace = ["time,url,group", ...rows.slice(0, 100), "cut short", ...rows.slice(100)].join("\n");
  await pick(page, button(page, "Use a trace file…"), { "log.csv": trace });
  await expect(fileCard(page)).toContainText("200 requests for 200 contents");
  await expect(fileCard(page)).toContainText(/skipped.*line 102/is);
  await expect(barValues(page, "Hit ratio")).toHaveText(["0%"]);

  await button(fileCard(page).getByRole("group", { name: "3: group" }), "Content").click();
  await expect(fileCard(page)).toContainText("200 requests for 2 contents");
  await expect(barValues(page, "Hit ratio")).toHaveText([/^(9\d(\.\d)?|100)%$/]);
});

test("a file that cannot be read gets a message, and a missing one is asked for", async ({ page, site }) => {
  await openSmall(page, site);
  const before = await shownExperiment(page);
  await openFiles(page, { "cut.graphml": "<graphml><graph><node id=" });
  await expect(page.getByRole("alert")).toContainText("cut.graphml");
  expect(await shownExperiment(page)).toEqual(before);

  await openFiles(page, {
    "study.json": JSON.stringify(smallWith({ topology: { kind: "file", path: "maps/line.txt" } })),
  });
  await pick(page, button(page, "Choose it…"), { "line.txt": "a b\nb c\n" });
  await expect(fileCard(page)).toContainText("3 nodes and 2 links");
  await finished(page, 6);
});

test("links, failures and events are edited in the form", async ({ page, site }) => {
  const links = [
    ["a", "b", 1],
    ["b", "c", 1],
    ["a", "c", 50],
  ];
  await openSmall(page, site, fromAToC(links, { cache: { decision: "never" } }), 1);
  await expect(barValues(page, "Latency")).toHaveText(["4 ms"]);
  await enter(field(page, "Links").first(), "a, b, 2\nb, c, 3\na, c, 50");
  await expect(barValues(page, "Latency")).toHaveText(["10 ms"]);

  await unfold(settings(page), "Links, failures and events");
  await button(page, "Add to events").click();
  const event = page.getByRole("group", { name: "Events 1" });
  await event.getByLabel("Kind").selectOption("link-down");
  await enter(event.getByLabel("A", { exact: true }), "a");
  await enter(event.getByLabel("B", { exact: true }), "nowhere");
  await expect(event).toContainText(/"nowhere"/);
  await enter(event.getByLabel("B", { exact: true }), "b");
  await expect(barValues(page, "Latency")).toHaveText(["100 ms"]);
  await button(page, "Remove item 1 of Events").click();
  await enter(field(page, "Loss"), "0.2");
  await finished(page, 1);
  expect((await shownExperiment(page)).scenario).toMatchObject({ links: { loss: 0.2 }, events: [] });
  await expect(barValues(page, "Latency")).not.toHaveText(["10 ms"]);
});

test("downloads the network and one run's traces for other tools", async ({ page, site }) => {
  await openSmall(page, site, smallWith({ topology: { kind: "ring", nodes: 5 } }));
  await showView(page, "Network");
  const text = async (name) => (await saved(page, button(page.locator("offpath-downloads"), name))).text;
  expect((await text("GraphML")).match(/<edge /g)).toHaveLength(5);
  expect(await text("ndnSIM topology")).toMatch(/^router$[\s\S]*^link$/m);
  expect(await text("AppDelayTracer")).toMatch(/^Time\tNode\tAppId\tSeqNo\tType\tDelayS/);
  expect(await text("CsTracer")).toContain("CacheHits");
  expect(await text("L3RateTracer")).toContain("InInterests");
  expect((await text("Requests CSV")).trim().split("\n")).toHaveLength(2001);
  await page.getByLabel("One run of").selectOption({ label: "D-FIB" });
  expect(JSON.parse(await text("Report JSON")).scenario.strategy.kind).toBe("dfib");
});

test("markup in names stays text, and no CSV cell starts a formula", async ({ page, site }) => {
  const markup = "<img src=x onerror=alert(1)><b>&amp;.txt";
  const formula = "=1+2,3.txt";
  const files = { [markup]: "b c\nb <i>a</i>\n", [formula]: "a b\nb c\nc d\n" };
  const scenario = { topology: { kind: "file", path: markup } };
  const experiment = smallWith(scenario, { runs: 1, vary: { "topology.path": [markup, formula] } });
  await openSmall(page, site);
  await openFiles(page, { ...files, "study.json": JSON.stringify(experiment) });
  await finished(page, 2);
  await expect(fileCard(page).getByRole("heading")).toHaveText(`Network from ${markup}`);
  await button(page, "Table of Hit ratio").click();
  await expect(page.getByRole("rowheader", { name: markup })).toBeVisible();
  await expect(page.getByRole("main").locator("img, b")).toHaveCount(0);

  for (const name of ["Save Hit ratio as CSV", "Result CSV"]) {
    const { text } = await saved(page, button(page, name));
    expect(text).toContain("=1+2");
    expect(text).not.toMatch(/(^|,)"?[=+@]/m);
  }
  const { bytes } = await saved(page, button(page, "Save Hit ratio as SVG"));
  await page.goto(`data:image/svg+xml;base64,${bytes.toString("base64")}`);
  await expect(page.getByText(markup)).toBeVisible();
  await expect(page.locator("img, b, parsererror")).toHaveCount(0);
});
