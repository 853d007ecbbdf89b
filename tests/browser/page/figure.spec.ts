import { inflateSync } from "node:zlib";
import { expectAccessible } from "../support/axe";
import { button, callLibrary, enter, expect, openSmall, saved, TINY, test, tinyWith } from "./helpers";

const SWEPT = tinyWith({ seed: 7 }, { runs: 3, vary: { ...TINY.vary, "workload.alpha": [0.6, 1.2] } });

async function openDialog(page, site, experiment, runs, title) {
  await openSmall(page, site, experiment, runs);
  await button(page, `Make a figure of ${title}`).click();
  const dialog = page.getByRole("dialog");
  return { dialog, save: (format: string) => saved(page, button(dialog, format)) };
}

test("sets the width, the font, the labels, the axes and marks for black and white", async ({ page, site }) => {
  const { dialog, save } = await openDialog(page, site, SWEPT, 12, "Traffic");
  await dialog.getByLabel("Width").selectOption("page");
  await enter(dialog.getByLabel("Font size (pt)"), "12");
  await dialog.getByLabel("Black and white").check();
  await dialog.getByText("Labels").click();
  await dialog.getByLabel("Series 2").fill("Ours <i>");
  await dialog.getByLabel("Y-axis", { exact: true }).fill("Cost");
  await expectAccessible(page);
  const linear = (await save("SVG")).text;
  await dialog.getByLabel("Logarithmic y-axis").check();
  const svg = await save("SVG");
  expect(linear).toMatch(/>0<\/text/);
  expect(svg.text).not.toMatch(/>0<\/text/);
  expect(svg.text.match(/"#\w{6}"/g).filter((colour) => !/#(..)\1\1/.test(colour))).toEqual([]);
  expect((await save("PNG")).bytes.readUInt32BE(16)).toBe(7 * 600);

  await button(dialog, "Close").click();
  await button(page, "Make a figure of Hit ratio").click();
  await expect(dialog.getByLabel("Font size (pt)")).toHaveValue("12");

  await page.goto(`data:image/svg+xml;base64,${svg.bytes.toString("base64")}`);
  await expect(page.getByText("Cost (hops)")).toBeVisible();
  const pixels = await page
    .getByText("Ours <i>")
    .evaluate((text) => Number.parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a);
  expect(pixels).toBeCloseTo((12 * 96) / 72, 1);
  const dashes = await page
    .locator(".line")
    .evaluateAll((all) => all.map((line) => line.getAttribute("stroke-dasharray")));
  expect(new Set(dashes).size).toBe(2);
});

test("gives a PDF of the figure's size with its font inside, and names a letter that the font lacks", async ({
  page,
  site,
}) => {
  const { dialog, save } = await openDialog(page, site, SWEPT, 12, "Traffic");
  const pdf = (await save("PDF")).bytes.toString("latin1");
  expect(Number(/\/MediaBox \[0 0 ([\d.]+)/.exec(pdf)[1])).toBe(3.5 * 72);
  expect(pdf).toContain("/FontFile2");
  expect(pdf).not.toMatch(/\/BaseFont \/(Helvetica|Times)|\/Subtype \/Image/);
  const streams = [...pdf.matchAll(/stream\n(x.*?)\nendstream/gs)].map(([, data]) =>
    inflateSync(Buffer.from(data, "latin1")),
  );
  // The table that turns glyphs back into text has the α of the axis.
  expect(streams.join()).toMatch(/<03b1>/i);

  await dialog.getByText("Labels").click();
  await dialog.getByLabel("Title").fill("缓存");
  await button(dialog, "PDF").click();
  await expect(dialog.getByRole("alert")).toContainText("lacks 缓 存");
});

test("gives the numbers for LaTeX, and a method whose link runs it again", async ({ page, site, browser }) => {
  const { dialog, save } = await openDialog(page, site, SWEPT, 12, "Hit ratio");
  const { points, release } = await callLibrary(page, site, "sweep", SWEPT);
  await dialog.getByText("Labels").click();
  await dialog.getByLabel("Series 1").fill("50% of a_b & \\input{x}");
  const escaped = "50\\% of a\\_b \\& \\textbackslash{}input\\{x\\}";

  const plot = (await save("pgfplots")).text;
  expect(plot).toContain(`\\addlegendentry{${escaped}}`);
  expect(plot).toContain("xlabel={Zipf exponent $\\alpha$}");
  const plotted = [...plot.matchAll(/\(([\d.]+),([\d.]+)\) \+- \(0,([\d.]+)\)/g)].map((row) =>
    row.slice(1).map(Number),
  );
  const close = (share) => expect.closeTo(100 * share, 4);
  expect(plotted).toEqual(
    points.map(({ values, metrics: { hit_ratio } }) => [
      values["workload.alpha"],
      close(hit_ratio.mean),
      close(hit_ratio.ci95),
    ]),
  );

  const table = (await save("LaTeX table")).text;
  expect(table).toContain(`Zipf exponent $\\alpha$ & ${escaped} (\\%) & D-FIB (\\%) \\\\`);
  const [, ...cells] = /^ +0\.6 & (\S+) \$\\pm\$ (\S+) & (\S+) \$\\pm\$ (\S+) /m.exec(table);
  const estimates = [0, 2].flatMap((index) => [
    points[index].metrics.hit_ratio.mean,
    points[index].metrics.hit_ratio.ci95,
  ]);
  const places = cells.map((cell) => cell.split(".")[1]?.length ?? 0);
  expect(cells).toEqual(estimates.map((share, index) => (100 * share).toFixed(places[index | 1])));
  const csv = (await save("CSV")).text;
  expect(csv).toContain(`D-FIB,1.2,${points[3].metrics.hit_ratio.mean},`);

  const method = await dialog.getByLabel("Method").inputValue();
  for (const fact of [
    `offpath ${release}.`,
    "seeds 7 to 9",
    "ring (nodes 5",
    "cache size 3 chunks",
    "LRU",
    "Zipf exponent α 1.2",
  ]) {
    expect(method).toContain(fact);
  }
  const elsewhere = await browser.newPage();
  await elsewhere.goto(method.split(" ").at(-1));
  await elsewhere.getByText("Done: 12 runs.").waitFor();
  expect((await saved(elsewhere, button(elsewhere, "Save Hit ratio as CSV"))).text).toContain(
    csv.slice(csv.indexOf("D-FIB")),
  );
  await elsewhere.close();
});
