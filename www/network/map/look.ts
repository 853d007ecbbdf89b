import type { NetworkNode } from "../../lib";
import { type Colour, literalColour } from "../../ui/theme";
import { at } from "../layout/point";

/** A colour of the theme, or a place from 0 to 1 on the scale. */
export type Shade = Colour | number;

/** How a map is coloured. What it leaves out is drawn plainly. */
export interface Look {
  nodeShades?: Shade[];
  /** From 0 to 1; a link is the wider the higher its value. */
  linkShades?: number[];
  /** What the shade of a node or link stands for. */
  nodeWords?: (index: number) => string;
  linkWords?: (index: number) => string;
  /** What a hollow node stands for, if not one without a cache. */
  hollowMeaning?: string;
  downNodes?: ReadonlySet<number>;
  downLinks?: ReadonlySet<number>;
  /** The consumers and producers that have gone from one node to another. */
  moves?: { from: number; to: number }[];
}

/** From low to high, in light and in dark. Lightness alone orders the steps, so colour-blind readers can too. */
export const SCALE: [light: string, dark: string][] = [
  ["#d5e69f", "#3b4470"],
  ["#a9dbb6", "#35648d"],
  ["#63c0bf", "#2a878e"],
  ["#2f9bc1", "#2fa985"],
  ["#226fb0", "#6bc765"],
  ["#24459b", "#b5dc45"],
  ["#12235f", "#f8e84a"],
];

export function paint(shade: Shade, dark: boolean): string {
  if (typeof shade === "string") return literalColour(shade, dark);
  return at(SCALE, Math.min(SCALE.length - 1, Math.floor(shade * SCALE.length)))[dark ? 1 : 0];
}

/** A node without a cache is hollow. */
export function plainShade(node: NetworkNode): Colour {
  if (node.producer) return "ink";
  return node.cache_capacity > 0 ? "grey" : "surface";
}

export function roleWords({ consumer, producer }: NetworkNode): string {
  return [producer && "producer", consumer && "consumer"].filter(Boolean).join(" and ") || "router";
}

export function nodeTitle({ name, label }: NetworkNode): string {
  return label && label !== name ? `${name} (${label})` : name;
}
