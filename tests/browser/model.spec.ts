import { writeFileSync } from "node:fs";
import { button, chart, enter, expect, openFiles, percent, saved, showView, test, unfold } from "./page/helpers";
import { cells, commandLine, expectAccessible, ringMap } from "./papers-support";

const slider = (page, name: string) => page.getByRole("slider", { name, exact: true });
const box = (page, name: string) => page.getByRole("textbox", { name, exact: true });
const summary = (page) => page.getByRole("region", { name: "What the index saves" });
const whole = (value: number) => Math.round(value).toLocaleString("en");

/** Waits for the costs and the best index that the command line gives for these flags. */
async function expectModel(page, ...flags: string[]) {
  const result = commandLine("model", "nrs", ...flags);
  const { cost_without, cost_with, saving, local, external } = result.index;
  await expect(summary(page).locator("dd strong")).toHaveText([whole(cost_without), whole(cost_with), percent(saving)]);
  await expect(summary(page)).toContainText(`${whole(local)} local and ${whole(external)} external`);
  return result;
}

test("shows the command line's costs, and the gain of every content", async ({ page, site }) => {
  await page.goto(`${site}#view=model`);
  const { contents, by_index_size } = await expectModel(page);

  await button(page, "Table of Saving by index size").click();
  const savings = (await cells(chart(page, "Saving by index size"))).map(([, , saving]) => saving);
  expect(savings).toEqual(by_index_size.slice(1).map(({ saving }) => percent(saving)));
  await button(page, "Table of Gain for each content").click();
  const gains = await cells(chart(page, "Gain for each content"));
  expect(gains).toContainEqual(["External content", "3", `${whole(contents[2].external_gain)} bit-hops/s`]);

  await page.getByLabel("Content of rank").fill("77");
  await expect(page.getByText(`and ${whole(contents[76].external_gain)} as an external one`)).toBeVisible();
  await page.getByLabel("Content of rank").fill("2001");
  await expect(page.getByText("Give a whole number from 1 to 2,000.")).toBeVisible();
  const csv = (await saved(page, button(page, "Save every gain as CSV"))).text.trim().split("\n");
  expect(csv.slice(1).map((line) => Number(line.split(",")[2]))).toEqual(
    ["local_gain", "external_gain"].flatMap((key) => contents.map((row) => row[key])),
  );
  await unfold(page, "More parameters");
  await expectAccessible(page);
});

test("the sliders move by keyboard without holding up the page, and are kept", async ({ page, site, browser }) => {
  await page.goto(`${site}#view=model`);
  await expectModel(page);
  await slider(page, "Index size ω").focus();
  for (let step = 0; step < 11; step++) await page.keyboard.press("ArrowRight");
  await expect(box(page, "Index size ω")).toHaveValue("0.1");
  await expectModel(page, "--omega", "0.1");
  await slider(page, "Flood scope").press("ArrowLeft");
  await enter(box(page, "Zipf exponent α"), "0,93");
  await page.getByRole("combobox", { name: "Map" }).selectOption("tata");
  const flags = ["--omega", "0.1", "--scope", "2", "--alpha", "0.93", "--topology", "tata"];
  await expectModel(page, ...flags);

  await showView(page, "Network");
  await showView(page, "Model");
  await expectModel(page, ...flags);
  await page.reload();
  await expectModel(page, ...flags);
  await page.getByLabel("Content of rank").fill("77");
  await page.getByLabel("Logarithmic gain").check();
  const link = page.url();
  await button(page, "Reset the parameters").click();
  await expectModel(page);
  await page.goBack();
  await expectModel(page, ...flags);

  const elsewhere = await browser.newPage();
  await elsewhere.goto(link);
  await expectModel(elsewhere, ...flags);
  await expect(elsewhere.getByLabel("Content of rank")).toHaveValue("77");
  await expect(elsewhere.getByLabel("Logarithmic gain")).toBeChecked();
  await elsewhere.close();
});

test("a bad value is named at its field and loses nothing, and a file becomes the network", async ({ page, site }) => {
  await page.goto(`${site}#view=model`);
  await enter(box(page, "Inter-AS cost"), "5");
  await enter(box(page, "Local share"), "7");
  await expect(page.getByRole("alert")).toContainText(/local_share: .*1/);
  await expect(box(page, "Local share")).toHaveAttribute("aria-invalid", "true");
  await enter(box(page, "Local share"), "");
  await expectModel(page, "--inter-as-cost", "5");

  const path = test.info().outputPath("ring.latencies.intra");
  writeFileSync(path, ringMap(30));
  await openFiles(page, { "ring.latencies.intra": ringMap(30) });
  await expect(summary(page)).toContainText("30 routers");
  await expectModel(page, "--inter-as-cost", "5", "--topology", path);
});
