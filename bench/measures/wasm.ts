import { isDeepStrictEqual } from "node:util";
import type { Bench, Metrics } from "../bench";
import { atLeast, over, type Row, seconds } from "../table";

/** Whole runs on both sides, set-up and report included, in a Worker that has run before. */
export function wasm(bench: Bench): Promise<Row[]> {
  return bench.inTab(async (tab) => {
    const rows: Row[] = [];
    for (const [name, scenario] of Object.entries({ Sequential: bench.sequential, Loaded: bench.loaded })) {
      const native = await bench.native(scenario);
      await tab.call("run", bench.sequential);
      const inWorker = await bench.best(
        () => tab.call<{ metrics: Metrics }>("run", scenario),
        (run) => run.seconds,
      );
      if (!isDeepStrictEqual(inWorker.value.metrics, native.metrics)) throw new Error("wasm gave other metrics");
      const times = over(native.total_seconds, inWorker.seconds, seconds);
      rows.push({ measure: `${name}: speed of wasm in a Worker over native`, target: atLeast(0.6), ...times });
    }
    return rows;
  });
}
