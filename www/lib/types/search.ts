import type { TuneGoal } from "../../generated/tune-goal";
import type * as generated from "../../generated/tuning";
import type { JsonObject } from "./json";
import type { SweepOptions } from "./options";

export type { Holding, Limit } from "../../generated/limit";

interface Measured<Scenario> extends Omit<generated.Measured, "scenario"> {
  /** The whole scenario, with the first of `seeds`. */
  scenario: Scenario;
}

/** One strategy at its best. */
interface Entry<Scenario> extends Measured<Scenario>, Omit<generated.Entry, keyof generated.Measured | "defaults"> {
  /** The strategy at its defaults, with the scenario's own cache policies. */
  defaults: Measured<Scenario> | null;
}

/** Strategies at their best, ranked. */
export interface Tuning<Scenario = JsonObject> extends Omit<generated.Tuning, "ranking"> {
  /** The best first. */
  ranking: Entry<Scenario>[];
}

export interface TuneOptions<Result = Tuning> extends SweepOptions<Result>, Partial<TuneGoal> {}
