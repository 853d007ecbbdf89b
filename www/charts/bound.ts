import type { ExperimentResult } from "../lib";
import type { ChartSpec, Series, SeriesStyle } from "./spec";

const STYLE: SeriesStyle = { colour: "ink", marker: "none", dash: "5 4" };

/** The result with each point's bound in place of its latency, so that the two are charted alike. */
export function boundsOf(result: ExperimentResult): ExperimentResult {
  const points = result.points.map((point) => ({
    ...point,
    metrics: { mean_latency_ms: { mean: point.limit?.bound_ms ?? null, ci95: null } },
  }));
  return { ...result, points };
}

/** The limit that all points share, if they do and it has figures. */
export function sharedLimit({ points }: ExperimentResult): { bound_ms: number; no_cache_ms: number } | undefined {
  const { bound_ms, no_cache_ms } = points[0]?.limit ?? {};
  if (bound_ms == null || no_cache_ms == null) return undefined;
  return points.every(({ limit }) => limit?.bound_ms === bound_ms) ? { bound_ms, no_cache_ms } : undefined;
}

/** Why the latency has no bound, in words; empty if it has one, or none was asked for. */
export function missingBound({ points }: ExperimentResult): string {
  const reason = points.find(({ limit }) => limit?.reason)?.limit?.reason;
  const isPartial = points.some(({ limit }) => limit?.bound_ms != null);
  return reason ? `No bound${isPartial ? " at some settings" : ""}. ${reason}` : "";
}

/**
 * Adds the bound to a chart of latency, given the bound at each of its points. One that is the same everywhere is a
 * line across the chart, and any other is a series.
 */
export function withBound(spec: ChartSpec, bounds: Series[]): ChartSpec {
  const known = bounds.filter(({ points }) => points.length > 0);
  const values = new Set(known.flatMap(({ points }) => points.map(({ y }) => y)));
  const [value] = values;
  if (value === undefined) return spec;
  const isEverywhere = known.every(({ label, points }) =>
    spec.series.some((series) => series.label === label && series.points.length === points.length),
  );
  if (
    values.size === 1 &&
    isEverywhere &&
    known.length === spec.series.filter(({ points }) => points.length > 0).length
  ) {
    return { ...spec, level: { value, label: "Bound" } };
  }
  const distinct = [...new Map(known.map((series) => [JSON.stringify(series.points), series])).values()];
  const isShared = distinct.length === 1 && known.length === spec.series.length;
  const series = distinct.map(({ label, points, style }) => ({
    label: isShared ? "Bound" : `Bound · ${label}`,
    style: isShared ? STYLE : { ...STYLE, colour: style?.colour ?? STYLE.colour },
    reference: true,
    points,
  }));
  return { ...spec, series: [...spec.series, ...series] };
}
