import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import { svg, type TemplateResult } from "lit";
import { type Colour, FONT_FAMILY } from "../../ui/theme";
import { formatTick } from "../format";
import type { Axis, Series, SeriesStyle } from "../spec";
import { nthStyle } from "../strategies";

/** Where a chart is drawn: on the page with variables, or in a file with literal colours. */
export interface Frame {
  width: number;
  top: number;
  /** The height of a plot, as a share of the width. */
  aspect?: number;
  paint(colour: Colour): string;
}

/** A place that has a tooltip. */
export interface Mark {
  x: number;
  y: number;
  title: string;
  lines: string[];
}

export interface Drawing {
  body: TemplateResult;
  bottom: number;
  marks: Mark[];
}

export type Scale = ScaleContinuousNumeric<number, number>;

export const FONT_SIZE = 12;

const ruler = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
ruler.font = `${FONT_SIZE}px ${FONT_FAMILY}`;

export function textWidth(text: string): number {
  return ruler.measureText(text).width;
}

export function shorten(text: string, width: number): string {
  const full = textWidth(text);
  if (full <= width) return text;
  const letters = [...text];
  return `${letters.slice(0, Math.max(1, Math.floor((letters.length * width) / full) - 1)).join("")}…`;
}

/** Breaks text between words, into lines that fit `width` where they can. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

export function styleOf(series: Series, index: number): SeriesStyle {
  return series.style ?? nthStyle(index);
}

/** The end of an interval that an axis must reach. Unless the values may be negative, it stops at zero. */
export function lowEnd(axis: Axis, value: number, ci?: number | null): number {
  return axis.signed || value < 0 ? value - (ci ?? 0) : value;
}

/** A scale that covers `values`, and zero too if `fromZero`. */
export function scaleFor(axis: Axis, values: number[], range: [number, number], fromZero: boolean): Scale {
  if (axis.categories) return scaleLinear([-0.5, axis.categories.length - 0.5], range);
  const usable = values.filter((value) => Number.isFinite(value) && (!axis.log || value > 0));
  if (fromZero && !axis.log) usable.push(0);
  if (usable.length === 0) usable.push(1);
  const low = usable.reduce((a, b) => Math.min(a, b));
  const high = usable.reduce((a, b) => Math.max(a, b));
  if (axis.log) return scaleLog(low === high ? [low / 2, high * 2] : [low, high], range).clamp(true);
  const scale = scaleLinear([low, low === high ? high + (Math.abs(high) || 1) : high], range);
  return axis.tight ? scale : scale.nice(5);
}

/** Round values on the scale, about `count` at most. */
export function ticksFor(axis: Axis, scale: Scale, count: number): number[] {
  if (axis.categories) return axis.categories.map((_, index) => index);
  if (!axis.log) return scale.ticks(count);
  const all = scale.ticks();
  for (const digits of ["125", "13", "1"]) {
    const ticks = all.filter((tick) => digits.includes(tick.toExponential().charAt(0)));
    if (ticks.length < 2) return scale.domain();
    if (ticks.length <= count + 1) return ticks;
    if (digits === "1") return ticks.filter((_, index) => index % Math.ceil(ticks.length / (count + 1)) === 0);
  }
  return all;
}

/** The labels of a horizontal axis whose line is at `y`. */
export function bottomLabels(frame: Frame, axis: Axis, scale: Scale, ticks: number[], y: number): TemplateResult[] {
  const room = axis.categories ? Math.abs(scale(1) - scale(0)) : frame.width;
  return ticks.map(
    (tick) => svg`<text x=${scale(tick)} y=${y + 16} text-anchor="middle" fill=${frame.paint("muted")}
      >${shorten(formatTick(tick, axis), room)}</text>`,
  );
}

/** An interval's line with a cap at each end. It is either horizontal or vertical. */
export function whisker(x1: number, y1: number, x2: number, y2: number, colour: string): TemplateResult {
  const cap = (x: number, y: number): string => (y1 === y2 && x1 !== x2 ? `M${x},${y - 3}v6` : `M${x - 3},${y}h6`);
  return svg`<path class="interval" d="M${x1},${y1}L${x2},${y2}${cap(x1, y1)}${cap(x2, y2)}" stroke=${colour} fill="none" />`;
}
