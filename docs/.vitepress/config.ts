import { readFileSync } from "node:fs";
import { defineConfig } from "vitepress";

const SECTIONS = {
  Start: ["index", "best", "page", "watch", "command-line", "python"],
  Simulate: ["scenario", "networks", "topology-files", "traces", "links", "caches", "experiments"],
  Schemes: [
    "schemes/beacon",
    "schemes/dfib",
    "schemes/scope-flooding",
    "schemes/nrs",
    "schemes/inform",
    "schemes/weighted",
    "baselines",
    "models",
    "papers",
  ],
  Extend: ["own-rules", "embedding", "javascript", "rust", "new-strategy"],
  "Look up": ["reference", "metrics", "outputs", "limits", "performance"],
  "Moving here": ["icarus", "ndnsim", "upgrade"],
  Develop: ["architecture", "development"],
};

function entry(page: string) {
  const markdown = readFileSync(new URL(`../${page}.md`, import.meta.url), "utf8");
  return { text: /^# (.+)/m.exec(markdown)?.[1]?.replaceAll("`", "") ?? page, link: `/${page}` };
}

/** The way from a page of the manual up to the site's folder, which holds the simulator and the library. */
const upToSite = (page: string): string => "../".repeat(page.split("/").length);

export default defineConfig({
  title: "offpath",
  description: "A packet-level simulator of off-path cache discovery in information-centric networks",
  base: "./",
  outDir: "../dist/docs",
  vue: { template: { compilerOptions: { isCustomElement: (tag) => tag === "offpath-sim" } } },
  transformHead: ({ page }) => [
    ["link", { rel: "icon", href: "data:," }],
    ["script", { type: "module", src: `${upToSite(page)}offpath.js` }],
  ],
  themeConfig: {
    nav: [{ text: "Simulator", link: "/../index.html", target: "_self" }],
    sidebar: Object.entries(SECTIONS).map(([text, pages]) => ({
      text,
      items: pages.map(entry),
    })),
    search: { provider: "local" },
    outline: [2, 3],
  },
});
