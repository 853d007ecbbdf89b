import type { ExperimentResult, Point, Report } from "../lib";
import { Labels } from "./labels";
import { hasOwnCachePolicy, strategyName } from "./strategies";

function exactly(figures: object): Point["metrics"] {
  return Object.fromEntries(Object.entries(figures).map(([key, mean]) => [key, { mean, ci95: null }]));
}

/** One run's report as an experiment of one point, so that the same charts show both. */
export function resultOfReport(report: Report): ExperimentResult {
  const { release, notices, series } = report;
  const metrics = exactly(report.metrics);
  const classes = (report.classes ?? []).map(({ name, ...figures }) => ({ name, metrics: exactly(figures) }));
  return {
    version: report.version,
    release,
    notices,
    experiment: { version: report.version, scenario: report.scenario, runs: 1, vary: {}, baseline: null },
    points: [{ values: {}, runs: 1, metrics, baseline: null, differences: null, series, classes }],
    failures: [],
    warnings: report.warnings,
  };
}

/** The keys of the metrics that some point has a value for. */
export function metricKeys(result: ExperimentResult): string[] {
  const measured = result.points.flatMap((point) => Object.entries(point.metrics));
  return [...new Set(measured.filter(([, { mean }]) => mean !== null).map(([key]) => key))];
}

/** "5", or "3 to 5" while the points differ. Empty if none has run. */
export function seedCount(points: Point[]): string {
  const runs = points.map((point) => point.runs).filter((count) => count > 0);
  return runs.length > 0 ? [...new Set([Math.min(...runs), Math.max(...runs)])].join(" to ") : "";
}

/** How the numbers were made, for the foot of a figure. */
export function methodNote({ points }: ExperimentResult): string {
  const seeds = seedCount(points);
  if (seeds === "1") return "One run, so no intervals.";
  return seeds && `Means of ${seeds} seeds, with 95% intervals.`;
}

export function anyFailed({ points }: ExperimentResult): boolean {
  return points.some((point) => point.metrics.failed?.mean);
}

/** Says which of the strategies ignore the scenario's cache policy. Empty if none does. */
export function ownPolicyNote(result: ExperimentResult): string {
  const labels = new Labels(result);
  const kinds = new Set(result.points.map((point) => labels.strategy(point)).filter(hasOwnCachePolicy));
  return [...kinds].map((kind) => `${strategyName(kind)} has its own cache decision and replacement.`).join(" ");
}

/** Results name their release from the second one on. */
export function releaseOf(result: ExperimentResult): string {
  return result.release ?? "0.1.0";
}
