// Everything that takes just one call to a Worker.

import type { Request } from "./engine-worker";
import { fromParts, toJson } from "./json";
import { KnownRuns } from "./known-runs";
import { coreCount } from "./platform";
import { callOnce } from "./pool";
import { Queue } from "./queue";
import type { NetworkView } from "./types/events";
import type { Experiment, ExperimentResult } from "./types/experiment";
import type { Inspection } from "./types/inspection";
import type { Json, JsonObject, Schema } from "./types/json";
import type { CheResult, NrsResult } from "./types/models";
import type { InspectOptions, LimitOptions, Options, RunOptions } from "./types/options";
import type { FigureChoice, FigureOutcome, PaperList } from "./types/papers";
import type { Report } from "./types/report";
import type { Limit, Tuning } from "./types/search";

// Brief calls have a queue of their own, so that a form can be checked while every core is simulating.
const briefCalls = new Queue(() => 1);
const longCalls = new Queue(() => Math.max(4, coreCount()));

const brief = <T>(request: Request<T>): Promise<T> => callOnce(briefCalls, {}, request);
const long = <T>(options: RunOptions, request: Request<T>): Promise<T> => callOnce(longCalls, options, request);

/** Runs one scenario in a Worker. */
export async function run(scenario: object = {}, options: RunOptions = {}): Promise<Report> {
  const text = toJson(scenario);
  const report = await long(options, (engine) => engine.run(text));
  options.onProgress?.(1);
  return fromParts(report);
}

/** The mean latency with no caches, a lower bound for any scheme, and a good fixed placement. */
export async function limit(scenario: object = {}, { store, ...options }: LimitOptions = {}): Promise<Limit> {
  const text = toJson(scenario);
  const work = (): Promise<string> => long(options, ({ core }) => core.limit(text));
  const answer = await new KnownRuns(store, options.files).recall("limit", text, work);
  options.signal?.throwIfAborted();
  options.onProgress?.(1);
  return JSON.parse(answer);
}

/** The JSON Schema of a scenario. */
export async function schema(): Promise<Schema> {
  return JSON.parse(await brief(({ core }) => core.schema()));
}

/** Checks a scenario and fills in its defaults. */
export async function checkScenario(scenario: unknown): Promise<JsonObject> {
  const text = toJson(scenario);
  return JSON.parse(await brief(({ core }) => core.checkScenario(text)));
}

/** Checks an experiment, with every one of its points, and fills in its defaults. */
export async function checkExperiment(experiment: unknown): Promise<ExperimentResult["experiment"]> {
  const text = toJson(experiment);
  return JSON.parse(await brief(({ core }) => core.checkExperiment(text)));
}

/** Checks that a saved document is the result of an experiment. */
export async function checkResult(result: unknown): Promise<ExperimentResult> {
  const text = toJson(result);
  await brief(({ core }) => core.checkResult(text));
  return result as ExperimentResult;
}

/** Reads a JSON file in whatever encoding it was saved. */
export async function readJson(file: Blob, name: string): Promise<Json> {
  return JSON.parse(await long({ files: { [name]: file } }, ({ core }) => core.readJson(name)));
}

export async function networkView(scenario: object, options: Options = {}): Promise<NetworkView> {
  const text = toJson(scenario);
  return fromParts(await long(options, (engine) => engine.networkView(text)));
}

export async function modelSchema(name: "che" | "nrs"): Promise<Schema> {
  return JSON.parse(await brief(({ core }) => core.modelSchema(name)));
}

async function model<Answer>(name: string, parameters: object, options: Options): Promise<Answer> {
  const text = toJson(parameters);
  return JSON.parse(await long(options, ({ core }) => core.model(name, text)));
}

export function cheModel(parameters: object = {}, options: Options = {}): Promise<CheResult> {
  return model("che", parameters, options);
}

export function nrsModel(parameters: object = {}, options: Options = {}): Promise<NrsResult> {
  return model("nrs", parameters, options);
}

/** Says what a topology or trace file holds. A string is a path, as in a scenario. */
export async function inspect(file: Blob | string, options: InspectOptions = {}): Promise<Inspection> {
  const path = typeof file === "string" ? file : (options.name ?? (file as File).name ?? "file");
  const files = typeof file === "string" ? options.files : { ...options.files, [path]: file };
  const parameters = toJson(options.parameters ?? {});
  return JSON.parse(await long({ ...options, files }, ({ core }) => core.inspect(path, parameters)));
}

export function freshSeed(): Promise<number> {
  return brief(({ core }) => core.freshSeed());
}

export async function resultCsv(result: ExperimentResult): Promise<string> {
  const text = toJson(result);
  return brief(({ core }) => core.resultCsv(text));
}

export type ReportTable = "metrics" | "nodes" | "links" | "over_time" | "latency" | "by_popularity";

export async function reportCsv(report: Report, table: ReportTable): Promise<string> {
  const text = toJson(report);
  return brief(({ core }) => core.reportCsv(text, table));
}

export type TraceLayout = "requests" | "app-delay" | "cs" | "l3-rate";

/** Runs a scenario, and gives its log of requests, or a trace in the layout of one of ndnSIM's tracers. */
export async function exportTrace(scenario: object, layout: TraceLayout, options: RunOptions = {}): Promise<Blob> {
  const text = toJson(scenario);
  return long(options, (engine) => engine.exportTrace(text, layout));
}

/** The network that a scenario builds, as another tool's file. */
export async function exportTopology(
  scenario: object,
  format: "graphml" | "ndnsim",
  options: Options = {},
): Promise<string> {
  const text = toJson(scenario);
  return long(options, ({ core }) => core.exportTopology(text, format));
}

/** The papers with their figures, and the rule by which verdicts are given. */
export async function papers(): Promise<PaperList> {
  return JSON.parse(await brief(({ core }) => core.papers()));
}

/** The experiments behind a figure. Of `files` only the names count: they choose between real maps and stand-ins. */
export async function paperPlan(
  { paper, figure, scale }: FigureChoice,
  { files = {} }: Options = {},
): Promise<Experiment[]> {
  return JSON.parse(await brief(({ core }) => core.paperPlan(paper, figure, scale, toJson(Object.keys(files)))));
}

/** A figure's charts and verdicts from the results of its experiments, then its tunings; any may be partial or null. */
export async function paperOutcome(
  { paper, figure, scale }: FigureChoice,
  results: (ExperimentResult | Tuning | null | undefined)[],
  options: Options = {},
): Promise<FigureOutcome> {
  const [names, text] = [toJson(Object.keys(options.files ?? {})), toJson(results)];
  return JSON.parse(await long(options, ({ core }) => core.paperOutcome(paper, figure, scale, names, text)));
}
