// The controls that a demo names. Each is made from the schema, so any path of a scenario can be one.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { describePath } from "../charts/format";
import { kindName } from "../charts/labels";
import { partLabel } from "../charts/strategies";
import { currentValue, type Field, fieldAt, rootField } from "../form/field";
import { labelOf } from "../form/inputs";
import { kindLabel, renderField } from "../form/render";
import { allows, asType, choicesOf, kindIn, kindsOf } from "../form/schema";
import type { Json, Schema } from "../lib";
import { choiceField } from "../network/fields";
import { type ExperimentDocument, firstScenario, strategiesOf, withSetting, withVaried } from "../state/experiment";
import { keysOf, setAt } from "../state/json";

/** These need code or a file, which a demo's reader cannot give. */
const UNOFFERED_KINDS = ["javascript", "file", "trace"];

export interface Settings {
  schema: Schema;
  /** As the demo's author wrote it, and as the reader has changed it. */
  original: ExperimentDocument;
  experiment: ExperimentDocument;
  change(experiment: ExperimentDocument): void;
}

function fieldIn(schema: Schema, experiment: ExperimentDocument, path: string, strategy: Json): Field | undefined {
  return fieldAt(
    rootField({}, schema, firstScenario(experiment, strategy), () => {}),
    path,
  );
}

/** A strategy's parameter is that of the first strategy that has it. */
function findField(schema: Schema, experiment: ExperimentDocument, path: string): Field | undefined {
  return strategiesOf(experiment).flatMap((strategy) => fieldIn(schema, experiment, path, strategy) ?? [])[0];
}

/** The paths that can never give a control, which is the author's mistake. */
export function unknownPaths({ schema, original }: Settings, paths: string[]): string[] {
  const mayAppear = (path: string): boolean => paths.some((other) => path.startsWith(`${other}.`));
  return paths.filter((path) => !original.vary[path] && !findField(schema, original, path) && !mayAppear(path));
}

function withValue({ schema, experiment }: Settings, path: string, value: Json | undefined): ExperimentDocument {
  const [part, ...keys] = keysOf(path);
  const strategies = experiment.vary.strategy;
  if (part !== "strategy" || !strategies) return withSetting(experiment, path, value);
  const set = (strategy: Json): Json =>
    fieldIn(schema, experiment, path, strategy) ? (setAt(strategy, keys, value) as Json) : strategy;
  return withVaried(experiment, "strategy", strategies.map(set));
}

export function control(settings: Settings, path: string): TemplateResult | typeof nothing {
  const found = findField(settings.schema, settings.experiment, path);
  if (!found) return nothing;
  const field: Field = { ...found, set: (value) => settings.change(withValue(settings, path, value)) };
  const input = shortInput(settings, path, field);
  if (!input) return html`<div>${renderField(field)}</div>`;
  const [firstSentence] = field.schema.description?.split(/(?<=\.)\s/) ?? [];
  return html`<div class="setting">${input}<p class="help">${firstSentence}</p></div>`;
}

/** A menu or a slider, for a field that one of them can set. */
function shortInput(settings: Settings, path: string, field: Field): TemplateResult | undefined {
  const value = currentValue(field);
  const kinds = kindsOf(field.schema);
  if (kinds.length > 0) {
    const chosen = kindIn(field.schema, value)?.name;
    const offered = kinds.filter(({ name }) => name === chosen || !UNOFFERED_KINDS.includes(name));
    return menu(
      field,
      offered.map(({ name }) => name),
      offered.map(kindLabel),
      chosen,
    );
  }
  if (typeof value === "number") {
    const first = findField(settings.schema, settings.original, path);
    return slider(field, value, Number(first ? currentValue(first) : field.fallback) || 0);
  }
  const words = choicesOf(field.schema).map((choice) => choice.value);
  const labels = words.map((word) => kindName(path, String(word)));
  return words.length > 0 && !allows(field.schema, "integer") ? menu(field, words, labels, value) : undefined;
}

function menu(field: Field, values: Json[], labels: string[], chosen: Json | undefined): TemplateResult {
  return choiceField(field.label, labels, values.indexOf(chosen ?? null), (index) => field.set(values[index]));
}

/** The slider covers the values around the author's own, or all of a share; the box beside it takes any that the schema allows. */
function slider(field: Field, value: number, original: number): TemplateResult {
  const whole = !allows(field.schema, "number");
  const { minimum, maximum = Infinity } = asType(field.schema, "number", "integer");
  const around = whole ? Math.max(8, 4 * original) : 2 * original || 1;
  const high = maximum === 1 ? 1 : Math.min(maximum, around);
  const step = Math.max(whole ? 1 : 0, 10 ** Math.floor(Math.log10(high / 15)));
  const low = Math.ceil(Math.max(minimum ?? 0, -high) / step) * step;
  const commit = ({ target }: Event): void => {
    const { valueAsNumber } = target as HTMLInputElement;
    if (!Number.isNaN(valueAsNumber)) field.set(valueAsNumber);
  };
  const label = labelOf(field);
  return html`<div class="slider">
    <span class="muted" aria-hidden="true">${label}</span>
    <input type="range" aria-label=${label} min=${low} max=${high} step=${step} .value=${String(value)} @input=${commit}>
    <input type="number" aria-label=${label} step=${whole ? 1 : "any"} .value=${String(value)} @change=${commit}>
  </div>`;
}

/** For a path that the experiment varies: which of its values to show. The last one cannot be taken away. */
export function ticks(
  path: string,
  values: Json[],
  hidden: number[],
  change: (hidden: number[]) => void,
): TemplateResult {
  const toggle = (index: number): number[] =>
    hidden.includes(index) ? hidden.filter((other) => other !== index) : [...hidden, index];
  const { label } = describePath(path);
  return html`<div class="row ticks" role="group" aria-label=${label}>
    <span class="muted" aria-hidden="true">${label}</span>
    ${values.map(
      (value, index) => html`<label><input type="checkbox" .checked=${live(!hidden.includes(index))}
        ?disabled=${hidden.length === values.length - 1 && !hidden.includes(index)}
        @change=${() => change(toggle(index))}>${typeof value === "string" ? kindName(path, value) : partLabel(value) || JSON.stringify(value)}</label>`,
    )}
  </div>`;
}
