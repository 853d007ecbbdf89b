import type * as generated from "../../generated/result";
import type { Json, JsonObject } from "./json";

export type { Estimate, Point } from "../../generated/result";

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

export interface ExperimentResult<Scenario = JsonObject> extends Omit<generated.Result, "experiment"> {
  /** With every default filled in. */
  experiment: Required<Omit<Experiment<Scenario>, "limit">> & Pick<Experiment, "limit">;
}
