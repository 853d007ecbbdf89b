// The figures of each class of demand, which the totals would average away.

import { html, type TemplateResult } from "lit";
import { formatValue } from "../../charts/format";
import { Labels, variedPaths } from "../../charts/labels";
import { metric } from "../../charts/metrics";
import { methodNote } from "../../charts/result";
import type { ChartSpec } from "../../charts/spec";
import type { ExperimentResult } from "../../lib";

const COLUMNS = [
  "requests",
  "failed",
  "hit_ratio",
  "producer_load",
  "mean_latency_ms",
  "p95_latency_ms",
  "mean_download_ms",
  "goodput_mbps",
];

/** The columns that some class has a figure for; none if the demand has no classes. */
export function classKeys({ points }: ExperimentResult): string[] {
  const rows = points.flatMap((point) => point.classes ?? []);
  return COLUMNS.filter((key) => rows.some(({ metrics }) => metrics[key]?.mean != null));
}

function classNames({ points }: ExperimentResult): string[] {
  return [...new Set(points.flatMap((point) => (point.classes ?? []).map(({ name }) => name)))];
}

export function classChart(result: ExperimentResult, key: string): ChartSpec {
  const { label, unit, definition } = metric(key);
  const categories = classNames(result);
  return {
    kind: "bars",
    title: `${label} by class`,
    description: definition,
    note: methodNote(result),
    x: { label: "Class", categories },
    y: { label, unit },
    series: new Labels(result).group(variedPaths(result)).map(({ points, ...series }) => ({
      ...series,
      points: (points[0]?.classes ?? []).flatMap(({ name, metrics }) => {
        const { mean, ci95 } = metrics[key] ?? {};
        return mean == null ? [] : [{ x: categories.indexOf(name), y: mean, ci: ci95 }];
      }),
    })),
  };
}

/** A row for each class at each point. */
export function classTable(result: ExperimentResult): TemplateResult {
  const [labels, paths, keys] = [new Labels(result), variedPaths(result), classKeys(result)];
  const rows = classNames(result).flatMap((name) =>
    result.points.flatMap((point) =>
      (point.classes ?? []).filter((row) => row.name === name).map((row) => ({ ...row, point })),
    ),
  );
  return html`<div class="numbers classes" role="group" tabindex="0" aria-label="Classes of demand"><table>
    <thead><tr>
      <th scope="col">Class</th>
      ${keys.map((key) => html`<th scope="col" class="number">${metric(key).label}</th>`)}
    </tr></thead>
    <tbody>${rows.map(
      ({ name, metrics, point }) => html`<tr>
        <th scope="row">${name}${paths.length > 0 ? html` <span class="muted">${labels.series(point, paths)}</span>` : ""}</th>
        ${keys.map((key) => {
          const unit = metric(key).unit.replace("per request", "");
          return html`<td class="number">${formatValue(metrics[key]?.mean, unit, metrics[key]?.ci95)}</td>`;
        })}
      </tr>`,
    )}</tbody>
  </table></div>`;
}
