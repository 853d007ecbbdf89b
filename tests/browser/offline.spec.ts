// The server is really stopped here, as a browser's emulation of being offline does not reach every Worker.

import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeServiceWorker } from "../../scripts/offline";
import { finished, linkTo, SMALL, showView } from "./page/helpers";
import { test as base, expect, serve } from "./support";

/** `copy` is a folder with the site, which a test may change. */
const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  copy: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "offpath-site-"));
    cpSync("dist", folder, { recursive: true });
    await use(folder);
    rmSync(folder, { recursive: true });
  },
});
test.use({ serviceWorkers: "allow" });

const isKept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
const stores = (page) => page.evaluate(() => caches.keys());

/** A release whose page is marked, and whose Watch is in another file. */
async function release(folder: string, mark: string) {
  const assets = readdirSync(join(folder, "assets")).filter((name) => name.endsWith(".js"));
  const renamed = (text: string) => assets.reduce((changed, name) => changed.replaceAll(name, mark + name), text);
  for (const path of ["index.html", "embed.html", "offpath.js", ...assets.map((name) => `assets/${name}`)]) {
    const text = renamed(readFileSync(join(folder, path), "utf8"));
    writeFileSync(join(folder, path), text.replace("<html ", `<html data-release="${mark}" `));
    renameSync(join(folder, path), join(folder, renamed(path)));
  }
  await writeServiceWorker(folder);
}

for (const visited of ["", "docs/watch.html"]) {
  test(`after one visit to /${visited}, the page and the manual work offline`, async ({ page }) => {
    const site = await serve({ folder: "dist" });
    await page.goto(visited ? site.url + visited : linkTo(site.url, SMALL));
    await isKept(page);
    await site.close();

    // INFORM is in the part of the wasm that no page has asked for yet.
    await page.goto("about:blank");
    await page.goto(linkTo(site.url, { ...SMALL, runs: 1, vary: { strategy: ["shortest-path", "inform"] } }));
    await finished(page, 2);
    await showView(page, "Model");
    await expect(page.locator("offpath-model offpath-chart svg").first()).toBeVisible();
    await page.goto(`${site.url}docs/`);
    await page.locator('aside a[href$="/traces.html"]').click();
    await expect(page.getByRole("heading", { level: 1 })).toContainText("Traces");
  });
}

test("a new release shows at the first reload, spares open tabs, and then leaves nothing of the old", async ({
  page: oldTab,
  context,
  copy,
}) => {
  const site = await serve({ folder: copy });
  await oldTab.goto(linkTo(site.url, SMALL));
  await oldTab.evaluate(() => caches.open("another site's"));
  await isKept(oldTab);
  const [, oldStore] = await stores(oldTab);
  const taken = oldTab.evaluate(
    () => new Promise((resolve) => navigator.serviceWorker.addEventListener("controllerchange", () => resolve(true))),
  );

  await release(copy, "new");
  const newTab = await context.newPage();
  await newTab.goto(linkTo(site.url, SMALL));
  await expect(newTab.locator("html")).toHaveAttribute("data-release", "new");
  await taken;
  await isKept(newTab);
  await showView(oldTab, "Watch");
  await expect(oldTab.getByRole("application")).toBeVisible();

  await oldTab.close();
  await site.close();
  await newTab.reload();
  await expect(newTab.locator("html")).toHaveAttribute("data-release", "new");
  await finished(newTab, 6);
  await expect.poll(() => stores(newTab)).toEqual(["another site's", expect.not.stringContaining(oldStore)]);
});

test("a release that arrives only in part does not take the old one's place", async ({ page, copy }) => {
  const site = await serve({ folder: copy });
  await page.goto(linkTo(site.url, SMALL));
  await isKept(page);
  await release(copy, "new");
  rmSync(join(copy, "embed.html"));
  const fate = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    await new Promise((resolve) => installing.addEventListener("statechange", resolve));
    return installing.state;
  });
  expect(fate).toBe("redundant");
  await site.close();
  await page.reload();
  await finished(page, 6);
  await expect(page.locator("html")).not.toHaveAttribute("data-release");
});
