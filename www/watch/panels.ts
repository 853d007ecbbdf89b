import { html, nothing, type TemplateResult } from "lit";
import { formatValue } from "../charts/format";
import type { NetworkView, RouterState, SimulationEvent, Table } from "../lib";
import { at } from "../network/layout/point";
import { lineWords, outcomeWords, type StoryLine } from "./story";

export function storyList(
  lines: StoryLine[],
  view: NetworkView,
  label: string,
  time = (ms: number): string => formatValue(ms, "ms"),
): TemplateResult {
  // The reversed column keeps the list scrolled to its newest line without any script.
  return html`<div class="story" role="log" tabindex="0" aria-label=${label}><ol>
    ${lines.map(
      (line) => html`<li>
        <span class="muted">${time(line.ms)}</span>
        <span><strong>${at(view.nodes, line.node).name}:</strong> ${lineWords(line, view)}</span></li>`,
    )}
  </ol></div>`;
}

/** How a request ended. A copy found off the path is what the reader came to see, so it stands out. */
export function outcome(event: SimulationEvent, view: NetworkView, askedAt?: number): TemplateResult {
  const tone = event.type === "done" && event.off_path ? "found" : "muted";
  return html`<span class=${tone}>${outcomeWords(event, view, askedAt)}</span>`;
}

export function endingList(
  endings: SimulationEvent[],
  view: NetworkView,
  follow: (request: number) => void,
): TemplateResult {
  if (endings.length === 0)
    return html`<p class="muted">Requests appear here as they end, and can then be followed.</p>`;
  return html`<ol class="endings">${endings.map(
    (event) => html`<li>
      <span><strong>${at(view.nodes, event.node).name}</strong> asked for content ${event.content}:
        ${outcome(event, view)}</span>
      <button class="quiet" aria-label="Follow request ${event.request}" @click=${() => follow(event.request)}>Follow</button>
    </li>`,
  )}</ol>`;
}

/** What concerns the followed `content` is marked, and comes first. */
export function routerTables({ cache, pit, table }: RouterState, label: string, content?: number): TemplateResult {
  const unsized = cache.names.length > 0 ? "placed by an event" : "none";
  const fill = cache.capacity === 0 ? unsized : `${formatValue(cache.entries)} of ${formatValue(cache.capacity)}`;
  const names = followedFirst(cache.names, content, (name) => name).map(
    ([name, mark]) => html`<li class=${mark}>${name}</li>`,
  );
  return html`<div class="tables" role="group" aria-label=${label}>
    ${table ? stateTable(table, content) : nothing}
    ${section("Cache", fill, html`<ul class="names">${names}</ul>`, names.length, cache.entries)}
    ${stateTable(pit, content)}
  </div>`;
}

function followedFirst<Row>(rows: Row[], content: number | undefined, nameOf: (row: Row) => string): [Row, string][] {
  const isFollowed = (row: Row): boolean => `${nameOf(row)}/`.startsWith(`/${content}/`);
  return rows
    .toSorted((one, other) => Number(isFollowed(other)) - Number(isFollowed(one)))
    .map((row) => [row, isFollowed(row) ? "followed" : ""]);
}

function stateTable({ title, columns, rows, total }: Table, content: number | undefined): TemplateResult {
  const table = html`<table aria-label=${title}>
    <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
    <tbody>${followedFirst(rows, content, ([name = ""]) => name).map(
      ([row, mark]) => html`<tr class=${mark}>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`,
    )}</tbody>
  </table>`;
  const size = total === 0 ? "empty" : `${formatValue(total)} ${total === 1 ? "entry" : "entries"}`;
  return section(title, size, table, rows.length, total);
}

/** Each part scrolls by itself, so that a long one does not hide the others. */
function section(title: string, size: string, body: TemplateResult, shown: number, total: number): TemplateResult {
  const rest = total > shown ? html`<p class="muted">and ${formatValue(total - shown)} more</p>` : nothing;
  return html`<div>
    <h4>${title} <span class="muted">${size}</span></h4>
    ${shown > 0 ? html`<div class="rows" role="group" tabindex="0" aria-label=${title}>${body}${rest}</div>` : nothing}
  </div>`;
}
