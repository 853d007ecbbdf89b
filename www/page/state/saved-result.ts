// A result that was worked out elsewhere may have taken days, so a reload or Back must not run it again.

import { createStore, del, get, set } from "idb-keyval";
import type { ExperimentResult } from "../../lib";
import type { ExperimentDocument } from "../../state/experiment";

export interface SavedResult {
  /** The name of its file or its study. */
  name: string;
  experiment: ExperimentDocument;
  result: ExperimentResult;
}

const store = createStore("offpath-result-1", "result");

export async function loadResult(): Promise<SavedResult | undefined> {
  try {
    return await get<SavedResult>("last", store);
  } catch {
    // A browser that blocks storage has kept nothing.
    return undefined;
  }
}

/** Replaces the result that is kept, and says whether the browser had room for it. */
export async function keepResult(saved: SavedResult | undefined): Promise<boolean> {
  try {
    await (saved ? set("last", saved, store) : del("last", store));
    return true;
  } catch {
    return false;
  }
}
