import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { valueLabels } from "../../charts/labels";
import { kindOf, strategyStyle } from "../../charts/strategies";
import { childrenOf, type Field, type FormContext, messageFor } from "../../form/field";
import { helpText, idOf, notes } from "../../form/inputs";
import { renderField } from "../../form/render";
import { type Kind, kindsOf } from "../../form/schema";
import type { Json, Schema } from "../../lib";
import { companionsOf } from "../../state/experiment";
import { cssColour } from "../../ui/theme";

/** The parts that one path is varied over. */
export interface KindList {
  context: FormContext;
  schema: Schema;
  path: string;
  values: Json[];
  set(values: Json[]): void;
}

/** A kind, with its place among the values if it is ticked. A kind may be there several times. */
interface Row {
  key: string;
  kind: Kind;
  index?: number;
}

function rowsOf({ values }: KindList, kinds: Kind[]): Row[] {
  return kinds.flatMap((kind): Row[] => {
    const places = values.flatMap((value, index) => (kindOf(value) === kind.name ? [index] : []));
    if (places.length === 0) return [{ key: `${kind.name} 0`, kind }];
    return places.map((index, nth) => ({ key: `${kind.name} ${nth}`, kind, index }));
  });
}

function partField({ context, schema, path, values, set }: KindList, index: number): Field {
  return {
    context: { ...context, shows: undefined },
    schema,
    path: `vary.${path}[${index}]`,
    label: "",
    unit: "",
    written: values[index],
    fallback: undefined,
    set: (value) => set(value === undefined ? values.toSpliced(index, 1) : values.with(index, value)),
  };
}

function parameters(list: KindList, index: number): TemplateResult {
  const { values, set } = list;
  const part = partField(list, index);
  const fields = childrenOf(part);
  const value = values[index] as Json;
  return html`${notes(idOf(part), { message: messageFor(part, fields) })}${fields.map(renderField)}
    ${companionsOf(value).map(
      ([path, set]) =>
        html`<p class="help">It runs with <code>${path}</code> set to <code>${JSON.stringify(set)}</code>, whatever the settings below say.</p>`,
    )}
    <div class="actions">
      ${fields.length > 0 ? html`<button class="quiet" @click=${() => set([...values, value])}>Add a variant</button>` : nothing}
      ${
        index > 0
          ? html`<button class="quiet" @click=${() => set([value, ...values.toSpliced(index, 1)])}>Make it the baseline</button>`
          : nothing
      }
    </div>`;
}

function drawRow(list: KindList, { kind, index }: Row): TemplateResult {
  const { path, values, set } = list;
  const ticked = index !== undefined;
  const hasVariants = values.filter((value) => kindOf(value) === kind.name).length > 1;
  const name =
    ticked && (hasVariants || companionsOf(values[index]).length > 0) ? valueLabels(path, values)[index] : kind.title;
  // Shortest path is what the others are judged against, so it goes first.
  const add = (): void => set(kind.name === "shortest-path" ? [kind.name, ...values] : [...values, kind.name]);
  const swatch = `background: ${cssColour(strategyStyle(kind.name).colour)}`;
  return html`<div class="kind">
    <label>
      <input type="checkbox" .checked=${live(ticked)} ?disabled=${ticked && values.length === 1}
        @change=${() => (ticked ? set(values.toSpliced(index, 1)) : add())} />
      ${path === "strategy" ? html`<span class="swatch" .style=${swatch}></span>` : nothing}
      <span>${name}</span>
      ${kind.schema["x-oracle"] ? html`<span class="badge" title="It sees other routers' caches, as no real router can">oracle</span>` : nothing}
    </label>
    <details>
      <summary aria-label="Details of ${name}">Details</summary>
      <p class="help">${helpText(kind.schema.description ?? "")}</p>
      ${ticked ? parameters(list, index) : nothing}
    </details>
  </div>`;
}

/** Tick boxes for the kinds that `wanted` accepts, each with its help and parameters folded away. */
export function kindList(list: KindList, wanted = (_name: string): boolean => true): TemplateResult {
  const kinds = kindsOf(list.schema).filter((kind) => wanted(kind.name));
  return html`${repeat(
    rowsOf(list, kinds),
    (row) => row.key,
    (row) => drawRow(list, row),
  )}`;
}

/** Values that name no kind have no row, so they are listed here with their error and a way to remove them. */
export function unknownKinds(list: KindList): TemplateResult[] {
  const names = kindsOf(list.schema).map((kind) => kind.name);
  return list.values.flatMap((value, index) => {
    if (names.includes(kindOf(value))) return [];
    const part = partField(list, index);
    return html`<p class="message">${messageFor(part) ?? JSON.stringify(value)}</p>
      <button class="quiet" @click=${() => part.set(undefined)}>Remove it</button>`;
  });
}
