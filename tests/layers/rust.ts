// Which of a crate's top modules use which, read from its source. Tests may use anything.

import type { Use } from "./circles";

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[\s\S]*?\*\/|\br(#*)"[\s\S]*?"\1|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.|[^'\\])'/g;

function tokens(source: string): string[] {
  const code = source.replace(COMMENT_OR_LITERAL, " ").replace(/#\[cfg\((?:all\()?test\b.*?\]/g, " TEST_ONLY ");
  const kept: string[] = [];
  let skippedDepth: number | undefined;
  for (const token of code.match(/\w+|::|\S/g) ?? []) {
    if (token === "TEST_ONLY") skippedDepth ??= 0;
    if (skippedDepth === undefined) kept.push(token);
    else if (token === "{") skippedDepth++;
    else if (token === "}" ? --skippedDepth <= 0 : token === ";" && skippedDepth === 0) skippedDepth = undefined;
  }
  return kept;
}

/** The names that follow a path's `::` at `start`: one, or the first of each branch in braces. */
function branches(code: string[], start: number): string[] {
  if (code[start] !== "{") return code.slice(start, start + 1);
  const names: string[] = [];
  for (let at = start + 1, depth = 1; depth > 0 && at < code.length; at++) {
    const token = code[at] ?? "";
    if (depth === 1 && /^[{,]$/.test(code[at - 1] ?? "") && token !== "}") names.push(token);
    depth += Number(token === "{") - Number(token === "}");
  }
  return names;
}

/** What a file names at the crate's root, by `crate::` or by enough `super::`. */
function rootNames(file: string, code: string[]): string[] {
  const depth = file.replace(/\/mod\.rs$/, "").split("/").length;
  return code.flatMap((token, at) => {
    if (token === "crate" && code[at + 1] === "::") return branches(code, at + 2);
    const climbs = code.slice(at, at + 2 * depth).join("") === "super::".repeat(depth);
    return climbs ? branches(code, at + 2 * depth) : [];
  });
}

/** The module that each name which lib.rs re-exports comes from. */
function homes(lib: string): Map<string, string> {
  const reexports = tokens(lib)
    .join(" ")
    .matchAll(/\buse (?:(?:crate|self) :: )?(\w+) :: ([^;]*);/g);
  return new Map(
    [...reexports].flatMap(
      ([, home = "", names = ""]) => names.match(/\w+(?= (?:[,}]|$))/g)?.map((name) => [name, home] as const) ?? [],
    ),
  );
}

/** `sources` are by path below src/. */
export function rustUses(sources: Record<string, string>): Use[] {
  const home = homes(sources["lib.rs"] ?? "");
  const files = Object.entries(sources).filter(([file]) => !/^(lib|main)\.rs$|(^|\/)tests(\/|\.rs$)/.test(file));
  return files.flatMap(([file, source]) => {
    const [from = ""] = file.split(/[/.]/);
    return rootNames(file, tokens(source)).map((name) => ({ from, to: home.get(name) ?? name, file }));
  });
}
