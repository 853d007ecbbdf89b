// What is to be laid out, in arrays that pass to a Worker and back at no cost.

import { at, type Graph, type Point } from "./point";
import { givenPositions, withServerApart } from "./positions";

export interface Order {
  count: number;
  /** Two nodes for each link. */
  ends: Uint32Array;
  /** The nodes' own positions, packed, if the layout is to keep to them. */
  given: Float64Array | undefined;
  hasOwnServer: boolean;
}

/** A missing point is two NaNs. */
export function packed(points: (Point | null)[]): Float64Array {
  const numbers = new Float64Array(2 * points.length).fill(Number.NaN);
  for (const [index, point] of points.entries()) {
    if (point) [numbers[2 * index], numbers[2 * index + 1]] = [point.x, point.y];
  }
  return numbers;
}

function pairs<Pair>(numbers: ArrayLike<number>, pair: (first: number, second: number) => Pair): Pair[] {
  return Array.from({ length: numbers.length / 2 }, (_, index) =>
    pair(at(numbers, 2 * index), at(numbers, 2 * index + 1)),
  );
}

export const unpacked = (numbers: Float64Array): Point[] => pairs(numbers, (x, y) => ({ x, y }));

export const graphOf = ({ count, ends }: Order): Graph => ({ count, links: pairs(ends, (a, b) => ({ a, b })) });

export function byPositions(order: Order, given: Float64Array): Point[] {
  const graph = graphOf(order);
  const own = unpacked(given).map((point) => (Number.isNaN(point.x) ? null : point));
  const points = givenPositions(graph, own);
  return order.hasOwnServer ? withServerApart(graph, points) : points;
}
