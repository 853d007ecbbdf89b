import { test as base } from "@playwright/test";
import { serve } from "./server";

export { expect } from "@playwright/test";
export { launchFirefox } from "./browsers";
export { serve } from "./server";

export const BLANK_PAGE = '<!doctype html><html lang="en"><title>Blank</title><link rel="icon" href="data:,"></html>';

/** Playwright's `test`, with `site`: the address of dist/, to which an empty `blank.html` is added. */
export const test = base.extend<object, { site: string }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve({ folder: "dist", pages: { "blank.html": BLANK_PAGE } });
      await use(site.url);
      await site.close();
    },
    { scope: "worker" },
  ],
});
