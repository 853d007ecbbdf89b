// Holds the front end to its oldest browsers. Syntax needs no check, as the build writes it for them.

import { deepStrictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { BASELINE } from "./browsers";
import { baselineDom } from "./scripts";
import { tooNewIn } from "./styles";

const TOO_NEW = "a:has(b) { color: light-dark(red, blue); height: 3lh; field-sizing: content; & i { top: 0; } }";
deepStrictEqual(tooNewIn(TOO_NEW, true), ["field-sizing: content", ":has", "&", "3lh", "light-dark("]);

const sources = readdirSync("www", { recursive: true, encoding: "utf8" })
  .filter((path) => /\.(ts|css)$/.test(path) && !path.startsWith("generated"))
  .map((path) => `www/${path}`);
const faults = [...sources, "index.html", "embed.html"].flatMap((path) =>
  tooNewIn(readFileSync(path, "utf8"), path.endsWith(".css")).map((fault) => `${path}: ${fault}`),
);
for (const fault of faults) console.error(fault);

mkdirSync("target/baseline", { recursive: true });
writeFileSync("target/baseline/dom.d.ts", baselineDom());
const { status } = spawnSync("npx", ["tsc", "--project", "scripts/baseline"], { stdio: "inherit" });

if (faults.length > 0 || status !== 0) {
  const browsers = Object.entries(BASELINE).map((browser) => browser.join(" "));
  console.error(`The above is missing from one of ${browsers.join(", ")}.`);
  process.exitCode = 1;
}
