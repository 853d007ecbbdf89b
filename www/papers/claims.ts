import { html, nothing, type TemplateResult } from "lit";
import type { Claim, FigureOutcome } from "../lib";

type Verdict = NonNullable<Claim["verdict"]>;
type Check = Claim["checks"][number];

/** A sign repeats what each verdict's colour says. */
const VERDICTS: Record<Verdict, { sign: string; tone: string }> = {
  reproduced: { sign: "✓", tone: "good" },
  "same direction": { sign: "≈", tone: "fair" },
  "depends on the reading": { sign: "±", tone: "fair" },
  "not reproduced": { sign: "✕", tone: "poor" },
  inconclusive: { sign: "?", tone: "open" },
  "cannot be tested": { sign: "–", tone: "open" },
};

function badge(verdict: Verdict, text: string = verdict): TemplateResult {
  const { sign, tone } = VERDICTS[verdict];
  return html`<span class="badge ${tone}" data-sign=${sign}>${text}</span>`;
}

/** How many claims have each verdict. One that a parameter was fitted to is no check, and is counted apart. */
export function tally(claims: Claim[]): TemplateResult[] {
  const checked = claims.filter((claim) => !claim.fitted);
  const badges = (Object.keys(VERDICTS) as Verdict[]).flatMap((verdict) => {
    const count = checked.filter((claim) => claim.verdict === verdict).length;
    return count > 0 ? [badge(verdict, `${count} ${verdict}`)] : [];
  });
  const fitted = claims.length - checked.length;
  return fitted > 0 ? [...badges, html`<span class="badge open" data-sign="~">${fitted} fitted</span>`] : badges;
}

const header = (names: string[]): TemplateResult =>
  html`<thead><tr>${names.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>`;

const nameOf = ({ part, reading }: Check): string => [part, reading].filter(Boolean).join("; ");

/** A claim's only number stands in its own row, and several get a row each. */
function split(checks: Check[]): [only: Check | undefined, several: Check[]] {
  return checks.length === 1 ? [checks[0], []] : [undefined, checks];
}

/** Claims share their reasons, so each is given once and referred to by number. */
export function claimsCard(claims: Claim[], rule: string, running: boolean): TemplateResult | typeof nothing {
  if (claims.length === 0) return nothing;
  const reasons = [...new Set(claims.flatMap((claim) => claim.reason ?? []))];
  const pending = html`<span class="muted">${running ? "waiting" : "not measured"}</span>`;
  const numbers = (check?: Check): TemplateResult =>
    html`<td>${check?.published}</td><td>${check ? (check.measured ?? "–") : nothing}</td>`;
  const checkRow = (check: Check): TemplateResult =>
    html`<tr class="check"><th scope="row">${nameOf(check)}</th>${numbers(check)}<td>${check.verdict ?? pending}</td></tr>`;
  const rows = ({ claim, source, checks, verdict, fitted, reason }: Claim): TemplateResult => {
    const [only, several] = split(checks);
    return html`<tbody>
      <tr>
        <th scope="row">${claim} <small class="muted">${source}</small>
          ${fitted ? html`<small class="fitted">No check: we fitted ${fitted} to it.</small>` : nothing}</th>
        ${numbers(only)}
        <td>
          ${verdict ? badge(verdict) : pending}
          ${reason ? html`<small class="muted">note ${reasons.indexOf(reason) + 1}</small>` : nothing}
        </td>
      </tr>
      ${several.map(checkRow)}
    </tbody>`;
  };
  return html`<section class="card stack claims" aria-labelledby="claims">
    <h3 id="claims">The paper's claims</h3>
    <table>${header(["Claim", "Published", "Our number", "Verdict"])}${claims.map(rows)}</table>
    ${
      reasons.length > 0
        ? html`<h4>Notes on the verdicts</h4><ol>${reasons.map((reason) => html`<li>${reason}</li>`)}</ol>`
        : nothing
    }
    <p class="muted">A claim that fails here is not thereby wrong: each scheme is built from its paper's text, which leaves
      some choices open.</p>
    <details>
      <summary>How verdicts are given</summary>
      <p class="muted">Our number is the mean over the seeds, ± its 95% interval. A signed percentage is a relative change,
        paired by seed. ${rule}</p>
    </details>
  </section>`;
}

/** What we measure beyond the paper's statements. */
export function additionsCard(additions: FigureOutcome["additions"]): TemplateResult | typeof nothing {
  if (additions.length === 0) return nothing;
  const row = (name: string, check: Check | undefined, kind = ""): TemplateResult =>
    html`<tr class=${kind}><th scope="row">${name}</th><td>${check ? (check.measured ?? "–") : nothing}</td></tr>`;
  const rows = additions.map(({ text, checks }) => {
    const [only, several] = split(checks);
    return html`<tbody>${row(text, only)}${several.map((check) => row(nameOf(check), check, "check"))}</tbody>`;
  });
  return html`<section class="card stack additions" aria-labelledby="additions">
    <h3 id="additions">Ours, with no verdict</h3>
    <table>${header(["What we add", "Our number"])}${rows}</table>
  </section>`;
}

export function rankingCard({ title, note, columns, rows }: FigureOutcome["tables"][number]): TemplateResult {
  const row = ([name, ...cells]: string[]): TemplateResult =>
    html`<tr><th scope="row">${name}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  return html`<section class="card stack ranking">
    <h3>Ranking on ${title}</h3>
    <p class="muted">${note}</p>
    <div class="scroll" role="region" tabindex="0" aria-label="Ranking on ${title}">
      <table>${header(columns)}<tbody>${rows.map(row)}</tbody></table>
    </div>
  </section>`;
}
