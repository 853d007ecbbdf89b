import type { Estimate, ExperimentResult, Point as ResultPoint } from "../lib";
import { boundsOf, missingBound, sharedLimit, withBound } from "./bound";
import { describePath } from "./format";
import { Labels, variedPaths } from "./labels";
import { inSentence, metric } from "./metrics";
import { anyFailed, methodNote, ownPolicyNote } from "./result";
import type { Axis, ChartSpec, Point } from "./spec";

export interface MetricChartOptions {
  /** The varied path to put on the x-axis. By default the last one that takes numbers. */
  x?: string;
  /** By default an x-axis is logarithmic when its values span a factor of 20 and grow by steps that widen. */
  logX?: boolean;
  /** Shows each point's paired difference from its baseline. */
  difference?: boolean;
}

/** The varied paths that can be an axis of numbers. */
export function numericPaths(result: ExperimentResult): string[] {
  return variedPaths(result).filter((path) =>
    result.experiment.vary[path]?.every((value) => typeof value === "number"),
  );
}

export function suitsLogAxis(values: number[]): boolean {
  const [first = 0, second = 0, ...rest] = [...values].sort((a, b) => a - b);
  const [last = 0, beforeLast = second] = rest.reverse();
  return first > 0 && last >= 20 * first && last - beforeLast >= 4 * (second - first);
}

function metricAxis(key: string): Axis {
  const { label, unit } = metric(key);
  return { label, unit };
}

function plotted(x: number, estimate: Estimate | undefined): Point[] {
  return estimate?.mean == null ? [] : [{ x, y: estimate.mean, ci: estimate.ci95 }];
}

/** Says what is taken from what, naming each side if it is the same for all of `paired`. */
function differenceTexts(
  result: ExperimentResult,
  labels: Labels,
  key: string,
  paired: ResultPoint[],
): Pick<ChartSpec, "title" | "note" | "y"> {
  const { label, unit } = metric(key);
  const sides = paired.map((point) => labels.contrast(point, result.points[point.baseline ?? -1] ?? point));
  const [subject, baseline] = [0, 1].map((side) => {
    const names = new Set(sides.map((pair) => pair[side]));
    return names.size === 1 ? [...names][0] : undefined;
  });
  return {
    title: `${label}: ${subject ?? "each"} minus ${baseline ?? "its baseline"}`,
    note: `Paired by seed. ${methodNote(result)}`,
    y: { label: "Difference", unit: unit === "%" ? "points" : unit, signed: true },
  };
}

/** What a figure must say for itself, as it travels without the page's notices. */
function caveats(result: ExperimentResult, key: string): string[] {
  const isOfSatisfied = /_ms$|hit_ratio$|^mean_hops$|^share_of_gain$/.test(key);
  return [isOfSatisfied && anyFailed(result) ? "Requests that failed are left out." : "", policyCaveat(result)];
}

export function policyCaveat(result: ExperimentResult): string {
  const isVaried = Object.keys(result.experiment.vary).some((path) => /^cache\.(decision|replacement)/.test(path));
  return isVaried ? ownPolicyNote(result) : "";
}

/** One metric across an experiment: lines along a numeric path if there is one, or else bars. */
export function metricChart(result: ExperimentResult, key: string, options: MetricChartOptions = {}): ChartSpec {
  const plain = plainChart(result, key, options);
  const spec = { ...plain, note: [plain.note, ...caveats(result, key)].filter(Boolean).join(" ") };
  if (key !== "mean_latency_ms" || spec.y.signed) return spec;
  const description = `${spec.description} ${missingBound(result)}`.trim();
  const bounds = plainChart(boundsOf(result), key, { ...options, difference: false });
  return withBound({ ...spec, description }, bounds.series);
}

function plainChart(result: ExperimentResult, key: string, options: MetricChartOptions): ChartSpec {
  const labels = new Labels(result);
  const paths = variedPaths(result);
  const numeric = numericPaths(result);
  const xPath = options.x !== undefined && paths.includes(options.x) ? options.x : numeric.at(-1);
  // A scheme's own figure has no difference from a baseline that lacks it.
  const paired = options.difference ? result.points.filter((point) => point.differences?.[key]?.mean != null) : [];
  const estimate = (point: ResultPoint): Estimate | undefined =>
    paired.length > 0 ? point.differences?.[key] : point.metrics[key];
  const common = {
    title: metric(key).label,
    description: metric(key).definition,
    note: methodNote(result),
    y: metricAxis(key),
    better: metric(key).better,
    ...(paired.length > 0 && differenceTexts(result, labels, key, paired)),
  };
  // A series that has yet to run keeps its place. One that has run and has no such figure is left out.
  const isShown = (points: ResultPoint[]): boolean =>
    points.length === 0 ? paired.length === 0 : points.some((point) => estimate(point));
  const seriesAlong = (others: string[], x: (point: ResultPoint) => number): ChartSpec["series"] =>
    labels
      .group(others)
      .filter(({ points }) => isShown(points))
      .map(({ points, ...series }) => ({
        ...series,
        points: points.flatMap((point) => plotted(x(point), estimate(point))).sort((a, b) => a.x - b.x),
      }));

  if (xPath !== undefined && numeric.includes(xPath)) {
    const log = options.logX ?? suitsLogAxis(result.experiment.vary[xPath] as number[]);
    const others = paths.filter((path) => path !== xPath);
    const series = seriesAlong(others, (point) => Number(point.values[xPath]));
    return { ...common, kind: "lines", x: { ...describePath(xPath), log }, series };
  }
  const leading = paths.includes("strategy") ? "strategy" : paths[0];
  const across = xPath === undefined ? paths.filter((path) => path !== leading) : [xPath];
  const categories = [...new Set(result.points.map((point) => labels.of(point, across)))];
  const others = paths.filter((path) => !across.includes(path));
  return {
    ...common,
    kind: "bars",
    x: { label: across.map((path) => describePath(path).label).join(" · "), categories },
    series: seriesAlong(others, (point) => categories.indexOf(labels.of(point, across))),
  };
}

/** One metric against another, with a series for each strategy. */
export function scatterChart(result: ExperimentResult, xKey: string, yKey: string): ChartSpec {
  const paths = variedPaths(result);
  const [x, y] = [metric(xKey), metric(yKey)];
  const labels = new Labels(result);
  const groups = labels.group(paths.includes("strategy") ? ["strategy"] : paths);
  const limit = yKey === "mean_latency_ms" ? sharedLimit(result) : undefined;
  return {
    kind: "scatter",
    ...(limit && { level: { value: limit.bound_ms, label: "Bound" } }),
    title: `${y.label} against ${inSentence(x.label)}`,
    description: `${y.label}: ${y.definition} ${x.label}: ${x.definition}`,
    note: methodNote(result),
    x: metricAxis(xKey),
    y: metricAxis(yKey),
    series: groups.map(({ points, ...series }) => ({
      ...series,
      points: points.flatMap((point) => {
        const across = point.metrics[xKey];
        if (across?.mean == null) return [];
        const label = labels.series(point, paths);
        return plotted(across.mean, point.metrics[yKey]).map((place) => ({ ...place, xCi: across.ci95, label }));
      }),
    })),
  };
}
