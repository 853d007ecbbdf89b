import type { Bench } from "../bench";
import { largeNetwork, type Scenario, withRequestsTimes } from "../scenarios";
import { atMost, megabytes, over, type Row, seconds } from "../table";

interface Tenfold {
  name: string;
  sized(factor: number): Scenario;
  /** The peak of the loop alone cannot hide a growth behind the memory that reading or reporting takes. */
  heap: "heap_bytes" | "loop_heap_bytes";
  mostTime: number;
  mostHeap: number;
}

export async function growth(bench: Bench): Promise<Row[]> {
  // Routes are made on first use, so timing a set-up takes a few requests.
  const setUp = (nodes: number, contents: number): Scenario => largeNetwork(bench.scaled(nodes), contents, 100);
  const cases: Tenfold[] = [
    {
      name: "Ten times the requests",
      sized: (factor) => withRequestsTimes(bench.sequential, factor),
      heap: "loop_heap_bytes",
      mostTime: 11,
      mostHeap: 1,
    },
    {
      name: "Set-up of ten times the nodes",
      sized: (factor) => setUp(1e4 * factor, 1e5),
      heap: "heap_bytes",
      mostTime: 11,
      mostHeap: 10,
    },
    {
      name: "Set-up of ten times the catalog",
      sized: (factor) => setUp(1e4, 1e8 * factor),
      heap: "loop_heap_bytes",
      mostTime: 1.1,
      mostHeap: 1.1,
    },
  ];
  const rows: Row[] = [];
  for (const { name, sized, heap, mostTime, mostHeap } of cases) {
    const [small, large] = await bench.paired(
      bench.native(sized(1)),
      bench.native(sized(10)),
      (run) => run.total_seconds,
    );
    rows.push(
      {
        measure: `${name}: time`,
        target: atMost(mostTime),
        ...over(large.total_seconds, small.total_seconds, seconds),
      },
      { measure: `${name}: heap`, target: atMost(mostHeap), ...over(large[heap], small[heap], megabytes) },
    );
  }
  return rows;
}
