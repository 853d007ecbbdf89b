import type { NetworkNode, NetworkView } from "../../lib";
import { at, distance, distanceToSegment, type Graph, neighbourLists, type Point } from "./point";

const RADIANS = Math.PI / 180;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const MAX_LATITUDE = 84;
const DIRECTIONS_TRIED = 21;

/** Mercator's projection, in degrees of longitude. */
export function project(longitude: number, latitude: number): Point {
  const bounded = Math.min(MAX_LATITUDE, Math.max(-MAX_LATITUDE, latitude));
  return { x: longitude, y: -Math.asinh(Math.tan(bounded * RADIANS)) / RADIANS };
}

/** What kind of positions the network brings, if at least half of its nodes have one. */
export function positionKind({ nodes }: NetworkView): "geographic" | "plane" | null {
  const positions = nodes.map((node) => node.position).filter((position) => position !== null);
  if (positions.length * 2 < nodes.length || !positions[0]) return null;
  const first = Object.values(positions[0]).join();
  if (positions.every((position) => Object.values(position).join() === first)) return null;
  return "longitude" in positions[0] ? "geographic" : "plane";
}

/** The nodes' own positions. One without any, or on top of another, is put close by, so that each can be clicked. */
export function givenPositions(graph: Graph, given: (Point | null)[]): Point[] {
  const points = [...given];
  const known = points.filter((point) => point !== null);
  const centre = meanOf(known);
  const gap = spreadOf(known) / 16;
  const neighbours = neighbourLists(graph);

  const placed = new Set([...points.keys()].filter((node) => points[node]));
  for (const node of placed) {
    for (const next of at(neighbours, node).filter((other) => !placed.has(other))) {
      const middle = meanOf(at(neighbours, next).flatMap((other) => points[other] ?? []));
      points[next] = aside(middle, 2 * gap, next);
      placed.add(next);
    }
  }

  const crowds = new Map<string, number>();
  return points.map((own) => {
    const point = own ?? centre;
    const place = `${point.x},${point.y}`;
    const earlier = crowds.get(place) ?? 0;
    crowds.set(place, earlier + 1);
    return aside(point, gap * Math.sqrt(earlier), earlier);
  });
}

/** Moves the last node, an added server, into the open. Its links are often the slowest, and need room for packets. */
export function withServerApart({ links }: Graph, points: Point[]): Point[] {
  const routers = points.slice(0, -1);
  const length = spreadOf(routers);
  const others = links.filter(({ a, b }) => Math.max(a, b) < routers.length);
  const room = (place: Point): number =>
    others.reduce(
      (least, { a, b }) => Math.min(least, distanceToSegment(place, at(points, a), at(points, b))),
      Infinity,
    );
  const places = Array.from({ length: DIRECTIONS_TRIED }, (_, turns) =>
    aside(at(points, routers.length), length, turns),
  );
  return [...routers, places.reduce((best, place) => (room(place) > room(best) ? place : best))];
}

export function pointOf({ position }: NetworkNode): Point | null {
  return position && "longitude" in position ? project(position.longitude, position.latitude) : position;
}

function meanOf(points: Point[]): Point {
  const mean = (axis: keyof Point): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean("x"), y: mean("y") };
}

function spreadOf(points: Point[]): number {
  const centre = meanOf(points);
  return points.reduce((sum, point) => sum + distance(point, centre), 0) / points.length;
}

function aside({ x, y }: Point, length: number, turns: number): Point {
  return { x: x + length * Math.cos(turns * GOLDEN_ANGLE), y: y + length * Math.sin(turns * GOLDEN_ANGLE) };
}
