import { formatValue } from "../../charts/format";
import type { NetworkView } from "../../lib";
import { at, distance, distanceToSegment, type Graph, type Point } from "../layout/point";
import { type Look, nodeTitle, roleWords } from "./look";

/** A node or a link, by its index in the network view. */
export interface Pick {
  kind: "node" | "link";
  index: number;
}

const NODE_REACH = 8;
const LINK_REACH = 6;

/** What lies under a point on the screen; a node wins over its links. */
export function pickAt(point: Point, places: Point[], links: Graph["links"], radius: number): Pick | null {
  const node = indexOfLeast(places, (place) => distance(point, place), radius + NODE_REACH);
  if (node !== null) return { kind: "node", index: node };
  const link = indexOfLeast(links, ({ a, b }) => distanceToSegment(point, at(places, a), at(places, b)), LINK_REACH);
  return link === null ? null : { kind: "link", index: link };
}

/** A node or link in one line, for the tooltip and for screen readers. */
export function describePick({ kind, index }: Pick, { nodes, links }: NetworkView, look?: Look): string {
  const node = kind === "node" ? nodes[index] : undefined;
  const link = kind === "link" ? links[index] : undefined;
  const words = [
    node && `${nodeTitle(node)}, ${roleWords(node)}`,
    link && `${at(nodes, link.a).name} – ${at(nodes, link.b).name}, ${formatValue(link.delay_ms, "ms")}`,
    (node ? look?.nodeWords : look?.linkWords)?.(index),
  ];
  return words.filter(Boolean).join(", ");
}

/** The node that an arrow key leads to: near, and as straight in `direction` as may be. */
export function nodeTowards(direction: Point, from: Point, places: Point[]): number | null {
  return indexOfLeast(places, ({ x, y }) => {
    const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y;
    const aside = Math.abs((x - from.x) * direction.y - (y - from.y) * direction.x);
    return ahead > 0 ? ahead + 2 * aside : Infinity;
  });
}

export function indexOfLeast<Item>(items: Item[], cost: (item: Item) => number, limit = Infinity): number | null {
  let best: number | null = null;
  let least = limit;
  for (const [index, item] of items.entries()) {
    const value = cost(item);
    if (value < least) [best, least] = [index, value];
  }
  return best;
}
