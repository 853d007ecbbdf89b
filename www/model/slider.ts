import { nice, range, ticks } from "d3-array";
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { currentValue, type Field, messageFor } from "../form/field";
import { idOf, labelOf, notes, typedIn } from "../form/inputs";
import { parseTyped, textOf } from "../form/parse";
import { allows } from "../form/schema";
import type { Schema } from "../lib";

const ROUND_DIGITS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9];
/** A range that is more than this many times its default is crossed by factors, and not by even steps. */
const WIDE = 25;

/** The values that a slider stops at. A schema's range is all that is allowed; these lie around the default. */
function stopsOf(schema: Schema): number[] {
  const { minimum = 0, maximum = Number.POSITIVE_INFINITY } = schema;
  const usual = Number(schema.default) || 1;
  const power = Math.floor(Math.log10(usual));
  const stops =
    maximum > WIDE * usual
      ? range(power - 2, power + 3).flatMap((exponent) => ROUND_DIGITS.map((digit) => Number(`${digit}e${exponent}`)))
      : ticks(0, Math.min(maximum, nice(0, 3 * usual, 5)[1]), 50);
  const allowed = (stop: number): boolean =>
    stop >= minimum && stop <= maximum && (allows(schema, "number") || Number.isInteger(stop));
  return [...new Set([0, ...stops, usual])].filter(allowed).sort((a, b) => a - b);
}

/** A slider, and a box that takes any value. */
export function slider(field: Field): TemplateResult {
  const { schema } = field;
  const [id, value, stops] = [idOf(field), currentValue(field), stopsOf(schema)];
  const message = messageFor(field);
  const position = stops.findLastIndex((stop) => stop <= Number(value));
  const slide = (event: Event): void => field.set(stops[Number(typedIn(event))]);
  const type = (event: Event): void =>
    field.set(typedIn(event).trim() ? parseTyped(schema, typedIn(event)) : undefined);
  return html`<div class="field">
    <label for=${id}>${labelOf(field)}</label>
    <input id=${id} type="text" autocomplete="off" spellcheck="false" aria-describedby="${id}-notes"
      aria-invalid=${Boolean(message)} placeholder=${textOf(field.fallback)} .value=${textOf(value)} @change=${type} />
    <input type="range" aria-label=${labelOf(field)} aria-describedby="${id}-notes" aria-valuetext=${textOf(value)}
      max=${stops.length - 1} .value=${live(String(Math.max(0, position)))} @input=${slide} />
    ${notes(id, { help: schema.description, message })}
  </div>`;
}
