// Imports run one way. Run by `./build.sh test layers`.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { circles } from "./circles";
import { rustUses } from "./rust";
import { wwwUses } from "./www";

function sources(folder: string, ending: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(ending));
  return Object.fromEntries(files.map((file) => [file, readFileSync(`${folder}/${file}`, "utf8")]));
}

const crate = rustUses(sources("src", ".rs"));

test("the modules of src/ form no circle", () => {
  assert.ok(crate.some(({ from, to }) => from === "engine" && to === "strategy"));
  assert.deepEqual(circles(crate), []);
});

test("the command line reaches the core only through api", () => {
  const beyond = crate.filter(({ from, to }) => from === "cli" && !["cli", "api", "error", "files"].includes(to));
  assert.deepEqual(beyond, []);
});

test("the wasm reaches the core only through api", () => {
  const uses = crate.filter(({ from }) => from === "wasm");
  assert.ok(uses.some(({ to }) => to === "api"));
  const beyond = uses.filter(({ to }) => !["wasm", "api", "error", "files", "host"].includes(to));
  assert.deepEqual(beyond, []);
});

test("the folders of www/ form no circle", () => {
  const uses = wwwUses(sources("www", ".ts"));
  assert.ok(uses.some(({ from, to }) => from === "page" && to === "lib"));
  assert.deepEqual(circles(uses), []);
});

test("a circle in Rust is found however it is written, but not in comments, texts or tests", () => {
  const found = (source: string) =>
    circles(
      rustUses({ "lib.rs": "pub use high::{Inner as Tall, x};", "high/mod.rs": "use crate::low;", "low/a.rs": source }),
    );
  for (const source of [
    "use crate::high::X;",
    "use crate::{other::{a, b},\n Tall};",
    'fn f() { let _ = \'"\'; $crate::x(); let _ = ""; }',
    "use super::super::high;",
    "#[cfg(test)]\nmod tests { fn f() {} }\nuse crate::Tall;",
  ]) {
    assert.deepEqual(found(source), ["high -> low (high/mod.rs) -> high (low/a.rs)"], source);
  }
  for (const source of [
    "/// [`crate::Tall`]",
    'const A: &str = r#"" crate::high"#;',
    "use super::high; use crate::{other::{a, high}};",
    "#[cfg(test)]\nmod tests { fn f() {} use crate::Tall; }",
  ]) {
    assert.deepEqual(found(source), [], source);
  }
});

test("a circle in TypeScript is found through types and lazy imports", () => {
  const files = { "a/x.ts": 'import type { B } from "../b";', "b/index.ts": 'import "../c/z";' };
  assert.deepEqual(circles(wwwUses(files)), []);
  assert.deepEqual(circles(wwwUses({ ...files, "c/deep/z.ts": 'await import("../../a/x")' })), [
    "a -> b (a/x.ts) -> c (b/index.ts) -> a (c/deep/z.ts)",
  ]);
});
