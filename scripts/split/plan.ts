// What waits until its first use. A wrong choice here changes no result, only when the rest is loaded.

import { pathOf } from "../symbols";
import type { Item, Span } from "./linked";

/** The calls of the first view. Names that start with "__" are wasm-bindgen's own. */
const FIRST_CALLS =
  /^(__(?!wbg_stepper)|wasm_bindgen|setHost|loadRest|schema$|check|readJson|networkView|run$|perform|study_(?!tuning)|limit$|freshSeed)/;

/** Every part is in the schema, but only these are built for the first view. */
const FIRST_PARTS = /::(builtin|zipf|shortest_path|dfib|beacon)::/;
const BUILDS_A_PART = /^<(offpath::.*) as .*::(Topology|Workload|Strategy)Part>::build::/;
/** Reading JSON can meet a packed file, but the first view has none. */
const UNPACKS = /^offpath::input::unpack::Packing::unpack::/;
const ADDED_BY_BINDGEN = /^__wbindgen_|shim$/;

export interface Deferred {
  isDeferred(functionName: string): boolean;
  /** The memory that no function of the first part can read. */
  constants: Span[];
}

export function deferred(items: Item[]): Deferred {
  const first = new Set(items.filter(({ exported }) => exported && FIRST_CALLS.test(exported)));
  for (const { uses } of first) for (const used of uses) if (!waits(used)) first.add(used);
  const later = items.filter((item) => !first.has(item));
  const waiting = new Map([...later, ...first].map((item) => [item.name, !first.has(item)]));
  return {
    isDeferred(name) {
      // A function that stayed by mistake would read zeros for its constants.
      if (!waiting.has(name) && !ADDED_BY_BINDGEN.test(name)) throw new Error(`the linker knew no function "${name}"`);
      return waiting.get(name) ?? false;
    },
    constants: onlyOf(later, [...first]),
  };
}

function waits({ name }: Item): boolean {
  const part = BUILDS_A_PART.exec(pathOf(name))?.[1];
  return part === undefined ? UNPACKS.test(pathOf(name)) : !FIRST_PARTS.test(part);
}

/** The runs of bytes that belong to `items` alone; the linker lets equal texts share theirs. */
function onlyOf(items: Item[], others: Item[]): Span[] {
  const owned = new Uint8Array(items.reduce((end, { bytes }) => Math.max(end, bytes?.end ?? 0), 0) + 1);
  for (const { bytes } of items) if (bytes) owned.fill(1, bytes.start, bytes.end);
  for (const { bytes } of others) if (bytes) owned.fill(0, bytes.start, bytes.end);
  const runs: Span[] = [];
  for (let start = owned.indexOf(1); start >= 0; ) {
    const end = owned.indexOf(0, start);
    runs.push({ start, end });
    start = owned.indexOf(1, end);
  }
  return runs;
}
