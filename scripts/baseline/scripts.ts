// TypeScript's own declarations of the browser, less all that is too new: the compiler then finds every use of it.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compat, isTooNew } from "./support";

/** A documented declaration: its place at MDN, the comment's end, and its line with any overloads that follow. */
const DOCUMENTED = /\/docs\/Web\/API\/(\w+)\/(\w+)\)( \*\/\n|\n *\*\/\n)((?: +|declare ).*;\n)+/g;
const CONSTRUCTOR = /^declare var (\w+): \{$/gm;

export function baselineDom(): string {
  const compiler = createRequire(import.meta.url).resolve(
    `@typescript/typescript-${process.platform}-${process.arch}/package.json`,
  );
  return readFileSync(join(dirname(compiler), "lib", "lib.dom.d.ts"), "utf8")
    .replace(DOCUMENTED, (all, owner: string, member: string) =>
      isTooNew(compat.api[owner]?.[member] ?? (owner === "Window" ? compat.api[member] : undefined))
        ? without(all, member.replace(/_static$/, "").replace(/^(\w+)_event$/, "on$1"))
        : all,
    )
    .replace(CONSTRUCTOR, (all, name: string) =>
      isTooNew(compat.api[name]) ? all.replace(name, `tooNew${name}`) : all,
    );
}

function without(declarations: string, name: string): string {
  return declarations.replace(new RegExp(`^( +(readonly |get |set )?|declare \\w+ )${name}\\b.*\\n`, "gm"), "");
}
