import { html, type TemplateResult } from "lit";
import { formatX } from "./draw/plane";
import { formatValue } from "./format";
import type { Axis, ChartSpec } from "./spec";

export function hasX(spec: ChartSpec): boolean {
  return spec.kind !== "bars" || (spec.x.categories?.length ?? 0) > 1;
}

/** The chart's numbers, a row for each point. */
export function chartTable(spec: ChartSpec): TemplateResult {
  const withX = hasX(spec);
  const xClass = spec.x.categories ? "" : "number";
  return html`<table>
    <thead>
      <tr>
        <th scope="col">Series</th>
        ${withX ? html`<th scope="col" class=${xClass}>${spec.x.label}</th>` : ""}
        <th scope="col" class="number">${spec.y.label}</th>
      </tr>
    </thead>
    <tbody>
      ${spec.series.flatMap((series) =>
        series.points.map(
          (point) => html`<tr>
            <th scope="row">${point.label ?? series.label}</th>
            ${withX ? html`<td class=${xClass}>${formatX(spec, point)}</td>` : ""}
            <td class="number">${formatValue(point.y, spec.y.unit, point.ci)}</td>
          </tr>`,
        ),
      )}
      ${
        spec.level
          ? html`<tr><th scope="row" colspan=${withX ? 2 : 1}>${spec.level.label}</th>
              <td class="number">${formatValue(spec.level.value, spec.y.unit)}</td></tr>`
          : ""
      }
    </tbody>
  </table>`;
}

type Cell = string | number | null | undefined;

function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return Number.isFinite(cell) ? String(cell) : "";
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvHeading({ label, unit }: Axis): string {
  return unit && unit !== "%" && unit !== "points" ? `${label} (${unit})` : label;
}

/** The chart's numbers unrounded, with shares from 0 to 1. */
export function chartCsv(spec: ChartSpec): string {
  const row = (series: Cell, x: Cell, xCi: Cell, y: Cell, ci: Cell): string =>
    [series, ...(hasX(spec) ? [x] : []), ...(spec.kind === "scatter" ? [xCi] : []), y, ci].map(csvCell).join(",");
  const heading = row("Series", csvHeading(spec.x), `${spec.x.label} ci95`, csvHeading(spec.y), `${spec.y.label} ci95`);
  const rows = spec.series.flatMap((series) =>
    series.points.map(({ x, xCi, y, ci, label = series.label }) => row(label, spec.x.categories?.[x] ?? x, xCi, y, ci)),
  );
  if (spec.level) rows.push(row(spec.level.label, null, null, spec.level.value, null));
  return `${[heading, ...rows].join("\n")}\n`;
}
