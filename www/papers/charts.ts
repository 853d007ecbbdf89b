import { KNOWN_METRICS, metric } from "../charts/metrics";
import type { ChartSpec, Series } from "../charts/spec";
import { strategyStyle } from "../charts/strategies";
import type { FigureRun } from "./run-figure";

/** A chart as the core gives it: it names its metric and strategies, and leaves their words and looks to the page. */
interface PaperChart extends ChartSpec {
  metric?: string;
  series: (Series & { strategy?: string | null })[];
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

/** One line for the foot of an exported figure, so that a shrunken run is not taken for the paper's own. */
function footnote({ outcome, experiments: [first] }: FigureRun): string {
  const network = outcome.stand_in ? ", stand-in network" : "";
  if (!first) return `Cost model${network}.`;
  const method = first.runs === 1 ? "One run, so no intervals." : `Means of ${first.runs} seeds, with 95% intervals.`;
  return `${outcome.scale === "quick" ? "Quick" : "Full"} scale${network}. ${method}`;
}

export function chartsOf(run: FigureRun, finished: boolean): ChartSpec[] {
  return (run.outcome.charts as unknown as PaperChart[]).map((chart) => ({
    ...chart,
    title: chart.kind === "scatter" ? `${chart.y.label} against traffic: ${chart.title}` : chart.title,
    description:
      chart.description ?? (KNOWN_METRICS.includes(chart.metric ?? "") ? metric(chart.metric ?? "").definition : ""),
    note: finished ? footnote(run) : "Unfinished: some runs are missing.",
    series: styled(chart.series),
  }));
}
