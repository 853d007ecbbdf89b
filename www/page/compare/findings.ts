import { html, nothing, type TemplateResult } from "lit";
import { sharedLimit } from "../../charts/bound";
import { formatValue } from "../../charts/format";
import { Labels, variedPaths } from "../../charts/labels";
import { type Finding, findings } from "../../charts/summary";
import type { ExperimentResult } from "../../lib";
import { PLACEMENT_LINK } from "../../state/address";

/** More sentences than this are no summary. */
const MOST_FINDINGS = 16;
const MOST_RANKED = 8;
const WHOLE_PERCENT = new Intl.NumberFormat("en", { style: "percent" });

function sentence({ subject, text }: Finding): TemplateResult {
  const at = text.lastIndexOf(`${subject} `);
  if (at < 0) return html`<p>${text}</p>`;
  return html`<p>${text.slice(0, at)}<strong>${subject}</strong>${text.slice(at + subject.length)}</p>`;
}

/** Each point's share of the possible gain, if they all have the same bound. */
function shares(result: ExperimentResult): TemplateResult | typeof nothing {
  const labels = new Labels(result);
  const limit = sharedLimit(result);
  const ranked = result.points
    .flatMap((point) => {
      const share = point.metrics.share_of_gain?.mean;
      return share == null ? [] : [{ share, name: labels.series(point, variedPaths(result)) }];
    })
    .sort((a, b) => b.share - a.share);
  if (!limit || ranked.length === 0) return nothing;
  const named = ranked.slice(0, ranked.length > MOST_RANKED ? 3 : MOST_RANKED);
  return html`<p class="shares">
    With no caches latency is ${formatValue(limit.no_cache_ms, "ms")}, and no scheme can bring it below
    ${formatValue(limit.bound_ms, "ms")}. Share of that gain${named.length < ranked.length ? ", for the best three" : ""}:
    ${named.map(({ name, share }, index) => html`${index > 0 ? "; " : ""}${name} <strong>${WHOLE_PERCENT.format(share)}</strong>`)}.
    <a href=${PLACEMENT_LINK}>See a good placement on the map</a>.
  </p>`;
}

export function findingSentences(result: ExperimentResult): TemplateResult {
  const sentences = findings(result);
  const caveats = result.points.find(({ limit }) => limit?.notes.length)?.limit?.notes;
  return html`${shares(result)}${sentences.slice(0, MOST_FINDINGS).map(sentence)}
    ${sentences.length > MOST_FINDINGS ? html`<p>The CSV file has the other comparisons.</p>` : nothing}
    ${caveats ? html`<small class="muted">On the bound: ${caveats.join(" ")}</small>` : nothing}`;
}
