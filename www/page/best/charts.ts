import { inSentence, metric } from "../../charts/metrics";
import type { ChartSpec, Point } from "../../charts/spec";
import { strategyName, strategyStyle } from "../../charts/strategies";
import type { Tuning } from "../../lib";

export type Entry = Tuning["ranking"][number];
type Metrics = Entry["metrics"];

const [LATENCY, TRAFFIC] = ["mean_latency_ms", "total_hops"];

/** Whether the scheme is given what no real network has. */
export const isHelped = ({ oracle, free }: Entry): boolean => oracle || Boolean(free);

/** A chart travels without its table, so the name says what the scheme is given. */
function markedName(entry: Entry): string {
  const name = strategyName(entry.strategy);
  return isHelped(entry) && !/oracle/.test(name) ? `${name} (oracle)` : name;
}

function common({ limit, ranking }: Tuning, key: string): Pick<ChartSpec, "note" | "y" | "level"> {
  const { label, unit } = metric(key);
  const bound = key === LATENCY ? limit?.bound_ms : null;
  const seeds = ranking[0]?.seeds ?? [];
  return {
    note: ranking.every(({ confirmed }) => confirmed)
      ? `Each scheme tuned, then measured on fresh seeds (${seeds.join(", ")}), with 95% intervals.`
      : "The search has not ended, so luck may still rank.",
    y: { label, unit },
    ...(bound != null && { level: { value: bound, label: "Bound" } }),
  };
}

export function rankingChart(tuning: Tuning): ChartSpec {
  const { objective, ranking } = tuning;
  return {
    ...common(tuning, objective),
    kind: "bars",
    title: `${metric(objective).label}, each scheme at its best`,
    description: metric(objective).definition,
    x: { label: "", categories: [""] },
    series: ranking.map((entry) => {
      const { mean, ci95 } = entry.metrics[objective] ?? {};
      const points = mean == null ? [] : [{ x: 0, y: mean, ci: ci95 }];
      return { label: markedName(entry), style: strategyStyle(entry.strategy), points };
    }),
  };
}

function place(metrics: Metrics | undefined, label: string, hollow: boolean): Point[] {
  const [across, up] = [metrics?.[TRAFFIC], metrics?.[LATENCY]];
  if (across?.mean == null || up?.mean == null) return [];
  return [{ x: across.mean, xCi: across.ci95, y: up.mean, ci: up.ci95, label, hollow }];
}

export function tradeOffChart(tuning: Tuning): ChartSpec {
  const { label, unit } = metric(TRAFFIC);
  const series = tuning.ranking.map((entry) => {
    const name = markedName(entry);
    const points = [
      ...place(entry.defaults?.metrics, `${name}, defaults`, true),
      ...place(entry.metrics, `${name}, best`, false),
    ];
    return { label: name, style: strategyStyle(entry.strategy), points };
  });
  const traffic = series.flatMap(({ points }) => points.map(({ x }) => x));
  const shared = common(tuning, LATENCY);
  const reading = "Hollow marks are defaults, and full ones the best found.";
  return {
    ...shared,
    kind: "scatter",
    title: `Latency against ${inSentence(label)}`,
    description: `${reading} Lower and further left is better.`,
    note: `${reading} ${shared.note}`,
    // A flood's traffic would squeeze all the others against the axis.
    x: { label, unit, log: Math.min(...traffic) > 0 && Math.max(...traffic) > 5 * Math.min(...traffic) },
    series,
  };
}
