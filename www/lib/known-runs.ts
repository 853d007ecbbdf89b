// Keeps finished runs in the caller's store, each under a key that changes with anything that its figures depend on.

import { textFields } from "./fields";
import { engineBuild } from "./platform";
import type { Files, RunStore } from "./types/options";

const SLICE_BYTES = 1 << 22;
const digests = new WeakMap<Blob, Promise<string>>();

export class KnownRuns {
  constructor(
    private readonly store: RunStore,
    private readonly files: Files = {},
  ) {}

  /** A run that cannot be looked up, for whatever reason, is just run. */
  async find(scenario: string): Promise<{ summary?: string; keep(summary: string): Promise<void> } | undefined> {
    const key = await this.keyOf(scenario).catch(() => undefined);
    if (!key) return undefined;
    const attempt = async <T>(act: () => T) =>
      Promise.resolve()
        .then(act)
        .catch(() => undefined);
    const summary = await attempt(() => this.store.get(key));
    return {
      summary: typeof summary === "string" ? summary : undefined,
      keep: async (summary) => void (await attempt(() => this.store.set(key, summary))),
    };
  }

  /** None for a run that reads from the web or the disk, where a file can change unseen. */
  private async keyOf(scenario: string): Promise<string | undefined> {
    const paths = Array.from(textFields(JSON.parse(scenario), "path"), ({ text }) => text);
    if (paths.some((path) => !Object.hasOwn(this.files, path))) return undefined;
    // A file may name others, so all of them count.
    const files = paths.length > 0 ? Object.entries(this.files).sort(([one], [other]) => (one < other ? -1 : 1)) : [];
    const contents = await Promise.all(files.map(async ([name, file]) => [name, await digestOf(file)]));
    return sha256(new Blob([JSON.stringify([engineBuild, contents, scenario])]));
  }
}

/** Slice by slice, since a trace need not fit in memory. */
function digestOf(file: Blob): Promise<string> {
  async function digest(): Promise<string> {
    let sum = "";
    for (let start = 0; start < file.size; start += SLICE_BYTES) {
      sum = await sha256(new Blob([sum, file.slice(start, start + SLICE_BYTES)]));
    }
    return sum;
  }
  const known = digests.get(file) ?? digest();
  digests.set(file, known);
  return known;
}

async function sha256(data: Blob): Promise<string> {
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", await data.arrayBuffer()));
  return btoa(String.fromCharCode(...bytes));
}
