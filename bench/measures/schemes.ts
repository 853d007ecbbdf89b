import type { Bench, NativeRun } from "../bench";
import { type Scenario, withWorkload } from "../scenarios";
import { atLeast, atMost, megabytes, nanoseconds, over, type Row, seconds } from "../table";

const SCHEMES = ["dfib", "scope-flooding", "nrs", "inform", "weighted", "beacon"];
const RACED = ["shortest-path", "dfib", "inform", "weighted"];
const INFORM_HEAP_BYTES = 150e6;

/** A report counts no packets of the warm-up, so there is none. 30 simulated seconds let `weighted` learn its weights. */
const unwarmed = (bench: Bench): Scenario["workload"] => ({ warmup_requests: 0, requests: bench.scaled(3e5) });

/** Each scheme at its defaults, on a small network and on a large one. A packet is one crossing of one link. */
export async function schemes(bench: Bench): Promise<Row[]> {
  return [
    ...(await packets(bench, "GEANT", { workload: unwarmed(bench) })),
    ...(await packets(bench, "Loaded", withWorkload(bench.loaded, unwarmed(bench)))),
  ];
}

async function packets(bench: Bench, name: string, scenario: Scenario): Promise<Row[]> {
  const eachPacket = ({ loop_seconds, metrics }: NativeRun): number =>
    loop_seconds / (metrics.total_hops * metrics.satisfied);
  const plain = await bench.nativeInFirstRelease({ ...scenario, strategy: "shortest-path" });
  const rows: Row[] = [];
  for (const scheme of SCHEMES) {
    const measure = `${name}, \`${scheme}\`: time for a packet over shortest path's in 0.1.0`;
    const [own, base] = await bench.paired(bench.native({ ...scenario, strategy: scheme }), plain, eachPacket);
    rows.push({ measure, target: atMost(2.5), ...over(eachPacket(own), eachPacket(base), nanoseconds) });
  }
  return rows;
}

/** Whole runs beside those of release 0.1.0, which must give the same figures. */
export async function release(bench: Bench): Promise<Row[]> {
  const scenarios: Record<string, Scenario> = {
    Default: { workload: { warmup_requests: bench.scaled(1e5), requests: bench.scaled(2e5) } },
    Loaded: withWorkload(bench.loaded, unwarmed(bench)),
  };
  const [rows, heaps]: [Row[], Row[]] = [[], []];
  for (const [name, base] of Object.entries(scenarios)) {
    for (const strategy of RACED) {
      const scenario = { ...base, strategy };
      const first = await bench.nativeInFirstRelease(scenario);
      const [old, own] = await bench.paired(first, bench.native(scenario), (run) => run.total_seconds);
      const changed = (["hit_ratio", "total_hops"] as const).find((key) => old.metrics[key] !== own.metrics[key]);
      if (changed) throw new Error(`${name}, ${strategy}: ${changed} is not that of release 0.1.0`);
      const times = over(old.total_seconds, own.total_seconds, seconds);
      rows.push({ measure: `${name}, \`${strategy}\`: speed over 0.1.0's`, target: atLeast(1), ...times });
      if (name === "Loaded" && strategy === "inform") {
        heaps.push({
          measure: "Loaded, `inform`: heap over 150 MB",
          target: atMost(1),
          ratio: own.heap_bytes / INFORM_HEAP_BYTES,
          figures: `${megabytes(own.heap_bytes)}; ${megabytes(old.heap_bytes)} in 0.1.0`,
        });
      }
    }
  }
  const ratio = rows.reduce((product, row) => product * (row.ratio ?? Number.NaN), 1) ** (1 / rows.length);
  return [...rows, { measure: "The geometric mean of those", target: atLeast(2), ratio, figures: "" }, ...heaps];
}
