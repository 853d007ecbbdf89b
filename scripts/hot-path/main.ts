// Compiles the wasm for size, but its hot path for speed. Stable Rust has one opt-level for a whole crate, so LLVM is
// told function by function, and a first, short pass finds their names. Usage: main.ts RUSTC ARGUMENT...

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hotFunctions } from "./plan";

const [rustc = "rustc", ...given] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "offpath-"));

/** None if the crate does not compile, which the real pass then explains. */
function flagsForSpeed(): string[] {
  const code = join(folder, "unoptimised.ll");
  const others = given.filter((argument) => !argument.startsWith("--emit="));
  const firstPass = [...others, `--emit=llvm-ir=${code}`, "-Cno-prepopulate-passes", "-Clto=off"];
  if (spawnSync(rustc, firstPass, { stdio: "ignore" }).status !== 0) return [];
  return hotFunctions(readFileSync(code, "latin1")).flatMap(({ symbol, mayBeInlined }) => [
    `-Cllvm-args=-force-remove-attribute=${symbol}:minsize`,
    `-Cllvm-args=-force-remove-attribute=${symbol}:optsize`,
    ...(mayBeInlined ? [`-Cllvm-args=-force-attribute=${symbol}:inlinehint`] : []),
  ]);
}

try {
  const flags = join(folder, "flags");
  writeFileSync(flags, flagsForSpeed().join("\n"));
  process.exitCode = spawnSync(rustc, [...given, `@${flags}`], { stdio: "inherit" }).status ?? 1;
} finally {
  rmSync(folder, { recursive: true });
}
