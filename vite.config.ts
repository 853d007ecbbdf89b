import { existsSync } from "node:fs";
import { defineConfig } from "vite";
import { BASELINE } from "./scripts/baseline/browsers.ts";

const entries = { page: "index.html", embed: "embed.html", offpath: "www/offpath.ts" };

// One build for the page, the iframe and the library, so that they share one wasm file and one Worker script.
export default defineConfig({
  base: "./",
  appType: "mpa",
  publicDir: false,
  cacheDir: "target/vite",
  worker: { format: "es" },
  build: {
    target: Object.entries(BASELINE).map((browser) => browser.join("")),
    assetsInlineLimit: 0,
    license: { fileName: "licences.md" },
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file))),
      preserveEntrySignatures: "exports-only",
      output: { entryFileNames: ({ name }) => (name === "offpath" ? "offpath.js" : "assets/[name]-[hash].js") },
    },
  },
});
