// The lines that a chart's values are read against: a level such as the bound, and the scenario's events.

import { nothing, svg, type TemplateResult } from "lit";
import { formatSetting, formatValue } from "../format";
import type { ChartSpec } from "../spec";
import { type Frame, type Mark, type Scale, textWidth } from "./frame";

export function levelText({ level, y }: ChartSpec): string {
  return level ? `${level.label}: ${formatValue(level.value, y.unit)}` : "";
}

export function dashed(frame: Frame, path: string, dash = "5 4"): TemplateResult {
  return svg`<path d=${path} fill="none" stroke=${frame.paint("ink")} stroke-dasharray=${dash} />`;
}

/** Its words stand below the line, where no latency can be, unless the axis is in the way. */
export function drawLevel(spec: ChartSpec, frame: Frame, x: Scale, y: Scale): TemplateResult | typeof nothing {
  if (!spec.level) return nothing;
  const [[left, right], [bottom = 0], at] = [x.range(), y.range(), y(spec.level.value)];
  return svg`<g class="level">${dashed(frame, `M${left},${at}H${right}`)}
    <text x=${right} y=${bottom - at > 16 ? at + 13 : at - 5} text-anchor="end">${levelText(spec)}</text></g>`;
}

const EVENT_ROW = 14;

/** The height above a plot that the events' names take. */
export function eventRoom({ events = [] }: ChartSpec): number {
  return EVENT_ROW * Math.min(2, events.length);
}

/** A line for each event within the axis, named above the plot where there is room, and always in its tooltip. */
export function drawEvents(spec: ChartSpec, frame: Frame, x: Scale, y: Scale): { body: TemplateResult; marks: Mark[] } {
  const [[from = 0, to = 0], [bottom, top = 0]] = [x.domain(), y.range()];
  const events = (spec.events ?? []).filter((event) => event.x >= from && event.x <= to).sort((a, b) => a.x - b.x);
  // The upper row is filled first, and every name starts after the lines before it.
  const rows = Array.from({ length: eventRoom(spec) / EVENT_ROW }, (_, index) => ({
    lift: index * EVENT_ROW,
    taken: 0,
  })).reverse();
  const lines = events.map((event) => {
    const [at, width] = [x(event.x), textWidth(event.label)];
    const startIn = (taken: number): number => Math.min(Math.max(taken, at - width / 2), frame.width - width);
    const row = rows.find(({ taken }) => startIn(taken) >= taken && startIn(taken) <= at);
    const [start, end] = [startIn(row?.taken ?? 0), top - 4 - (row?.lift ?? 0)];
    for (const other of rows) other.taken = Math.max(other.taken, other === row ? start + width + 8 : at + 2);
    return svg`<g class="event">${dashed(frame, `M${at},${end}V${bottom}`, "2 2")}
      ${row ? svg`<text x=${start} y=${end - 4} fill=${frame.paint("muted")}>${event.label}</text>` : nothing}</g>`;
  });
  const marks = events.map(({ x: at, label }) => ({
    x: x(at),
    y: top,
    title: label,
    lines: [`At ${formatSetting(at, spec.x.unit)}`],
  }));
  return { body: svg`${lines}`, marks };
}
