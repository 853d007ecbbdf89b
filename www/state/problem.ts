import { OffpathError } from "../lib";

/** What is wrong, and the path of the field that it concerns, if any. */
export interface Problem {
  place: string;
  message: string;
}

/** Places in the scenario are given as the form names them, without "scenario." in front. */
export function problemOf(error: unknown): Problem {
  if (error instanceof OffpathError) return { place: error.place.replace(/^scenario\./, ""), message: error.reason };
  const text = error instanceof Error ? error.message : String(error);
  const [, place = "", message = text] = /^([a-z]\w*(?:[.[]\S*)?): (.*)$/s.exec(text) ?? [];
  return { place, message };
}

export function problemText({ place, message }: Problem): string {
  return place ? `${place}: ${message}` : message;
}

export function errorText(error: unknown): string {
  return problemText(problemOf(error));
}

/** Whether `place` is the field at `path` or lies inside it. */
export function isWithin(place: string, path: string): boolean {
  return place === path || place.startsWith(`${path}.`) || place.startsWith(`${path}[`);
}
