import { at, between, distance, type Point } from "../network/layout/point";
import { drawCross, drawLine, type Scene } from "../network/map/draw";
import { literalColour } from "../ui/theme";
import type { Flight, Lane } from "./lane";
import { PACKETS } from "./packets";

/** Packets keep to the right of their link by this many pixels, so that the two directions stay apart. */
const KEEP_RIGHT = 3;
/** More than this many packets are a blur in any case, and would slow the frames. */
const MOST_PACKETS = 3000;
const SHAPES = new Map(Object.entries(PACKETS).map(([kind, { shape }]) => [kind, new Path2D(shape)]));

/** Draws a lane's packets. Unless they `glide`, each stands in the middle of its link. */
export function drawTraffic(scene: Scene, lane: Lane, glide: boolean): void {
  const { pen } = scene;
  const progress = ({ time_ms, arrives_ms }: Flight): number => {
    if (lane.time >= arrives_ms) return 1;
    return glide ? (lane.time - time_ms) / (arrives_ms - time_ms) : 0.5;
  };
  pen.lineCap = pen.lineJoin = "round";
  for (const flight of lane.trail) drawTrail(scene, flight, progress(flight));
  for (const node of lane.hits.keys()) drawHit(scene, node);
  pen.globalAlpha = 0.25;
  for (const flight of lane.otherFlights.slice(0, MOST_PACKETS)) drawPacket(scene, flight, progress(flight), 0.7);
  pen.globalAlpha = 1;
  for (const flight of lane.flights.slice(0, MOST_PACKETS)) drawPacket(scene, flight, progress(flight), 1);
}

/** A packet's way, which starts and ends clear of the nodes so that they never hide it. */
function wayOf({ places, radius }: Scene, flight: Flight): [Point, Point] {
  const [from, to] = [at(places, flight.node), at(places, flight.to)];
  const length = distance(from, to) || 1;
  const right = { x: ((from.y - to.y) / length) * KEEP_RIGHT, y: ((to.x - from.x) / length) * KEEP_RIGHT };
  const clearance = Math.min(0.3, (radius + 10) / length);
  const point = (share: number): Point => {
    const { x, y } = between(from, to, share);
    return { x: x + right.x, y: y + right.y };
  };
  return [point(clearance), point(flight.lost ? 0.5 : 1 - clearance)];
}

function drawTrail(scene: Scene, flight: Flight, progress: number): void {
  const { pen, dark } = scene;
  const { colour, hollow } = PACKETS[flight.packet];
  const [from, to] = wayOf(scene, flight);
  pen.strokeStyle = literalColour(colour, dark);
  pen.lineWidth = 2.5;
  pen.setLineDash(hollow || flight.packet === "control" ? [1, 5] : []);
  drawLine(pen, from, between(from, to, progress));
  pen.setLineDash([]);
  if (flight.lost && progress === 1) drawCross(scene, to, 4);
}

function drawHit({ pen, places, radius, dark }: Scene, node: number): void {
  const { x, y } = at(places, node);
  pen.strokeStyle = literalColour("green", dark);
  pen.lineWidth = 3;
  pen.beginPath();
  pen.arc(x, y, radius * 1.3 + 3, 0, 2 * Math.PI);
  pen.stroke();
}

function drawPacket(scene: Scene, flight: Flight, progress: number, size: number): void {
  const { pen, radius, dark } = scene;
  const { colour, hollow } = PACKETS[flight.packet];
  const [from, to] = wayOf(scene, flight);
  const { x, y } = between(from, to, progress);
  const shape = SHAPES.get(flight.packet) as Path2D;
  const scale = size * Math.max(0.65, radius / 8);
  pen.save();
  pen.translate(x, y);
  pen.rotate(Math.atan2(to.y - from.y, to.x - from.x));
  pen.scale(scale, scale);
  pen.fillStyle = literalColour(hollow ? "surface" : colour, dark);
  pen.strokeStyle = literalColour(hollow ? colour : "surface", dark);
  pen.lineWidth = hollow ? 3.5 : 2;
  pen.stroke(shape);
  pen.fill(shape);
  pen.restore();
}
