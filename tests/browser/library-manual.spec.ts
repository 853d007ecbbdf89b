import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "./support";

const PAGES = readdirSync("docs", { recursive: true })
  .map(String)
  .filter((file) => file.endsWith(".md") && !file.startsWith("."))
  .map((file) => file.replace(/\.md$/, ".html"));

test("the manual works from a sub-folder, and loads nothing from elsewhere", async ({ page, site }) => {
  const faults = [];
  page.on("request", (request) => request.url().startsWith(site) || faults.push(request.url()));
  page.on("response", (response) => response.ok() || faults.push(`${response.status()} ${response.url()}`));
  page.on("pageerror", (error) => faults.push(error.message));

  await page.goto(`${site}docs/`);
  const listed = await page.locator("aside a").evaluateAll((links) => links.map((link) => link.href));
  expect(listed.map((url) => url.replace(/\/$/, "/index.html")).sort()).toEqual(
    PAGES.map((file) => `${site}docs/${file}`).sort(),
  );

  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("searchbox").fill("extra_quota");
  await page
    .getByRole("link", { name: /Scenario reference/ })
    .and(page.locator(".result"))
    .first()
    .click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Scenario reference");

  // Reached without a new load, from another depth, a demo must still find its scenario.
  await page.locator('aside a[href$="schemes/dfib.html"]').click();
  await page.locator("offpath-sim").first().scrollIntoViewIfNeeded();
  await expect(page.locator("offpath-sim offpath-chart svg").first()).toBeVisible();

  await page.getByRole("link", { name: "Simulator", exact: true }).click();
  await expect(page).toHaveURL(new RegExp(`^${site}index.html`));
  expect(faults).toEqual([]);
});

for (const scheme of ["dfib", "scope-flooding", "nrs", "inform", "weighted"]) {
  test(`the page on ${scheme} has a live demo`, async ({ page, site }) => {
    await page.goto(`${site}docs/schemes/${scheme}.html`);
    const demo = page.locator("offpath-sim").first();
    await demo.scrollIntoViewIfNeeded();
    await expect(demo.locator("offpath-chart svg").first()).toBeVisible();
    await expect(demo.getByRole("alert")).toHaveCount(0);
  });
}

test("the reference has every kind and every parameter of the schema", async ({ page, site }) => {
  await page.goto(`${site}docs/reference.html`);
  const shown = new Set(await page.locator("main code").allTextContents());
  const missing = [];
  JSON.parse(readFileSync("dist/schema.json", "utf8"), (key, value) => {
    if (key !== "properties" || !value.kind?.const) return value;
    const names = [value.kind.const, ...Object.keys(value).slice(1)];
    missing.push(...names.filter((name) => !shown.has(name)));
    return value;
  });
  expect(shown).toContain("extra_quota");
  expect(missing).toEqual([]);
});
