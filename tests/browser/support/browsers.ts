import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { BrowserType } from "@playwright/test";

function find(setting: string, names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env[setting] ?? candidates.find((candidate) => existsSync(candidate));
  if (!path) throw new Error(`${names[0]} is not on PATH: install it, or give its path in ${setting}`);
  return path;
}

export const chromiumPath = () => find("OFFPATH_CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
export const firefoxPath = () => find("OFFPATH_FIREFOX", ["firefox", "firefox-esr"]);

/** These keep Chromium from calling home while it is under test. */
export const chromiumFlags = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** A browser that gives wasm 16 MB runs out at once, where an ordinary one would first take gigabytes. */
export const launchWithLittleMemory = (chromium: BrowserType) =>
  chromium.launch({ executablePath: chromiumPath(), args: [...chromiumFlags, "--js-flags=--wasm-max-mem-pages=256"] });

/** Playwright drives only its own build of Firefox, so the installed one is driven by Puppeteer, over BiDi. */
export async function launchFirefox() {
  const { launch } = await import("puppeteer-core");
  return launch({ browser: "firefox", executablePath: firefoxPath(), headless: true });
}
