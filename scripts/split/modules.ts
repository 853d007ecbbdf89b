// Writes the two modules. They share one memory and one table of functions, in which the rest, once loaded, puts its
// functions in the place of the first part's stand-ins.

import binaryen from "binaryen";
import type { Span } from "./linked";
import type { Deferred } from "./plan";

// What binaryen has, but its declarations lack.
type Module = binaryen.Module & {
  getNumDataSegments(): number;
  getDataSegmentInfo(segment: binaryen.DataSegmentRef): { offset: number; data: ArrayBuffer };
};
const setters = binaryen as unknown as {
  Function: { setBody(func: binaryen.FunctionRef, body: binaryen.ExpressionRef): void };
  Table: Record<"setInitial" | "setMax", (table: binaryen.TableRef, size: number) => void>;
};

const DROP_UNUSED = ["remove-unused-module-elements"];
const NO_MAXIMUM = -1;
/** A browser compiles a function whole, at its first call, so large ones stay apart even if they have one caller. */
const LARGEST_INLINED = 100;

const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));
const functionsOf = (module: Module) =>
  times(module.getNumFunctions(), (index) => binaryen.getFunctionInfo(module.getFunctionByIndex(index)));
const exportsOf = (module: Module) =>
  times(module.getNumExports(), (index) => binaryen.getExportInfo(module.getExportByIndex(index)));
const tableOf = (module: Module) => binaryen.getElementSegmentInfo(module.getElementSegmentByIndex(0));

/** The short name under which the first part lends something to the rest. */
const lent = (key: number | string): string => `$${key}`;

export function split(whole: Uint8Array, { isDeferred, constants }: Deferred): Record<"first" | "rest", Uint8Array> {
  const [first, rest] = times(2, () => binaryen.readBinary(whole)) as [Module, Module];
  const functions = functionsOf(first).map((info) => ({ ...info, waits: !info.module && isDeferred(info.name) }));

  for (const [index, { name, waits }] of functions.entries()) {
    if (waits) setters.Function.setBody(first.getFunction(name), first.unreachable());
    else first.addFunctionExport(name, lent(index));
  }
  first.runPasses(DROP_UNUSED);
  const slots = addStandIns(
    first,
    functions.filter(({ name, waits }) => waits && first.getFunction(name)),
  );

  for (const [index, { name, waits, params, results }] of functions.entries()) {
    if (waits) continue;
    rest.removeFunction(name);
    rest.addFunctionImport(name, "first", lent(index), params, results);
  }
  moveConstants(first, rest, constants);
  shareState(first, rest, slots);
  rest.runPasses(DROP_UNUSED);
  for (const [index, { name, waits }] of functions.entries()) {
    if (!waits && !rest.getFunction(name)) first.removeExport(lent(index));
  }
  return { first: finished(first), rest: finished(rest) };
}

/** Makes each of `entries` load the rest and then call its own slot of the table. Gives those slots. */
function addStandIns(first: Module, entries: binaryen.FunctionInfo[]): Map<string, number> {
  const { table, data: inTable } = tableOf(first);
  const { i32, none } = binaryen;
  const load = binaryen.getExportInfo(first.getExport("loadRest")).value;
  first.addGlobal("rest_is_loaded", i32, true, first.i32.const(0));
  const loading = [first.call(load, [], none), first.global.set("rest_is_loaded", first.i32.const(1))];
  const once = first.if(first.i32.eqz(first.global.get("rest_is_loaded", i32)), first.block(null, loading));
  first.addFunction("need_rest", none, none, [], once);

  const slots = new Map<string, number>();
  // Slot 0 is the null pointer.
  let size = inTable.length + 1;
  for (const { name, params, results } of entries) {
    const slot = inTable.indexOf(name) + 1 || size++;
    const values = binaryen.expandType(params).map((type, index) => first.local.get(index, type));
    const onward = first.call_indirect(table, first.i32.const(slot), values, params, results);
    setters.Function.setBody(
      first.getFunction(name),
      first.block(null, [first.call("need_rest", [], none), onward], results),
    );
    slots.set(name, slot);
  }
  setters.Table.setInitial(first.getTable(table), size);
  setters.Table.setMax(first.getTable(table), size);
  return slots;
}

function moveConstants(first: Module, rest: Module, constants: Span[]): void {
  const segments = times(first.getNumDataSegments(), (index) =>
    first.getDataSegmentInfo(first.getDataSegmentByIndex(index)),
  );
  const memory = new Uint8Array(Math.max(...segments.map(({ offset, data }) => offset + data.byteLength)));
  for (const { offset, data } of segments) memory.set(new Uint8Array(data), offset);
  const segment = (module: Module, { start, end }: Span) => ({
    offset: module.i32.const(start),
    data: memory.slice(start, end),
  });
  const { initial } = first.getMemoryInfo();
  rest.setMemory(
    initial,
    NO_MAXIMUM,
    null,
    constants.map((span) => segment(rest, span)),
  );
  for (const { start, end } of constants) memory.fill(0, start, end);
  const all = { start: Math.min(...segments.map(({ offset }) => offset)), end: memory.length };
  first.removeExport("memory");
  first.setMemory(initial, NO_MAXIMUM, "memory", [segment(first, all)]);
}

function shareState(first: Module, rest: Module, slots: Map<string, number>): void {
  for (const { name } of exportsOf(rest)) rest.removeExport(name);
  rest.addMemoryImport("0", "first", "memory");
  for (const index of times(rest.getNumGlobals(), (index) => index)) {
    const { name, type, mutable } = binaryen.getGlobalInfo(rest.getGlobalByIndex(index));
    rest.addGlobalImport(name, "first", lent(`global${index}`), type, mutable);
    first.addGlobalExport(name, lent(`global${index}`));
  }
  for (const index of times(rest.getNumTables(), (index) => index)) {
    const { name } = binaryen.getTableInfo(rest.getTableByIndex(index));
    rest.addTableImport(name, "first", lent(`table${index}`));
    first.addTableExport(name, lent(`table${index}`));
  }
  const { name, table } = tableOf(rest);
  const size = binaryen.getTableInfo(first.getTable(table)).initial;
  setters.Table.setInitial(rest.getTable(table), size);
  setters.Table.setMax(rest.getTable(table), size);
  rest.removeElementSegment(name);
  for (const [entry, slot] of slots) rest.addActiveElementSegment(table, `slot${slot}`, [entry], rest.i32.const(slot));
}

function finished(module: Module): Uint8Array {
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(0);
  binaryen.setOneCallerInlineMaxSize(LARGEST_INLINED);
  module.optimize();
  // In the order of their names, like functions are neighbours, and gzip well.
  module.runPasses(["reorder-functions-by-name", "strip-debug", "strip-producers"]);
  if (!module.validate()) throw new Error("the split gave an invalid module");
  return module.emitBinary();
}
