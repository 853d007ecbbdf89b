// Writes the service worker, with the list of all that is in dist/ now.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { transformWithOxc } from "vite";

const SOURCE = "www/offline/service-worker.ts";
const SCRIPT = "offline.js";

export async function writeServiceWorker(site: string): Promise<void> {
  const files = readdirSync(site, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => path !== SCRIPT && !path.startsWith("types/") && statSync(join(site, path)).isFile())
    .sort();
  const digest = files.reduce(
    (sum, path) => sum.update(path).update(readFileSync(join(site, path))),
    createHash("sha256"),
  );
  const release = { id: digest.digest("hex").slice(0, 16), files: files.map(encodeURI) };
  const { code } = await transformWithOxc(readFileSync(SOURCE, "utf8"), SOURCE, { sourceType: "script" });
  const script = code.replace(/^export \{\s*\};?$/m, "");
  writeFileSync(join(site, SCRIPT), `const RELEASE = ${JSON.stringify(release)};\n${script}`);
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) await writeServiceWorker("dist");
