import { between, distance, type Point } from "../layout/point";

/** A press that moves less than this many pixels is a click. */
const CLICK_SLACK = 5;

export interface GestureListener {
  pan(right: number, down: number): void;
  zoom(factor: number, anchor: Point): void;
  click(point: Point): void;
  hover(point: Point | null): void;
}

/** Turns a mouse, a wheel and fingers on `surface` into pans, zooms and clicks. */
export function listenForGestures(surface: HTMLElement, listener: GestureListener): void {
  const pressed = new Map<number, Point>();
  let travelled = 0;
  const placeOf = (event: MouseEvent): Point => ({ x: event.offsetX, y: event.offsetY });

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    travelled = pressed.size === 0 ? 0 : Infinity;
    pressed.set(event.pointerId, placeOf(event));
    surface.setPointerCapture(event.pointerId);
  });

  surface.addEventListener("pointermove", (event) => {
    const now = placeOf(event);
    const before = pressed.get(event.pointerId);
    if (!before) return listener.hover(now);
    pressed.set(event.pointerId, now);
    travelled += distance(before, now);
    if (travelled < CLICK_SLACK) return;
    listener.pan((now.x - before.x) / pressed.size, (now.y - before.y) / pressed.size);
    const otherFinger = [...pressed.values()].find((point) => point !== now);
    if (otherFinger) {
      listener.zoom(distance(now, otherFinger) / (distance(before, otherFinger) || 1), between(now, otherFinger, 0.5));
    }
  });

  surface.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < CLICK_SLACK) listener.click(placeOf(event));
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => listener.hover(null));

  surface.addEventListener(
    "wheel",
    (event) => {
      // A reader who is only scrolling past must not be caught by the map.
      if (!event.ctrlKey && !event.metaKey && !surface.matches(":focus")) return;
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
      listener.zoom(2 ** (-pixels / 300), placeOf(event));
    },
    { passive: false },
  );
}
