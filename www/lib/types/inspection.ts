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
  content_column: number | null;
  time_column: number | null;
  client_column: number | null;
  size_column: number | null;
  lines_skipped: number;
  /** The first few. */
  skipped: { line: number; cause: string; text: string }[];
};

/** What was read from a file. `notes` says what was assumed or changed. */
export type Inspection = { format: string; notes: string[] } & (TopologyInspection | TraceInspection);
