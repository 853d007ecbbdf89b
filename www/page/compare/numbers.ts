import { html, type TemplateResult } from "lit";
import { formatValue } from "../../charts/format";
import { Labels, variedPaths } from "../../charts/labels";
import { KNOWN_METRICS, metric } from "../../charts/metrics";
import { metricKeys } from "../../charts/result";
import type { ExperimentResult } from "../../lib";

/** The result's metrics in the catalogue's order, and then any that it does not know. */
export function orderedKeys(result: ExperimentResult): string[] {
  const keys = metricKeys(result);
  return [...new Set([...KNOWN_METRICS.filter((key) => keys.includes(key)), ...keys])];
}

/** Every metric with its definition, in a column for each point. */
export function numbersTable(result: ExperimentResult): TemplateResult {
  const labels = new Labels(result);
  const paths = variedPaths(result);
  return html`<div class="numbers" role="group" tabindex="0" aria-label="All numbers"><table>
    <thead>
      <tr>
        <th scope="col">Metric</th>
        ${result.points.map((point) => html`<th scope="col" class="number">${labels.series(point, paths)}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${orderedKeys(result).map((key) => {
        const { label, unit, definition } = metric(key);
        return html`<tr>
          <th scope="row">${label}<br /><small class="muted">${definition}</small></th>
          ${result.points.map(
            ({ metrics }) => html`<td class="number">${formatValue(metrics[key]?.mean, unit, metrics[key]?.ci95)}</td>`,
          )}
        </tr>`;
      })}
    </tbody>
  </table></div>`;
}
