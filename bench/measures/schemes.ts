import type { Bench, NativeRun } from "../bench";
import { type Scenario, withWorkload } from "../scenarios";
import { atMost, nanoseconds, over, type Row } from "../table";

const SCHEMES = ["dfib", "scope-flooding", "nrs", "inform", "weighted"];

/** Each scheme at its defaults, on a small network and on a large one. A packet is one crossing of one link. */
export async function schemes(bench: Bench): Promise<Row[]> {
  // A report counts no packets of the warm-up, so there is none. 30 simulated seconds let `weighted` learn its weights.
  const workload = { warmup_requests: 0, requests: bench.scaled(3e5) };
  return [
    ...(await compare(bench, "GEANT", { workload })),
    ...(await compare(bench, "Loaded", withWorkload(bench.loaded, workload))),
  ];
}

async function compare(bench: Bench, name: string, scenario: Scenario): Promise<Row[]> {
  const eachPacket = ({ loop_seconds, metrics }: NativeRun): number =>
    loop_seconds / (metrics.total_hops * metrics.satisfied);
  const plain = bench.native({ ...scenario, strategy: "shortest-path" });
  const rows: Row[] = [];
  for (const scheme of SCHEMES) {
    const measure = `${name}, \`${scheme}\`: time for a packet over shortest path's`;
    const [own, base] = await bench.paired(bench.native({ ...scenario, strategy: scheme }), plain, eachPacket);
    rows.push({ measure, target: atMost(2.5), ...over(eachPacket(own), eachPacket(base), nanoseconds) });
  }
  return rows;
}
