// The crate's public items with their signatures, read from the pages that `cargo doc` has written.

import { readFileSync } from "node:fs";
import { join } from "node:path";

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', "#39": "'" };
/** Auto traits that the compiler keeps for itself, or that no caller of ours leans on. */
const UNPROMISED = /^impl(<.*?>)? (!|(Freeze|StructuralPartialEq|\w*Unpin|\w*UnwindSafe) )/;

/** On one line, and without what a caller cannot notice: comments and the names of arguments. */
function plain(html: string): string {
  return html
    .replace(/<summary.*?<\/summary>|<span class="comment">.*?<\/span>/gs, "")
    .replace(/<[^>]*>/g, "")
    .replace(/&(#?\w+);/g, (entity, name) => ENTITIES[name] ?? entity)
    .replace(/\s+/g, " ")
    .replace(/\( /g, "(")
    .replace(/,? \)/g, ")")
    .replace(/(\(|, )[a-z_]\w*: /g, "$1")
    .replace(/\bpub /g, "")
    .trim();
}

function all(page: string, pattern: RegExp): string[] {
  return [...page.matchAll(pattern)].map(([, html = ""]) => plain(html));
}

function linesOf(file: string, wholePage: string): string[] {
  const [, folder = "", kind, name] = /^(.*\/)?(\w+)\.(\w+)\.html$/.exec(file) ?? [];
  const path = folder.replaceAll("/", "::") + name;
  const [declaration = ""] = all(wholePage, /<pre class="rust item-decl">(.*?)<\/pre>/gs);
  if (kind !== "struct" && kind !== "enum" && kind !== "trait") return [`${path}: ${declaration}`];

  const [page = ""] = wholePage.split(/<h2 id="(?:blanket-implementations|foreign-impls|implementors)"/);
  const [own = "", ...traits] = page.split(/<h2 id="(?:trait|synthetic)-implementations"/);
  const members = [
    ...all(own, /<span id="structfield\.\w+"[^>]*>.*?<code>(.*?)<\/code>/gs),
    ...all(own, /<section id="variant\.\w+".*?<h3 class="code-header">(.*?)<\/h3>/gs),
  ];
  const functions = all(own, /<h4 class="code-header">(.*?)<\/h4>/gs);
  const impls = all(traits.join(""), /<h3 class="code-header">(.*?)<\/h3>/gs).filter((it) => !UNPROMISED.test(it));

  // What other crates must spell out in full is part of the item's own line, so that adding to it is a change.
  const [head = ""] = declaration.split(/ ?[{(;]/);
  const isOpen = head.includes("non_exhaustive") || wholePage.includes("/* private fields */");
  const required = [...own.matchAll(/id="(?:tymethod|associatedconstant|associatedtype)\.(\w+)"/g)].map(([, it]) => it);
  const whole = kind === "trait" ? ` requires ${required.join(", ")}` : isOpen ? "" : ` is only ${members.join(", ")}`;
  return [head + whole, ...members, ...functions, ...impls].map((line) => `${path}: ${line}`);
}

export function rustItems(folder: string): string[] {
  const read = (file: string) => readFileSync(join(folder, file), "utf8");
  const files = [...read("all.html").matchAll(/<li><a href="([^"#]+\.html)">/g)].map(([, file = ""]) => file);
  return files.sort().flatMap((file) => linesOf(file, read(file)));
}
