import { mkdirSync, writeFileSync } from "node:fs";
import { button, chart, expect, openFiles, percent, pick, saved, showView, status, test } from "./page/helpers";
import { cells, commandLine, expectAccessible, ringMap } from "./papers-support";

const menu = (page) => page.getByRole("list", { name: "Papers and figures" });
const claims = (page) => page.getByRole("region", { name: "The paper's claims" });
const remarks = (page) => page.getByRole("list", { name: "How this figure was made" });
const done = (page) => expect(status(page)).toHaveText(/^Done/, { timeout: 50_000 });

const reproduce = (paper: string, figure: string, ...rest: string[]) =>
  commandLine("reproduce", paper, "--figure", figure, ...rest).figures[0];

async function choose(page, paper: RegExp, figure: string) {
  await menu(page).getByRole("button", { name: paper }).first().click();
  await menu(page).getByRole("button", { name: figure }).click();
  await expect(page.getByRole("heading", { level: 2 })).toContainText(figure);
}

async function expectClaims(page, outcome) {
  const reasons = await claims(page).getByRole("listitem").allTextContents();
  const numbers = ({ published, measured }) => [published, measured ?? "–"];
  const checkRow = (check) => [
    [check.part, check.reading].filter(Boolean).join("; "),
    ...numbers(check),
    check.verdict,
  ];
  const rows = ({ claim, source, checks, verdict, fitted, reason }) => [
    [
      `${claim} ${source}${fitted ? ` No check: we fitted ${fitted} to it.` : ""}`,
      ...(checks.length > 1 ? ["", ""] : numbers(checks[0])),
      reason ? `${verdict} note ${reasons.indexOf(reason) + 1}` : verdict,
    ],
    ...(checks.length > 1 ? checks.map(checkRow) : []),
  ];
  const expected = outcome.claims.flatMap(rows);
  expect(expected.length).toBeGreaterThan(1);
  await expect.poll(() => cells(claims(page))).toEqual(expected);
  await expect(remarks(page).getByRole("listitem")).toHaveText(outcome.notes);
}

/** A map under the name of the D-FIB paper's own, small enough to run in a moment. */
const SMALL_MAP = { "4755.pop.cch": cchRing(6) };

/** A ring of gateways with a client on each, so that pruning leaves it whole. */
function cchRing(gateways: number) {
  const line = (id: number, neighbours: number[]) =>
    `${id} @Place bb (${neighbours.length}) -> <${neighbours.join("> <")}> =r${id} r0\n`;
  const pair = (_, at: number) => {
    const [id, client] = [at + 1, gateways + at + 1];
    return line(id, [((at + gateways - 1) % gateways) + 1, (id % gateways) + 1, client]) + line(client, [id]);
  };
  return Array.from({ length: gateways }, pair).join("");
}

function folderWith(files: Record<string, string>) {
  const folder = test.info().outputPath("maps");
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
  return folder;
}

test("a simulated figure has the command line's numbers, on a map that the user gave", async ({ page, site }) => {
  const expected = reproduce("dfib", "probability", "--maps", folderWith(SMALL_MAP));
  await page.goto(`${site}#view=papers`);
  await expect(page.getByRole("heading", { level: 2 })).toContainText("D-FIB");
  await expect(remarks(page)).toContainText(/Quick scale.*stand-in/s);
  await pick(page, button(page, "Open a map"), { "4755.pop.cch": "<b>broken\n" });
  await expect(status(page)).toHaveText(/^(\d+) of \1 runs failed\.$/);
  await expect(page.getByRole("alert")).toContainText(/4755.pop.cch, line 1.*<b>broken/);
  await expect(menu(page)).not.toContainText("judged");
  await pick(page, button(page, "Open a map"), SMALL_MAP);
  await expect(page.getByRole("alert")).toBeHidden();
  await choose(page, /^D-FIB/, expected.title);
  await done(page);
  await expectClaims(page, expected);

  const [{ title, series }] = expected.charts;
  await button(page, `Table of ${title}`).click();
  await expect(chart(page, title).getByRole("table")).toContainText("±");
  await page.getByLabel("Chart the 95% intervals").uncheck();
  await expect(chart(page, title).getByRole("table")).not.toContainText("±");
  const shown = await cells(chart(page, title));
  expect(shown).toEqual(series.flatMap(({ label, points }) => points.map(({ x, y }) => [label, `${x}`, percent(y)])));
  expect((await saved(page, button(page, `Save ${title} as SVG`))).text).toContain("Quick scale. Means of");
  expect(JSON.parse((await saved(page, button(page, "Save as JSON"))).text).claims).toEqual(expected.claims);
  await expectAccessible(page);

  await button(page, "Open part 1 in Compare").click();
  await done(page);
  await button(page, "Table of Hit ratio").click();
  expect((await cells(chart(page, "Hit ratio"))).map(([, , y]) => y.replace(/ ± [\d.]+/, ""))).toEqual(
    shown.map(([, , y]) => y),
  );
});

