// The library as the page uses it. The page edits scenarios by path, so here they are plain JSON.

import type { Detail, NetworkView, RouterState, Step } from "./types/events";
import type { Experiment, ExperimentResult } from "./types/experiment";
import type { Json, JsonObject, Schema } from "./types/json";
import type { Options, RunOptions, SweepOptions } from "./types/options";
import type { Report } from "./types/report";

export { OffpathError } from "./error";
export type * from "./types/events";
export type * from "./types/experiment";
export type * from "./types/json";
export type * from "./types/options";
export type * from "./types/report";

export type Scenario = JsonObject;

export declare function run(scenario: Scenario, options?: RunOptions): Promise<Report>;
export declare function sweep(
  experiment: Experiment,
  options?: SweepOptions<ExperimentResult>,
): Promise<ExperimentResult>;
export declare function schema(): Promise<Schema>;
export declare function inspect(file: Blob | string, options?: Options & { name?: string }): Promise<JsonObject>;
export declare function cheModel(parameters: JsonObject, options?: Options): Promise<JsonObject>;
export declare function nrsModel(parameters: JsonObject, options?: Options): Promise<JsonObject>;

/** Checks a scenario and fills in its defaults. */
export declare function checkScenario(scenario: Json): Promise<Scenario>;
export declare function checkExperiment(experiment: Json | Experiment): Promise<Required<Experiment>>;
/** Reads a JSON file in whatever encoding it was saved. */
export declare function readJson(file: Blob, name: string): Promise<Json>;
export declare function networkView(scenario: Scenario, options?: Options): Promise<NetworkView>;
export declare function resultCsv(result: ExperimentResult): Promise<string>;
export declare function reportCsv(
  report: Report,
  table: "metrics" | "nodes" | "links" | "over_time" | "latency" | "by_popularity",
): Promise<string>;
export declare function exportTopology(
  scenario: Scenario,
  format: "graphml" | "ndnsim",
  options?: Options,
): Promise<string>;
export declare function exportTrace(
  scenario: Scenario,
  layout: "requests" | "app-delay" | "cs" | "l3-rate",
  options?: RunOptions,
): Promise<Blob>;
export declare function freshSeed(): Promise<number>;
/** The JavaScript that a scenario or experiment holds, which runs only with `allowCode`. */
export declare function codeIn(document: unknown): string[];
export declare const starterRules: { part: "strategy" | "decision"; title: string; code: string }[];

/** A run that the caller advances step by step. It keeps a Worker until it is closed. */
export declare class Simulation {
  static create(scenario: Scenario, options?: Options & { detail?: Detail }): Promise<Simulation>;
  readonly network: NetworkView;
  readonly warmupRequests: number;
  readonly requests: number;
  listen(detail: Detail | null): Promise<void>;
  advance(maxEvents: number): Promise<Step>;
  advanceToTime(timeMs: number): Promise<Step>;
  advanceToRequest(request: number): Promise<Step>;
  advanceToEnd(): Promise<Step>;
  routerState(node: number): Promise<RouterState>;
  holders(content: number): Promise<number[]>;
  report(): Promise<Report>;
  close(): void;
}
