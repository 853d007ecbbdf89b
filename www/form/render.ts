import { html, nothing, type TemplateResult } from "lit";
import { kindOf } from "../charts/strategies";
import type { Json } from "../lib";
import { fieldsOf, isObject } from "../state/json";
import { childrenOf, currentValue, type Field, messageFor } from "./field";
import { idOf, notes, select, valueInput } from "./inputs";
import { itemsInput, mapInput, rowsInput } from "./lists";
import { allows, allowsNull, asType, type Kind, kindIn, kindsOf, propertiesOf } from "./schema";

function isShown({ context, path }: Field): boolean {
  return context.shows?.(path) ?? true;
}

export function kindLabel({ title, schema }: Kind): string {
  return schema["x-oracle"] && !/oracle/i.test(title) ? `${title} (oracle)` : title;
}

/** A part starts afresh with its new kind. An event keeps the fields that both kinds have, such as its time. */
function withKind(field: Field, name: Json): Json {
  if (field.schema["x-part"]) return { kind: name };
  const keys = propertiesOf(field.schema, name).map(([key]) => key);
  const shared = Object.entries(fieldsOf(field.written)).filter(([key]) => keys.includes(key));
  return { kind: name, ...Object.fromEntries(shared) };
}

/** The menu of a part's kinds, without its parameters. */
export function kindInput(field: Field, inner: Field[] = []): TemplateResult {
  const current = kindOf(currentValue(field)) || kindOf(field.schema.default);
  const offered = kindsOf(field.schema).map((kind) => ({ value: kind.name, label: kindLabel(kind) }));
  const help = kindIn(field.schema, current)?.schema.description ?? field.schema.description;
  const text = { help, message: messageFor(field, inner) };
  return select(field, offered, current, text, (name) => field.set(withKind(field, name)));
}

function objectInput(field: Field): TemplateResult {
  const children = childrenOf(field);
  const message = isShown(field) ? messageFor(field, children) : undefined;
  if (!allowsNull(field.schema)) {
    return html`${message ? notes(idOf(field), { message }) : nothing}${children.map(renderField)}`;
  }
  if (!isShown(field)) return html``;
  const present = isObject(currentValue(field));
  const toggle: Field = {
    ...field,
    context: {},
    schema: { type: "boolean", description: field.schema.description },
    written: present,
    set: (on) => field.set(on ? {} : null),
  };
  return html`${valueInput(toggle)}${message ? notes(`${idOf(field)}-own`, { message }) : nothing}
    ${present ? html`<fieldset class="item" aria-label=${field.label}>${children.map(renderField)}</fieldset>` : nothing}`;
}

function listInput(field: Field): TemplateResult {
  const item = asType(field.schema, "array").items ?? {};
  return allows(item, "object") ? itemsInput(field, renderField) : rowsInput(field, item);
}

/** The controls for a field and all that is inside it, chosen from its schema alone. */
export function renderField(field: Field): TemplateResult {
  const { schema, context } = field;
  const custom = context.custom?.(field);
  if (custom) return isShown(field) ? custom : html``;
  if (kindsOf(schema).length > 0) {
    const parameters = childrenOf(field);
    return html`${isShown(field) ? kindInput(field, parameters) : nothing}${parameters.map(renderField)}`;
  }
  const { properties, additionalProperties } = asType(schema, "object");
  if (properties) return objectInput(field);
  if (!isShown(field)) return html``;
  if (typeof additionalProperties === "object") return mapInput(field, additionalProperties);
  return allows(schema, "array") ? listInput(field) : valueInput(field);
}
