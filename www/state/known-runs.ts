// Runs that have ended are kept, so that a reload, Back or a larger study runs only what is new.

import { clear, createStore, delMany, entries, get, set } from "idb-keyval";
import { isLimitKey, type RunStore } from "../lib";

/** Beyond this the runs that have gone unused for longest are dropped, which takes those of old releases too. */
const MOST_KEPT_LETTERS = 200_000_000;

const runs = createStore("offpath-runs-1", "runs");
/** Apart from the runs, so that they can be weighed without being read. */
const uses = createStore("offpath-run-uses-1", "uses");
type Use = [time: number, letters: number];

let isPruned = false;

async function prune(): Promise<void> {
  const newestFirst = (await entries<string, Use>(uses)).sort(([, [a]], [, [b]]) => b - a);
  let total = 0;
  const old = newestFirst.flatMap(([key, [, letters]]) => {
    total += letters;
    return total > MOST_KEPT_LETTERS ? [key] : [];
  });
  await delMany(old, runs);
  await delMany(old, uses);
}

/** The browser's store of runs, for one piece of work. The library's keys cover the release and the files. */
export class KnownRuns implements RunStore {
  /** How many runs did not have to be run. */
  found = 0;
  private hasComplained = false;

  constructor(private readonly onNotKept: () => void = () => undefined) {}

  async get(key: string): Promise<string | undefined> {
    const run = await get<string>(key, runs);
    if (run === undefined) return undefined;
    if (!isLimitKey(key)) this.found++;
    set(key, [Date.now(), run.length], uses).catch(() => undefined);
    return run;
  }

  async set(key: string, run: string): Promise<void> {
    try {
      await Promise.all([set(key, run, runs), set(key, [Date.now(), run.length], uses)]);
      if (!isPruned) prune().catch(() => undefined);
      isPruned = true;
    } catch {
      if (!this.hasComplained) this.onNotKept();
      this.hasComplained = true;
    }
  }
}

export async function countKnownRuns(): Promise<{ count: number; letters: number }> {
  const all = await entries<string, Use>(uses);
  const count = all.filter(([key]) => !isLimitKey(key)).length;
  return { count, letters: all.reduce((sum, [, [, letters]]) => sum + letters, 0) };
}

export async function forgetKnownRuns(): Promise<void> {
  await clear(runs);
  await clear(uses);
}
