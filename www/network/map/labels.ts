import { literalColour } from "../../ui/theme";
import { at, type Point } from "../layout/point";
import type { Scene } from "./draw";

const LINE_HEIGHT = 13;
const LONGEST_LABEL = 18;
/** Names are written when each node in sight has this many square pixels to itself. */
const ROOM_FOR_A_NAME = 2500;
const MOST_NAMES = 150;
const SIDES: Point[] = [
  { x: 0, y: 1 },
  { x: 0, y: -1 },
  { x: 1, y: 0 },
  { x: -1, y: 0 },
];

interface Box extends Point {
  halfWidth: number;
  halfHeight: number;
}

/** Writes the names that there is room for, each on a side of its node where it covers nothing. */
export function drawLabels({ pen, view, places, radius, viewport, dark }: Scene): void {
  const inSight = [...places.keys()].filter((node) => viewport.shows(at(places, node)));
  if (inSight.length > Math.min(MOST_NAMES, (viewport.width * viewport.height) / ROOM_FOR_A_NAME)) return;
  const taken: Box[] = inSight.map((node) => ({ ...at(places, node), halfWidth: radius, halfHeight: radius }));
  const shown = new Set(inSight);
  const links = view.links.filter(({ a, b }) => shown.has(a) || shown.has(b));
  const clearance = radius * 1.3 + 4;
  pen.font = `${radius > 8 ? "600 12" : "11"}px Inter, -apple-system, "Segoe UI", Roboto, Arial, sans-serif`;
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  pen.lineJoin = "round";
  pen.lineWidth = 3;
  pen.strokeStyle = literalColour("surface", dark);
  pen.fillStyle = literalColour("ink", dark);

  for (const node of inSight) {
    const { name } = at(view.nodes, node);
    const text = name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name;
    const size = { halfWidth: pen.measureText(text).width / 2, halfHeight: LINE_HEIGHT / 2 };
    const place = at(places, node);
    const box = sidesAwayFromLinks(node, links, places)
      .map((side) => ({
        x: place.x + side.x * (clearance + size.halfWidth),
        y: place.y + side.y * (clearance + size.halfHeight),
        ...size,
      }))
      .filter(({ x, halfWidth }) => x > halfWidth && x < viewport.width - halfWidth)
      .find((candidate) => !taken.some((other) => overlap(candidate, other)));
    if (!box) continue;
    taken.push(box);
    pen.strokeText(text, box.x, box.y);
    pen.fillText(text, box.x, box.y);
  }
}

function sidesAwayFromLinks(node: number, links: Scene["view"]["links"], places: Point[]): Point[] {
  const from = at(places, node);
  const angles = links
    .filter(({ a, b }) => a === node || b === node)
    .map(({ a, b }) => at(places, a === node ? b : a))
    .map(({ x, y }) => Math.atan2(y - from.y, x - from.x));
  const crossed = (side: Point): number =>
    Number(angles.some((angle) => side.x * Math.cos(angle) + side.y * Math.sin(angle) > 0.7));
  return SIDES.toSorted((one, other) => crossed(one) - crossed(other));
}

function overlap(one: Box, other: Box): boolean {
  return (
    Math.abs(one.x - other.x) < one.halfWidth + other.halfWidth &&
    Math.abs(one.y - other.y) < one.halfHeight + other.halfHeight
  );
}
