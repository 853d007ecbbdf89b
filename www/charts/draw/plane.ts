import { area, line } from "d3-shape";
import { nothing, svg, type TemplateResult } from "lit";
import { axisTitle, formatSetting, formatTick, formatValue } from "../format";
import type { ChartSpec, Point, SeriesStyle } from "../spec";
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
  wrap,
} from "./frame";
import { drawEvents, drawLevel, eventRoom } from "./guides";
import { MOST_MARKERS, marker } from "./legend";

interface Plane {
  frame: Frame;
  x: Scale;
  y: Scale;
}

/** The text of a point's x: a category, a measured value with its interval, or a setting. */
export function formatX(spec: ChartSpec, point: Point): string {
  if (spec.x.categories) return spec.x.categories[point.x] ?? "";
  if (spec.kind === "scatter") return formatValue(point.x, spec.x.unit, point.xCi);
  return formatSetting(point.x, spec.x.unit);
}

function drawable(spec: ChartSpec, { x, y }: Point): boolean {
  return Number.isFinite(x) && Number.isFinite(y) && !(spec.x.log && x <= 0) && !(spec.y.log && y <= 0);
}

function drawPoints({ frame, x, y }: Plane, points: Point[], style: SeriesStyle, size?: number): TemplateResult[] {
  const colour = frame.paint(style.colour);
  return points.map(({ x: across, y: up, ci, xCi, hollow }) => {
    const [left, top] = [x(across), y(up)];
    return svg`${ci ? whisker(left, y(up - ci), left, y(up + ci), colour) : nothing}
      ${xCi ? whisker(x(across - xCi), top, x(across + xCi), top, colour) : nothing}
      ${marker(frame, style, left, top, size, hollow)}`;
  });
}

/** The points nearest to five places spread across the line, however closely its points lie elsewhere. */
function evenlySpread(points: Point[], x: Scale): Point[] {
  const [left, right] = [x(points[0]?.x ?? 0), x(points.at(-1)?.x ?? 0)];
  const nearest = (place: number): Point =>
    points.reduce((best, point) => (Math.abs(x(point.x) - place) < Math.abs(x(best.x) - place) ? point : best));
  return [...new Set([0.1, 0.3, 0.5, 0.7, 0.9].map((share) => nearest(left + share * (right - left))))];
}

function drawLine(plane: Plane, points: Point[], style: SeriesStyle): TemplateResult {
  const { frame, x, y } = plane;
  const colour = frame.paint(style.colour);
  const path = line<Point>(
    (point) => x(point.x),
    (point) => y(point.y),
  ).digits(2);
  const starts = points.flatMap(({ afterGap }, index) => (afterGap || index === 0 ? [index] : []));
  const pieces = starts.map((start, index) => path(points.slice(start, starts[index + 1])));
  const stroke = svg`<path class="line" d=${pieces.join("")} fill="none" stroke=${colour} stroke-width="2"
    stroke-linejoin="round" stroke-dasharray=${style.dash || nothing} />`;
  if (points.length <= MOST_MARKERS) return svg`${stroke}${drawPoints(plane, points, style)}`;
  const band = area<Point>(
    (point) => x(point.x),
    (point) => y(point.y - (point.ci ?? 0)),
    (point) => y(point.y + (point.ci ?? 0)),
  ).digits(2);
  // A few markers still tell the lines apart in grey.
  const marked = evenlySpread(points, x);
  return svg`${points.some((point) => point.ci) ? svg`<path d=${band(points) ?? ""} fill=${colour} opacity="0.18" />` : nothing}
    ${stroke}${marked.map((point) => marker(frame, style, x(point.x), y(point.y), 34))}`;
}

function drawShade({ shade }: ChartSpec, { frame, x, y }: Plane): TemplateResult | typeof nothing {
  if (!shade) return nothing;
  const [left = 0] = x.range();
  const [bottom = 0, top = 0] = y.range();
  const width = Math.max(0, x(shade.until) - left);
  return svg`<rect x=${left} y=${top} width=${width} height=${bottom - top} fill=${frame.paint("sunken")} />
    ${
      width > textWidth(shade.label)
        ? svg`<text x=${left + width - 4} y=${bottom - 6} text-anchor="end" fill=${frame.paint("muted")}>${shade.label}</text>`
        : nothing
    }`;
}

