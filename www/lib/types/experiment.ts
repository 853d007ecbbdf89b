import type { Json, JsonObject } from "./json";
import type { Notice, Series } from "./report";

/** A scenario, run `runs` times for every combination of the values in `vary`. */
export interface Experiment<Scenario = JsonObject> {
  version?: number;
  scenario?: Scenario;
  runs?: number;
  /** Values by path, such as `{"cache.size.chunks": [100, 500]}`. */
  vary?: Record<string, Json[]>;
  /** The varied path along which differences are taken. By default the strategy. */
  baseline?: string | null;
  /** Whether to work out each point's limit too, and its share of the possible gain. */
  limit?: boolean;
}

/** A mean over runs, and the half-width of its 95% interval, which is null with one run. */
export interface Estimate {
  mean: number | null;
  ci95: number | null;
}

/** One combination of an experiment's values. */
export interface Point {
  values: Record<string, Json>;
  /** How many runs have ended well. */
  runs: number;
  metrics: Record<string, Estimate>;
  /** The index of the point that has the first strategy and the same other values. */
  baseline: number | null;
  /** This point less its baseline, paired by seed. */
  differences: Record<string, Estimate> | null;
  series: Series;
  classes?: { name: string; metrics: Record<string, Estimate> }[];
  limit?: Record<"no_cache_ms" | "bound_ms" | "placement_ms", number | null> & {
    reason: string | null;
    notes: string[];
  };
}

export interface ExperimentResult<Scenario = JsonObject> {
  version: number;
  experiment: Required<Omit<Experiment<Scenario>, "limit">> & Pick<Experiment, "limit">;
  points: Point[];
  failures: { point: number; seed: number; error: string }[];
  warnings: string[];
  release?: string;
  notices?: Notice[];
}
