import { type Bench, loopSeconds } from "../bench";
import { allRequests } from "../scenarios";
import { atMost, nanoseconds, over, type Row } from "../table";

export async function loaded(bench: Bench): Promise<Row[]> {
  const [busy, calm] = await bench.paired(bench.native(bench.loaded), bench.native(bench.sequential), loopSeconds);
  const times = over(
    busy.loop_seconds / allRequests(bench.loaded),
    calm.loop_seconds / allRequests(bench.sequential),
    nanoseconds,
  );
  return [{ measure: "Loaded: time for a request over the sequential case's", target: atMost(2), ...times }];
}
