import type { Json, JsonObject } from "../lib";

export type Key = string | number;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function sameJson(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** The keys of a path such as `events[0].at_s`. */
export function keysOf(path: string): string[] {
  return path.split(/[.[\]]+/).filter(Boolean);
}

/** A part that is written as its name is the same as an object with only a `kind`. */
export function fieldsOf(value: Json | undefined): JsonObject {
  if (typeof value === "string") return { kind: value };
  return isObject(value) ? value : {};
}

export function getAt(value: Json | undefined, [key, ...rest]: Key[]): Json | undefined {
  if (key === undefined) return value;
  if (Array.isArray(value)) return getAt(value[Number(key)], rest);
  const fields = fieldsOf(value);
  return Object.hasOwn(fields, key) ? getAt(fields[key], rest) : undefined;
}

/** A copy of `fields` with `key` set, or removed if `value` is undefined. */
export function withField<T extends Json>(
  fields: Record<string, T>,
  key: string,
  value: T | undefined,
): Record<string, T> {
  if (value !== undefined) return { ...fields, [key]: value };
  return Object.fromEntries(Object.entries(fields).filter(([other]) => other !== key));
}

/** A copy of `document` with the field at `keys` set, or removed if `value` is undefined. */
export function setAt(document: Json | undefined, [key, ...rest]: Key[], value: Json | undefined): Json | undefined {
  if (key === undefined) return value;
  if (document === undefined && value === undefined) return undefined;
  const inner = setAt(getAt(document, [key]), rest, value);
  if (!Array.isArray(document)) return withField(fieldsOf(document), String(key), inner);
  return document.map((item, index) => (index === Number(key) ? (inner ?? null) : item));
}

/** The keys that lead to every value that `wanted` accepts. It does not look inside those values. */
export function findAll(value: Json, wanted: (value: Json, keys: Key[]) => boolean, keys: Key[] = []): Key[][] {
  if (wanted(value, keys)) return [keys];
  if (typeof value !== "object" || value === null) return [];
  const entries: [Key, Json][] = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.flatMap(([key, inner]) => findAll(inner, wanted, [...keys, key]));
}
