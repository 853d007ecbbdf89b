// Keeps finished runs in the caller's store, each under a key that changes with anything that its figures depend on.

import { textFields } from "./fields";
import { engineBuild } from "./platform";
import type { Files, RunStore } from "./types/options";

const SLICE_BYTES = 1 << 22;
const digests = new WeakMap<Blob, Promise<string>>();

const LIMIT_MARK = "limit:";

/** Whether a key is that of a limit, which is no run. */
export const isLimitKey = (key: string): boolean => key.startsWith(LIMIT_MARK);

export class KnownRuns {
  constructor(
    private readonly store: RunStore | undefined,
    private readonly files: Files = {},
  ) {}

  /** What `work` gave for this call and task before, or else gives now. A store that fails is passed over. */
  async recall(call: "perform" | "limit", task: string, work: () => Promise<string>): Promise<string> {
    const { store } = this;
    const key = store && (await this.keyOf(call, task).catch(() => undefined));
    if (!store || !key) return work();
    const known = await attempt(async () => {
      const { key: writtenFor, answer } = JSON.parse((await store.get(key)) ?? "{}");
      return writtenFor === key ? answer : undefined;
    });
    if (typeof known === "string") return known;
    const answer = await work();
    await attempt(async () => store.set(key, JSON.stringify({ key, answer })));
    return answer;
  }

  /** None for a run that reads from the web or the disk, where a file can change unseen. */
  private async keyOf(call: string, task: string): Promise<string | undefined> {
    const document = JSON.parse(task);
    const paths = Array.from(textFields(document, "path"), ({ text }) => text);
    if (paths.some((path) => !Object.hasOwn(this.files, path))) return undefined;
    // A file may name others, so all of them count.
    const files = paths.length > 0 ? Object.entries(this.files).sort(([one], [other]) => (one < other ? -1 : 1)) : [];
    const contents = await Promise.all(files.map(async ([name, file]) => [name, await digestOf(file)]));
    const digest = await sha256(new Blob([JSON.stringify([engineBuild, call, contents, task])]));
    return call === "limit" || "limit" in document ? LIMIT_MARK + digest : digest;
  }
}

const attempt = (act: () => Promise<unknown>): Promise<unknown> => act().catch(() => undefined);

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
