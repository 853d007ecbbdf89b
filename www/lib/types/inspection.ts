/** The counts are those of the file; a run uses only the largest component. */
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

/** Columns count from 1. */
export type TraceInspection = {
  kind: "trace";
  requests: number;
  distinct_contents: number;
  distinct_clients: number | null;
  duration_s: number | null;
  has_sizes: boolean;
  has_header: boolean;
  /** The header, or else the first row. */
  columns: string[];
  /** The first rows of data, if the trace is a table. */
  rows: string[][];
  /** The main one of `content_columns`, which together name a content. */
  content_column: number | null;
  content_columns: number[];
  time_column: number | null;
  client_column: number | null;
  size_column: number | null;
  /** Requests that `keep` does not count. */
  requests_left_out: number;
  lines_skipped: number;
  /** The first few. */
  skipped: { line: number; cause: string; text: string }[];
};

/** What was read from a file. `notes` says what was assumed or changed. */
export type Inspection = { format: string; notes: string[] } & (TopologyInspection | TraceInspection);
