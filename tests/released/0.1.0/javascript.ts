// What the package exported in release 0.1.0. This file never changes.
type Json = null | boolean | number | string | Json[] | JsonObject;

interface JsonObject {
  [key: string]: Json;
}

interface Schema {
  title?: string;
  description?: string;
  type?: string | string[];
  default?: Json;
  const?: Json;
  enum?: Json[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  properties?: Record<string, Schema>;
  additionalProperties?: boolean | Schema;
  required?: string[];
  items?: Schema;
  prefixItems?: Schema[];
  minItems?: number;
  maxItems?: number;
  oneOf?: Schema[];
  anyOf?: Schema[];
  "x-part"?: boolean;
  "x-oracle"?: boolean;
  "x-node"?: boolean;
  "x-code"?: boolean;
}

export type Files = Record<string, Blob>;

export interface Options {
  signal?: AbortSignal;
  files?: Files;
  base?: string | URL;
  allowCode?: boolean;
}

export interface RunOptions extends Options {
  onProgress?: (fraction: number) => void;
}

export interface SweepOptions<Result> extends RunOptions {
  onUpdate?: (partial: Result) => void;
  workers?: number;
}

export interface InspectOptions extends Options {
  name?: string;
  parameters?: object;
}

export interface NetworkNode {
  name: string;
  label: string | null;
  position: { longitude: number; latitude: number } | { x: number; y: number } | null;
  roles: string[];
  consumer: boolean;
  producer: boolean;
  cache_capacity: number;
}

export interface NetworkLink {
  a: number;
  b: number;
  delay_ms: number;
  bandwidth_mbps: number | null;
}

export interface NetworkView {
  nodes: NetworkNode[];
  links: NetworkLink[];
  notes: string[];
}

export type Detail = "outcomes" | "packets" | "words";

export type PacketKind = "interest" | "probe" | "search" | "data" | "control";

export type SimulationEvent = {
  time_ms: number;
  node: number;
  request: number;
  content: number;
  chunk: number;
  measured: boolean;
} & (
  | { type: "start" | "store" | "retry" | "expire" }
  | { type: "failed"; tries: number }
  | { type: "send"; to: number; packet: PacketKind; arrives_ms: number; lost: boolean }
  | { type: "lookup"; hit: boolean }
  | { type: "note"; text: string }
  | {
      type: "done";
      served_by: number;
      hops: number;
      latency_ms: number;
      tries: number;
      from_cache: boolean;
      off_path: boolean;
    }
  | { type: "link"; to: number; up: boolean }
  | { type: "node"; up: boolean }
);

export interface Step {
  events: SimulationEvent[];
  time_ms: number;
  next_ms: number | null;
  progress: number;
  finished: boolean;
}

export interface Table {
  title: string;
  columns: string[];
  rows: string[][];
  total: number;
}

export interface RouterState {
  cache: { capacity: number; entries: number; names: string[] };
  pit: Table;
  table: Table | null;
}

export type TopologyInspection = {
  kind: "topology";
  nodes: number;
  links: number;
  largest_component_nodes: number;
  largest_component_links: number;
  components: number;
  isolated_nodes: number;
  self_loops_dropped: number;
  repeated_or_reverse_links_merged: number;
  external_nodes_ignored: number;
};

export type TraceInspection = {
  kind: "trace";
  requests: number;
  distinct_contents: number;
  distinct_clients: number | null;
  duration_s: number | null;
  has_sizes: boolean;
  has_header: boolean;
  columns: string[];
  content_column: number | null;
  time_column: number | null;
  client_column: number | null;
  size_column: number | null;
  lines_skipped: number;
  skipped: { line: number; cause: string; text: string }[];
};

export type Inspection = { format: string; notes: string[] } & (TopologyInspection | TraceInspection);

export interface CheResult {
  version: number;
  parameters: JsonObject;
  hit_ratio: number;
  characteristic_time_s: number | null;
  by_popularity: { first: number; last: number; request_share: number; hit_ratio: number }[];
}

export interface NrsIndex {
  omega: number;
  limit: number;
  local: number;
  external: number;
  cost_without: number;
  cost_with: number;
  saving: number;
}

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

export type Metrics = Record<string, number | null>;

export interface Series {
  over_time: {
    time_s: number;
    warmup: boolean;
    requests: number;
    hit_ratio: number | null;
    off_path_hit_ratio: number | null;
    mean_latency_ms: number | null;
  }[];
  latency: { quantile: number; latency_ms: number | null }[];
  by_popularity: { first: number; last: number; requests: number; hit_ratio: number | null }[];
  strategy: { label: string; points: [number, number][] }[];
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
  drops: number;
  load_mbps: number | null;
  utilisation: number | null;
}

export interface Report {
  version: number;
  scenario: Scenario;
  topology: { nodes: number; links: number };
  metrics: Metrics;
  series: Series;
  nodes: NodeReport[];
  links: LinkReport[];
  warnings: string[];
}

export interface Experiment {
  version?: number;
  scenario?: Scenario;
  runs?: number;
  vary?: Record<string, Json[]>;
  baseline?: string | null;
}

export interface Estimate {
  mean: number | null;
  ci95: number | null;
}

export interface Point {
  values: Record<string, Json>;
  runs: number;
  metrics: Record<string, Estimate>;
  baseline: number | null;
  differences: Record<string, Estimate> | null;
  series: Series;
}

export interface ExperimentResult {
  version: number;
  experiment: Required<Experiment>;
  points: Point[];
  failures: { point: number; seed: number; error: string }[];
  warnings: string[];
}

export declare class OffpathError extends Error {
  name: string;
  readonly place: string;
  readonly reason: string;
  constructor(place: string, reason: string);
}

export interface Simulation {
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
  report(): Promise<Omit<Report, "scenario"> & { scenario: JsonObject }>;
  close(): void;
}

export declare const Simulation: {
  create(scenario: Scenario, options?: Options & { detail?: Detail }): Promise<Simulation>;
};
export declare function run(scenario?: Scenario, options?: RunOptions): Promise<Report>;
export declare function sweep(
  experiment: Experiment,
  options?: SweepOptions<ExperimentResult>,
): Promise<ExperimentResult>;
export declare function inspect(file: Blob | string, options?: InspectOptions): Promise<Inspection>;
export declare function schema(): Promise<Schema>;
export declare function cheModel(parameters?: CheParameters, options?: Options): Promise<CheResult>;
export declare function nrsModel(parameters?: NrsParameters, options?: Options): Promise<NrsResult>;

export interface Scenario {
  version?: number;
  seed?: number;
  topology?:
    | {
        kind?: "builtin";
        name?: "geant" | "abilene" | "aarnet" | "att" | "chinanet" | "renater" | "tata" | "uunet";
      }
    | {
        kind: "path";
        nodes?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "ring";
        nodes?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "grid";
        rows?: number;
        columns?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "tree";
        branching?: number;
        depth?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "erdos-renyi";
        nodes?: number;
        p?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "geometric";
        nodes?: number;
        mean_degree?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "barabasi-albert";
        nodes?: number;
        links_per_node?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "isp";
        backbone?: number;
        gateways?: number;
        edge?: number;
        links?: number | null;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "file";
        path?: string;
        format?:
          | "auto"
          | "graphml"
          | "gml"
          | "rocketfuel-cch"
          | "rocketfuel-intra"
          | "ndnsim-annotated"
          | "minindn-conf"
          | "brite"
          | "ccnsim-ned"
          | "dot"
          | "node-link-json"
          | "edge-list";
        third_column?: "auto" | "delay-ms" | "length-km" | "bandwidth-mbps" | "weight" | "ignore";
        default_delay_ms?: number | null;
        roles?: "file" | "degree";
        omit_role?: "backbone" | "gateway" | "edge" | "consumer" | "producer" | null;
      }
    | {
        kind: "inline";
        links?: [string | number, string | number] | [string | number, string | number, number][];
        nodes?: {
          name?: string | number;
          x?: number | null;
          y?: number | null;
        }[];
      }
    | (
        | "builtin"
        | "path"
        | "ring"
        | "grid"
        | "tree"
        | "erdos-renyi"
        | "geometric"
        | "barabasi-albert"
        | "isp"
        | "file"
        | "inline"
      );
  consumers?:
    | {
        kind?: "all";
      }
    | {
        kind: "edge";
      }
    | {
        kind: "most-central";
        count?: number;
      }
    | {
        kind: "random";
        count?: number;
      }
    | {
        kind: "nodes";
        nodes?: (string | number)[];
      }
    | {
        kind: "degree";
        min?: number;
        max?: number | null;
        count?: number | null;
      }
    | {
        kind: "role";
        role?: "backbone" | "gateway" | "edge" | "consumer" | "producer";
        count?: number | null;
      }
    | ("all" | "edge" | "most-central" | "random" | "nodes" | "degree" | "role");
  producers?:
    | {
        kind: "all";
      }
    | {
        kind: "edge";
      }
    | {
        kind?: "most-central";
        count?: number;
      }
    | {
        kind: "random";
        count?: number;
      }
    | {
        kind: "nodes";
        nodes?: (string | number)[];
      }
    | {
        kind: "degree";
        min?: number;
        max?: number | null;
        count?: number | null;
      }
    | {
        kind: "role";
        role?: "backbone" | "gateway" | "edge" | "consumer" | "producer";
        count?: number | null;
      }
    | {
        kind: "attached";
        to?: "most-central" | "random";
        links?: number;
        delay_ms?: number;
      }
    | {
        kind: "local-and-external";
        local_share?: number;
        external_delay_ms?: number;
      }
    | ("all" | "edge" | "most-central" | "random" | "nodes" | "degree" | "role" | "attached" | "local-and-external");
  catalog?: {
    contents?: number;
    chunks?: number;
    chunks_deviation?: number;
    chunk_bytes?: number;
  };
  workload?:
    | {
        kind?: "zipf";
        alpha?: number;
        q?: number;
        arrivals?: "poisson" | "constant" | "sequential";
        rate?: number;
        warmup_requests?: "auto" | number;
        requests?: number;
        consumer_spread?: number;
        shift_at_s?: number | null;
        shift_by?: number;
      }
    | {
        kind: "list";
        items?: [string | number, number][];
        arrivals?: "poisson" | "constant" | "sequential";
        rate?: number;
        warmup_requests?: number;
      }
    | {
        kind: "trace";
        path?: string;
        format?: "auto" | "trace-csv" | "trace-ids" | "trace-clf" | "trace-squid";
        content_column?: string | number;
        time_column?: string | number;
        client_column?: string | number;
        size_column?: string | number;
        time_format?:
          | "auto"
          | "s"
          | "ms"
          | "us"
          | "ns"
          | "windows-ticks"
          | "minutes"
          | "hours"
          | "days"
          | "day-first"
          | "month-first";
        use_sizes?: boolean;
        arrivals?: "recorded" | "poisson" | "constant" | "sequential";
        speedup?: number;
        rate?: number;
        warmup_requests?: "auto" | number;
        requests?: number | null;
      }
    | {
        kind: "shot-noise";
        rate?: number;
        lifespan_s?: number;
        mean_volume?: number;
        shape?: number;
        warmup_requests?: number;
        requests?: number;
      }
    | ("zipf" | "list" | "trace" | "shot-noise");
  cache?: {
    size?:
      | {
          kind?: "per-router";
          chunks?: number;
        }
      | {
          kind: "budget";
          fraction?: number;
          split?: "uniform" | "degree" | "betweenness" | "edge";
        }
      | {
          kind: "by-node";
          chunks?: {
            [k: string]: number;
          };
        }
      | ("per-router" | "budget" | "by-node");
    decision?:
      | {
          kind?: "lce";
        }
      | {
          kind: "lcd";
        }
      | {
          kind: "fixed";
          p?: number;
        }
      | {
          kind: "random-one";
        }
      | {
          kind: "probcache";
          form?: "2012" | "2014";
          t_tw?: number;
        }
      | {
          kind: "cl4m";
        }
      | {
          kind: "degree";
        }
      | {
          kind: "two-lru";
          names_ratio?: number;
        }
      | {
          kind: "never";
        }
      | {
          kind: "javascript";
          code?: string;
        }
      | ("lce" | "lcd" | "fixed" | "random-one" | "probcache" | "cl4m" | "degree" | "two-lru" | "never" | "javascript");
    replacement?:
      | {
          kind?: "lru";
        }
      | {
          kind: "fifo";
        }
      | {
          kind: "random";
        }
      | {
          kind: "lfu";
        }
      | {
          kind: "perfect-lfu";
        }
      | {
          kind: "slru";
          segments?: number;
        }
      | {
          kind: "climb";
        }
      | {
          kind: "sieve";
        }
      | {
          kind: "s3-fifo";
        }
      | ("lru" | "fifo" | "random" | "lfu" | "perfect-lfu" | "slru" | "climb" | "sieve" | "s3-fifo");
    unit?: "chunk" | "content";
    overrides?: {
      [k: string]: number;
    };
  };
  strategy?:
    | {
        kind?: "shortest-path";
      }
    | {
        kind: "dfib";
        faces?: "all" | "one";
        extra_quota?: "adaptive" | number;
        table_ratio?: number;
        lifetime_s?: number | null;
        target_first_try?: number;
        probe_in_warmup?: boolean;
      }
    | {
        kind: "scope-flooding";
        scope?: number;
        lifetime_s?: number | null;
        miss_notices?: boolean;
      }
    | {
        kind: "nrs";
        omega?: number;
        scope?: number;
        inter_as_cost?: number;
        redundancy?: number;
        content_bits?: number;
        false_negative?: number;
        false_positive?: number;
        update_cost?: number;
        cache_cost?: number;
        form?: "paper" | "corrected";
        query_delay_ms?: number;
      }
    | {
        kind: "inform";
        extra_hops?: number;
        learning_rate?: number;
        exploration_chunks?: number;
        exploitation_chunks?: number;
        delta?: number;
        lifetime_s?: number;
        cache_unsolicited?: boolean;
        track?: {
          node?: string | number;
          content?: number;
          [k: string]: unknown;
        } | null;
      }
    | {
        kind: "weighted";
        extra_hops?: number;
        data_weight?: number;
        pit_weight?: number;
        hit_weight?: number;
        form?: "normalised" | "literal";
        interval_s?: number;
      }
    | {
        kind: "nearest-replica";
      }
    | {
        kind: "edge";
      }
    | {
        kind: "hash-routing";
        owners?: (string | number)[];
      }
    | {
        kind: "multicast";
        extra_hops?: number;
      }
    | {
        kind: "random";
        extra_hops?: number;
      }
    | {
        kind: "asf";
        probing_interval_s?: number;
        extra_hops?: number;
      }
    | {
        kind: "adaptive";
        probe_every?: number;
        extra_hops?: number;
        lifetime_s?: number;
      }
    | {
        kind: "mcts";
        extra_hops?: number;
        exploration?: number;
        tree_size?: number;
      }
    | {
        kind: "bargain";
        extra_hops?: number;
        relay_share?: number;
        interval_s?: number;
      }
    | {
        kind: "javascript";
        code?: string;
      }
    | (
        | "shortest-path"
        | "dfib"
        | "scope-flooding"
        | "nrs"
        | "inform"
        | "weighted"
        | "nearest-replica"
        | "edge"
        | "hash-routing"
        | "multicast"
        | "random"
        | "asf"
        | "adaptive"
        | "mcts"
        | "bargain"
        | "javascript"
      );
  forwarding?: {
    metric?: "delay" | "hops" | "weight";
    aggregation?: boolean;
    window?: number;
    max_tries?: number;
    timeout_rtts?: number;
    pit_limit?: number | null;
  };
  links?: {
    delay_ms?: number | null;
    bandwidth_mbps?: number | null;
    queue_packets?: number;
    loss?: number;
    from_topology?: boolean;
    interest_bytes?: number;
    reroute_delay_ms?: number;
    changes?: {
      a?: string | number;
      b?: string | number;
      remove?: boolean;
      delay_ms?: number | null;
      bandwidth_mbps?: number | null;
      queue_packets?: number | null;
      loss?: number | null;
    }[];
  };
  events?: (
    | {
        kind: "link-down";
        at_s?: number;
        a?: string | number;
        b?: string | number;
      }
    | {
        kind: "link-up";
        at_s?: number;
        a?: string | number;
        b?: string | number;
      }
    | {
        kind: "node-down";
        at_s?: number;
        node?: string | number;
      }
    | {
        kind: "node-up";
        at_s?: number;
        node?: string | number;
      }
    | {
        kind: "place-copy";
        at_s?: number;
        node?: string | number;
        content?: number;
      }
    | {
        kind: "remove-copy";
        at_s?: number;
        node?: string | number;
        content?: number;
      }
  )[];
  memory_limit_gb?: number | null;
}

export interface CheParameters {
  contents?: number;
  cache_size?: number;
  alpha?: number;
  q?: number;
  rate?: number;
  version?: number;
}

export interface NrsParameters {
  topology?:
    | {
        kind?: "builtin";
        name?: "geant" | "abilene" | "aarnet" | "att" | "chinanet" | "renater" | "tata" | "uunet";
      }
    | {
        kind: "path";
        nodes?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "ring";
        nodes?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "grid";
        rows?: number;
        columns?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "tree";
        branching?: number;
        depth?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "erdos-renyi";
        nodes?: number;
        p?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "geometric";
        nodes?: number;
        mean_degree?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "barabasi-albert";
        nodes?: number;
        links_per_node?: number;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "isp";
        backbone?: number;
        gateways?: number;
        edge?: number;
        links?: number | null;
        delay_ms?: number;
        max_delay_ms?: number | null;
      }
    | {
        kind: "file";
        path?: string;
        format?:
          | "auto"
          | "graphml"
          | "gml"
          | "rocketfuel-cch"
          | "rocketfuel-intra"
          | "ndnsim-annotated"
          | "minindn-conf"
          | "brite"
          | "ccnsim-ned"
          | "dot"
          | "node-link-json"
          | "edge-list";
        third_column?: "auto" | "delay-ms" | "length-km" | "bandwidth-mbps" | "weight" | "ignore";
        default_delay_ms?: number | null;
        roles?: "file" | "degree";
        omit_role?: "backbone" | "gateway" | "edge" | "consumer" | "producer" | null;
      }
    | {
        kind: "inline";
        links?: [string | number, string | number] | [string | number, string | number, number][];
        nodes?: {
          name?: string | number;
          x?: number | null;
          y?: number | null;
        }[];
      }
    | (
        | "builtin"
        | "path"
        | "ring"
        | "grid"
        | "tree"
        | "erdos-renyi"
        | "geometric"
        | "barabasi-albert"
        | "isp"
        | "file"
        | "inline"
      );
  seed?: number;
  contents?: number;
  alpha?: number;
  rate?: number;
  cache_fraction?: number;
  local_share?: number;
  omega?: number;
  scope?: number;
  inter_as_cost?: number;
  redundancy?: number;
  content_bits?: number;
  false_negative?: number;
  false_positive?: number;
  update_cost?: number;
  cache_cost?: number;
  form?: "paper" | "corrected";
  version?: number;
}
