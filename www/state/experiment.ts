import { type Json, type JsonObject, OffpathError } from "../lib";
import { fieldsOf, getAt, isObject, keysOf, sameJson, setAt, withField } from "./json";

/** The page's whole state. Fields that are left out have their defaults. */
export type ExperimentDocument = {
  version: number;
  scenario: JsonObject;
  runs: number;
  vary: Record<string, Json[]>;
  baseline?: string | null;
  /** The page works out the bound unless this is false. */
  limit?: boolean;
};

export const EXPERIMENT_VERSION = 1;
const DEFAULT_RUNS = 5;

/**
 * A provider's network with the origin outside it, linked to the two most central routers as in the D-FIB paper.
 * The warm-up is what 2-LRU needs to settle: a shorter one would flatter D-FIB.
 */
export const FIRST_EXPERIMENT: ExperimentDocument = {
  version: EXPERIMENT_VERSION,
  scenario: {
    topology: { kind: "builtin", name: "geant" },
    producers: { kind: "attached", links: 2, delay_ms: 20 },
    catalog: { contents: 10_000 },
    workload: { kind: "zipf", alpha: 0.8, warmup_requests: 100_000, requests: 20_000 },
    cache: { size: { kind: "per-router", chunks: 100 } },
  },
  runs: DEFAULT_RUNS,
  vary: {
    strategy: ["shortest-path", "dfib", { kind: "shortest-path", with: { "cache.decision": "two-lru" } }, "beacon"],
  },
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

/** The other paths that a varied value sets along with its own, such as a strategy's cache decision. */
export function companionsOf(value: Json | undefined): [path: string, value: Json][] {
  return isObject(value) ? Object.entries(fieldsOf(value.with)) : [];
}

function withoutCompanions(value: Json): Json {
  if (!isObject(value) || !("with" in value)) return value;
  const rest = withField(value, "with", undefined);
  return Object.keys(rest).join() === "kind" ? (rest.kind as Json) : rest;
}

function distinct(values: Json[]): Json[] {
  return values.filter((value, index) => values.findIndex((other) => sameJson(other, value)) === index);
}

/** The strategies as a scenario can name them, each once. */
export function plainStrategiesOf(experiment: ExperimentDocument): Json[] {
  return distinct(strategiesOf(experiment).map(withoutCompanions));
}

/** The experiment with `path` left to be varied: a strategy that brought its own value for it would hide the others. */
export function withoutCompanion(experiment: ExperimentDocument, path: string): ExperimentDocument {
  const strategies = experiment.vary.strategy ?? [];
  const setsIt = (value: Json): boolean => companionsOf(value).some(([other]) => other === path);
  if (!strategies.some(setsIt)) return experiment;
  const freed = (value: Json): Json => {
    const rest = companionsOf(value).filter(([other]) => other !== path);
    return rest.length > 0 ? { ...fieldsOf(value), with: Object.fromEntries(rest) } : withoutCompanions(value);
  };
  return withVaried(experiment, "strategy", distinct(strategies.map(freed)));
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

/** The scenario in which the varied paths have `values`. */
export function scenarioAt(experiment: ExperimentDocument, values: [path: string, value: Json][]): JsonObject {
  const outerFirst = values.toSorted(([a], [b]) => a.length - b.length);
  const settings = [
    ...outerFirst.map(([path, value]) => [path, withoutCompanions(value)] as const),
    ...values.flatMap(([, value]) => companionsOf(value)),
  ];
  return settings.reduce((partial, [path, value]) => withSetting(partial, path, value), experiment).scenario;
}

/** One scenario of the experiment, for views that show a single run: every varied path has its first value. */
export function firstScenario(experiment: ExperimentDocument, strategy = strategiesOf(experiment)[0]): JsonObject {
  const first = variedSettings(experiment).flatMap((path) =>
    (experiment.vary[path] ?? []).slice(0, 1).map((value): [string, Json] => [path, value]),
  );
  return scenarioAt(experiment, [...first, ["strategy", strategy ?? "shortest-path"]]);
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
  for (const [path] of variedSettings(experiment).flatMap((varied) => companionsOf(experiment.vary[varied]?.[0]))) {
    if (kept(path)) next = withSetting(next, path, getAt(experiment.scenario, keysOf(path)));
  }
  if (kept("strategy")) return withSetting(next, "strategy", experiment.scenario.strategy);
  const strategy = edited.strategy ?? "shortest-path";
  const ownParameters = Object.keys(next.vary).filter((path) => path.startsWith("strategy."));
  return withStrategies(
    ownParameters.reduce((partial, path) => withVaried(partial, path), next),
    strategy === "shortest-path" ? [strategy] : ["shortest-path", strategy],
  );
}
