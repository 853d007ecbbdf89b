import { expectAccessible } from "../support/axe";
import {
  barValues,
  button,
  chart,
  enter,
  expect,
  field,
  finished,
  openFiles,
  openSmall,
  SMALL,
  settings,
  showView,
  status,
  test,
  unfold,
} from "./helpers";

const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);

/** Presses Tab until `target` has the focus. */
async function tabTo(page, target) {
  for (let presses = 0; presses < 120; presses++) {
    await page.keyboard.press("Tab");
    if (await target.evaluate((element) => element.matches(":focus"))) return;
  }
  throw new Error(`Tab does not reach ${target}`);
}

test("has no axe violations, in light and in dark", async ({ page, site }) => {
  const inBothThemes = async () => {
    await page.emulateMedia({ colorScheme: "light" });
    await expect(page.locator("offpath-page")).toHaveCSS("background-color", "rgb(247, 247, 244)");
    await expectAccessible(page);
    await page.emulateMedia({ colorScheme: "dark" });
    await expect(page.locator("offpath-page")).toHaveCSS("background-color", "rgb(20, 23, 27)");
    // A theme changes nothing but colours.
    await expectAccessible(page, ["color-contrast", "link-in-text-block"]);
  };
  await openSmall(page, site, { ...SMALL, runs: 2, vary: { ...SMALL.vary, "workload.alpha": [0.8, 1] } }, 8);
  await openFiles(page, { "mine.txt": "a b\nb c\nc a\nc d\n" });
  await expect(page.getByText("4 nodes and 4 links")).toBeVisible();
  await button(page, "Write a strategy").click();
  await finished(page, 12);
  await button(page, "Table of Hit ratio").click();
  await unfold(page, "All numbers");
  await settings(page).getByLabel("Details of D-FIB").click();
  for (const title of ["Links, failures and events", "JSON"]) await unfold(settings(page), title);
  await button(page, "Add to events").click();
  await expect(settings(page).locator(".message")).toBeVisible();
  await inBothThemes();
  await button(page, "Embed").click();
  await expect(page.getByLabel("Snippet", { exact: true })).toHaveValue(/offpath-sim/);
  await inBothThemes();
});

test("works by keyboard alone", async ({ page, site }) => {
  await openSmall(page, site);
  await tabTo(page, button(page, "Share"));
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Link", { exact: true })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(button(page, "Share")).toBeFocused();

  const inform = settings(page).getByRole("checkbox", { name: "INFORM" });
  await tabTo(page, inform);
  await page.keyboard.press("Space");
  await finished(page, 9);
  await expect(inform).toBeFocused();
  await tabTo(page, field(page, "Seeds"));
  await page.keyboard.type("2");
  await page.keyboard.press("Enter");
  await finished(page, 6);

  const hits = chart(page, "Hit ratio");
  await tabTo(page, hits.locator("svg"));
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await expect(hits.getByRole("tooltip")).toContainText(/D-FIB\s*Hit ratio: [\d.]+ ± [\d.]+%/);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(hits.getByRole("row")).toHaveCount(4);
});

test("fits a screen of 390 px in every view", async ({ page, site }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await openSmall(page, site);
  await unfold(page, "All numbers");
  await expect(field(page, "Contents")).toBeHidden();
  await page.getByRole("button", { name: "Settings", exact: true }).click();
  const before = await barValues(page, "Hit ratio").allTextContents();
  await enter(field(page, "Contents"), "200");
  await expect(barValues(page, "Hit ratio")).not.toHaveText(before);
  await finished(page, 6);
  expect(await overflow(page)).toBe(0);
  await expectAccessible(page);
  await button(page, "Show the results").click();
  await expect(page.getByRole("heading", { level: 1 })).toBeInViewport();
  for (const [view, content] of [
    ["Network", "canvas"],
    ["Watch", "canvas"],
    ["Papers", "h2"],
    ["Model", "offpath-chart"],
  ]) {
    await showView(page, view);
    await expect(page.locator(`offpath-${view.toLowerCase()} ${content}`).first()).toBeVisible();
    expect(await overflow(page), view).toBe(0);
  }
});

test("fades stale charts only if motion is not reduced", async ({ page, site }) => {
  await openSmall(page, site);
  await enter(field(page, "Contents"), "none");
  await expect(status(page)).toContainText("The charts are from earlier settings.");
  await expect(chart(page, "Hit ratio")).toHaveCSS("transition-duration", "0.2s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(chart(page, "Hit ratio")).toHaveCSS("transition-duration", "0s");
});
