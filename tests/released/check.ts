// Holds the public surface to its lists: all that was released is still there, and all that is new is listed.
//
//   npx tsx tests/released/check.ts PROGRAM RUSTDOC_FOLDER [--accept]
//
// --accept writes what is new to added/. Nothing rewrites a release's own lists.

import { readFileSync, writeFileSync } from "node:fs";
import { commands } from "./commands";
import { fields, isWidened } from "./fields";
import { rustItems } from "./rust-items";

const [program = "", rustdoc = "", accept] = process.argv.slice(2);
const file = (name: string) => new URL(name, import.meta.url);
const list = (name: string) => readFileSync(file(name), "utf8").match(/^[^#\n].*/gm) ?? [];
const without = (lines: string[], others: string[]) => lines.filter((line) => !others.includes(line));

function complain(heading: string, lines: string[]): void {
  if (!lines.length) return;
  console.error(`${heading}\n${lines.map((line) => `  ${line}`).join("\n")}`);
  process.exitCode = 1;
}

function lost(name: string, today: string[]): string[] {
  return without(list(`0.1.0/${name}`), [...today, ...list("changed.txt")]);
}

for (const [name, today] of Object.entries({
  "rust-items.txt": rustItems(rustdoc),
  "commands.txt": commands(program),
})) {
  complain(`Released in 0.1.0/${name}, and now gone or changed:`, lost(name, today));
  const added = without(today, list(`0.1.0/${name}`));
  if (accept === "--accept") writeFileSync(file(`added/${name}`), `${added.join("\n")}\n`);
  const advice = "If that is meant, run `OFFPATH_ACCEPT=1 ./build.sh test released`.";
  complain(`Public, but not in added/${name}. ${advice}`, without(added, list(`added/${name}`)));
  complain(`In added/${name}, but not public. ${advice}`, without(list(`added/${name}`), added));
}

const today = fields(program);
complain(
  "Released in 0.1.0/fields.txt, and now gone, narrower or with another default:",
  lost("fields.txt", today).filter((line) => !isWidened(line, today)),
);
