import { forceTheme } from "../ui/palette";

/**
 * Makes `target` dark while the text around it is light. Many sites switch theme by a class of their own and never
 * set `color-scheme`, but all of them change the colour of their text. `ink` inherits that colour by a transition,
 * whose end is the only event that tells of the change.
 */
export function followHostTheme(ink: HTMLElement, target: HTMLElement): void {
  const update = (): void => {
    forceTheme(target, isLight(getComputedStyle(ink).color) ? "dark" : "light");
  };
  ink.ontransitionend = update;
  update();
}

/** A canvas reads a colour in any notation. */
function isLight(colour: string): boolean {
  const pen = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!pen) return false;
  pen.fillStyle = colour;
  pen.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = pen.getImageData(0, 0, 1, 1).data;
  return 0.299 * red + 0.587 * green + 0.114 * blue > 140;
}
