// Ways to show a study of two named things, such as strategies by cache decisions, so that the winner stands out.

import type { ChartSpec, Point } from "./spec";

export const LAYOUTS = { heat: "Heat map", ranking: "Ranking", bars: "Bars" } as const;
export type Layout = keyof typeof LAYOUTS;

/** Up to this many bars can be taken in at a glance. */
const FEW = 4;

export function isTwoWay({ kind, series, x }: ChartSpec): boolean {
  return kind === "bars" && series.filter(({ reference }) => !reference).length > 1 && (x.categories?.length ?? 0) > 1;
}

export function defaultLayout({ series, x }: ChartSpec): Layout {
  return series.filter(({ reference }) => !reference).length * (x.categories?.length ?? 0) > FEW ? "heat" : "bars";
}

/** Sorts the better point first; the higher one if neither is better. */
export function byMerit({ better }: ChartSpec): (a: Point, b: Point) => number {
  return (a, b) => (better === "lower" ? a.y - b.y : b.y - a.y);
}

function ranking(spec: ChartSpec): ChartSpec {
  const merit = byMerit(spec);
  const rows = spec.series
    .flatMap(({ points, label, ...series }) =>
      points.map((point) => ({ series, point, label: `${label} · ${spec.x.categories?.[point.x]}` })),
    )
    .sort((a, b) => merit(a.point, b.point));
  return {
    ...spec,
    x: { label: "", categories: [""] },
    series: rows.map(({ series, point, label }) => ({ ...series, label, points: [{ ...point, x: 0 }] })),
  };
}

export function laidOut(spec: ChartSpec, layout: Layout): ChartSpec {
  if (!isTwoWay(spec) || layout === "bars") return spec;
  return layout === "heat" ? { ...spec, kind: "heat" } : ranking(spec);
}
