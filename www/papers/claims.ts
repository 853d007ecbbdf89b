import { html, nothing, type TemplateResult } from "lit";
import type { Claim } from "../lib";

/** A sign repeats what each verdict's colour says. */
const VERDICTS = {
  reproduced: { sign: "✓", tone: "good" },
  "same direction": { sign: "≈", tone: "fair" },
  "not reproduced": { sign: "✕", tone: "poor" },
} as const;

type Verdict = keyof typeof VERDICTS;

function badge(verdict: Verdict, text: string = verdict): TemplateResult {
  const { sign, tone } = VERDICTS[verdict];
  return html`<span class="badge ${tone}" data-sign=${sign}>${text}</span>`;
}

/** How many claims have each verdict. */
export function tally(claims: Claim[]): TemplateResult[] {
  return (Object.keys(VERDICTS) as Verdict[]).flatMap((verdict) => {
    const count = claims.filter((claim) => claim.verdict === verdict).length;
    return count > 0 ? [badge(verdict, `${count} ${verdict}`)] : [];
  });
}

/** Claims share their reasons, so each is given once and referred to by number. */
export function claimsCard(claims: Claim[], rule: string, running: boolean): TemplateResult | typeof nothing {
  if (claims.length === 0) return nothing;
  const reasons = [...new Set(claims.flatMap((claim) => claim.reason ?? []))];
  const row = ({ claim, published, measured, verdict, reason }: Claim): TemplateResult => html`<tr>
    <th scope="row">${claim}</th>
    <td>${published}</td>
    <td>${measured ?? "–"}</td>
    <td>
      ${verdict ? badge(verdict) : html`<span class="muted">${running ? "waiting" : "not measured"}</span>`}
      ${reason ? html`<small class="muted">reason ${reasons.indexOf(reason) + 1}</small>` : nothing}
    </td>
  </tr>`;
  return html`<section class="card stack claims" aria-labelledby="claims">
    <h3 id="claims">The paper's claims</h3>
    <table>
      <thead><tr>${["Claim", "Published", "Ours", "Verdict"].map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
      <tbody>${claims.map(row)}</tbody>
    </table>
    ${
      reasons.length > 0
        ? html`<h4>Likely reasons</h4><ol>${reasons.map((reason) => html`<li>${reason}</li>`)}</ol>`
        : nothing
    }
    <h4>How verdicts are given</h4>
    <p class="muted">Ours is the mean over the seeds, ± its 95% interval. A signed percentage is a relative change, paired
      by seed. ${rule}</p>
    <p class="muted">A claim that fails here is not thereby wrong: each scheme is built from its paper's text, which leaves
      some choices open.</p>
  </section>`;
}
