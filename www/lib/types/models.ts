import type { JsonObject } from "./json";

/** Che's approximation for one LRU cache. */
export interface CheResult {
  version: number;
  parameters: JsonObject;
  hit_ratio: number;
  characteristic_time_s: number | null;
  by_popularity: { first: number; last: number; request_share: number; hit_ratio: number }[];
}

/** The best index of one size, and what it saves. */
export interface NrsIndex {
  omega: number;
  limit: number;
  local: number;
  external: number;
  cost_without: number;
  cost_with: number;
  saving: number;
}

/** The cost model of indexing cached copies in a name resolution service. */
export interface NrsResult {
  version: number;
  parameters: JsonObject;
  network: { nodes: number; links: number; mean_path_length: number; flood_size: number; cache_size: number };
  index: NrsIndex;
  by_index_size: NrsIndex[];
  by_class: {
    class: "hot" | "popular" | "occasional" | "far-tail" | "all";
    origin: "local" | "external";
    contents: number;
    gain: number | null;
    cost_cut: number | null;
    discovery_cut: number | null;
    discovery_share: number | null;
  }[];
  /** One row for each of the most popular contents, then one for each band of ranks. */
  contents: {
    first: number;
    last: number;
    class: "hot" | "popular" | "occasional" | "far-tail";
    request_share: number;
    availability: number;
    local_contents: number;
    indexed_contents: number;
    local_gain: number;
    external_gain: number;
  }[];
  notes: string[];
}
