import type { ExperimentResult, Report } from "../lib";

/** One run's report as an experiment of one point, so that the same charts show both. */
export function resultOfReport(report: Report): ExperimentResult {
  const metrics = Object.fromEntries(Object.entries(report.metrics).map(([key, mean]) => [key, { mean, ci95: null }]));
  return {
    version: report.version,
    experiment: { version: report.version, scenario: report.scenario, runs: 1, vary: {}, baseline: null },
    points: [{ values: {}, runs: 1, metrics, baseline: null, differences: null, series: report.series }],
    failures: [],
    warnings: report.warnings,
  };
}

/** The keys of the metrics that some point has a value for. */
export function metricKeys(result: ExperimentResult): string[] {
  const measured = result.points.flatMap((point) => Object.entries(point.metrics));
  return [...new Set(measured.filter(([, { mean }]) => mean !== null).map(([key]) => key))];
}

/** How the numbers were made, for the foot of a figure. */
export function methodNote({ points }: ExperimentResult): string {
  const runs = points.map((point) => point.runs).filter((count) => count > 0);
  if (runs.length === 0) return "";
  const [fewest, most] = [Math.min(...runs), Math.max(...runs)];
  if (most === 1) return "One run, so no intervals.";
  return `Means of ${fewest === most ? most : `${fewest} to ${most}`} seeds, with 95% intervals.`;
}
