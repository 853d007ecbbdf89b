// The controls above a chart.

import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type Option, options, typedIn } from "./inputs";

export function menu(
  label: string,
  offered: Option[],
  current: string | number,
  pick: (value: string) => void,
): TemplateResult {
  return html`<label>${label}
    <select aria-label=${label} @change=${(event: Event) => pick(typedIn(event))}>${options(offered, current)}</select>
  </label>`;
}

export function toggle(label: string, on: boolean, set: (on: boolean) => void): TemplateResult {
  return html`<label><input type="checkbox" .checked=${live(on)} @change=${() => set(!on)} />${label}</label>`;
}
