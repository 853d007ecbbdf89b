import type { Bench } from "../bench";
import { allRequests, informPaper, largeNetwork, type Scenario } from "../scenarios";
import { atMost, count, megabytes, type Row, seconds } from "../table";

const TWO_GIGABYTES = 2e9;

interface Report {
  nodes: { cache_entries: number; cache_capacity: number }[];
}

/** The largest runs that one tab is meant to hold. They are long and measure memory, so each runs once. */
export async function tab(bench: Bench): Promise<Row[]> {
  const routers = largeNetwork(bench.scaled(1e4), 1e8, bench.scaled(2e6));
  const inform = informPaper(bench.scale, bench.scaled(2e5));
  return [
    await fits(bench, "10,000 routers and 100 million contents", routers),
    await fits(bench, "INFORM with 22 caches of 1.5 million chunks", inform),
  ];
}

function fits(bench: Bench, name: string, scenario: Scenario): Promise<Row> {
  return bench.inTab(async (tab) => {
    const { seconds: time, value } = await tab.call<Report>("run", scenario);
    const bytes = await tab.peakResidentBytes();
    const total = (field: keyof Report["nodes"][0]): number => value.nodes.reduce((sum, node) => sum + node[field], 0);
    const figures = [
      bytes ? megabytes(bytes) : "memory unknown",
      `${count(allRequests(scenario))} requests in ${seconds(time)}`,
      `caches ${count((100 * total("cache_entries")) / total("cache_capacity"))}% full`,
    ];
    return {
      measure: `${name}: the tab's peak memory over 2 GB`,
      target: atMost(1),
      ratio: bytes && bytes / TWO_GIGABYTES,
      figures: figures.join("; "),
    };
  });
}
