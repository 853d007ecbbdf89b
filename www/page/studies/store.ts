import { createStore, del, set, values } from "idb-keyval";
import type { ExperimentResult, Json } from "../../lib";
import type { Shown } from "../../state/address";
import { fieldsOf } from "../../state/json";
import type { Bundle } from "../../state/link";

/** An experiment under a name, with all that it needs and all that it gave. */
export interface Study extends Bundle {
  version: number;
  id: string;
  name: string;
  /** When it was kept, as `Date.now` gives it. */
  time: number;
  shown: Shown;
  result?: ExperimentResult;
}

const STUDY_VERSION = 1;
const store = createStore("offpath-studies-1", "studies");

export function newStudy(content: Omit<Study, "version" | "id" | "time">): Study {
  const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
  return { ...content, version: STUDY_VERSION, id, time: Date.now() };
}

/** The newest first. Those that a later release kept are left for it. */
export async function listStudies(): Promise<Study[]> {
  const all = await values<Study>(store);
  return all.filter(({ version }) => version <= STUDY_VERSION).sort((a, b) => b.time - a.time);
}

export async function keepStudy(study: Study): Promise<void> {
  await set(study.id, study, store);
}

export async function deleteStudy({ id }: Study): Promise<void> {
  await del(id, store);
}

/** `name`, with a number after it if another study has it. */
export function freeName(name: string, studies: Study[]): string {
  let free = name;
  for (let copy = 2; studies.some((study) => study.name === free); copy++) free = `${name} (${copy})`;
  return free;
}

/** What a study's file says was on screen. */
export function asShown(json: Json | undefined): Shown {
  const isField = ([name, value]: [string, Json]): boolean =>
    typeof value === "string" && name !== "view" && name !== "e";
  return Object.fromEntries(Object.entries(fieldsOf(json)).filter(isField)) as Shown;
}
