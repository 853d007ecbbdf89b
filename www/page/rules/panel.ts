import { html, type TemplateResult } from "lit";
import { kindIn } from "../../form/schema";
import type { Schema } from "../../lib";
import type { ExperimentDocument } from "../../state/experiment";
import { getAt, setAt } from "../../state/json";
import { isWithin, type Problem } from "../../state/problem";
import type { Workspace } from "../state/workspace";
import { type OwnRule, ownRules, placeOf, withoutCode, withoutRule } from "./own-rules";

function consent(workspace: Workspace): TemplateResult {
  const codes = workspace.pendingCode;
  return html`<section class="notice warning consent" aria-labelledby="consent">
    <h2 id="consent">This experiment holds JavaScript</h2>
    <p>
      It was not written here, and it has not run. Code can use the network and read the files that you gave to this
      page, so read it first.
    </p>
    ${codes.map((code, index) => html`<pre role="group" tabindex="0" aria-label="Code ${index + 1}">${code}</pre>`)}
    <div class="row">
      <button class="primary" @click=${() => workspace.agreeTo(codes)}>I trust it: run this code</button>
      <button @click=${() => workspace.change(withoutCode(workspace.experiment))}>Go on without it</button>
    </div>
  </section>`;
}

function defaultCode(schema: Schema, { part }: OwnRule): string {
  const { strategy, cache } = schema.properties ?? {};
  const choices = part === "strategy" ? strategy : cache?.properties?.decision;
  return String(kindIn(choices ?? {}, "javascript")?.schema.properties?.code?.default ?? "");
}

/** The code that waits for the user's consent, or else an editor for each of the experiment's own rules. */
export function rulesPanel(workspace: Workspace, schema: Schema | undefined, problems: Problem[]): TemplateResult[] {
  if (workspace.pendingCode.length > 0) return [consent(workspace)];
  if (!schema) return [];
  const rules = ownRules(workspace.experiment);
  return rules.map((rule) => {
    const alike = rules.filter((other) => other.part === rule.part);
    const number = alike.length > 1 ? ` ${alike.indexOf(rule) + 1}` : "";
    const keys = [...rule.keys, "code"];
    const run = ({ detail: code }: CustomEvent<string>): void => {
      workspace.agreeTo([code]);
      workspace.change(setAt(workspace.experiment, keys, code) as ExperimentDocument);
    };
    return html`<offpath-editor class="card"
      .heading=${`Your ${rule.part === "strategy" ? "strategy" : "cache decision"}${number}`}
      .rulePart=${rule.part} .place=${placeOf(rule)}
      .code=${String(getAt(workspace.experiment, keys) ?? defaultCode(schema, rule))}
      .message=${problems.find((problem) => isWithin(problem.place, placeOf(rule)))?.message}
      @code-change=${run} @rule-remove=${() => workspace.change(withoutRule(workspace.experiment, rule))}></offpath-editor>`;
  });
}
