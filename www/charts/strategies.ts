import type { Colour } from "../ui/theme";
import type { Marker, SeriesStyle } from "./spec";

const STRATEGIES = new Map<string, [label: string, colour: Colour, marker: Marker]>([
  ["shortest-path", ["Shortest path", "grey", "circle"]],
  ["dfib", ["D-FIB", "blue", "square"]],
  ["beacon", ["Beacon", "magenta", "diamond"]],
  ["scope-flooding", ["Scope flooding", "orange", "triangle"]],
  ["nrs", ["Name resolution index", "green", "diamond"]],
  ["inform", ["INFORM", "vermilion", "cross"]],
  ["weighted", ["Weighted", "pink", "wye"]],
  ["nearest-replica", ["Nearest replica (oracle)", "ink", "star"]],
  ["edge", ["Edge caching", "sky", "triangle"]],
  ["hash-routing", ["Hash routing", "indigo", "diamond"]],
  ["best-route", ["Best route (NFD)", "slate", "triangle"]],
  ["multicast", ["Multicast", "wine", "cross"]],
  ["random", ["Random", "sand", "square"]],
  ["asf", ["ASF", "teal", "wye"]],
  ["adaptive", ["Adaptive (NDN)", "olive", "diamond"]],
  ["mcts", ["Tree search (approximation)", "brown", "triangle"]],
  ["bargain", ["Bargaining (approximation)", "lime", "star"]],
  ["javascript", ["Own rule", "purple", "star"]],
]);

/** The hues of the best-known strategies come last, so that other series are not taken for them. */
const HUES: Colour[] = ["indigo", "teal", "wine", "olive", "sky", "brown", "purple", "lime", "orange", "blue"];
const MARKERS: Marker[] = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"];
const DASHES = ["", "6 3", "2 3", "9 3 2 3", "12 4", "1 5"];

function cycle<T>(items: T[], index: number): T {
  return items[index % items.length] as T;
}

/** The style of the series at `index`, where series are not strategies. */
export function nthStyle(index: number): SeriesStyle {
  return { colour: cycle(HUES, index), marker: cycle(MARKERS, index) };
}

/** In black alone, marker and dash tell the series apart. */
export function blackStyle(index: number): SeriesStyle {
  return { colour: "ink", marker: cycle(MARKERS, index), dash: cycle(DASHES, index) };
}

/** A strategy keeps its colour everywhere. Its variants in one chart differ by dash and marker. */
export function strategyStyle(kind: string, variant = 0): SeriesStyle {
  const [, colour, marker] = STRATEGIES.get(kind) ?? [kind, cycle(HUES, kind.length), "circle"];
  return { colour, marker: cycle(MARKERS, MARKERS.indexOf(marker) + variant), dash: cycle(DASHES, variant) };
}

/** The kind of a part, which is written either as its name or as an object. */
export function kindOf(part: unknown): string {
  if (typeof part === "string") return part;
  return typeof part === "object" && part !== null && "kind" in part ? String(part.kind) : "";
}

export function strategyName(kind: string): string {
  return STRATEGIES.get(kind)?.[0] ?? kind;
}

/** Whether the strategy runs its caches itself, whatever the scenario's decision and replacement are. */
export function hasOwnCachePolicy(kind: string): boolean {
  return kind === "beacon";
}

/** A strategy's name, followed by the parameters that it sets. */
export function partLabel(part: unknown): string {
  return withParameters(strategyName(kindOf(part)), part);
}

/** `name`, followed by those parameters of `part` that `shown` accepts. Code is too long for a label. */
export function withParameters(name: string, part: unknown, shown = (_key: string): boolean => true): string {
  if (typeof part !== "object" || part === null) return name;
  const parameters = Object.entries(part)
    .filter(([key]) => !["kind", "code", "with"].includes(key) && shown(key))
    .map(([key, value]) => `${key.replaceAll("_", " ")} ${typeof value === "string" ? value : JSON.stringify(value)}`);
  return [name, ...parameters].filter(Boolean).join(", ");
}
