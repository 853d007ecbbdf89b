import type { Json } from "../lib";
import { refuseNewer } from "./experiment";
import { isObject } from "./json";

const STORED_VERSION = 1;

type Item = "experiment" | "trusted-code" | "drafts" | "figure" | "figure-style" | "trusted-origins" | "model";

const keyOf = (item: Item): string => `offpath:${item}`;

/** What was kept under `item`. It throws if that is damaged or of a newer version. */
export function readStored(item: Item): Json | undefined {
  let text: string | null;
  try {
    text = sessionStorage.getItem(keyOf(item)) ?? localStorage.getItem(keyOf(item));
  } catch {
    // A browser that blocks storage has kept nothing.
    return undefined;
  }
  if (text === null) return undefined;
  const stored: unknown = JSON.parse(text);
  if (!isObject(stored)) throw new Error("it is damaged");
  refuseNewer(stored.version, STORED_VERSION);
  return stored.value;
}

function succeeds(change: () => void): boolean {
  try {
    change();
    return true;
  } catch {
    return false;
  }
}

/** Whether the browser had room for it. If not, the tab keeps it while it is open, as that has room of its own. */
export function writeStored(item: Item, value: Json): boolean {
  const text = JSON.stringify({ version: STORED_VERSION, value });
  const isKept = succeeds(() => localStorage.setItem(keyOf(item), text));
  succeeds(() => sessionStorage.removeItem(keyOf(item)));
  if (!isKept) succeeds(() => sessionStorage.setItem(keyOf(item), text));
  return isKept;
}

/** A list that is only a convenience: if it cannot be read, it is empty. */
export function readStoredList(item: Item): Json[] {
  try {
    const list = readStored(item);
    return Array.isArray(list) ? list : [];
  } catch {
    return [];
  }
}
