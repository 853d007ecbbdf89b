// Node's module resolution wants the file's ending in every import, which the source leaves to the bundler.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const FOLDER = "dist/types";

for (const name of readdirSync(FOLDER, { recursive: true, encoding: "utf8" })) {
  if (!name.endsWith(".d.ts")) continue;
  const text = readFileSync(`${FOLDER}/${name}`, "utf8");
  writeFileSync(`${FOLDER}/${name}`, text.replace(/((?:from |import[ (])"\.[^"]*)"/g, '$1.js"'));
}
