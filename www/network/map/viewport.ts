import type { Point } from "../layout/point";

const MARGIN = { x: 36, y: 32 };
const MAX_ZOOM = 200;

/** Which part of the map is on the screen. A zoom of 1 shows all of it. */
export class Viewport {
  width = 0;
  height = 0;
  zoom = 1;
  #low: Point = { x: 0, y: 0 };
  #high: Point = { x: 0, y: 0 };
  #centre: Point = { x: 0, y: 0 };

  /** Shows the whole of these points. */
  frame(points: Point[]): void {
    this.#low = { x: Infinity, y: Infinity };
    this.#high = { x: -Infinity, y: -Infinity };
    for (const { x, y } of points) {
      this.#low = { x: Math.min(x, this.#low.x), y: Math.min(y, this.#low.y) };
      this.#high = { x: Math.max(x, this.#high.x), y: Math.max(y, this.#high.y) };
    }
    this.reset();
  }

  reset(): void {
    this.zoom = 1;
    this.#centre = { x: (this.#low.x + this.#high.x) / 2, y: (this.#low.y + this.#high.y) / 2 };
  }

  /** Pixels for each unit of the map. */
  get scale(): number {
    const fit = Math.min(
      Math.max(1, this.width - 2 * MARGIN.x) / (this.#high.x - this.#low.x),
      Math.max(1, this.height - 2 * MARGIN.y) / (this.#high.y - this.#low.y),
    );
    return (Number.isFinite(fit) ? fit : 1) * this.zoom;
  }

  toScreen({ x, y }: Point): Point {
    const scale = this.scale;
    return { x: (x - this.#centre.x) * scale + this.width / 2, y: (y - this.#centre.y) * scale + this.height / 2 };
  }

  shows({ x, y }: Point): boolean {
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  /** False only for a line whose ends both lie beyond the same edge. */
  mayShowLine(from: Point, to: Point): boolean {
    const spans = (one: number, other: number, size: number): boolean =>
      Math.max(one, other) >= 0 && Math.min(one, other) <= size;
    return spans(from.x, to.x, this.width) && spans(from.y, to.y, this.height);
  }

  /** One that stays as this is now. */
  copy(): Viewport {
    const copy = Object.assign(new Viewport(), this);
    [copy.#low, copy.#high, copy.#centre] = [this.#low, this.#high, this.#centre];
    return copy;
  }

  /** Moves the map by so many pixels, but never out of sight. */
  pan(right: number, down: number): void {
    this.centreOn({ x: this.#centre.x - right / this.scale, y: this.#centre.y - down / this.scale });
  }

  centreOn({ x, y }: Point): void {
    this.#centre = { x: clamp(x, this.#low.x, this.#high.x), y: clamp(y, this.#low.y, this.#high.y) };
  }

  /** Zooms so that what is under `anchor`, on the screen, stays there. */
  zoomBy(factor: number, anchor: Point = { x: this.width / 2, y: this.height / 2 }): void {
    const before = this.zoom;
    this.zoom = clamp(before * factor, 1, MAX_ZOOM);
    const growth = this.zoom / before - 1;
    if (this.zoom === 1) this.reset();
    else this.pan((this.width / 2 - anchor.x) * growth, (this.height / 2 - anchor.y) * growth);
  }
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
