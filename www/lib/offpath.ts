// The public library, typed from the schema.

import type { CheParameters, NrsParameters, Scenario } from "../generated/documents";
import * as calls from "./calls";
import { Simulation as AnySimulation } from "./simulation";
import { sweep as anySweep } from "./sweep";
import { tune as anyTune } from "./tune";
import type { Detail } from "./types/events";
import type * as experiments from "./types/experiment";
import type { CheResult, NrsResult } from "./types/models";
import type { LimitOptions, Options, RunOptions, SweepOptions } from "./types/options";
import type * as reports from "./types/report";
import type * as search from "./types/search";

export { inspect, schema } from "./calls";
export { OffpathError } from "./error";
export type * from "./types/events";
export type { Estimate, Point } from "./types/experiment";
export type * from "./types/inspection";
export type * from "./types/models";
export type * from "./types/options";
export type { LinkReport, Metrics, NodeReport, Notice, Series } from "./types/report";
export type { Limit } from "./types/search";
export type { CheParameters, NrsParameters, Scenario };

export type Report = reports.Report<Scenario>;
export type Experiment = experiments.Experiment<Scenario>;
export type ExperimentResult = experiments.ExperimentResult<Scenario>;
export type Tuning = search.Tuning<Scenario>;
export type TuneOptions = search.TuneOptions<Tuning>;
export type Simulation = AnySimulation;

/** Runs one scenario in a Worker. */
export const run: (scenario?: Scenario, options?: RunOptions) => Promise<Report> = calls.run;

/**
 * Runs every combination of an experiment's values with several seeds, on all cores. A run that fails is listed in
 * the result's `failures`, and the others go on.
 */
export const sweep: (experiment: Experiment, options?: SweepOptions<ExperimentResult>) => Promise<ExperimentResult> =
  anySweep;

/** The mean latency with no caches, a lower bound for any scheme, and a good fixed placement. */
export const limit: (scenario?: Scenario, options?: LimitOptions) => Promise<search.Limit> = calls.limit;

/** Searches each strategy's parameters and cache policies within a budget of runs, and ranks the winners. */
export const tune: (scenario?: Scenario, options?: TuneOptions) => Promise<Tuning> = anyTune;

/** A run that the caller advances step by step. */
export const Simulation: {
  /** Sets a run up at time zero. Its steps hold no events unless `detail` is given. */
  create(scenario: Scenario, options?: Options & { detail?: Detail }): Promise<Simulation>;
} = AnySimulation;

/** The hit ratio of one LRU cache, by Che's approximation. */
export const cheModel: (parameters?: CheParameters, options?: Options) => Promise<CheResult> = calls.cheModel;

/** What an index of cached copies costs and saves, and which contents it should hold. */
export const nrsModel: (parameters?: NrsParameters, options?: Options) => Promise<NrsResult> = calls.nrsModel;
