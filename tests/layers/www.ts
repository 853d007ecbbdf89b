// Which folders of the front end use which. A file outside all folders counts as one of its own.

import { posix } from "node:path";
import type { Use } from "./circles";

/** Imports and re-exports, of types too; lazy imports; and the addresses of Workers. */
const RELATIVE_PATH = /(?:\bfrom|\bimport\(?|\bnew URL\()\s*["'](\.[^"'?]*)/g;

const part = (file: string) => file.replace(/\/.*|\.ts$/, "");

/** `sources` are by path below www/. */
export function wwwUses(sources: Record<string, string>): Use[] {
  return Object.entries(sources).flatMap(([file, source]) =>
    [...source.matchAll(RELATIVE_PATH)].map(([, path = ""]) => ({
      from: part(file),
      to: part(posix.join(posix.dirname(file), path)),
      file,
    })),
  );
}