test("a figure of the model follows its maps, and finished figures are kept", async ({ page, site }) => {
  const maps = { "1755.latencies.intra": ringMap(40) };
  const withStandIn = reproduce("nrs", "inter-as-cost");
  const withMap = reproduce("nrs", "inter-as-cost", "--maps", folderWith(maps));
  expect(withMap.claims).not.toEqual(withStandIn.claims);
  await page.goto(`${site}#view=papers`);
  await choose(page, /^Content indexing/, withMap.title);
  await done(page);
  await expectClaims(page, withStandIn);

  await openFiles(page, { ...maps, "<b>mine.txt": "a b\nb c\n" });
  await expect(page.getByRole("alert")).toContainText("No paper uses <b>mine.txt");
  await expect(remarks(page)).toContainText("real map");
  await expectClaims(page, withMap);
  await page.reload();
  await done(page);
  await expectClaims(page, withMap);

  await pick(page, button(page, "Open a map"), { "1755.latencies.intra": "" });
  await expect(page.getByRole("alert")).toContainText("1755.latencies.intra");
  await button(page, "Remove 1755.latencies.intra").click();
  await done(page);
  await expectClaims(page, withStandIn);

  const toy = reproduce("inform", "toy-case");
  await choose(page, /^INFORM/, toy.title);
  await done(page);
  await showView(page, "Model");
  // With the Workers cut off, only a figure that was kept can still be shown.
  await page.evaluate(() => {
    Worker.prototype.postMessage = () => {};
  });
  await showView(page, "Papers");
  await done(page);
  await expectClaims(page, toy);
});

test("full scale asks first, goes on out of sight, and can be cancelled, all by keyboard", async ({ page, site }) => {
  const press = async (target) => {
    await target.focus();
    await page.keyboard.press("Enter");
  };
  await page.goto(`${site}#view=papers`);
  await press(button(page, "Full"));
  await expect(page.getByText(/Full scale.* \d+ runs and about [\d.]+ million requests/)).toBeVisible();
  await expect(page.getByRole("progressbar")).toBeHidden();
  await press(button(page, "Run at full scale"));
  await expect(button(page, "Cancel")).toBeFocused();
  await expect(remarks(page)).toContainText("Full scale");
  await showView(page, "Model");
  await showView(page, "Papers");
  await expect(menu(page)).toContainText(/Full scale: \d+%/);
  await press(button(page, "Cancel"));
  await expect(status(page)).toHaveText("Cancelled.");
  await expect(claims(page)).toContainText("not measured");
  await expect(button(page, "Save as JSON")).toBeDisabled();
});

test("the address keeps the figure, and what cannot be tested is told from what is ours", async ({ page, site }) => {
  const heading = page.getByRole("heading", { level: 2 });
  const toy = reproduce("inform", "toy-case");
  await page.goto(`${site}#view=papers&paper=inform&figure=toy-case`);
  await done(page);
  await expectClaims(page, toy);
  await expect(page.getByText("3 cannot be tested")).toBeVisible();
  const ours = page.getByRole("region", { name: "Ours, with no verdict" });
  expect(await cells(ours)).toContainEqual(["to the server, 60 ms away", "60 ms"]);
  await expectAccessible(page);

  await page.getByRole("combobox", { name: "Paper and figure" }).selectOption("Figure 3a: indexing gain by rank");
  await expect(page).toHaveURL(/paper=nrs&figure=gain/);
  await page.reload();
  await expect(heading).toContainText("indexing gain by rank");
  await page.goBack();
  await expect(heading).toContainText(toy.title);

  await page.goto(`${site}#view=papers&paper=nrs&figure=%3Cb%3Eunknown`);
  await expect(heading).toContainText("Figure 2: the cost of traffic");
  await expect(page).toHaveURL(/paper=nrs&figure=inter-as-cost/);
});

test("the head-to-head ranks each scheme at its best as the command line does, with the bound", async ({
  page,
  site,
}) => {
  test.slow();
  const maps = { "1755.latencies.intra": ringMap(8) };
  const { tables } = reproduce("head-to-head", "large-caches", "--maps", folderWith(maps));
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(`${site}#view=papers&paper=nrs&figure=gain`);
  await pick(page, button(page, "Open a map"), maps);
  await expect(remarks(page)).toContainText("real map");
  await page.goto(`${site}#view=papers&paper=head-to-head&figure=large-caches`);
  await expect(status(page)).toHaveText(/^Done: \d+ runs and 2 tunings/, { timeout: 150_000 });
  expect(tables).toHaveLength(2);
  for (const { title, rows } of tables) {
    expect(await cells(page.getByRole("region", { name: `Ranking on ${title}` }))).toEqual(rows);
  }
  const scatter = chart(page, "Latency against traffic: GÉANT");
  await expect(scatter.locator("svg").getByText(/Bound/)).toBeVisible();
  await button(page, "Table of Latency against traffic: GÉANT").click();
  const labels = (await cells(scatter)).map((row) => row.join(" "));
  for (const stage of ["defaults", "best"]) {
    expect(labels.filter((label) => label.includes(stage))).toHaveLength(tables[0].rows.length);
  }
  await expect(claims(page)).toBeHidden();
  await expectAccessible(page);
});
