// The controls for single values.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { kindName } from "../charts/labels";
import type { Json } from "../lib";
import { currentValue, type Field, messageFor } from "./field";
import { parseTyped, textOf } from "./parse";
import { allows, allowsNull, choicesOf } from "./schema";

export interface Option {
  value: Json;
  label: string;
}

export interface Notes {
  help?: string;
  message?: string;
}

export function idOf(field: Field): string {
  return `field-${field.path}`;
}

export function labelOf({ label, unit }: Field): string {
  return unit ? `${label} (${unit})` : label;
}

export function typedIn(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

/** A doc comment, with what it puts in backticks shown as code. */
export function helpText(text: string): (string | TemplateResult)[] {
  return text.split("`").map((piece, index) => (index % 2 ? html`<code>${piece}</code>` : piece));
}

export function notes(id: string, { help, message }: Notes): TemplateResult {
  return html`<div class="notes" id="${id}-notes">
    ${message ? html`<p class="message">${message}</p>` : nothing}
    ${help ? html`<p class="help">${helpText(help)}</p>` : nothing}
  </div>`;
}

/** A control beside its label, above its error and its help. */
export function labelled(field: Field, control: TemplateResult, text: Notes, layout = ""): TemplateResult {
  return html`<div class="field ${layout}">
    <label for=${idOf(field)}>${labelOf(field)}</label>${control}${notes(idOf(field), text)}
  </div>`;
}

export function options(list: Option[], current: Json | undefined): TemplateResult[] {
  return list.map(
    ({ value, label }) => html`<option value=${textOf(value)} .selected=${live(value === current)}>${label}</option>`,
  );
}

/** A menu. A current value that is not among the options joins them, so that the form never hides what is written. */
export function select(
  field: Field,
  offered: Option[],
  current: Json,
  text: Notes,
  pick: (value: Json) => void = field.set,
): TemplateResult {
  const known = offered.some((option) => option.value === current);
  const list = known ? offered : [{ value: current, label: textOf(current) }, ...offered];
  const id = idOf(field);
  const change = (event: Event): void => pick(list[(event.target as HTMLSelectElement).selectedIndex]?.value ?? null);
  const menu = html`<select id=${id} aria-describedby="${id}-notes" aria-invalid=${Boolean(text.message)} @change=${change}>
    ${options(list, current)}
  </select>`;
  return labelled(field, menu, text, "menu");
}

function choiceInput(field: Field, text: Notes): TemplateResult {
  const choices = choicesOf(field.schema);
  const current = currentValue(field) ?? null;
  const offered = choices.map(({ value }) => ({ value, label: kindName(field.path, textOf(value)) }));
  if (allowsNull(field.schema)) offered.unshift({ value: null, label: "not set" });
  const chosen = choices.find((choice) => choice.value === current)?.description;
  return select(field, offered, current, {
    ...text,
    help: [...new Set([text.help, chosen])].filter(Boolean).join(" "),
  });
}

function checkbox(field: Field, text: Notes): TemplateResult {
  const id = idOf(field);
  const box = html`<input id=${id} type="checkbox" aria-describedby="${id}-notes" aria-invalid=${Boolean(text.message)}
    .checked=${live(currentValue(field) === true)}
    @change=${(event: Event) => field.set((event.target as HTMLInputElement).checked)} />`;
  return labelled(field, box, text);
}

export function textInput(
  field: Field,
  text: Notes,
  shown: string,
  commit: (typed: string) => void,
  layout = "",
): TemplateResult {
  const id = idOf(field);
  const words = choicesOf(field.schema);
  const list = field.schema["x-node"] ? "node-names" : words.length > 0 ? `${id}-words` : nothing;
  const input = html`<input id=${id} type="text" autocomplete="off" spellcheck="false" list=${list}
      aria-describedby="${id}-notes" aria-invalid=${Boolean(text.message)}
      placeholder=${allowsNull(field.schema) ? "not set" : textOf(field.fallback)}
      .value=${shown} @change=${(event: Event) => commit(typedIn(event))} />
    ${
      words.length > 0
        ? html`<datalist id="${id}-words">${words.map(({ value }) => html`<option value=${textOf(value)}></option>`)}</datalist>`
        : nothing
    }`;
  return labelled(field, input, text, layout);
}

/** The control that suits a field which holds one value. */
export function valueInput(field: Field): TemplateResult {
  const { schema } = field;
  const text = { help: schema.description, message: messageFor(field) };
  if (allows(schema, "boolean")) return checkbox(field, text);
  const isTyped = ["string", "number", "integer"].some((type) => allows(schema, type));
  if (!isTyped && choicesOf(schema).length > 0) return choiceInput(field, text);
  const cleared = allowsNull(schema) && field.fallback != null ? null : undefined;
  const commit = (typed: string): void => field.set(typed.trim() === "" ? cleared : parseTyped(schema, typed));
  return textInput(field, text, textOf(currentValue(field)), commit);
}

/** Opens every fold of a form that hides an error. */
export function unfoldMessages(form: ParentNode): void {
  for (const fold of form.querySelectorAll("details")) fold.open ||= fold.querySelector(".message") !== null;
}
