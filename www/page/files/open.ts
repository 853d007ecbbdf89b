// Works out what a user's file is, and takes it into the workspace.

import { resultOfReport } from "../../charts/result";
import { checkResult, inspect, type Json, type JsonObject, OffpathError, type Report, readJson } from "../../lib";
import type { Shown } from "../../state/address";
import { asExperiment, type ExperimentDocument } from "../../state/experiment";
import { isObject, sameJson } from "../../state/json";
import { bundleFromJson } from "../../state/link";
import { errorText } from "../../state/problem";
import type { SavedResult } from "../state/saved-result";
import type { Workspace } from "../state/workspace";
import { asShown, freeName, keepStudy, listStudies, newStudy, type Study } from "../studies/store";
import { type FileSort, withFile } from "./parts";

interface Opened {
  experiment: ExperimentDocument;
  saved?: SavedResult;
  shown?: Shown;
  /** Whether the experiment is the present one, with networks or traces put into it. */
  onlyFiles?: boolean;
}

/** The file's JSON, if it is one of offpath's documents and not a network in node-link form. */
async function documentIn(file: File): Promise<JsonObject | undefined> {
  const start = await file.slice(0, 256).text();
  // In UTF-16 the brace stands among zero bytes, after a mark that does not decode.
  if (!/^[\s\0\ufffd]*\{/.test(start) && !/\.json$/i.test(file.name)) return undefined;
  const json = await readJson(file, file.name).catch(async (error: unknown) => {
    // A network from Python may have NaN, which only the reader of networks takes.
    await inspect(file, { name: file.name }).catch(() => Promise.reject(error));
    return null;
  });
  if (!isObject(json)) return undefined;
  const isNetwork = "nodes" in json || "elements" in json || Array.isArray(json.links ?? json.edges);
  return isNetwork && !("metrics" in json) ? undefined : json;
}

async function sortOf(file: File): Promise<FileSort> {
  try {
    return (await inspect(file, { name: file.name })).kind;
  } catch (error) {
    // A file that only lacks a choice is taken in, because its card offers that choice.
    if (/content_column|set (keep|time_format)/.test(errorText(error))) return "trace";
    if (errorText(error).includes("set format to adjacency-list")) return "topology";
    throw error;
  }
}

/** A bundle with a name is a study, and joins the list unless it is there already. */
async function openBundle(workspace: Workspace, json: JsonObject): Promise<Opened> {
  const bundle = bundleFromJson(json);
  const result = json.result == null ? undefined : await checkResult(json.result);
  const experiment = await workspace.shelf.unpack(bundle);
  const { name } = json;
  if (typeof name !== "string") return { experiment };
  const shown = asShown(json.shown);
  try {
    const studies = await listStudies();
    const isThis = (study: Study): boolean =>
      sameJson([study.name, study.experiment, study.result], [name, experiment, result]);
    const files = workspace.shelf.usedBy(experiment);
    if (!studies.some(isThis))
      await keepStudy(newStudy({ name: freeName(name, studies), experiment, files, shown, result }));
  } catch {
    workspace.notify(
      "warning",
      `This browser's store is full or blocked, so ${name} is open but not among your studies.`,
    );
  }
  return { experiment, shown, saved: result && { name, experiment, result } };
}

async function openDocument(workspace: Workspace, json: JsonObject, name: string): Promise<Opened> {
  if ("files" in json) return openBundle(workspace, json);
  if ("points" in json || "metrics" in json) {
    if ("metrics" in json && !isObject(json.metrics)) throw new OffpathError("metrics", "expected an object");
    const result = await checkResult("points" in json ? json : resultOfReport(json as unknown as Report));
    const experiment = asExperiment(result.experiment as unknown as Json);
    return { experiment, saved: { name, experiment, result } };
  }
  return { experiment: asExperiment(json) };
}

/** Takes in files that were dropped or picked: networks, traces, and at most one saved document. */
export async function openFiles(workspace: Workspace, files: File[], sort?: FileSort): Promise<Opened | undefined> {
  let opened: Opened | undefined;
  const data: [FileSort, string][] = [];
  for (const file of files) {
    try {
      const json = sort ? undefined : await documentIn(file);
      if (json && opened) throw new Error("one experiment can be open at a time");
      if (json) {
        opened = await openDocument(workspace, json, file.name);
        continue;
      }
      // A file that the experiment waits for goes into the place that it has there, with the options set there.
      const wanted = workspace.shelf.isWanted(file.name, workspace.experiment);
      const found = wanted ? undefined : (sort ?? (await sortOf(file)));
      await workspace.shelf.add(file.name, file);
      if (found) data.push([found, file.name]);
    } catch (error) {
      const cause = errorText(error);
      workspace.notify("error", `Could not open ${cause.startsWith(file.name) ? cause : `${file.name}: ${cause}`}`);
    }
  }
  workspace.refresh();
  if (opened || data.length === 0) return opened;
  const experiment = data.reduce((partial, [found, name]) => withFile(partial, found, name), workspace.experiment);
  return { experiment, onlyFiles: true };
}
