/** A place on the map or on the screen; y grows downwards. */
export interface Point {
  x: number;
  y: number;
}

/** The nodes and links of a network, by index alone. */
export interface Graph {
  count: number;
  links: { a: number; b: number }[];
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const along = (point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y);
  const share = along / (distance(from, to) ** 2 || 1);
  return distance(point, between(from, to, Math.min(1, Math.max(0, share))));
}

export function neighbourLists({ count, links }: Graph): number[][] {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const { a, b } of links) {
    neighbours[a]?.push(b);
    neighbours[b]?.push(a);
  }
  return neighbours;
}

/** The item at an index that is known to be in range, such as a link's end among the nodes. */
export function at<Item>(items: ArrayLike<Item>, index: number): Item {
  const item = items[index];
  if (item === undefined) throw new RangeError(`no item ${index} among ${items.length}`);
  return item;
}
