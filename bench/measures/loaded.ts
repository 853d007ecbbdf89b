import type { Bench } from "../bench";
import { allRequests, type Scenario } from "../scenarios";
import { atMost, nanoseconds, over, type Row } from "../table";

export async function loaded(bench: Bench): Promise<Row[]> {
  const each = async (scenario: Scenario): Promise<number> =>
    (await bench.native(scenario)).loop_seconds / allRequests(scenario);
  const times = over(await each(bench.loaded), await each(bench.sequential), nanoseconds);
  return [{ measure: "Loaded: time for a request over the sequential case's", target: atMost(2), ...times }];
}
