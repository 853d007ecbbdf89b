import { type ExperimentDocument, withSetting, withVaried } from "../../state/experiment";

export type FileSort = "topology" | "trace";

export const FILE_PARTS = {
  topology: { field: "topology", kind: "file" },
  trace: { field: "workload", kind: "trace" },
} as const;

/** The experiment with a file as its network or its demand. What was varied in that part no longer applies. */
export function withFile(experiment: ExperimentDocument, sort: FileSort, path: string): ExperimentDocument {
  const { field, kind } = FILE_PARTS[sort];
  const varied = Object.keys(experiment.vary).filter((other) => other.split(".")[0] === field);
  const rest = varied.reduce((partial, other) => withVaried(partial, other), experiment);
  return withSetting(rest, field, { kind, path });
}
