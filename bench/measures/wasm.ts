import { isDeepStrictEqual } from "node:util";
import type { Bench, Metrics } from "../bench";
import { atLeast, over, type Row, seconds } from "../table";

/** Whole runs on both sides, set-up and report included, in a Worker that has run before. */
export function wasm(bench: Bench): Promise<Row[]> {
  return bench.inTab(async (tab) => {
    const rows: Row[] = [];
    for (const [name, scenario] of Object.entries({ Sequential: bench.sequential, Loaded: bench.loaded })) {
      await tab.call("run", bench.sequential);
      const [native, inWorker] = await bench.paired(
        bench.native(scenario),
        () => tab.call<{ metrics: Metrics }>("run", scenario),
        (run) => ("seconds" in run ? run.seconds : run.total_seconds),
      );
      if (!isDeepStrictEqual(inWorker.value.metrics, native.metrics)) throw new Error("wasm gave other metrics");
      const times = over(native.total_seconds, inWorker.seconds, seconds);
      rows.push({ measure: `${name}: speed of wasm in a Worker over native`, target: atLeast(0.6), ...times });
    }
    return rows;
  });
}
