import { test as base } from ".";

export const SMALL = {
  topology: { kind: "builtin", name: "abilene" },
  catalog: { contents: 500 },
  workload: { kind: "zipf", rate: 400, warmup_requests: 500, requests: 1500 },
  cache: { size: { kind: "per-router", chunks: 20 } },
};

/** Takes hours, so it ends only by being cancelled. */
export const ENDLESS = { workload: { kind: "zipf", requests: 4e9 } };

export async function openLibrary(page, site) {
  await page.goto(`${site}blank.html`);
  await page.addScriptTag({ type: "module", content: 'import * as all from "./offpath.js"; window.offpath = all;' });
  await page.waitForFunction("window.offpath");
  return page;
}

/** `test`, whose page has the library's exports in the global `offpath`. */
export const test = base.extend({
  async page({ page, site }, use) {
    await use(await openLibrary(page, site));
  },
});

/** The library as Node imports it. */
export const importInNode = () => import(new URL("../../../dist/offpath.js", import.meta.url).href);
