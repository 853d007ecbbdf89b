import { html, svg, type TemplateResult } from "lit";
import { type Colour, cssColour } from "../../ui/theme";

function router(x: number, y: number, fill: Colour = "surface"): TemplateResult {
  return svg`<circle cx=${x} cy=${y} r="8" fill=${cssColour(fill)} stroke=${cssColour("ink")} stroke-width="1.5" />`;
}

function arrow(path: string, head: string, colour: Colour): TemplateResult {
  return svg`<path d="${path} ${head}" fill="none" stroke=${cssColour(colour)} stroke-width="2.5"
    stroke-linecap="round" stroke-linejoin="round" />`;
}

/** The idea in one picture. */
export function lessonFigure(): TemplateResult {
  return html`<svg class="lesson" viewBox="0 0 340 108" role="img" font-size="12" fill=${cssColour("ink")}
    aria-label="The producer is four hops from the consumer. A router just off that path has a copy, two hops away.">
    <path d="M30,46H306M99,46L150,92" stroke=${cssColour("border")} stroke-width="1.5" fill="none" />
    ${arrow("M34,30H300", "m-6,-5l6,5l-6,5", "grey")}
    ${arrow("M44,59H94L130,91", "m-8,-1l8,1l-2,-8", "blue")}
    ${[30, 99, 168, 237].map((x) => router(x, 46))}${router(306, 46, "ink")}${router(150, 92, "blue")}
    <text x="168" y="19" text-anchor="middle">shortest path: 4 hops</text>
    <text x="30" y="78" text-anchor="middle">consumer</text>
    <text x="306" y="72" text-anchor="middle">producer</text>
    <text x="166" y="97">copy off the path: 2 hops</text>
  </svg>`;
}
