import { createStore, del, entries, set, type UseStore } from "idb-keyval";
import type { Files, Json } from "../lib";
import type { ExperimentDocument } from "./experiment";
import { findAll, getAt, type Key, setAt } from "./json";
import type { Bundle } from "./link";

/** Larger files are read where they lie and not copied into the browser's store. */
const MOST_KEPT_BYTES = 250_000_000;

function pathFields(experiment: ExperimentDocument): Key[][] {
  const isPath = (value: Json, keys: Key[]): boolean => {
    const name = String(keys.findLast((key) => typeof key === "string"));
    return typeof value === "string" && value !== "" && /(^|[._])path$/i.test(name);
  };
  return findAll(experiment, isPath);
}

export function baseName(path: string): string {
  return path.split(/[/\\]/).at(-1) ?? path;
}

/** The experiment with each address cut down to its file's name, so that the user can give that file instead. */
export function withoutAddresses(
  experiment: ExperimentDocument,
  isAddress: (path: string) => boolean,
): ExperimentDocument {
  return pathFields(experiment).reduce((partial, keys) => {
    const path = String(getAt(experiment, keys));
    const name = baseName(path.replace(/[?#].*/s, "")).replaceAll(":", "-");
    return isAddress(path) ? (setAt(partial, keys, name) as ExperimentDocument) : partial;
  }, experiment);
}

async function sameBytes(a: Blob, b: Blob): Promise<boolean> {
  if (a.size !== b.size) return false;
  const [left, right] = [new Uint8Array(await a.arrayBuffer()), new Uint8Array(await b.arrayBuffer())];
  return left.every((byte, index) => byte === right[index]);
}

/** The files that the user gave to the page, by name. They are kept in IndexedDB where there is room. */
export class Shelf {
  /** Replaced on every change, so that views can compare it by identity. */
  files: Files = {};
  private readonly store: UseStore = createStore("offpath-files-1", "files");

  constructor(private readonly onNotKept: (name: string) => void) {}

  async load(): Promise<void> {
    try {
      this.files = Object.fromEntries(await entries<string, Blob>(this.store));
    } catch {
      // A browser that blocks storage has kept nothing, and `add` says so when it matters.
    }
  }

  async add(name: string, file: Blob): Promise<void> {
    const small = file.size <= MOST_KEPT_BYTES;
    // A copy stays readable when the original is edited or moved.
    const copy = small ? await new Response(file.stream()).blob() : file;
    this.files = { ...this.files, [name]: copy };
    try {
      // An older file of this name must not come back after a reload in this one's place.
      await del(name, this.store);
      if (small) return await set(name, copy, this.store);
    } catch {
      // Reported below, like a file that is too large.
    }
    this.onNotKept(name);
  }

  async remove(name: string): Promise<void> {
    this.files = Object.fromEntries(Object.entries(this.files).filter(([other]) => other !== name));
    await del(name, this.store).catch(() => undefined);
  }

  /** A scenario from disk may say `../maps/a.gml`, which the page knows as `a.gml`. */
  find(path: string): Blob | undefined {
    const name = [path, ...(path.includes("://") ? [] : [baseName(path)])].find((one) =>
      Object.hasOwn(this.files, one),
    );
    return name === undefined ? undefined : this.files[name];
  }

  /** Whether `experiment` reads a file of this name. */
  isWanted(name: string, experiment: ExperimentDocument): boolean {
    return pathFields(experiment).some((keys) => baseName(String(getAt(experiment, keys))) === name);
  }

  /** The files that `experiment` reads, under the paths that it gives them. */
  usedBy(experiment: ExperimentDocument): Files {
    const paths = pathFields(experiment).map((keys) => String(getAt(experiment, keys)));
    return Object.fromEntries(paths.map((path) => [path, this.find(path)]).filter(([, file]) => file));
  }

  /** Takes in someone else's files. One whose name the user has for another file is renamed, in the experiment too. */
  async unpack({ experiment, files }: Bundle): Promise<ExperimentDocument> {
    let result = experiment;
    for (const [path, file] of Object.entries(files)) {
      let name = path;
      for (let copy = 2; await this.holdsOther(name, file); copy++) name = `${copy}-${baseName(path)}`;
      if (!this.find(name)) await this.add(name, file);
      for (const keys of pathFields(experiment).filter((field) => getAt(experiment, field) === path)) {
        result = setAt(result, keys, name) as ExperimentDocument;
      }
    }
    return result;
  }

  private async holdsOther(name: string, file: Blob): Promise<boolean> {
    const held = this.find(name);
    return held !== undefined && !(await sameBytes(held, file));
  }
}
