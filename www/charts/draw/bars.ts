import { nothing, svg, type TemplateResult } from "lit";
import { axisTitle, formatValue } from "../format";
import type { ChartSpec, Point } from "../spec";
import {
  bottomLabels,
  type Drawing,
  type Frame,
  lowEnd,
  type Mark,
  type Scale,
  scaleFor,
  shorten,
  styleOf,
  textWidth,
  ticksFor,
  whisker,
} from "./frame";
import { dashed, levelText } from "./guides";

const LABEL_HEIGHT = 18;
const BAR_HEIGHT = 14;
const GAP = 6;
const RANGE_INSET = 5;

function valueScale(spec: ChartSpec, frame: Frame, values: number[]): Scale {
  return scaleFor(spec.y, values, [RANGE_INSET, frame.width - 3 * RANGE_INSET], true);
}

function withAxis(spec: ChartSpec, frame: Frame, scale: Scale, rows: TemplateResult[], y: number): TemplateResult {
  const ticks = ticksFor(spec.y, scale, Math.max(2, Math.floor(frame.width / 70)));
  const [left, right] = scale.range();
  return svg`${rows}
    <path d="M${left},${y}H${right}${ticks.map((tick) => `M${scale(tick)},${y}v4`).join("")}"
      stroke=${frame.paint("border")} fill="none" />
    ${bottomLabels(frame, spec.y, scale, ticks, y + 1)}
    <text x=${frame.width / 2} y=${y + 33} text-anchor="middle" fill=${frame.paint("muted")}
      >${shorten(axisTitle(spec.y), frame.width)}</text>`;
}

/** The level crosses each bar but not the labels between them, and is named below the last. */
function drawLevel(spec: ChartSpec, frame: Frame, at: number, bars: Mark[], y: number): TemplateResult {
  const crossings = bars.map((bar) => `M${at},${bar.y - BAR_HEIGHT / 2 - 2}v${BAR_HEIGHT + 5}`).join("");
  const words = levelText(spec);
  const isLeft = at + 6 + textWidth(words) > frame.width;
  return svg`<g class="level">${dashed(frame, `${crossings}M${at},${y}v${LABEL_HEIGHT + 2}`, "4 1")}
    <text x=${isLeft ? at - 6 : at + 6} y=${y + 12} text-anchor=${isLeft ? "end" : "start"}>${words}</text></g>`;
}

function pointAt(points: Point[], category: number): Point | undefined {
  return points.find((point) => point.x === category && Number.isFinite(point.y));
}

/** Bars on their side, each under its own label and value, so that long names fit a narrow screen. */
export function drawBars(spec: ChartSpec, frame: Frame): Drawing {
  const points = spec.series.flatMap((series) => series.points);
  const ends = points.flatMap(({ y, ci }) => [lowEnd(spec.y, y, ci), y + (ci ?? 0)]);
  const scale = valueScale(spec, frame, spec.level ? [...ends, spec.level.value] : ends).clamp(true);
  const origin = spec.y.log ? RANGE_INSET : scale(0);
  const categories = spec.x.categories ?? [""];
  const grouped = categories.length > 1 && spec.series.length > 1;
  const rows: TemplateResult[] = [];
  const marks: Mark[] = [];
  let y = frame.top;
  for (const [category, heading] of categories.entries()) {
    if (grouped) {
      y += LABEL_HEIGHT + (category > 0 ? GAP : 0);
      rows.push(svg`<text x=${RANGE_INSET} y=${y - 5} font-weight="600">${shorten(heading, frame.width)}</text>`);
    }
    for (const [index, series] of spec.series.entries()) {
      const point = pointAt(series.points, category);
      const label = grouped || categories.length === 1 ? series.label : heading;
      if (!point) {
        // The row keeps its place, so that the chart does not jump as runs end.
        rows.push(
          svg`<text x=${RANGE_INSET} y=${y + 13} fill=${frame.paint("muted")}>${shorten(label, frame.width)}</text>`,
        );
        y += LABEL_HEIGHT + BAR_HEIGHT + GAP;
        continue;
      }
      const value = formatValue(point.y, spec.y.unit);
      const end = scale(point.y);
      const middle = y + LABEL_HEIGHT + BAR_HEIGHT / 2;
      const ci = point.ci ?? 0;
      rows.push(svg`<g class="bar">
        <text x=${RANGE_INSET} y=${y + 13}>${shorten(label, frame.width - textWidth(value) - 28)}</text>
        <text class="value" x=${frame.width - 3 * RANGE_INSET} y=${y + 13} text-anchor="end" font-weight="600">${value}</text>
        <rect x=${Math.min(origin, end)} y=${y + LABEL_HEIGHT} width=${Math.max(1, Math.abs(end - origin))}
          height=${BAR_HEIGHT} rx="2" fill=${frame.paint(styleOf(series, index).colour)} />
        ${ci ? whisker(scale(point.y - ci), middle, scale(point.y + ci), middle, frame.paint("ink")) : nothing}
      </g>`);
      const lines = [heading, `${spec.y.label}: ${formatValue(point.y, spec.y.unit, ci)}`];
      marks.push({ x: (origin + end) / 2, y: middle, title: series.label, lines: lines.filter(Boolean) });
      y += LABEL_HEIGHT + BAR_HEIGHT + GAP;
    }
  }
  if (spec.level) {
    rows.push(drawLevel(spec, frame, scale(spec.level.value), marks, y));
    y += LABEL_HEIGHT;
  }
  return { body: withAxis(spec, frame, scale, rows, y + 2), bottom: y + 40, marks };
}

/** One bar for each category, made of a segment for each series. */
export function drawStack(spec: ChartSpec, frame: Frame): Drawing {
  const categories = spec.x.categories ?? [""];
  const height = categories.length > 3 ? 20 : 32;
  const totals = categories.map((_, category) =>
    spec.series.reduce((sum, series) => sum + (pointAt(series.points, category)?.y ?? 0), 0),
  );
  // Rounding keeps shares that add up to a hair over 100% from stretching the axis.
  const ends = totals.map((total) => Number(total.toPrecision(6)));
  const scale = valueScale(spec, frame, ends);
  const rows: TemplateResult[] = [];
  const marks: Mark[] = [];
  let y = frame.top;
  for (const [category, heading] of categories.entries()) {
    rows.push(svg`<text x=${RANGE_INSET} y=${y + 13}>${shorten(heading, frame.width)}</text>`);
    y += LABEL_HEIGHT;
    let sum = 0;
    for (const [index, series] of spec.series.entries()) {
      const point = pointAt(series.points, category);
      if (!point || point.y <= 0) continue;
      const [from, to] = [scale(sum), scale(sum + point.y)];
      sum += point.y;
      const { colour, text } = styleOf(series, index);
      rows.push(svg`<rect x=${from} y=${y} width=${to - from} height=${height}
        fill=${frame.paint(colour)} stroke=${frame.paint("surface")} />`);
      const value = formatValue(point.y, spec.y.unit);
      if (text && textWidth(value) + 6 < to - from) {
        rows.push(svg`<text x=${(from + to) / 2} y=${y + height / 2 + 4} text-anchor="middle" fill=${frame.paint(text)}
          >${value}</text>`);
      }
      const line = `${series.label}: ${formatValue(point.y, spec.y.unit, point.ci)}`;
      marks.push({ x: (from + to) / 2, y: y + height / 2, title: heading, lines: [line] });
    }
    y += height + GAP;
  }
  return { body: withAxis(spec, frame, scale, rows, y + 2), bottom: y + 40, marks };
}
