import type { ExperimentResult, Point as ResultPoint } from "../lib";
import { type ExperimentDocument, scenarioAt } from "../state/experiment";
import { fieldsOf, getAt } from "../state/json";
import { Labels, variedPaths } from "./labels";
import { seedCount } from "./result";
import type { ChartSpec, Point, Series, SeriesStyle } from "./spec";
import { kindOf, nthStyle } from "./strategies";

/** Some points of a result, each of which becomes a series. */
export interface Selection {
  result: ExperimentResult;
  points: ResultPoint[];
}

function eachPoint({ result, points }: Selection): { label: string; style: SeriesStyle; point: ResultPoint }[] {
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

type Course = [label: string, unit: string, description: string];

/** The columns of `over_time` that can be charted. */
const COURSES = new Map<string, Course>([
  ["hit_ratio", ["Hit ratio", "%", "Caches start empty. A line that keeps climbing asks for a longer warm-up."]],
  [
    "mean_latency_ms",
    ["Latency", "ms", "Mean latency of the requests that started in each stretch and got their Data."],
  ],
  ["failed", ["Failed requests", "%", "Share of the requests that started in each stretch and got no Data."]],
  ["queue_peak", ["Longest queue", "packets", "The most packets that waited at one link in each stretch."]],
  ["pit_peak", ["Largest PIT", "entries", "The most Interests that were pending at one router in each stretch."]],
  ["off_path_hit_ratio", ["Off-path hit ratio", "%", "Share of requests answered by a cache off the shortest path."]],
]);

const WINDOW: Course = [
  "Congestion window",
  "chunks",
  "How many Interests each of the first measured downloads may have out.",
];

function valueIn(row: object, column: string): number | null {
  const { [column]: value = null, requests } = row as Record<string, number | null>;
  // Stretches of the warm-up and after it differ in length, so a count would jump between them.
  if (column === "failed") return value !== null && requests ? value / requests : null;
  return value;
}

/** What the points have recorded over time. */
export function courses({ points }: Selection): { value: string; label: string }[] {
  const isRecorded = (column: string): boolean =>
    column === "hit_ratio" ||
    points.some(({ series }) => series.over_time.some((row) => valueIn(row, column) !== null));
  const columns = [...COURSES].flatMap(([value, [label]]) => (isRecorded(value) ? [{ value, label }] : []));
  const hasWindow = points.some(({ series }) => series.window?.length);
  return hasWindow ? [...columns, { value: "window", label: "Congestion window" }] : columns;
}

/** The events and the shift in popularity within a span of time. Each is marked once, however many points have it. */
function eventsOf({ result, points }: Selection, [from, until]: number[]): NonNullable<ChartSpec["events"]> {
  const marks = points.flatMap(({ values }) => {
    const { events, workload } = scenarioAt(result.experiment as ExperimentDocument, Object.entries(values));
    const shift = getAt(workload, ["shift_at_s"]);
    return [
      ...(Array.isArray(events) ? events : []).map((event) => {
        const { at_s, a, b, node, from, to } = fieldsOf(event);
        const where = [a, b, node, from, to].filter((name) => name != null).join("–");
        return { x: Number(at_s ?? 0), label: `${kindOf(event).replaceAll("-", " ")} ${where}`.trim() };
      }),
      ...(typeof shift === "number" ? [{ x: shift, label: "popularity shifts" }] : []),
    ];
  });
  const within = marks.filter(({ x }) => x >= (from ?? 0) && x <= (until ?? 0));
  return [...new Map(within.map((mark) => [`${mark.x} ${mark.label}`, mark])).values()];
}

/** More lines than this cannot be told apart. */
const MOST_WINDOWS = 8;

/** The windows that AIMD gave the first downloads. */
function windowLines(selection: Selection): Series[] {
  const rows = eachPoint(selection);
  const each = Math.max(1, Math.floor(MOST_WINDOWS / rows.length));
  return rows.flatMap(({ label, style, point }) =>
    (point.series.window ?? []).slice(0, each).map((window, index, all) => ({
      label: all.length > 1 ? `${label} · ${window.label}` : label,
      style: all.length === 1 ? style : { ...nthStyle(index), ...(rows.length > 1 && { colour: style.colour }) },
      points: window.points.map(([x, y]) => ({ x, y })),
    })),
  );
}

/** A line breaks where no request got its Data, since joining it up would hide the outage. */
function courseLines(selection: Selection, column: string): Series[] {
  return eachPoint(selection).map(({ point, ...series }) => {
    let isBroken = false;
    const points = point.series.over_time.flatMap((row): Point[] => {
      const y = valueIn(row, column);
      const afterGap = isBroken;
      isBroken = y === null && (isBroken || Boolean(valueIn(row, "failed")));
      return y === null || row.time_s === null ? [] : [{ x: row.time_s, y, ...(afterGap && { afterGap }) }];
    });
    return { ...series, points };
  });
}

export function overTimeChart(selection: Selection, column = "hit_ratio"): ChartSpec {
  const isWindow = column === "window";
  const [label, unit, description] = COURSES.get(column) ?? WINDOW;
  const labels = new Labels(selection.result);
  const hasDfib = column === "hit_ratio" && selection.points.some((point) => labels.strategy(point) === "dfib");
  const warmupEnds = selection.points.flatMap(
    ({ series }) => series.over_time.findLast((row) => row.warmup)?.time_s ?? [],
  );
  const series = isWindow ? windowLines(selection) : courseLines(selection, column);
  const times = isWindow
    ? series.flatMap(({ points }) => points.map(({ x }) => x))
    : [0, ...selection.points.flatMap((point) => point.series.over_time.at(-1)?.time_s ?? [])];
  const span = [Math.min, Math.max].map((end) => times.reduce((a, b) => end(a, b), times[0] ?? 0));
  return {
    kind: "lines",
    title: `${label} over time`,
    description: `${description}${hasDfib ? " D-FIB starts to probe when that ends." : ""}`,
    note: isWindow ? "With the first seed." : averageNote(selection),
    x: { label: "Simulated time", unit: "s", tight: true, span },
    y: { label, unit },
    series,
    events: eventsOf(selection, span),
    ...(warmupEnds.length > 0 && !isWindow && { shade: { until: Math.min(...warmupEnds), label: "warm-up" } }),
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
