import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { describeKey, describePath } from "../../charts/format";
import { kindName } from "../../charts/labels";
import { kindOf, strategyName } from "../../charts/strategies";
import { type Field, type FormContext, messageFor } from "../../form/field";
import { idOf, notes, options, select, textInput, typedIn } from "../../form/inputs";
import { parseTypedList, textOf } from "../../form/parse";
import { kindsOf, propertiesOf } from "../../form/schema";
import type { Json, Schema } from "../../lib";
import { type ExperimentDocument, strategiesOf, withoutCompanion, withVaried } from "../../state/experiment";
import { keysOf } from "../../state/json";
import { kindList, unknownKinds } from "./kind-list";
import { firstValues, fixedValues, variables } from "./variable";

/** An experiment as the settings edit it. */
export interface Editing {
  context: FormContext;
  schema: Schema;
  experiment: ExperimentDocument;
  change(experiment: ExperimentDocument): void;
}

/** The part that a path lies in, or for a strategy's parameter the strategies that have it. */
function groupOf({ schema, experiment }: Editing, path: string): string {
  const [part = "", key] = keysOf(path);
  if (part !== "strategy") return describeKey(part).label;
  const hasKey = (kind: string): boolean =>
    propertiesOf(schema.properties?.strategy ?? {}, kind).some(([other]) => other === key);
  const owners = [...new Set(strategiesOf(experiment).map(kindOf))].filter(hasKey);
  return owners.map(strategyName).join(", ") || "Strategy";
}

function pathOptions(editing: Editing, paths: string[], current: string): TemplateResult[] {
  const groups = paths.map((path) => groupOf(editing, path));
  return [...new Set(groups)].map((group) => {
    const members = paths.filter((_, index) => groups[index] === group);
    const offered = members.map((value) => ({ value, label: describePath(value).label }));
    return html`<optgroup label=${group}>${options(offered, current)}</optgroup>`;
  });
}

function tickedValues(field: Field, path: string, offered: Json[], values: Json[]): TemplateResult {
  const toggle = (value: Json): void =>
    field.set(values.includes(value) ? values.filter((other) => other !== value) : [...values, value]);
  return html`<div class="ticks">${offered.map(
    (value) => html`<label><input type="checkbox" .checked=${live(values.includes(value))}
      ?disabled=${values.length === 1 && values.includes(value)} @change=${() => toggle(value)} />${kindName(path, textOf(value))}</label>`,
  )}</div>${notes(idOf(field), { message: messageFor(field) })}`;
}

function valuesInput(
  { context, experiment, change }: Editing,
  path: string,
  variable: Field | undefined,
): TemplateResult {
  const values = experiment.vary[path] ?? [];
  const set = (next: Json | undefined): void => change(withVaried(experiment, path, next as Json[] | undefined));
  const schema = variable?.schema ?? {};
  const unit = variable?.unit ?? "";
  const field: Field = {
    context,
    schema: {},
    path: `vary.${path}`,
    label: "Values",
    unit,
    written: values,
    fallback: "",
    set,
  };
  if (!variable) return notes(idOf(field), { help: "Its values are in the JSON view.", message: messageFor(field) });
  if (kindsOf(schema).length > 0) {
    const list = { context, schema, path, values, set };
    return html`${kindList(list)}${unknownKinds(list)}`;
  }
  const offered = fixedValues(schema);
  if (offered.length > 0) return tickedValues(field, path, [...new Set([...offered, ...values])], values);
  const text = { help: schema.description, message: messageFor(field) };
  const shown = values.map((value) => textOf(value) || "null").join(", ");
  const parse = (typed: string): Json[] =>
    parseTypedList(schema, typed).map((value) => (value === "null" ? null : value));
  return textInput(field, text, shown, (typed) => set(parse(typed)), "wide");
}

function baselineInput({ context, experiment, change }: Editing): TemplateResult | typeof nothing {
  const paths = Object.keys(experiment.vary);
  if (paths.every((path) => path === "strategy")) return nothing;
  const set = (baseline: Json | undefined): void => change({ ...experiment, baseline: baseline as string | null });
  const field = {
    context,
    schema: {},
    path: "baseline",
    label: "Compare along",
    unit: "",
    written: null,
    fallback: null,
    set,
  };
  const offered = paths.map((value) => ({ value: value as Json, label: describePath(value, value).label }));
  if (!paths.includes("strategy")) offered.unshift({ value: null, label: "Nothing" });
  const current = experiment.baseline ?? (paths.includes("strategy") ? "strategy" : null);
  const help = "Differences are taken from its first value, seed by seed.";
  return select(field, offered, current, { help, message: messageFor(field) });
}

/** The parameters that are varied besides the strategy, and an empty menu to add one more. */
export function sweepInputs(editing: Editing): TemplateResult {
  const { schema, experiment, change } = editing;
  const fields = variables(schema, experiment);
  const varied = Object.keys(experiment.vary).filter((path) => path !== "strategy" && path !== "strategy.kind");
  const replace = (old: string, path: string): void => {
    const field = fields.get(path);
    const rest = withVaried(experiment, old);
    change(field ? withVaried(withoutCompanion(rest, path), path, firstValues(field)) : rest);
  };
  const dimension = (path: string, index: number): TemplateResult => {
    const free = [...fields.keys()].filter((other) => other === path || !varied.includes(other));
    const paths = path && !fields.has(path) ? [path, ...free] : free;
    const label = index === 0 ? "Vary" : "Also vary";
    return html`<fieldset aria-label=${path ? `Varied: ${describePath(path).label}` : nothing}>
      <div class="field menu">
        <label for="vary-${index}">${label}</label>
        <select id="vary-${index}" @change=${(event: Event) => replace(path, typedIn(event))}>
          ${options([{ value: "", label: "Nothing" }], path)}${pathOptions(editing, paths, path)}
        </select>
        ${index === 0 && !path ? notes("vary", { help: "Choose any parameter as the charts' x-axis." }) : nothing}
      </div>
      ${path ? valuesInput(editing, path, fields.get(path)) : nothing}
    </fieldset>`;
  };
  return html`${[...varied, ""].map(dimension)}${baselineInput(editing)}`;
}
