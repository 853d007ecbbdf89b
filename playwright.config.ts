import { defineConfig } from "@playwright/test";
import { chromiumFlags, chromiumPath } from "./tests/browser/support/browsers";

export default defineConfig({
  testDir: "tests/browser",
  timeout: 60_000,
  expect: { timeout: 20_000 },
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  use: { serviceWorkers: "block", launchOptions: { executablePath: chromiumPath(), args: chromiumFlags } },
});
