// Opens a Vite app in Chromium, built or from the development server, and prints the report that it shows.

import { join } from "node:path";
import { chromium } from "@playwright/test";
import { build, createServer } from "vite";
import { chromiumFlags, chromiumPath } from "../browser/support/browsers";
import { serve } from "../browser/support/server";

const [root, mode] = process.argv.slice(2);
const config = { root, configFile: false, logLevel: "error" } as const;

async function built() {
  await build({ ...config, base: "./" });
  return serve({ folder: join(root, "dist") });
}

async function inDevelopment() {
  const server = await (await createServer({ ...config, server: { host: "127.0.0.1", port: 0 } })).listen();
  return { url: server.resolvedUrls?.local[0] as string, close: () => server.close() };
}

const site = await (mode === "build" ? built() : inDevelopment());
const browser = await chromium.launch({ executablePath: chromiumPath(), args: chromiumFlags });
try {
  const page = await browser.newPage();
  page.on("pageerror", (error) => console.error(error));
  await page.goto(site.url);
  await page.locator("offpath-sim svg").first().waitFor();
  console.log(await page.locator("output:not(:empty)#report").textContent());
} finally {
  await browser.close();
  await site.close();
}
