import type { ExperimentResult, Point as ResultPoint } from "../lib";
import { Labels, variedPaths } from "./labels";
import { seedCount } from "./result";
import type { ChartSpec, Point, Series, SeriesStyle } from "./spec";
import { nthStyle } from "./strategies";

/** Some points of a result, each of which becomes a series. */
export interface Selection {
  result: ExperimentResult;
  points: ResultPoint[];
}

function eachPoint({ result, points }: Selection): { label: string; style: Series["style"]; point: ResultPoint }[] {
  const labels = new Labels(result);
  const telling = variedPaths(result).filter((path) => new Set(points.map((one) => labels.of(one, [path]))).size > 1);
  return labels.group(telling, points).flatMap(({ points: [point], ...rest }) => (point ? [{ ...rest, point }] : []));
}

function linesOf(selection: Selection, rows: (point: ResultPoint) => [number | null, number | null][]): Series[] {
  return eachPoint(selection).map(({ point, ...series }) => ({
    ...series,
    points: rows(point).flatMap(([x, y]): Point[] => (x === null || y === null ? [] : [{ x, y }])),
  }));
}

function averageNote({ points }: Selection): string {
  const seeds = seedCount(points);
  return seeds === "1" ? "One run." : `Means of ${seeds} seeds.`;
}

export function overTimeChart(selection: Selection): ChartSpec {
  const rows = selection.points.find((point) => point.runs > 0)?.series.over_time ?? [];
  const labels = new Labels(selection.result);
  const hasDfib = selection.points.some((point) => labels.strategy(point) === "dfib");
  const warmupEnd = rows.findLast((row) => row.warmup)?.time_s;
  return {
    kind: "lines",
    title: "Hit ratio over time",
    description: `Caches start empty. A line that keeps climbing asks for a longer warm-up.${hasDfib ? " D-FIB starts to probe when that ends." : ""}`,
    note: averageNote(selection),
    x: { label: "Simulated time", unit: "s", tight: true },
    y: { label: "Hit ratio", unit: "%" },
    series: linesOf(selection, ({ series }) => series.over_time.map((row) => [row.time_s, row.hit_ratio])),
    ...(warmupEnd !== undefined && { shade: { until: warmupEnd, label: "warm-up" } }),
  };
}

export function latencyChart(selection: Selection): ChartSpec {
  return {
    kind: "lines",
    title: "Latency distribution",
    description: "Share of requests answered within a given time, up to 99%. Higher and further left is faster.",
    note: averageNote(selection),
    x: { label: "Latency", unit: "ms" },
    y: { label: "Requests answered", unit: "%" },
    // The one slowest request would squeeze all the others against the axis.
    series: linesOf(selection, ({ series }) =>
      series.latency.filter((row) => row.quantile < 1).map((row) => [row.latency_ms, row.quantile]),
    ),
  };
}

export function popularityChart(selection: Selection): ChartSpec {
  return {
    kind: "lines",
    title: "Hit ratio by popularity",
    description: "Contents in bands of rank, the most popular first. Each band stands at its first rank.",
    note: averageNote(selection),
    x: { label: "Rank of the content", log: true },
    y: { label: "Hit ratio", unit: "%" },
    series: linesOf(selection, ({ series }) => series.by_popularity.map((row) => [row.first, row.hit_ratio])),
  };
}

export function servedChart(selection: Selection): ChartSpec {
  const rows = eachPoint(selection);
  const place = (label: string, style: SeriesStyle, share: (mean: (key: string) => number) => number): Series => ({
    label,
    style,
    points: rows.map(({ point }, x) => ({
      x,
      y: Math.max(
        0,
        share((key) => point.metrics[key]?.mean ?? 0),
      ),
    })),
  });
  return {
    kind: "stack",
    title: "Where requests were served",
    description: "Who sent the first Data. Off the path means off the shortest path to the producer.",
    note: averageNote(selection),
    x: { label: "Strategy", categories: rows.map((row) => row.label) },
    y: { label: "Satisfied requests", unit: "%" },
    series: [
      place("Own router", { colour: "slate", text: "surface" }, (mean) => mean("local_hit_ratio")),
      place(
        "On the path",
        { colour: "mist", text: "ink" },
        (mean) => mean("hit_ratio") - mean("local_hit_ratio") - mean("off_path_hit_ratio"),
      ),
      place("Off the path", { colour: "wine", text: "surface" }, (mean) => mean("off_path_hit_ratio")),
      place("Producer", { colour: "line", text: "ink" }, (mean) => (mean("satisfied") > 0 ? 1 - mean("hit_ratio") : 0)),
    ],
  };
}

/** What a strategy recorded for itself, such as INFORM's Q values: a chart for each point that has any. */
export function recordedCharts(selection: Selection): ChartSpec[] {
  return eachPoint(selection)
    .filter(({ point }) => point.series.strategy.length > 0)
    .map(({ label, point }) => ({
      kind: "lines",
      title: `${label}: tracked values`,
      description: "What the strategy recorded at the tracked router, with the first seed.",
      x: { label: "Simulated time", unit: "s" },
      y: { label: "Value" },
      series: point.series.strategy.map((recorded, index) => ({
        label: recorded.label,
        style: nthStyle(index),
        points: recorded.points.map(([x, y]) => ({ x, y })),
      })),
    }));
}
