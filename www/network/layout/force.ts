import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { at, type Graph, neighbourLists, type Point } from "./point";

const LINK_LENGTH = 30;

/** Places linked nodes near each other. The same graph always gives the same picture. */
export function forceLayout(graph: Graph): Point[] {
  const nodes = roughLayout(graph);
  const links = graph.links.map(({ a, b }) => ({ source: a, target: b }));
  // Large graphs get fewer, longer steps, so that the wait stays at a few seconds.
  const ticks = Math.round(Math.min(300, Math.max(30, 150_000 / graph.count)));
  forceSimulation(nodes)
    .force("links", forceLink(links).distance(LINK_LENGTH))
    .force("repulsion", forceManyBody().strength(-60).theta(1.1))
    // A weak pull, stronger from above and below, suits a wide screen and keeps islands in sight.
    .force("x", forceX().strength(0.01))
    .force("y", forceY().strength(0.025))
    .alphaDecay(1 - 0.005 ** (1 / ticks))
    .stop()
    .tick(ticks);
  return nodes.map(({ x, y }) => ({ x, y }));
}

/** A start from hop counts (FastMap), without which the forces leave rings and grids twisted. */
function roughLayout(graph: Graph): Point[] {
  const neighbours = neighbourLists(graph);
  const squaredHops = (from: number): number[] => hopsFrom(from, neighbours).map((hops) => hops ** 2);
  const xs = longestAxis(0, squaredHops);
  // From an end of the first axis, a ring has no width left to measure.
  const middle = indexOfLargest(xs.map((x) => -Math.abs(x)));
  const ys = longestAxis(middle, (from) =>
    squaredHops(from).map((squared, node) => Math.max(0, squared - (at(xs, node) - at(xs, from)) ** 2)),
  );
  return xs.map((x, node) => ({ x: x * LINK_LENGTH, y: at(ys, node) * LINK_LENGTH }));
}

/** Each node's place along the line through two nodes that are far apart. */
function longestAxis(start: number, squaredDistances: (from: number) => number[]): number[] {
  const fromFirst = squaredDistances(indexOfLargest(squaredDistances(start)));
  const second = indexOfLargest(fromFirst);
  const fromSecond = squaredDistances(second);
  const length = Math.sqrt(at(fromFirst, second)) || 1;
  return fromFirst.map((squared, node) => (squared - at(fromSecond, node)) / (2 * length));
}

function indexOfLargest(values: number[]): number {
  return values.reduce((best, value, index) => (value > at(values, best) ? index : best), 0);
}

/** Nodes that cannot be reached count as 0 hops away, which starts them in the middle. */
function hopsFrom(start: number, neighbours: number[][]): number[] {
  const hops = new Map([[start, 0]]);
  for (const [node, count] of hops) {
    for (const next of at(neighbours, node)) {
      if (!hops.has(next)) hops.set(next, count + 1);
    }
  }
  return neighbours.map((_, node) => hops.get(node) ?? 0);
}
