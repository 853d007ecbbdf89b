// Splits the wasm into what the first chart needs and the rest, which a Worker loads when it first gets there.
// Usage: main.ts LINKED, the linker's output with its relocations. With no argument the first part is the whole.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { readLinked, withoutRelocations } from "./linked";
import { deferred } from "./plan";

const FOLDER = "www/generated";
const WHOLE = `${FOLDER}/offpath_bg.wasm`;
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

const linked = process.argv[2];
if (linked) {
  const { split } = await import("./modules");
  const { first, rest } = split(withoutRelocations(readFileSync(WHOLE)), deferred(readLinked(readFileSync(linked))));
  writeFileSync(`${FOLDER}/first.wasm`, first);
  writeFileSync(`${FOLDER}/rest.wasm`, rest);
} else {
  copyFileSync(WHOLE, `${FOLDER}/first.wasm`);
  writeFileSync(`${FOLDER}/rest.wasm`, EMPTY_MODULE);
}
