import { pause } from "../../lib/pause";
import { drawNetwork, type Scene } from "./draw";
import type { Look } from "./look";

/** The nodes and links that are drawn in one task. */
const MARKS_AT_ONCE = 2500;
const MARKS_IN_A_BATCH = 250;
const BATCHES_MS = 15;

/** A network as it was asked for, on a canvas of its own. */
interface Picture {
  scene: Scene;
  look: Look;
}

/**
 * Draws a small network at once. A large one is painted bit by bit out of sight, and until that is done its last
 * picture stands in, moved and scaled to fit.
 */
export class Painter {
  #finished: Picture | undefined;
  #underWay: Picture | undefined;

  /** `redraw` is to call `draw` again. */
  constructor(private readonly redraw: () => void) {}

  get isBusy(): boolean {
    return this.#underWay !== undefined;
  }

  clear(): void {
    this.#finished = this.#underWay = undefined;
  }

  draw(scene: Scene, look: Look): void {
    if (scene.view.nodes.length + scene.view.links.length <= MARKS_AT_ONCE) {
      for (const _ of drawNetwork(scene, look));
      return;
    }
    const finished = this.#finished;
    if (finished) show(finished.scene, scene);
    // To start anew at every change would never finish a picture while the map is dragged.
    if (!this.#underWay && !(finished?.look === look && isSame(finished.scene, scene))) void this.#paint(scene, look);
  }

  async #paint(scene: Scene, look: Look): Promise<void> {
    const pen = penFor(scene.pen.canvas.width, scene.pen.canvas.height);
    pen.setTransform(scene.pen.getTransform());
    const picture = { scene: { ...scene, pen, viewport: scene.viewport.copy() }, look };
    this.#underWay = picture;
    const marks = drawNetwork(picture.scene, look);
    for (let isDone = false; !isDone; ) {
      await pause();
      if (this.#underWay !== picture) return;
      isDone = drawSome(marks, pen);
    }
    [this.#finished, this.#underWay] = [picture, undefined];
    this.redraw();
  }
}

function penFor(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
}

/** Tells whether the last mark has been drawn. */
function drawSome(marks: Generator<void>, pen: CanvasRenderingContext2D): boolean {
  const due = performance.now() + BATCHES_MS;
  for (let count = 1; count <= MARKS_AT_ONCE; count++) {
    if (marks.next().done) return true;
    if (count % MARKS_IN_A_BATCH > 0) continue;
    // A canvas only notes what to draw until it is read, and would then do all of it in one task.
    pen.getImageData(0, 0, 1, 1);
    if (performance.now() > due) break;
  }
  return false;
}

function frameOf({ viewport, pen, dark }: Scene): string {
  return JSON.stringify([viewport.toScreen({ x: 0, y: 0 }), viewport.scale, pen.canvas.width, pen.canvas.height, dark]);
}

const isSame = (one: Scene, other: Scene): boolean => one.view === other.view && frameOf(one) === frameOf(other);

function show({ pen: { canvas }, viewport: then }: Scene, { pen, viewport: now }: Scene): void {
  const growth = now.scale / then.scale;
  const [before, after] = [then.toScreen({ x: 0, y: 0 }), now.toScreen({ x: 0, y: 0 })];
  const corner = { x: after.x - growth * before.x, y: after.y - growth * before.y };
  pen.drawImage(canvas, corner.x, corner.y, growth * then.width, growth * then.height);
}
