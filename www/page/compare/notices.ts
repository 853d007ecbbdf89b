// What a result warns of, with the remedies that one click can apply.

import { html, nothing, type TemplateResult } from "lit";
import { releaseOf } from "../../charts/result";
import { type ExperimentResult, type Json, type Notice, release } from "../../lib";
import { type ExperimentDocument, withoutCompanion, withSetting, withVaried } from "../../state/experiment";
import { counted } from "../../ui/status";
import type { Workspace } from "../state/workspace";

type Remedy = NonNullable<Notice["remedy"]>;

/** These are said where the bound is shown, or would be. */
const BESIDE_THE_BOUND = ["bound", "no-bound"];

/** A remedy's value must hold in every run, so what varied it goes. */
function remedied(experiment: ExperimentDocument, { set }: Remedy): ExperimentDocument {
  const { runs = experiment.runs, ...settings } = set;
  const next = Object.entries(settings).reduce((partial, [place, value]) => {
    const path = place.replace(/^scenario\./, "");
    return withSetting(withVaried(withoutCompanion(partial, path), path), path, value as Json);
  }, experiment);
  return { ...next, runs: Number(runs) };
}

function warning(workspace: Workspace, { text, remedy }: Notice): TemplateResult {
  return html`<div class="notice warning row"><p>${text}</p>
    ${remedy ? html`<button @click=${() => workspace.change(remedied(workspace.experiment, remedy))}>${remedy.label}</button>` : nothing}
  </div>`;
}

function list(texts: string[]): TemplateResult {
  return html`<ul>${texts.map((text) => html`<li>${text}</li>`)}</ul>`;
}

function otherRelease(result: ExperimentResult): TemplateResult | typeof nothing {
  if (releaseOf(result) === release || result.notices?.some(({ kind }) => kind === "other-release")) return nothing;
  return html`<p class="notice">offpath ${releaseOf(result)} made this result, and this page is ${release}. A run here may
    differ: see <a href="docs/upgrade.html">what was corrected</a>.</p>`;
}

export function warnings(workspace: Workspace, result: ExperimentResult): TemplateResult {
  const { notices } = result;
  const graded = (notices ?? []).filter(({ level }) => level !== "note").map((notice) => warning(workspace, notice));
  // Release 0.1.0 did not tell its warnings from its notes, so none of them is folded away.
  const ungraded = notices?.length ? [] : result.warnings;
  return html`${otherRelease(result)}${graded}
    ${ungraded.length > 0 ? html`<div class="notice warning">Saved with the result:${list(ungraded)}</div>` : nothing}`;
}

/** What was assumed about the network and the demand. It casts no doubt on the numbers, so it is folded away. */
export function notes({ notices = [] }: ExperimentResult): TemplateResult | typeof nothing {
  const texts = notices.flatMap(({ kind, level, text }) =>
    level === "note" && !BESIDE_THE_BOUND.includes(kind) ? text : [],
  );
  if (texts.length === 0) return nothing;
  return html`<details class="assumptions muted">
    <summary>${counted(texts.length, "note")} on the input</summary>${list(texts)}
  </details>`;
}
