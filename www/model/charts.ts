import { range, sum } from "d3-array";
import type { ChartSpec, Point, Series, SeriesStyle } from "../charts/spec";
import { strategyStyle } from "../charts/strategies";
import type { NrsResult } from "../lib";

export type Row = NrsResult["contents"][number];

export const COST_UNIT = "bit-hops/s";
export const CLASSES = { hot: "Hot", popular: "Popular", occasional: "Occasional", "far-tail": "Far tail" } as const;

const ORIGINS = [
  { key: "local", label: "Local content", style: { colour: "indigo", marker: "circle" } },
  { key: "external", label: "External content", style: { colour: "teal", marker: "square" } },
] as const satisfies { key: string; label: string; style: SeriesStyle }[];

const NOTE = "From the indexing cost model, with no simulation.";
const RANK = { label: "Rank by popularity", log: true };
const CLASS_AXIS = { label: "Class", categories: Object.values(CLASSES) };
/** As many as a logarithmic axis can tell apart. */
const RANKS_DRAWN = 60;

export function rowAt({ contents }: NrsResult, rank: number): Row | undefined {
  return contents.find((row) => row.first <= rank && rank <= row.last);
}

export function catalogSize({ contents }: NrsResult): number {
  return contents.at(-1)?.last ?? 0;
}

/** Rows that are evenly spread along a logarithmic axis. */
function drawnRows(result: NrsResult): Row[] {
  const ranks = range(RANKS_DRAWN + 1).map((step) => Math.round(catalogSize(result) ** (step / RANKS_DRAWN)));
  return [...new Set(ranks.flatMap((rank) => rowAt(result, rank) ?? []))];
}

function byOrigin(points: (origin: "local" | "external") => Point[]): Series[] {
  return ORIGINS.map(({ key, ...series }) => ({ ...series, points: points(key) }));
}

function ofIndex(label: string, points: Point[]): Series[] {
  return [{ label, style: strategyStyle("nrs"), points }];
}

export function gainChart(result: NrsResult, log: boolean, rows = drawnRows(result)): ChartSpec {
  return {
    kind: "lines",
    title: "Gain for each content",
    description: `A content's cost without the index less its cost with it, if its origin is inside the network (local) or outside (external). ${log ? "Gains of zero or less are left out." : "Below zero, flooding is cheaper."}`,
    note: NOTE,
    x: RANK,
    y: { label: "Gain", unit: COST_UNIT, log, signed: !log },
    series: byOrigin((origin) => rows.map((row) => ({ x: row.first, y: row[`${origin}_gain`] }))),
  };
}

function savingChart({ by_index_size }: NrsResult): ChartSpec {
  const points = by_index_size.filter(({ omega }) => omega > 0).map(({ omega, saving }) => ({ x: omega, y: saving }));
  return {
    kind: "lines",
    title: "Saving by index size",
    description: "The share of the total cost that the best index of each size saves.",
    x: { label: "Index size, of the catalog", unit: "%", log: true },
    y: { label: "Saving", unit: "%" },
    series: ofIndex("Best index", points),
  };
}

function availabilityChart(result: NrsResult): ChartSpec {
  const points = drawnRows(result).map((row) => ({ x: row.first, y: row.availability }));
  return {
    kind: "lines",
    title: "Availability",
    description: "The chance that one router's cache holds the content. An index helps only if some cache does.",
    x: RANK,
    y: { label: "Availability", unit: "%" },
    series: [{ label: "Any content", style: { colour: "grey" }, points }],
  };
}

function cutChart({ by_class }: NrsResult): ChartSpec {
  const cuts = (origin: string): Point[] =>
    Object.keys(CLASSES).flatMap((name, x) => {
      const y = by_class.find((row) => row.class === name && row.origin === origin)?.cost_cut;
      return y == null ? [] : [{ x, y }];
    });
  return {
    kind: "lines",
    title: "Cut in cost by class",
    description: "The mean share of a content's cost that indexing it saves.",
    x: CLASS_AXIS,
    y: { label: "Cut in cost", unit: "%", signed: true },
    series: byOrigin(cuts),
  };
}

function heldChart({ contents }: NrsResult): ChartSpec {
  const held = (name: string): number => sum(contents, (row) => (row.class === name ? row.indexed_contents : 0));
  return {
    kind: "bars",
    title: "What the best index holds",
    description:
      "Hot contents are the top 0.1% of the catalog, popular ones the next 1%, and occasional ones the next 10%.",
    x: CLASS_AXIS,
    y: { label: "Contents" },
    series: ofIndex(
      "Best index",
      Object.keys(CLASSES).map((name, x) => ({ x, y: held(name) })),
    ),
  };
}

export function otherCharts(result: NrsResult): ChartSpec[] {
  return [savingChart, availabilityChart, heldChart, cutChart].map((chart) => ({ ...chart(result), note: NOTE }));
}
