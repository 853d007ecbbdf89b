// In everything here a node is an index into the network's `nodes`, which are in the order of the report's.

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

/** The network that a scenario builds. */
export interface NetworkView {
  nodes: NetworkNode[];
  links: NetworkLink[];
  /** What was assumed or changed on the way. */
  notes: string[];
}

/** How much a simulation tells: how requests end; every packet too; or also each decision in words. */
export type Detail = "outcomes" | "packets" | "words";

export type PacketKind = "interest" | "probe" | "search" | "data" | "nack" | "control";

export type NackReason = "no-route" | "duplicate" | "congestion";

export type SimulationEvent = {
  time_ms: number;
  node: number;
  /** Counted from 1, warm-up included, and the same under every strategy; 0 for none. */
  request: number;
  content: number;
  chunk: number;
  measured: boolean;
} & (
  | { type: "start" | "store" | "retry" | "expire" }
  | { type: "failed"; tries: number }
  | { type: "send"; to: number; packet: PacketKind; arrives_ms: number; lost: boolean; reason?: NackReason }
  | { type: "nacked"; reason: NackReason }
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
  | { type: "moved"; to: number; application: "consumer" | "producer" }
);

/** Where a simulation stands after a step, and what happened in it. */
export interface Step {
  events: SimulationEvent[];
  time_ms: number;
  /** When the next thing happens, or null at the end. */
  next_ms: number | null;
  /** From 0 to 1. */
  progress: number;
  finished: boolean;
}

/** The first rows of a table that has `total` of them. */
export interface Table {
  title: string;
  columns: string[];
  rows: string[][];
  total: number;
}

export interface RouterState {
  cache: { capacity: number; entries: number; names: string[] };
  pit: Table;
  /** The strategy's own table, if it keeps one. */
  table: Table | null;
}
