import { html, nothing, type TemplateResult } from "lit";
import { formatValue } from "../../charts/format";
import { inSentence, metric } from "../../charts/metrics";
import { strategyName, strategyStyle } from "../../charts/strategies";
import type { Estimate, Tuning } from "../../lib";
import { cssColour } from "../../ui/theme";
import { type Entry, isHelped } from "./charts";

const LIST = new Intl.ListFormat("en");

function cell(estimate: Estimate | null | undefined, unit: string, withInterval = false): TemplateResult {
  return html`<td class="number">${formatValue(estimate?.mean, unit, withInterval ? estimate?.ci95 : null)}</td>`;
}

function badges(entry: Entry): TemplateResult[] {
  const words = [isHelped(entry) ? "oracle" : "", entry.within_cap ? "" : "over the cap"];
  return words.filter(Boolean).map((word) => html` <span class="badge">${word}</span>`);
}

/** The answer in a sentence: the best scheme that a real network could run, and those that it is not clear of. */
export function verdict({ ranking, objective, limit }: Tuning): TemplateResult | typeof nothing {
  const [winner, ...others] = ranking.filter((entry) => !isHelped(entry) && entry.within_cap);
  const { label, unit } = metric(objective);
  const own = winner?.metrics[objective];
  if (!winner || own?.mean == null)
    return html`<p class="verdict">No scheme that a real network could run meets these terms.</p>`;
  const isClose = ({ metrics }: Entry): boolean => {
    const { mean, ci95 } = metrics[objective] ?? {};
    return mean != null && Math.abs(mean - (own.mean ?? 0)) <= (ci95 ?? 0) + (own.ci95 ?? 0);
  };
  const close = others.filter(isClose).map(({ strategy }) => strategyName(strategy));
  const isOvertaken = ranking[0] !== winner;
  const share = winner.share?.mean;
  return html`<p class="verdict">
    <strong>${strategyName(winner.strategy)}</strong> is best${isOvertaken ? " of the schemes that are no oracles" : ""}:
    its ${inSentence(label)} is ${formatValue(own.mean, unit, own.ci95)}.
    ${share == null ? "" : `It has ${formatValue(share, "%")} of the possible gain in latency, from ${formatValue(limit?.no_cache_ms, "ms")} with no caches to the bound of ${formatValue(limit?.bound_ms, "ms")}.`}
    ${close.length > 0 ? `Its interval overlaps ${close.length > 1 ? "those" : "that"} of ${LIST.format(close)}, so the order is not certain.` : ""}
  </p>`;
}

export function rankingTable({ ranking, objective }: Tuning): TemplateResult {
  const { label, unit } = metric(objective);
  const others = ["mean_latency_ms", "total_hops", "producer_load"].filter((key) => key !== objective);
  const hasShares = ranking.some(({ share }) => share);
  return html`<div class="ranking" role="group" tabindex="0" aria-label="Ranking"><table>
    <thead><tr>
      <th scope="col">Scheme, and its best settings</th>
      <th scope="col" class="number">${label} at its best</th>
      <th scope="col" class="number">At its defaults</th>
      ${hasShares ? html`<th scope="col" class="number">Share of the gain</th>` : nothing}
      ${others.map((key) => html`<th scope="col" class="number">${metric(key).label}</th>`)}
    </tr></thead>
    <tbody>${ranking.map(
      (entry, index) => html`<tr>
        <th scope="row">
          <i .style=${`background: ${cssColour(strategyStyle(entry.strategy).colour)}`}></i>${index + 1}.
          <strong>${entry.title}</strong>${badges(entry)}
          <small class="muted">${entry.settings || "as it is"}${entry.free ? `. Free: ${entry.free}` : ""}</small>
        </th>
        ${cell(entry.metrics[objective], unit, true)}${cell(entry.defaults?.metrics[objective], unit)}
        ${hasShares ? cell(entry.share, "%") : nothing}
        ${others.map((key) => cell(entry.metrics[key], metric(key).unit.replace("per request", "")))}
      </tr>`,
    )}</tbody>
  </table></div>`;
}
