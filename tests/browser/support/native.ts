import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const PROGRAM = join(process.env.CARGO_TARGET_DIR ?? "target", "debug", "offpath");

/** Gives a document to the command line, which `cargo build` must have made. */
export function offpath(command: string, document: object, ...flags: string[]) {
  const input = JSON.stringify(document);
  const ended = spawnSync(PROGRAM, [command, "-", "--json", ...flags], { input, encoding: "utf8", maxBuffer: 1 << 28 });
  if (ended.error) throw ended.error;
  return ended;
}

/** What the command prints, less the white space between its tokens. */
export function nativeJson(command: string, document: object, ...flags: string[]): string {
  const { status, stdout, stderr } = offpath(command, document, ...flags);
  if (status !== 0) throw new Error(`offpath ${command} failed: ${stderr}`);
  return stdout.replace(/("(?:[^"\\]|\\.)*")|\s+/g, "$1");
}
