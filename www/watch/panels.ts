import { html, nothing, type TemplateResult } from "lit";
import { formatValue } from "../charts/format";
import type { NetworkView, RouterState, SimulationEvent, Table } from "../lib";
import { at } from "../network/layout/point";
import { lineWords, outcomeWords, type StoryLine } from "./story";

export function storyList(lines: StoryLine[], view: NetworkView, label: string): TemplateResult {
  // The reversed column keeps the list scrolled to its newest line without any script.
  return html`<div class="story" role="log" tabindex="0" aria-label=${label}><ol>
    ${lines.map(
      (line) => html`<li>
        <span class="muted">${formatValue(line.ms, "ms")}</span>
        <span><strong>${at(view.nodes, line.node).name}</strong> ${lineWords(line, view)}</span></li>`,
    )}
  </ol></div>`;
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
        <span class="muted">${outcomeWords(event, view)}</span></span>
      <button class="quiet" aria-label="Follow request ${event.request}" @click=${() => follow(event.request)}>Follow</button>
    </li>`,
  )}</ol>`;
}

export function routerTables({ cache, pit, table }: RouterState, label: string): TemplateResult {
  const fill =
    cache.capacity === 0
      ? cache.names.length > 0
        ? "placed by hand"
        : "none"
      : `${formatValue(cache.entries)} of ${formatValue(cache.capacity)}`;
  return html`<div class="tables" role="group" tabindex="0" aria-label=${label}>
    ${table ? stateTable(table) : nothing}
    <div>
      <h4>Cache <span class="muted">${fill}</span></h4>
      <ul class="names" aria-label="Cache">${cache.names.map((name) => html`<li>${name}</li>`)}</ul>
      ${more(cache.entries - cache.names.length)}
    </div>
    ${stateTable(pit)}
  </div>`;
}

function stateTable({ title, columns, rows, total }: Table): TemplateResult {
  return html`<div>
    <h4>${title} <span class="muted">${total === 0 ? "empty" : formatValue(total)}</span></h4>
    ${
      rows.length === 0
        ? nothing
        : html`<table aria-label=${title}>
          <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
          <tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
        </table>`
    }
    ${more(total - rows.length)}
  </div>`;
}

function more(count: number): TemplateResult | typeof nothing {
  return count > 0 ? html`<p class="muted">and ${formatValue(count)} more</p>` : nothing;
}
