// The controls for lists and maps.

import { html, nothing, type TemplateResult } from "lit";
import type { Json, Schema } from "../lib";
import { fieldsOf } from "../state/json";
import { currentValue, type Field, messageFor } from "./field";
import { idOf, labelled, notes } from "./inputs";
import { parseTyped, textOf } from "./parse";
import { asType, kindsOf } from "./schema";

/** Longer lists of objects are left to the JSON view, which stays quick. */
const MOST_ITEMS_SHOWN = 50;

function itemsOf(field: Field): Json[] {
  const value = currentValue(field);
  return Array.isArray(value) ? value : [];
}

function quote(cell: Json): string {
  const text = textOf(cell);
  return /[",;\n\t]|^\s|\s$/.test(text) ? JSON.stringify(text) : text;
}

function splitCells(line: string): string[] {
  const cells = line.match(/\s*"(?:[^"\\]|\\.)*"|[^,;\t]+/g) ?? [];
  return cells.map((cell) => cell.trim()).filter(Boolean);
}

function parseCell(schema: Schema | undefined, cell: string): Json {
  try {
    if (cell.startsWith('"')) return JSON.parse(cell);
  } catch {
    // A quote that is not closed is part of the name.
  }
  return parseTyped(schema ?? {}, cell);
}

function textArea(field: Field, hint: string, lines: string[], commit: (rows: string[][]) => void): TemplateResult {
  const id = idOf(field);
  const message = messageFor(field);
  const change = (event: Event): void => {
    const rows = (event.target as HTMLTextAreaElement).value.split("\n").map(splitCells);
    commit(rows.filter((cells) => cells.length > 0));
  };
  const area = html`<textarea id=${id} rows=${Math.min(8, Math.max(2, lines.length + 1))} spellcheck="false"
    aria-describedby="${id}-notes" aria-invalid=${Boolean(message)} .value=${lines.join("\n")} @change=${change}></textarea>`;
  return labelled(field, area, { help: `${field.schema.description ?? ""} ${hint}`, message }, "wide");
}

/** A list of names or numbers, or of short rows of them, as text. */
export function rowsInput(field: Field, item: Schema): TemplateResult {
  const columns = item.prefixItems;
  if (!columns) {
    return textArea(field, "Part them with commas.", [itemsOf(field).map(quote).join(", ")], (rows) =>
      field.set(rows.flat().map((cell) => parseCell(item, cell))),
    );
  }
  const lines = itemsOf(field).map((row) => [row].flat().map(quote).join(", "));
  return textArea(field, "Write one on each line, with commas and no brackets.", lines, (rows) =>
    field.set(rows.map((cells) => cells.map((cell, index) => parseCell(columns[index], cell)))),
  );
}

/** Values by name, such as cache sizes by node. */
export function mapInput(field: Field, value: Schema): TemplateResult {
  const lines = Object.entries(fieldsOf(currentValue(field))).map((entry) => entry.map(quote).join(", "));
  const entry = ([name = "", ...rest]: string[]): Json[] => [parseCell({}, name), parseCell(value, rest.join(","))];
  return textArea(field, "Write `name, value` on each line.", lines, (rows) =>
    field.set(Object.fromEntries(rows.map(entry))),
  );
}

function newItem(item: Schema): Json {
  const [kind] = kindsOf(item);
  return kind ? { kind: kind.name } : {};
}

/** A list of objects, such as events: each in a box of its own. */
export function itemsInput(field: Field, draw: (item: Field) => TemplateResult): TemplateResult {
  const schema = asType(field.schema, "array").items ?? {};
  const items = itemsOf(field);
  const context = { problem: field.context.problem };
  const shown = items.slice(0, MOST_ITEMS_SHOWN).map(
    (written, index): Field => ({
      context,
      schema: { ...schema, description: undefined },
      path: `${field.path}[${index}]`,
      label: "Kind",
      unit: "",
      written,
      fallback: undefined,
      set: (value) => field.set(value === undefined ? items.toSpliced(index, 1) : items.with(index, value)),
    }),
  );
  const hidden = items.length - shown.length;
  return html`<fieldset class="list">
    <legend>${field.label}</legend>
    ${notes(idOf(field), { help: field.schema.description, message: messageFor(field, shown) })}
    ${shown.map(
      (item, index) => html`<fieldset class="item" aria-label="${field.label} ${index + 1}">
        ${draw(item)}
        <button class="quiet" aria-label="Remove item ${index + 1} of ${field.label}" @click=${() => item.set(undefined)}>Remove</button>
      </fieldset>`,
    )}
    ${hidden > 0 ? html`<p class="help">${hidden} more are in the JSON view.</p>` : nothing}
    <button class="quiet" @click=${() => field.set([...items, newItem(schema)])}>Add to ${field.label.toLowerCase()}</button>
  </fieldset>`;
}
