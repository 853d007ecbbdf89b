import { svg } from "lit";
import type { ChartSpec } from "../spec";
import { drawBars, drawStack } from "./bars";
import type { Drawing, Frame } from "./frame";
import { drawHeat } from "./heat";
import { drawLegend } from "./legend";
import { drawPlane } from "./plane";

/** The chart with its legend, as SVG content. */
export function drawChart(spec: ChartSpec, frame: Frame): Drawing {
  if (spec.kind === "bars") return drawBars(spec, frame);
  if (spec.kind === "heat") return drawHeat(spec, frame);
  const legend = drawLegend(spec, frame);
  const draw = spec.kind === "stack" ? drawStack : drawPlane;
  const plot = draw(spec, { ...frame, top: legend.bottom });
  return { ...plot, body: svg`${legend.body}${plot.body}` };
}
