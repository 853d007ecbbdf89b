// Opens the built page in Chromium, and weighs everything that its first view loads. The copy for offline use, which
// follows in the background, is not part of that.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { chromiumFlags, chromiumPath } from "../tests/browser/support/browsers";
import { serve } from "../tests/browser/support/server";

const BUDGET_BYTES = 600_000;

const site = await serve({ folder: "dist" });
const browser = await chromium.launch({ executablePath: chromiumPath(), args: chromiumFlags });
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(site.url);
  await page.locator("offpath-chart svg").first().waitFor();
  await page.waitForLoadState("networkidle");
} finally {
  await browser.close();
  await site.close();
}

const sizes = [...site.served].map((file) => ({ file, bytes: gzipSync(readFileSync(`dist/${file}`)).length }));
const total = sizes.reduce((sum, { bytes }) => sum + bytes, 0);
const row = (bytes: number, text: string): void => console.log(`${(bytes / 1000).toFixed(1).padStart(7)} KB  ${text}`);
for (const { file, bytes } of sizes.sort((a, b) => b.bytes - a.bytes)) row(bytes, file);
row(total, `the first view, gzipped; the budget is ${BUDGET_BYTES / 1000} KB`);

if (!sizes.some(({ file }) => file.endsWith(".wasm"))) throw new Error("the page loaded no wasm");
if (total >= BUDGET_BYTES) throw new Error("the first view is over its budget");
