import { numericPaths } from "../../charts/from-result";
import { variedPaths } from "../../charts/labels";
import type { ExperimentResult, Json } from "../../lib";
import { sameJson } from "../../state/json";

/** How the varied paths are spread over a chart, which has room for two: the series and the x-axis. */
export interface Arrangement {
  series?: string;
  x?: string;
  /** The paths that could be the x-axis. */
  axes: string[];
  /** The paths that are held at one value. */
  fixed: string[];
}

export function arrange(result: ExperimentResult, wantedX?: string): Arrangement {
  const paths = variedPaths(result);
  const numeric = numericPaths(result);
  const named = paths.filter((path) => !numeric.includes(path));
  const compared = [result.experiment.baseline, "strategy"].find((path) => path && named.includes(path)) ?? named[0];
  const axes = paths.filter((path) => path !== compared);
  const x = axes.find((path) => path === wantedX) ?? numeric[0] ?? axes[0];
  const series = compared ?? axes.find((path) => path !== x);
  return { series, x, axes, fixed: paths.filter((path) => path !== x && path !== series) };
}

/** The part of `result` in which each of `paths` has its chosen value, or else its first. */
export function slice(result: ExperimentResult, paths: string[], chosen: Record<string, number>): ExperimentResult {
  const vary = { ...result.experiment.vary };
  for (const path of paths) vary[path] = [vary[path]?.[chosen[path] ?? 0] ?? vary[path]?.[0]] as Json[];
  const kept = result.points.filter((point) => paths.every((path) => sameJson(point.values[path], vary[path]?.[0])));
  const places = new Map(kept.map((point, index) => [point, index]));
  const points = kept.map((point) => {
    const baseline = result.points[point.baseline ?? -1];
    return { ...point, baseline: (baseline && places.get(baseline)) ?? null };
  });
  return { ...result, experiment: { ...result.experiment, vary }, points };
}
