import type { Estimate } from "./experiment";
import type { JsonObject } from "./json";
import type { SweepOptions } from "./options";

/** What one cache holds in the good placement. */
export interface Holding {
  node: string;
  capacity: number;
  entries: number;
  served_share: number;
  contents: { first: number; last: number; every: number }[];
}

/** How low a scenario's mean latency could be. Without figures, `reason` says why. */
export interface Limit {
  version: number;
  release: string;
  no_cache_ms: number | null;
  bound_ms: number | null;
  placement_ms: number | null;
  reason: string | null;
  notes: string[];
  placement: Holding[];
}

interface Measured<Scenario> {
  scenario: Scenario;
  seeds: number[];
  metrics: Record<string, Estimate>;
  share: Estimate | null;
}

/** Strategies at their best, ranked. */
export interface Tuning<Scenario = JsonObject> {
  version: number;
  release: string;
  objective: string;
  maximise: boolean;
  max_traffic: number | null;
  budget: number;
  spent: number;
  runs: number;
  complete: boolean;
  limit: Limit | null;
  ranking: (Measured<Scenario> & {
    strategy: string;
    title: string;
    oracle: boolean;
    free: string | null;
    settings: string;
    changes: JsonObject;
    within_cap: boolean;
    confirmed: boolean;
    candidates: number;
    defaults: Measured<Scenario> | null;
  })[];
  failures: { strategy: string; error: string }[];
  warnings: string[];
}

export interface TuneOptions<Result = Tuning> extends SweepOptions<Result> {
  objective?: string;
  maximise?: boolean | null;
  budget?: number | null;
  max_traffic?: number | null;
  strategies?: string[];
  seeds?: number;
  settle?: boolean;
}
