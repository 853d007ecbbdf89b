import type { JsonObject } from "./json";

/** Figures over the measured requests, by name. One that has no value, such as a mean of nothing, is null. */
export type Metrics = Record<string, number | null>;

/** What to know before trusting some figures. A remedy sets paths of the scenario, or in a result of the experiment. */
export interface Notice {
  kind: string;
  level: "warning" | "note";
  text: string;
  remedy?: { label: string; set: JsonObject };
}

export interface Series {
  over_time: {
    time_s: number;
    warmup: boolean;
    requests: number;
    hit_ratio: number | null;
    off_path_hit_ratio: number | null;
    mean_latency_ms: number | null;
    failed?: number;
    pit_peak?: number;
    queue_peak?: number;
  }[];
  latency: { quantile: number; latency_ms: number | null }[];
  by_popularity: { first: number; last: number; requests: number; hit_ratio: number | null }[];
  /** What the strategy itself recorded, as `[time_s, value]`. */
  strategy: { label: string; points: [number, number][] }[];
  window?: { label: string; points: [number, number][] }[];
}

export interface NodeReport {
  name: string;
  cache_capacity: number;
  cache_entries: number;
  requests: number;
  lookups: number;
  hits: number;
  hit_ratio: number | null;
  served: number;
  table_entries: number;
  pit_peak: number;
}

export interface LinkReport {
  a: string;
  b: string;
  delay_ms: number;
  interests: number;
  data: number;
  control: number;
  nacks?: number;
  drops: number;
  load_mbps: number | null;
  utilisation: number | null;
}

/** What one run measured. */
export interface Report<Scenario = JsonObject> {
  version: number;
  /** The scenario with every default filled in. Running it gives this report again. */
  scenario: Scenario;
  topology: { nodes: number; links: number };
  metrics: Metrics;
  series: Series;
  nodes: NodeReport[];
  links: LinkReport[];
  warnings: string[];
  release?: string;
  notices?: Notice[];
  classes?: ({ name: string } & Record<string, string | number | null>)[];
}
