import { css, unsafeCSS } from "lit";
import { type Colour, PALETTE } from "./palette";

export type { Colour };

export const FONT_FAMILY = `Inter, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif`;

const variables = (scheme: 0 | 1): string =>
  Object.entries(PALETTE)
    .map(([name, pair]) => `--op-${name}: var(--op-forced-${name}, ${pair[scheme]});`)
    .join("");

/** The colours as variables. They follow the system's theme, unless `forceTheme` was called on an ancestor. */
export const theme = css`
  :host {
    ${unsafeCSS(variables(0))}
    --op-radius: 6px;
    --op-mono: ui-monospace, "SF Mono", Menlo, Consolas, "Liberation Mono", monospace;
    color: var(--op-ink);
    font: 14px / 1.5 ${unsafeCSS(FONT_FAMILY)};
  }
  @media (prefers-color-scheme: dark) {
    :host { ${unsafeCSS(variables(1))} }
  }
`;

/** Whether `element` is drawn in the dark theme. */
export function isDark(element: Element): boolean {
  const scheme = getComputedStyle(element).colorScheme;
  if (!scheme.includes("dark")) return false;
  return !scheme.includes("light") || matchMedia("(prefers-color-scheme: dark)").matches;
}

/** A colour for places that cannot read variables: a canvas, or an exported file. */
export function literalColour(name: Colour, dark = false): string {
  return PALETTE[name][dark ? 1 : 0];
}

export function cssColour(name: Colour): string {
  return `var(--op-${name})`;
}