/** A tick at each of a sweep's values, if they are few and their labels have room. */
function settingTicks(spec: ChartSpec, points: Point[], x: Scale): number[] | undefined {
  const values = [...new Set(points.map((point) => point.x))].sort((a, b) => a - b);
  if (spec.kind !== "lines" || spec.x.categories || values.length < 2 || values.length > 8) return undefined;
  const half = (value: number): number => textWidth(formatTick(value, spec.x)) / 2 + 3;
  const isClear = (value: number, index: number): boolean => {
    const next = values[index + 1];
    return next === undefined || x(value) + half(value) < x(next) - half(next);
  };
  return values.every(isClear) ? values : undefined;
}

/** Lines or scattered points between two axes. */
export function drawPlane(spec: ChartSpec, frame: Frame): Drawing {
  const series = spec.series.map((one) => ({ ...one, points: one.points.filter((point) => drawable(spec, point)) }));
  const points = series.flatMap((one) => one.points);
  const top = frame.top + 8 + eventRoom(spec);
  const bottom = top + Math.round(Math.min(280, Math.max(150, frame.width * (frame.aspect ?? 0.42))));
  const heights = points.flatMap(({ y, ci }) => [
    y,
    y + (ci ?? 0),
    spec.kind === "scatter" ? y - (ci ?? 0) : lowEnd(spec.y, y, ci),
  ]);
  // A little below the level leaves room for its words.
  if (spec.level)
    heights.push(
      spec.level.value,
      spec.level.value - 0.12 * (heights.reduce((a, b) => Math.max(a, b), 0) - spec.level.value),
    );
  const y = scaleFor(spec.y, heights, [bottom, top], spec.kind === "lines").clamp(true);
  const yTicks = ticksFor(spec.y, y, 5);
  const yTitle = wrap(axisTitle(spec.y), bottom - top + 16);
  const left = 12 + 14 * yTitle.length + Math.max(0, ...yTicks.map((tick) => textWidth(formatTick(tick, spec.y))));
  const right = frame.width - 16;
  const widths = points.flatMap(({ x, xCi }) => [x - (xCi ?? 0), x + (xCi ?? 0)]);
  widths.push(...(spec.x.span ?? []));
  const x = scaleFor(spec.x, widths, [left + (spec.x.log ? 8 : 0), right], false).clamp(true);
  const xTicks = settingTicks(spec, points, x) ?? ticksFor(spec.x, x, Math.max(2, Math.floor((right - left) / 70)));
  const plane = { frame, x, y };
  const events = drawEvents(spec, frame, x, y);
  const muted = frame.paint("muted");

  const body = svg`${drawShade(spec, plane)}
    <path d=${yTicks.map((tick) => `M${left},${y(tick)}H${right}`).join("")} stroke=${frame.paint("line")} />
    ${spec.y.signed ? svg`<path d="M${left},${y(0)}H${right}" stroke=${frame.paint("border")} />` : nothing}
    <path d="M${left},${bottom}H${right}${xTicks.map((tick) => `M${x(tick)},${bottom}v4`).join("")}"
      stroke=${frame.paint("border")} fill="none" />
    ${yTicks.map(
      (tick) =>
        svg`<text x=${left - 6} y=${y(tick) + 4} text-anchor="end" fill=${muted}>${formatTick(tick, spec.y)}</text>`,
    )}
    ${bottomLabels(frame, spec.x, x, xTicks, bottom + 1)}
    <text x=${(left + right) / 2} y=${bottom + 34} text-anchor="middle" fill=${muted}
      >${shorten(axisTitle(spec.x), frame.width - left)}</text>
    ${yTitle.map(
      (words, index) => svg`<text transform="translate(${11 + 14 * index},${(top + bottom) / 2}) rotate(-90)"
        text-anchor="middle" fill=${muted}>${words}</text>`,
    )}
    ${events.body}${drawLevel(spec, frame, x, y)}
    ${series.map((one, index) =>
      spec.kind === "lines"
        ? drawLine(plane, one.points, styleOf(one, index))
        : drawPoints(plane, one.points, styleOf(one, index), 80),
    )}`;

  const marks = series.flatMap((one) =>
    one.points.map(
      (point): Mark => ({
        x: x(point.x),
        y: y(point.y),
        title: point.label ?? one.label,
        lines: [
          `${spec.x.label}: ${formatX(spec, point)}`,
          `${spec.y.label}: ${formatValue(point.y, spec.y.unit, point.ci)}`,
        ],
      }),
    ),
  );
  return { body, bottom: bottom + 40, marks: [...marks, ...events.marks] };
}
