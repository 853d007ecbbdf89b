import { isDeepStrictEqual } from "node:util";
import type { Bench, Metrics } from "../bench";
import { type Scenario, withRequestsTimes } from "../scenarios";
import { atLeast, over, type Row, seconds } from "../table";

const SCHEMES = ["dfib", "scope-flooding", "nrs", "inform", "weighted", "beacon"];

/** Whole runs on both sides, set-up and report included, in a Worker that has run before. */
export function wasm(bench: Bench): Promise<Row[]> {
  return bench.inTab(async (tab) => {
    const rows: Row[] = [];
    const workload = { kind: "zipf", warmup_requests: bench.scaled(1e5), requests: bench.scaled(2e5) };
    const cases: [string, Scenario][] = [
      ["Sequential", bench.sequential],
      ["Loaded", bench.loaded],
      ...SCHEMES.map((strategy): [string, Scenario] => [`Default, \`${strategy}\``, { workload, strategy }]),
    ];
    for (const [name, scenario] of cases) {
      await tab.call("run", withRequestsTimes(scenario, 0.3));
      const [native, inWorker] = await bench.paired(
        bench.native(scenario),
        () => tab.call<{ metrics: Metrics }>("run", scenario),
        (run) => ("seconds" in run ? run.seconds : run.total_seconds),
      );
      if (!isDeepStrictEqual(inWorker.value.metrics, native.metrics)) throw new Error("wasm gave other metrics");
      const times = over(native.total_seconds, inWorker.seconds, seconds);
      rows.push({ measure: `${name}: speed of wasm in a Worker over native`, target: atLeast(0.75), ...times });
    }
    return rows;
  });
}
