import type { NetworkView } from "../../lib";
import { literalColour } from "../../ui/theme";
import { at, between, distance, type Point } from "../layout/point";
import { type Look, paint, plainShade, SCALE } from "./look";
import type { Pick } from "./picking";
import type { Viewport } from "./viewport";

/** All that a layer of the map needs to draw itself. */
export interface Scene {
  pen: CanvasRenderingContext2D;
  view: NetworkView;
  viewport: Viewport;
  /** Each node's place on the screen. */
  places: Point[];
  radius: number;
  dark: boolean;
}

/** Coastlines are coarse, so they mislead beyond this many pixels for a degree. */
const MAX_LAND_SCALE = 90;
/** From this many on, links are drawn fainter, or they would merge into one patch. */
const MANY_LINKS = 800;

/** Nodes are as large as their number and the zoom leave room for. */
export function nodeRadius(count: number, { width, height, zoom }: Viewport): number {
  return Math.min(count <= 12 ? 10 : 7, Math.max(1.5, (zoom * Math.sqrt((width * height) / count)) / 17));
}

export function drawLand({ pen, viewport, dark }: Scene, land: Path2D): void {
  if (viewport.scale > MAX_LAND_SCALE) return;
  const origin = viewport.toScreen({ x: 0, y: 0 });
  pen.save();
  pen.transform(viewport.scale, 0, 0, viewport.scale, origin.x, origin.y);
  pen.fillStyle = literalColour("sunken", dark);
  pen.fill(land, "evenodd");
  pen.restore();
}

/** Draws the links and then the nodes. It yields after each, so that a large network can be drawn bit by bit. */
export function* drawNetwork(scene: Scene, look: Look): Generator<void> {
  yield* drawLinks(scene, look);
  yield* drawNodes(scene, look);
}

function* drawLinks(scene: Scene, { linkShades, downLinks }: Look): Generator<void> {
  const { pen, view, places, radius, viewport, dark } = scene;
  const plainAlpha = view.links.length < MANY_LINKS ? 0.55 : 0.25;
  // Lines of one pixel take the canvas's fast path, which a large map needs.
  const plainWidth = radius > 5 ? 1.25 : 1 / devicePixelRatio;
  // The busiest links are drawn last, so that nothing covers them.
  const layers = Array.from({ length: SCALE.length + 1 }, (): number[] => []);
  for (const index of view.links.keys()) layers[Math.ceil((linkShades?.[index] ?? 0) * SCALE.length)]?.push(index);
  for (const layer of layers) {
    for (const index of layer) {
      const { a, b } = at(view.links, index);
      const [from, to] = [at(places, a), at(places, b)];
      if (downLinks?.has(index) || !viewport.mayShowLine(from, to)) continue;
      const shade = linkShades?.[index] ?? 0;
      pen.globalAlpha = shade > 0 ? Math.min(1, plainAlpha + 0.3 + 2 * shade) : plainAlpha / (linkShades ? 2 : 1);
      pen.strokeStyle = paint(shade || "border", dark);
      pen.lineWidth = shade < 0.05 ? plainWidth : 1.5 + shade * 5;
      drawLine(pen, from, to);
      yield;
    }
  }
  pen.globalAlpha = 1;
  for (const index of downLinks ?? []) {
    const { a, b } = at(view.links, index);
    pen.strokeStyle = literalColour("danger", dark);
    pen.lineWidth = 1.5;
    pen.setLineDash([4, 4]);
    drawLine(pen, at(places, a), at(places, b));
    pen.setLineDash([]);
  }
}

