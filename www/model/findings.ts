// The model's answers in words.

import { html, type TemplateResult } from "lit";
import { formatNumber, formatValue } from "../charts/format";
import type { NrsResult } from "../lib";
import { counted } from "../ui/status";
import { CLASSES, COST_UNIT, catalogSize, type Row, rowAt } from "./charts";

function indexText(result: NrsResult): string {
  const { limit, local, external } = result.index;
  if (limit === 0) return "The index has no room for any content.";
  if (local + external === 0) return "No content gains from being indexed, so the best index is empty.";
  const room =
    local + external < limit ? ` It has room for ${formatNumber(limit)}, but no other content would gain.` : "";
  const [held, all] = [local + external, catalogSize(result)];
  return `The best index holds ${formatNumber(held)} of ${counted(all, "content")}: ${formatNumber(local)} local and ${formatNumber(external)} external.${room}`;
}

function networkText({ network, notes }: NrsResult): string {
  const { nodes, links, mean_path_length, flood_size, cache_size } = network;
  return `The network has ${counted(nodes, "router")} and ${counted(links, "link")}, with a mean path of ${formatValue(mean_path_length, "hops")}.
    A flood reaches ${formatNumber(flood_size)} routers, and each cache holds ${formatNumber(cache_size)} contents. ${notes.join(" ")}`;
}

export function costs(result: NrsResult): TemplateResult {
  const { cost_without, cost_with, saving } = result.index;
  const figure = (name: string, value: string, unit: string): TemplateResult =>
    html`<div><dt class="muted">${name}</dt><dd><strong>${value}</strong> <span class="muted">${unit}</span></dd></div>`;
  return html`<dl>
      ${figure("Cost with flooding alone", formatNumber(cost_without), COST_UNIT)}
      ${figure("Cost with the best index", formatNumber(cost_with), COST_UNIT)}
      ${figure("Saving", formatValue(saving, "%"), "")}
    </dl>
    <p>${indexText(result)}</p>
    <p class="muted small">A router that misses floods its neighbours or, for an indexed content, asks the index for the
      nearest copy. Cost is the bits of discovery, retrieval and updates, times the links that they cross.
      ${networkText(result)}</p>`;
}

/** Past the most popular contents a row is a band of ranks, and tells only how many of them are local or indexed. */
function standingText({ first, last, local_contents, indexed_contents }: Row): string {
  if (first === last) {
    return `It is ${local_contents ? "local" : "external"}, and ${indexed_contents ? "in" : "not in"} the best index.`;
  }
  return `Of ranks ${formatNumber(first)} to ${formatNumber(last)}, ${formatNumber(local_contents)} are local and ${formatNumber(indexed_contents)} in the best index.`;
}

export function contentText(result: NrsResult, rank: number): string {
  const row = Number.isInteger(rank) ? rowAt(result, rank) : undefined;
  if (!row) return `Give a whole number from 1 to ${formatNumber(catalogSize(result))}.`;
  const { request_share, availability, local_gain, external_gain } = row;
  return `${CLASSES[row.class]}, with ${formatValue(request_share, "%")} of the requests, and in ${formatValue(availability, "%")} of the caches.
    It gains ${formatValue(local_gain, COST_UNIT)} as a local content and ${formatNumber(external_gain)} as an external one. ${standingText(row)}`;
}
