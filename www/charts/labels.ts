import type { ExperimentResult, Json, JsonObject, Point } from "../lib";
import { companionsOf } from "../state/experiment";
import { describeKey, describePath, formatSetting } from "./format";
import type { SeriesStyle } from "./spec";
import { kindOf, nthStyle, strategyName, strategyStyle, withParameters } from "./strategies";

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const parameter = (part: Json, key: string): Json | undefined =>
  typeof part === "object" ? (part as JsonObject | null)?.[key] : undefined;

/** The paths that take more than one value. */
export function variedPaths({ experiment }: ExperimentResult): string[] {
  return Object.keys(experiment.vary).filter((path) => (experiment.vary[path]?.length ?? 0) > 1);
}

/** Cache policies, maps and the like, spelled as papers spell them. */
const SPELLINGS = new Map(
  "LCE LCD ProbCache CL4M AIMD ndnSIM LRU FIFO LFU SLRU CLIMB SIEVE S3-FIFO AARNet RENATER UUNET"
    .split(" ")
    .map((name) => [name.toLowerCase(), name]),
)
  .set("two-lru", "2-LRU")
  .set("perfect-lfu", "Perfect LFU")
  .set("geant", "GÉANT")
  .set("att", "AT&T");

/** A kind's or a choice's name in print. Other text, such as a file's name, stays as it is. */
export function kindName(path: string, kind: string): string {
  if (/^strategy(\.kind)?$/.test(path) || kind === "javascript") return strategyName(kind);
  if (path === "preset" || path === "forwarding.congestion") return SPELLINGS.get(kind) ?? kind;
  if (!/^(cache\.(decision|replacement)(\.kind)?|topology\.name)$/.test(path)) return kind;
  return SPELLINGS.get(kind) ?? describeKey(kind).label;
}

/** A part's name, with only the parameters that tell it from the others of its kind. */
function nameAmong(path: string, part: Json, all: Json[]): string {
  const kind = kindOf(part);
  const siblings = all.filter((other) => kindOf(other) === kind);
  const differs = (key: string): boolean =>
    siblings.some((other) => !same(parameter(other, key), parameter(part, key)));
  const along = companionsOf(part).flatMap(([other, value]) => valueLabels(other, [value]));
  return [withParameters(kindName(path, kind), part, differs), ...along].filter(Boolean).join(", ");
}

/** A label for each of the values that `path` takes, no two alike. */
export function valueLabels(path: string, values: Json[]): string[] {
  const { label, unit } = describePath(path);
  const names = values.map((value) => {
    if (typeof value === "number") return `${label} ${formatSetting(value, unit)}`;
    if (value === null || typeof value === "boolean") return `${label} ${value ? "on" : "off"}`;
    if (Array.isArray(value)) return `${label} ${value.length > 0 ? JSON.stringify(value) : "none"}`;
    // A word such as "all" or "auto" means little without its field.
    if (
      typeof value === "string" &&
      /^strategy\.(?!kind)|_requests$|^preset$|^forwarding\.(timer|congestion)$/.test(path)
    )
      return `${label} ${kindName(path, value)}`;
    return nameAmong(path, value, values);
  });
  return names.map((name, index) => {
    const alike = names.flatMap((other, at) => (other === name ? [at] : []));
    return alike.length > 1 ? `${name} ${alike.indexOf(index) + 1}` : name;
  });
}

/** Names the points of one result. */
export class Labels {
  private readonly byPath = new Map<string, Map<string, string>>();

  constructor(private readonly result: ExperimentResult) {
    for (const [path, values] of Object.entries(result.experiment.vary)) {
      const labels = valueLabels(path, values);
      this.byPath.set(path, new Map(values.map((value, index) => [JSON.stringify(value), labels[index] ?? ""])));
    }
  }

  /** The point's values at `paths`, in words. */
  of(point: Point, paths: string[]): string {
    const label = (path: string): string => {
      const value = JSON.stringify(point.values[path]);
      return this.byPath.get(path)?.get(value) ?? value;
    };
    return paths.map(label).join(" · ");
  }

  /** Like `of`, but never empty: a lone series goes by its strategy. */
  series(point: Point, paths: string[]): string {
    return this.of(point, paths) || strategyName(this.strategy(point));
  }

  /** The names of two points, by the values in which they differ. */
  contrast(point: Point, other: Point): [string, string] {
    const along = variedPaths(this.result).filter((path) => !same(point.values[path], other.values[path]));
    return [this.series(point, along), this.series(other, along)];
  }

  strategy(point: Point): string {
    const { values } = point;
    return kindOf(values["strategy.kind"] ?? values.strategy ?? this.result.experiment.scenario.strategy);
  }

  /** The points that have run, grouped into series by their values at `paths`. */
  group(paths: string[], points = this.result.points): { label: string; style: SeriesStyle; points: Point[] }[] {
    const groups = new Map<string, Point[]>();
    for (const point of points) {
      const label = this.series(point, paths);
      if (!groups.get(label)?.push(point)) groups.set(label, [point]);
    }
    const kinds = [...groups.values()].map(([first]) => this.strategy(first as Point));
    const byStrategy = groups.size === 1 || new Set(kinds).size > 1;
    return [...groups].map(([label, members], index) => {
      const kind = kinds[index] ?? "";
      const variant = kinds.slice(0, index).filter((other) => other === kind).length;
      const style = byStrategy ? strategyStyle(kind, variant) : nthStyle(index);
      return { label, style, points: members.filter((point) => point.runs > 0) };
    });
  }
}
