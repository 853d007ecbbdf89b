import type { Colour } from "../ui/theme";

export type Marker = "circle" | "square" | "triangle" | "diamond" | "cross" | "star" | "wye" | "none";

/** Shape and dash repeat what colour says, so a figure also reads in grey. */
export interface SeriesStyle {
  colour: Colour;
  marker?: Marker;
  /** An SVG `stroke-dasharray`. */
  dash?: string;
  /** The colour of text on this one. A stack prints the values of the series that have it. */
  text?: Colour;
}

export interface Axis {
  label: string;
  /** "%" shows shares from 0 to 1 as percentages, and "points" does so for their differences. */
  unit?: string;
  log?: boolean;
  /** Whether intervals may reach below zero, as those of differences do. */
  signed?: boolean;
  /** Ends at the last value, and not at a round number beyond it. */
  tight?: boolean;
  /** Values that the axis reaches even if no point does. */
  span?: number[];
  /** When given, a point's value on this axis is an index into these. */
  categories?: string[];
}

export interface Point {
  x: number;
  y: number;
  /** Half-widths of the intervals around `y` and `x`. */
  ci?: number | null;
  xCi?: number | null;
  /** Names a point that its series and its x do not tell from the others. */
  label?: string;
  /** Draws only the outline of its marker. */
  hollow?: boolean;
  /** No line joins it to the point before. */
  afterGap?: boolean;
}

export interface Series {
  label: string;
  style?: SeriesStyle;
  points: Point[];
  /** A yardstick such as the bound, which is never the winner. */
  reference?: boolean;
}

/**
 * All that a chart shows. Bars lie on their side, one for each series in each category of `x`; a heat map has a
 * row for each series and a column for each category.
 */
export interface ChartSpec {
  kind: "bars" | "stack" | "lines" | "scatter" | "heat";
  title: string;
  /** What the metric means, shown beside the chart. */
  description?: string;
  /** How the numbers were made, printed in exported figures. */
  note?: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** Shades the x-axis from its start up to a value, such as the end of the warm-up. */
  shade?: { until: number; label: string };
  /** A value of `y` that is drawn as a line across the chart. */
  level?: { value: number; label: string };
  /** Moments that are marked on the x-axis. */
  events?: { x: number; label: string }[];
  better?: "higher" | "lower";
}
