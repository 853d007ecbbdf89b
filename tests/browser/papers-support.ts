// What the tests of the Papers and Model views share.

import { execFileSync } from "node:child_process";
import type { Locator, Page } from "@playwright/test";
import { expect } from "./support";
import * as axe from "./support/axe";
import { PROGRAM } from "./support/native";

/** What the command line prints for these arguments and `--json`. */
export function commandLine(...args: string[]) {
  return JSON.parse(
    execFileSync(PROGRAM, [...args, "--json"], { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" }),
  );
}

/** The text of each cell in the body of the table inside `holder`. */
export function cells(holder: Locator) {
  const texts = (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim().replace(/\s+/g, " ")));
  return holder.locator("tbody tr").evaluateAll(texts);
}

/** Checks the page as it stands, wide and light, and then at 390 px and dark. */
export async function expectAccessible(page: Page) {
  for (const [width, colorScheme] of [
    [1280, "light"],
    [390, "dark"],
  ] as const) {
    await page.setViewportSize({ width, height: 844 });
    await page.emulateMedia({ colorScheme });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
    await axe.expectAccessible(page);
  }
}

/** A ring of routers with some chords, as a Rocketfuel file of latencies. */
export function ringMap(routers: number) {
  const link = (a: number, b: number) => `r${a} r${b % routers} 2\nr${b % routers} r${a} 2\n`;
  return Array.from({ length: routers }, (_, at) => link(at, at + 1) + (at % 4 ? "" : link(at, at + 7))).join("");
}
