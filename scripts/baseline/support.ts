// What the oldest supported browsers have, by MDN's data.

import { createRequire } from "node:module";
import type { CompatData, Identifier, SimpleSupportStatement } from "@mdn/browser-compat-data";
import { BASELINE } from "./browsers";

export const compat: CompatData = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** False for a feature that MDN does not list. */
export function isTooNew(feature: Identifier | undefined): boolean {
  const support = feature?.__compat?.support;
  if (!support) return false;
  return Object.entries(BASELINE).some(([browser, version]) => {
    const statements = [support[browser as keyof typeof BASELINE] ?? []].flat();
    return !statements.some((statement) => holdsAt(statement, version));
  });
}

function holdsAt(statement: SimpleSupportStatement, version: string): boolean {
  const { version_added, version_removed, flags, prefix, alternative_name } = statement;
  const isBy = (other: unknown): boolean =>
    typeof other === "string" && other.replace("≤", "").localeCompare(version, "en", { numeric: true }) <= 0;
  return !flags && !prefix && !alternative_name && isBy(version_added) && !isBy(version_removed);
}
