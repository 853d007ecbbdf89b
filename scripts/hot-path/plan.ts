// What runs for every packet. A wrong choice here changes no result, only the speed and the size.

import { pathOf } from "../symbols";

const EVENT_LOOP = /^offpath::engine::.*::repeat::/;
/** The engine calls these through pointers, which cannot be followed. */
const HOOKS = /^<offpath::(?!rules::).* as offpath::.*::(Strategy|Replacement|Decision|Requests)>::/;
const LIMIT = /^offpath::search::limit::(bound::raise|placement::Placement::improve)::/;
const SELDOM = /::(needs|on_start|table|table_entries|figures|series)::h|::(fmt|sort|error)::|reserve_rehash|grow/;
/** A closure that makes a text explains a decision, which only Watch asks for. */
const MAKES_TEXT = /@_ZN5alloc3fmt6format/;

const DEFINITION = /^define [^@\n]*@"?([\w$.]+)"?\(.* (#\d+)[^#\n]*\{\n([\s\S]*?)^\}/gm;
const ATTRIBUTES = /^attributes (#\d+) = \{(.*)\}$/gm;
const REFERENCE = /@"?(_ZN[\w$.]+)/g;

export interface HotFunction {
  symbol: string;
  mayBeInlined: boolean;
}

/** `code` is the crate as LLVM's text, before any optimisation. */
export function hotFunctions(code: string): HotFunction[] {
  const groups = new Map(Array.from(code.matchAll(ATTRIBUTES), ([, group, attributes]) => [group, attributes]));
  const functions = new Map(
    Array.from(code.matchAll(DEFINITION), ([, symbol = "", group, body = ""]) => [
      symbol,
      { symbol, path: pathOf(symbol), attributes: groups.get(group) ?? "", body },
    ]),
  );
  for (const { symbol, path, attributes, body } of functions.values()) {
    const isExplanation = path.includes("closure") && MAKES_TEXT.test(body);
    if (SELDOM.test(path) || /\b(cold|noreturn)\b/.test(attributes) || isExplanation) functions.delete(symbol);
  }
  const hot = new Set(
    [EVENT_LOOP, HOOKS, LIMIT].flatMap((root) => {
      const found = [...functions.values()].filter(({ path }) => root.test(path));
      if (found.length === 0) console.error(`warning: no function matches ${root}, so the wasm will be slower`);
      return found;
    }),
  );
  for (const { body } of hot) {
    for (const [, symbol = ""] of body.matchAll(REFERENCE)) {
      const used = functions.get(symbol);
      if (used) hot.add(used);
    }
  }
  return Array.from(hot, ({ symbol, attributes }) => ({ symbol, mayBeInlined: !/inline/.test(attributes) }));
}
