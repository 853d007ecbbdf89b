import { type Colour, literalColour } from "../../ui/theme";
import { textWidth } from "../draw/frame";
import { axisTitle } from "../format";
import type { ChartSpec, SeriesStyle } from "../spec";
import { blackStyle } from "../strategies";

export const WIDTHS = {
  column: { label: "One column (3.5 in)", inches: 3.5, points: 9 },
  page: { label: "Two columns (7 in)", inches: 7, points: 9 },
  slide: { label: "Slide (10 in)", inches: 10, points: 18 },
} as const;

export const [SMALLEST_FONT, LARGEST_FONT] = [5, 32];

/** How a chart is set for print. */
export interface FigureStyle {
  width: keyof typeof WIDTHS;
  /** The size of the text. */
  points: number;
  blackAndWhite: boolean;
}

/** One column, unless a label would have to be cut short there. */
export function defaultStyle({ kind, series, x }: ChartSpec): FigureStyle {
  const labels = [...series.map(({ label }) => label), ...(x.categories ?? [axisTitle(x)])];
  const room = 96 * WIDTHS.column.inches - (kind === "bars" ? 110 : 60);
  const width = labels.some((label) => textWidth(label) > room) ? "page" : "column";
  return { width, points: WIDTHS[width].points, blackAndWhite: false };
}

const SEGMENTS: SeriesStyle[] = [
  { colour: "ink", text: "surface" },
  { colour: "mist", text: "ink" },
  { colour: "slate", text: "surface" },
  { colour: "line", text: "ink" },
];

/** Lines differ by marker and dash, and segments by shade. A bar has its label, and is pale to show its interval. */
export function inBlackAndWhite(spec: ChartSpec): ChartSpec {
  const series = spec.series.map((one, index) => {
    const black = { ...blackStyle(index), ...(one.reference && { marker: "none" as const, dash: "5 4" }) };
    const filled = spec.kind === "stack" ? SEGMENTS[index % SEGMENTS.length] : { colour: "mist" as const };
    return { ...one, style: spec.kind === "lines" || spec.kind === "scatter" ? black : filled };
  });
  return { ...spec, series };
}

/** A colour as it is printed. Grey text prints badly, so it becomes black. */
export function printColour(colour: Colour, { blackAndWhite }: FigureStyle): string {
  const hex = literalColour(colour === "muted" ? "ink" : colour);
  if (!blackAndWhite) return hex;
  if (hex === literalColour("ink")) return "#000000";
  const channel = (at: number): number => Number.parseInt(hex.slice(at, at + 2), 16);
  const grey = Math.round(0.299 * channel(1) + 0.587 * channel(3) + 0.114 * channel(5));
  return `#${grey.toString(16).padStart(2, "0").repeat(3)}`;
}
