import { OffpathError } from "./error";
import { pause } from "./pause";
import type { Parts } from "./worker/parts";

const KINDS_WITHOUT_JSON = ["function", "symbol", "bigint"];

/** Like `JSON.stringify`, but refuses what that would silently drop or turn into null, such as NaN. */
export function toJson(document: unknown): string {
  const paths = new WeakMap<object, string>();
  function check(this: object, key: string, value: unknown): unknown {
    const isNumber = typeof value === "number";
    const refused = isNumber ? !Number.isFinite(value) : KINDS_WITHOUT_JSON.includes(typeof value);
    const nested = typeof value === "object" && value !== null;
    if (!refused && !nested) return value;
    const parent = paths.get(this);
    const path = Array.isArray(this) ? `${parent}[${key}]` : parent ? `${parent}.${key}` : key;
    if (!nested) throw new OffpathError(path, `${isNumber ? value : `a ${typeof value}`} is not a value of JSON`);
    paths.set(value, path);
    return value;
  }
  try {
    return JSON.stringify(document, check) ?? "null";
  } catch (error) {
    throw error instanceof OffpathError ? error : new OffpathError("", `not JSON: ${(error as Error).message}`);
  }
}

export async function fromParts<Document>(parts: Parts): Promise<Document> {
  const document = JSON.parse(parts.head);
  for (const [name, slices] of parts.lists) {
    for (const slice of slices) {
      document[name].push(...JSON.parse(slice));
      await pause();
    }
  }
  return document;
}
