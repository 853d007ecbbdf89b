import { css, html, type SVGTemplateResult, svg, type TemplateResult } from "lit";
import type { NetworkView } from "../lib";
import { type Colour, cssColour } from "../ui/theme";
import { type Look, plainShade } from "./map/look";

export type LegendEntry = [symbol: SVGTemplateResult, meaning: string];

export const legendStyles = css`
  .legend { display: flex; flex-wrap: wrap; gap: 2px 14px; margin: 0; padding: 0; color: var(--op-muted); font-size: 12.5px; }
  .legend li { display: flex; align-items: center; gap: 4px; }
  .legend svg { flex: none; }
`;

export function legend(entries: LegendEntry[]): TemplateResult {
  return html`<ul class="legend" aria-label="Legend">
    ${entries.map(
      ([symbol, meaning]) =>
        html`<li><svg viewBox="-9 -9 18 18" width="18" height="18" aria-hidden="true">${symbol}</svg>${meaning}</li>`,
    )}
  </ul>`;
}

export function dot(colour: Colour): SVGTemplateResult {
  return svg`<circle r="5" fill=${cssColour(colour)} stroke=${cssColour("muted")} />`;
}

/** The symbols that this network's map uses. */
export function nodeEntries({ nodes }: NetworkView, look: Look = {}): LegendEntry[] {
  const shades = new Set(nodes.map((node, index) => look.nodeShades?.[index] ?? plainShade(node)));
  const producerShade = look.nodeShades?.[nodes.findIndex((node) => node.producer)] ?? "ink";
  const square = cssColour(producerShade === "ink" ? "ink" : "surface");
  const entries: (LegendEntry | false)[] = [
    [svg`<rect x="-5" y="-5" width="10" height="10" fill=${square} stroke=${cssColour("muted")} />`, "Producer"],
    [svg`<circle r="7.5" fill="none" stroke=${cssColour("accent")} stroke-width="1.25" />`, "Consumer"],
    shades.has("grey") && [dot("grey"), "Cache"],
    shades.has("surface") && [dot("surface"), look.hollowMeaning ?? "No cache"],
    Boolean(look.downLinks?.size || look.downNodes?.size) && [
      svg`<path d="M-4-4l8 8m0-8l-8 8" stroke=${cssColour("danger")} stroke-width="2" />`,
      "Failure",
    ],
    Boolean(look.moves?.length) && [
      svg`<path d="M-8 0h4m3 0h8m-4-4l4 4l-4 4" fill="none" stroke=${cssColour("teal")} stroke-width="2" />`,
      "Move",
    ],
  ];
  return entries.filter((entry) => entry !== false);
}
