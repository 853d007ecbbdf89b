import type { Json, Schema } from "../lib";
import { allows, allowsNumbers } from "./schema";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const THOUSANDS = /^[1-9]\d{0,2}([, _'\u00a0\u202f]\d{3})+$/;

/** The number that `text` spells. In a count "10,000" is ten thousand, and elsewhere "0,8" is 0.8. */
function parseNumber(text: string, whole: boolean): number | undefined {
  const grouped = THOUSANDS.test(text);
  // Where fractions are allowed, "1,500" could be either.
  if (grouped && !whole && /^\d+,\d+$/.test(text)) return undefined;
  const plain = grouped ? text.replace(/\D/g, "") : text.replace(",", ".").replace("−", "-");
  return NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : undefined;
}

/** What typed text stands for. Text that is no number stays as it is, so that the simulator's check explains it. */
export function parseTyped(schema: Schema, typed: string): Json {
  const text = typed.trim();
  return (allowsNumbers(schema) ? parseNumber(text, !allows(schema, "number")) : undefined) ?? text;
}

/** Values are parted by semicolons, or spaces, or else by commas. "0,5 0,8" and "1,000, 2,000" are two values each. */
export function parseTypedList(schema: Schema, typed: string): Json[] {
  const text = typed.trim();
  const separator = text.includes(";") ? /;/ : /\s/.test(text) ? /,?\s+/ : /,/;
  const items = text.split(separator).map((item) => item.replace(/^,|,$/g, "").trim());
  return items.filter(Boolean).map((item) => parseTyped(schema, item));
}

export function textOf(value: Json | undefined): string {
  if (value === undefined || value === null) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}
