import {
  type SymbolType,
  symbol,
  symbolCircle,
  symbolCross,
  symbolDiamond,
  symbolSquare,
  symbolStar,
  symbolTriangle,
  symbolWye,
} from "d3-shape";
import { nothing, svg, type TemplateResult } from "lit";
import type { ChartSpec, Marker, SeriesStyle } from "../spec";
import { type Drawing, type Frame, shorten, styleOf, textWidth } from "./frame";

const SYMBOLS: Record<Exclude<Marker, "none">, SymbolType> = {
  circle: symbolCircle,
  square: symbolSquare,
  triangle: symbolTriangle,
  diamond: symbolDiamond,
  cross: symbolCross,
  star: symbolStar,
  wye: symbolWye,
};

/** A line with more points than this is drawn without markers, and its intervals as a band. */
export const MOST_MARKERS = 16;

export function marker(
  frame: Frame,
  style: SeriesStyle,
  x: number,
  y: number,
  area = 44,
  hollow = false,
): TemplateResult {
  if (style.marker === "none") return svg``;
  const shape = symbol(SYMBOLS[style.marker ?? "circle"], area)();
  const colour = frame.paint(style.colour);
  return svg`<path d=${shape} transform="translate(${x},${y})" fill=${hollow ? frame.paint("surface") : colour}
    stroke=${hollow ? colour : nothing} />`;
}

function key(frame: Frame, spec: ChartSpec, style: SeriesStyle, x: number, y: number): TemplateResult {
  const colour = frame.paint(style.colour);
  if (spec.kind === "scatter") return marker(frame, style, x + 12, y, 60);
  if (spec.kind !== "lines") return svg`<rect x=${x + 8} y=${y - 5} width="10" height="10" rx="2" fill=${colour} />`;
  return svg`<path d="M${x},${y}h20" stroke=${colour} stroke-width="2" stroke-dasharray=${style.dash || nothing} />
    ${marker(frame, style, x + 10, y)}`;
}

export function drawLegend(spec: ChartSpec, frame: Frame): Drawing {
  const KEY_WIDTH = 24;
  const ROW = 18;
  const start = spec.kind === "lines" ? 0 : -8;
  let x = start;
  let y = frame.top + ROW / 2;
  const entries = spec.series.map((series, index) => {
    const label = shorten(series.label, frame.width - KEY_WIDTH);
    const width = KEY_WIDTH + textWidth(label);
    if (x > start && x + width > frame.width) [x, y] = [start, y + ROW];
    const entry = svg`${key(frame, spec, styleOf(series, index), x, y)}<text x=${x + KEY_WIDTH} y=${y + 4}>${label}</text>`;
    x += width + (spec.kind === "lines" ? 12 : 3);
    return entry;
  });
  return { body: svg`<g class="legend">${entries}</g>`, bottom: y + ROW / 2 + 4, marks: [] };
}
