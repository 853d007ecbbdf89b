import type { Bench } from "../bench";
import { withWorkload } from "../scenarios";
import { atMost, nanoseconds, over, type Row } from "../table";

const SCHEMES = ["dfib", "scope-flooding", "nrs", "inform", "weighted"];

/** The loaded case, with each scheme at its defaults. A packet is one crossing of one link. */
export async function schemes(bench: Bench): Promise<Row[]> {
  // A report counts no packets of the warm-up, so there is none. 30 simulated seconds let `weighted` learn its weights.
  const scenario = withWorkload(bench.loaded, { warmup_requests: 0, requests: bench.scaled(3e5) });
  const eachPacket = async (strategy: string): Promise<number> => {
    const { loop_seconds, metrics } = await bench.native({ ...scenario, strategy });
    return loop_seconds / (metrics.total_hops * metrics.satisfied);
  };
  const plain = await eachPacket("shortest-path");
  const rows: Row[] = [];
  for (const scheme of SCHEMES) {
    const times = over(await eachPacket(scheme), plain, nanoseconds);
    rows.push({ measure: `\`${scheme}\`: time for a packet over shortest path's`, target: atMost(2.5), ...times });
  }
  return rows;
}
