import { formatSetting } from "../charts/format";
import { KNOWN_METRICS, metric } from "../charts/metrics";
import type { ChartSpec, Point, Series } from "../charts/spec";
import { strategyStyle } from "../charts/strategies";
import { seedCount } from "./cost";
import type { FigureRun } from "./run-figure";

/** A chart as the core gives it: it names its metric and strategies, and leaves their words and looks to the page. */
interface PaperChart extends ChartSpec {
  metric?: string;
  series: (Series & { strategy?: string | null })[];
}

export interface Showing {
  finished: boolean;
  intervals: boolean;
}

/** An x-axis is crowded when it is this many times as long as its first step. */
const CROWDED = 50;

function pointsOf({ series }: ChartSpec): Point[] {
  return series.flatMap((one) => one.points);
}

function withPoints(chart: ChartSpec, change: (point: Point) => Point): ChartSpec {
  return { ...chart, series: chart.series.map((one) => ({ ...one, points: one.points.map(change) })) };
}

/** As in Compare, strategies keep their colours unless all series are of one kind. */
function styled(series: PaperChart["series"]): Series[] {
  const kinds = series.map((one) => one.strategy);
  if (series.length > 1 && new Set(kinds).size === 1) return series;
  return series.map((one, index) => {
    const variant = kinds.slice(0, index).filter((kind) => kind === one.strategy).length;
    return one.strategy ? { ...one, style: strategyStyle(one.strategy, variant) } : one;
  });
}

/** Settings such as 0, 1, 5 and 100% would crowd at one end, and zero has no place on a logarithmic axis. */
function spreadOut(chart: ChartSpec): ChartSpec {
  const places = [...new Set(pointsOf(chart).map((point) => point.x))].sort((a, b) => a - b);
  const [first = 0, second = 0] = places;
  if (chart.kind !== "lines" || chart.x.log || places.length < 3) return chart;
  if ((places.at(-1) ?? 0) - first < CROWDED * (second - first)) return chart;
  const x = { label: chart.x.label, categories: places.map((place) => formatSetting(place, chart.x.unit)) };
  return withPoints({ ...chart, x }, (point) => ({ ...point, x: places.indexOf(point.x) }));
}

function description(chart: PaperChart): string {
  const key = chart.metric ?? "";
  const meaning = chart.description ?? (KNOWN_METRICS.includes(key) ? metric(key).definition : "");
  const hidden = chart.y.log && pointsOf(chart).some((point) => point.y <= 0);
  return hidden ? `${meaning} Values of zero or less are only in the table.`.trim() : meaning;
}

/** One line for the foot of an exported figure, so that a shrunken run is not taken for the paper's own. */
function footnote({ outcome, experiments: [first] }: FigureRun, { finished, intervals }: Showing): string {
  const network = outcome.stand_in ? ", stand-in network" : "";
  if (!first) return `Cost model${network}.`;
  const seeds = seedCount(first);
  const means = `Means of ${seeds} seeds${intervals ? ", with 95% intervals" : ""}.`;
  const whole = seeds === 1 ? "One run, so no intervals." : means;
  const method = finished && outcome.failed_runs === 0 ? whole : "Some runs are missing.";
  const ours = outcome.ours ? " Not a figure of the papers." : "";
  return `${outcome.scale === "quick" ? "Quick" : "Full"} scale${network}. ${method}${ours}`;
}

export function chartsOf(run: FigureRun, showing: Showing): ChartSpec[] {
  return (run.outcome.charts as unknown as PaperChart[]).map((given) => {
    const chart: ChartSpec = {
      ...given,
      description: description(given),
      note: footnote(run, showing),
      y: { ...given.y, signed: !given.y.log && pointsOf(given).some((point) => point.y < 0) },
      series: styled(given.series),
    };
    if (chart.kind === "scatter") {
      chart.title = `${chart.y.label} against traffic: ${chart.title}`;
      if (pointsOf(chart).some((point) => point.hollow))
        chart.note += " Hollow marks are defaults, full ones the best found.";
      // Flooding has many times the traffic of the other schemes, which would otherwise lie on top of each other.
      chart.x = { ...chart.x, log: true };
    }
    // The model's categories are classes of popularity, which have an order; as bars they would fill two screens.
    if (run.experiments.length === 0 && (chart.x.categories?.length ?? 0) > 1) chart.kind = "lines";
    return spreadOut(showing.intervals ? chart : withPoints(chart, (point) => ({ ...point, ci: null, xCi: null })));
  });
}