function* drawNodes({ pen, view, places, radius, viewport, dark }: Scene, { nodeShades }: Look): Generator<void> {
  // The few producers must not get lost on a large map, so they are larger and come last.
  for (const isProducer of [false, true]) {
    const size = isProducer ? Math.max(radius, 4) : radius;
    for (const [index, node] of view.nodes.entries()) {
      const place = at(places, index);
      if (node.producer !== isProducer || !viewport.shows(place)) continue;
      pen.lineWidth = size < 4 ? 0.6 : 1.25;
      if (node.consumer && size >= 2.5) {
        pen.fillStyle = literalColour("surface", dark);
        pen.strokeStyle = literalColour("accent", dark);
        drawShape(pen, place, size * 1.3 + 0.6, isProducer);
      }
      pen.fillStyle = paint(nodeShades?.[index] ?? plainShade(node), dark);
      pen.strokeStyle = literalColour("muted", dark);
      drawShape(pen, place, size, isProducer);
      yield;
    }
  }
}

/** A bent, dashed arrow for each move, which no link can be mistaken for. */
export function drawMoves({ pen, places, radius, dark }: Scene, { moves = [] }: Look): void {
  pen.strokeStyle = literalColour("teal", dark);
  pen.lineWidth = 2;
  for (const move of moves) {
    const [from, to] = [at(places, move.from), at(places, move.to)];
    const middle = between(from, to, 0.5);
    const bend = { x: middle.x + (to.y - from.y) / 4, y: middle.y - (to.x - from.x) / 4 };
    const clear = (end: Point): Point => between(end, bend, Math.min(0.4, (radius * 1.3 + 4) / distance(end, bend)));
    const [start, tip] = [clear(from), clear(to)];
    pen.setLineDash([5, 4]);
    pen.beginPath();
    pen.moveTo(start.x, start.y);
    pen.quadraticCurveTo(bend.x, bend.y, tip.x, tip.y);
    pen.stroke();
    pen.setLineDash([]);
    const back = Math.atan2(bend.y - tip.y, bend.x - tip.x);
    for (const angle of [back - 0.5, back + 0.5]) {
      drawLine(pen, tip, { x: tip.x + 9 * Math.cos(angle), y: tip.y + 9 * Math.sin(angle) });
    }
  }
}

/** These go over the nodes, which would hide the cross on a short link. */
export function drawFailures(scene: Scene, { downLinks, downNodes }: Look): void {
  const { view, places, radius } = scene;
  for (const index of downNodes ?? []) drawCross(scene, at(places, index), radius + 3);
  for (const index of downLinks ?? []) {
    const { a, b } = at(view.links, index);
    drawCross(scene, between(at(places, a), at(places, b), 0.5), 5);
  }
}

export function drawPick({ pen, view, places, radius, dark }: Scene, { kind, index }: Pick): void {
  const ends = kind === "node" ? undefined : view.links[index];
  const place = kind === "node" ? places[index] : undefined;
  pen.strokeStyle = pen.fillStyle = literalColour("accent", dark);
  pen.globalAlpha = 0.3;
  pen.lineWidth = 9;
  if (ends) drawLine(pen, at(places, ends.a), at(places, ends.b));
  if (place) {
    pen.beginPath();
    pen.arc(place.x, place.y, radius * 1.3 + 9, 0, 2 * Math.PI);
    pen.fill();
  }
  pen.globalAlpha = 1;
}

export function drawLine(pen: CanvasRenderingContext2D, from: Point, to: Point): void {
  pen.beginPath();
  pen.moveTo(from.x, from.y);
  pen.lineTo(to.x, to.y);
  pen.stroke();
}

export function drawCross({ pen, dark }: Scene, { x, y }: Point, size: number): void {
  pen.strokeStyle = literalColour("danger", dark);
  pen.lineWidth = 2;
  drawLine(pen, { x: x - size, y: y - size }, { x: x + size, y: y + size });
  drawLine(pen, { x: x - size, y: y + size }, { x: x + size, y: y - size });
}

function drawShape(pen: CanvasRenderingContext2D, { x, y }: Point, size: number, square: boolean): void {
  pen.beginPath();
  if (square) pen.rect(x - size, y - size, 2 * size, 2 * size);
  else pen.arc(x, y, size, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}
