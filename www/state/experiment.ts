import { type Json, type JsonObject, OffpathError } from "../lib";
import { getAt, isObject, keysOf, setAt, withField } from "./json";

/** The page's whole state. Fields that are left out have their defaults. */
export type ExperimentDocument = {
  version: number;
  scenario: JsonObject;
  runs: number;
  vary: Record<string, Json[]>;
  baseline?: string | null;
};

export const EXPERIMENT_VERSION = 1;
const DEFAULT_RUNS = 5;

/**
 * A provider's network with the origin outside it, linked to the two most central routers as in the D-FIB paper.
 * It is small enough to chart within two seconds, and long enough for the caches to settle.
 */
export const FIRST_EXPERIMENT: ExperimentDocument = {
  version: EXPERIMENT_VERSION,
  scenario: {
    topology: { kind: "builtin", name: "geant" },
    producers: { kind: "attached", links: 2, delay_ms: 20 },
    catalog: { contents: 10_000 },
    workload: { kind: "zipf", alpha: 0.8, warmup_requests: 20_000, requests: 20_000 },
    cache: { size: { kind: "per-router", chunks: 100 } },
  },
  runs: DEFAULT_RUNS,
  vary: { strategy: ["shortest-path", "dfib"] },
};

export function refuseNewer(version: Json | undefined, known: number): void {
  if (typeof version === "number" && version > known) {
    throw new OffpathError("", `it has version ${version}, and this page reads version ${known}; use a newer offpath`);
  }
}

/** Gives an experiment or a lone scenario the shape that the page edits. The simulator checks all the rest. */
export function asExperiment(json: unknown): ExperimentDocument {
  if (!isObject(json)) throw new OffpathError("", "expected a scenario or an experiment: an object, in { }");
  refuseNewer(json.version, EXPERIMENT_VERSION);
  if (!["scenario", "vary", "runs"].some((key) => key in json)) {
    return { version: EXPERIMENT_VERSION, scenario: json, runs: 1, vary: {} };
  }
  const { scenario = {}, vary = {} } = json;
  if (!isObject(scenario)) throw new OffpathError("scenario", "expected an object");
  if (!isObject(vary) || !Object.values(vary).every(Array.isArray)) {
    throw new OffpathError("vary", "expected a list of values for each path");
  }
  return { version: EXPERIMENT_VERSION, scenario, runs: DEFAULT_RUNS, vary, ...json } as ExperimentDocument;
}

export function strategiesOf({ scenario, vary }: ExperimentDocument): Json[] {
  return vary.strategy ?? vary["strategy.kind"] ?? [scenario.strategy ?? "shortest-path"];
}

/** Varies `path` over `values`, or stops varying it. */
export function withVaried(experiment: ExperimentDocument, path: string, values?: Json[]): ExperimentDocument {
  const { baseline, ...rest } = { ...experiment, vary: withField(experiment.vary, path, values) };
  return baseline && baseline in rest.vary ? { ...rest, baseline } : rest;
}

export function withStrategies(experiment: ExperimentDocument, strategies: Json[]): ExperimentDocument {
  const varied = withVaried(withVaried(experiment, "strategy.kind"), "strategy", strategies);
  return { ...varied, scenario: withField(experiment.scenario, "strategy", undefined) };
}

export function withSetting(experiment: ExperimentDocument, path: string, value?: Json): ExperimentDocument {
  return { ...experiment, scenario: setAt(experiment.scenario, keysOf(path), value) as JsonObject };
}

/** The varied paths outside the strategy, the outer ones first. */
function variedSettings({ vary }: ExperimentDocument): string[] {
  const paths = Object.keys(vary).filter((path) => keysOf(path)[0] !== "strategy");
  return paths.sort((a, b) => a.length - b.length);
}

/** One scenario of the experiment, for views that show a single run: every varied path has its first value. */
export function firstScenario(experiment: ExperimentDocument, strategy = strategiesOf(experiment)[0]): JsonObject {
  const first = (partial: ExperimentDocument, path: string): ExperimentDocument =>
    withSetting(partial, path, experiment.vary[path]?.[0]);
  return withSetting(variedSettings(experiment).reduce(first, experiment), "strategy", strategy).scenario;
}

/** Takes in a view's edit of `shown`, which came from `firstScenario`. A varied path that was edited is now fixed. */
export function withEditedScenario(
  experiment: ExperimentDocument,
  shown: JsonObject,
  edited: JsonObject,
): ExperimentDocument {
  const kept = (path: string): boolean =>
    JSON.stringify(getAt(shown, keysOf(path))) === JSON.stringify(getAt(edited, keysOf(path)));
  let next = { ...experiment, scenario: edited };
  for (const path of variedSettings(experiment)) {
    next = kept(path) ? withSetting(next, path, getAt(experiment.scenario, keysOf(path))) : withVaried(next, path);
  }
  if (kept("strategy")) return withSetting(next, "strategy", experiment.scenario.strategy);
  const strategy = edited.strategy ?? "shortest-path";
  const ownParameters = Object.keys(next.vary).filter((path) => path.startsWith("strategy."));
  return withStrategies(
    ownParameters.reduce((partial, path) => withVaried(partial, path), next),
    strategy === "shortest-path" ? [strategy] : ["shortest-path", strategy],
  );
}
