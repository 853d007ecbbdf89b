import type { ExperimentResult, Point } from "../lib";
import { describePath, formatChange, formatNumber, formatSetting, formatValue } from "./format";
import { Labels, variedPaths } from "./labels";
import { inSentence, metric } from "./metrics";
import { anyFailed } from "./result";

const LIST = new Intl.ListFormat("en");
const NO_DIFFERENCE = "no clear difference";

const MOST_NAMED_SETTINGS = 3;

/** `setting` names the pair among the others, if one value does. */
type Pair = [point: Point, baseline: Point, setting?: string];

interface Comparison {
  subject: string;
  against: string;
  pairs: Pair[];
}

/** A sentence or two about one series, whose name is `subject`. */
export interface Finding {
  subject: string;
  text: string;
}

/** Whether the metrics' download time says something that latency does not, as it does with several chunks. */
export function downloadDiffers({ points }: ExperimentResult): boolean {
  return points.some(({ metrics }) => {
    const [latency, download] = [metrics.mean_latency_ms?.mean, metrics.mean_download_ms?.mean];
    return latency != null && download != null && Math.abs(download - latency) > 0.01 * latency;
  });
}

/** A result of release 0.1.0 has none. */
export function hasProducerLoad({ points }: ExperimentResult): boolean {
  return points.some(({ metrics }) => "producer_load" in metrics);
}

/** 1 or -1 if the interval of the paired difference lies to one side of zero, and otherwise 0. */
function direction(point: Point, key: string): number {
  const { mean, ci95 } = point.differences?.[key] ?? {};
  return mean == null || ci95 == null || Math.abs(mean) <= ci95 ? 0 : Math.sign(mean);
}

function name(key: string): string {
  return inSentence(metric(key).label);
}

function fromTo([point, baseline]: Pair, key: string): string {
  return formatChange(baseline.metrics[key]?.mean ?? 0, point.metrics[key]?.mean ?? 0, metric(key).unit);
}

/** The size of a change: in points for a share, and otherwise relative to the baseline where that is not zero. */
function changes(pairs: Pair[], key: string): string {
  const { unit } = metric(key);
  const relative = unit !== "%" && pairs.every(([, baseline]) => baseline.metrics[key]?.mean);
  const sizes = pairs.map(([point, baseline]) => {
    const size = Math.abs(point.differences?.[key]?.mean ?? 0);
    return relative ? size / Math.abs(baseline.metrics[key]?.mean ?? 1) : size;
  });
  const ends = [Math.min(...sizes), Math.max(...sizes)].map((size) => formatNumber(size, relative ? "%" : unit));
  const suffix = relative ? "%" : ` ${unit === "%" ? "points" : unit}`.trimEnd();
  return `by ${[...new Set(ends)].join("–")}${suffix}`;
}

function settings(pairs: Pair[]): string {
  const names = pairs.flatMap(([, , setting]) => setting ?? []);
  const isNamed = names.length === pairs.length && names.length <= MOST_NAMED_SETTINGS;
  return isNamed ? names.join(", ") : `${pairs.length} of them`;
}

/** The one varied value that two points share, as briefly as it can be told. */
function sharedSetting(result: ExperimentResult, labels: Labels, [point, baseline]: Pair): string | undefined {
  const [path, ...others] = variedPaths(result).filter((one) => labels.of(point, [one]) === labels.of(baseline, [one]));
  if (path === undefined || others.length > 0) return undefined;
  const [value, { unit }] = [point.values[path], describePath(path)];
  return typeof value === "number" && unit ? formatSetting(value, unit) : labels.of(point, [path]);
}

/** What happens to one metric, or nothing if no pair differs clearly. */
function clause(pairs: Pair[], key: string): string | undefined {
  const parts = [1, -1].flatMap((sign) => {
    const clear = pairs.filter(([point]) => direction(point, key) === sign);
    const [first] = clear;
    if (!first) return [];
    const verb = `${sign > 0 ? "raises" : "lowers"} ${name(key)}`;
    if (pairs.length === 1) return [`${verb} ${fromTo(first, key)}`];
    return [`${verb} ${changes(clear, key)}${clear.length < pairs.length ? ` (at ${settings(clear)})` : ""}`];
  });
  return parts.length > 0 ? parts.join(" but ") : undefined;
}

/** Whether every change is under 1% of the baseline. Shares are exempt, because 99% to 99.9% is not slight. */
function isSlight(pairs: Pair[], key: string): boolean {
  const small = ([point, baseline]: Pair): boolean =>
    Math.abs(point.differences?.[key]?.mean ?? 0) < 0.01 * Math.abs(baseline.metrics[key]?.mean ?? 0);
  return metric(key).unit !== "%" && pairs.every(small);
}

/** `repeated` leaves out the baseline, which the sentence before has named. */
function compare({ subject, against: baseline, pairs }: Comparison, keys: string[], repeated: boolean): string {
  const measured = keys.filter((key) => pairs.some(([point]) => point.differences?.[key]?.mean != null));
  if (pairs.every(([point]) => measured.every((key) => point.differences?.[key]?.ci95 == null))) {
    return `${subject} against ${baseline}: one run cannot tell a difference from chance. Use more seeds.`;
  }
  const changed = measured.filter((key) => clause(pairs, key));
  const slight = changed.filter((key) => isSlight(pairs, key));
  const clear = changed.flatMap((key) => (slight.includes(key) ? [] : (clause(pairs, key) ?? [])));
  const unclear = measured.filter((key) => !changed.includes(key));
  const [first, ...rest] = [
    LIST.format(clear),
    slight.length > 0 && `changes ${LIST.format(slight.map(name))} by less than 1%`,
    unclear.length > 0 && `makes ${NO_DIFFERENCE} to ${LIST.format(unclear.map(name))}`,
  ].filter(Boolean);
  const opening = repeated ? "" : `Against ${baseline}${pairs.length > 1 ? ` at ${pairs.length} settings` : ""}, `;
  return `${opening}${subject} ${first}.${rest.length > 0 ? ` It ${rest.join(", and ")}.` : ""}`;
}

/** For an experiment with nothing to pair: the values, or the range that they cover. */
function describe(subject: string, points: Point[], keys: string[]): string {
  const parts = keys.flatMap((key) => {
    const means = points.flatMap((point) => point.metrics[key]?.mean ?? []);
    if (means.length === 0) return [];
    const ends = [Math.min(...means), Math.max(...means)].map((mean) => formatValue(mean, metric(key).unit));
    return [`${name(key)} ${ends[0] === ends[1] ? `is ${ends[0]}` : `ranges from ${ends.join(" to ")}`}`];
  });
  return parts.length > 0 ? `With ${subject}, ${LIST.format(parts)}.` : `With ${subject}, no request was satisfied.`;
}

/** What the numbers show, in a sentence or two for each series. A difference is clear if its interval excludes zero. */
export function findings(result: ExperimentResult): Finding[] {
  const labels = new Labels(result);
  const time = downloadDiffers(result) ? "mean_download_ms" : "mean_latency_ms";
  const keys = [
    "hit_ratio",
    ...(hasProducerLoad(result) ? ["producer_load", time] : [time, "mean_hops"]),
    "total_hops",
    ...(anyFailed(result) ? ["failed"] : []),
  ];
  const groups = new Map<string, Comparison>();
  for (const point of result.points) {
    const baseline = result.points[point.baseline ?? -1];
    if (!baseline || point.runs === 0 || baseline.runs === 0) continue;
    const [subject, against] = labels.contrast(point, baseline);
    const group = groups.get(subject) ?? { subject, against, pairs: [] };
    group.pairs.push([point, baseline, sharedSetting(result, labels, [point, baseline])]);
    groups.set(subject, group);
  }
  if (groups.size > 0) {
    return [...groups.values()].map((group, index, all) => {
      const before = all[index - 1];
      const repeated = before?.against === group.against && before.pairs.length === group.pairs.length;
      return { subject: group.subject, text: compare(group, keys, repeated) };
    });
  }
  return labels
    .group(variedPaths(result).filter((path) => path === "strategy"))
    .filter(({ points }) => points.length > 0)
    .map(({ label, points }) => ({ subject: label, text: describe(label, points, keys) }));
}

export function summarise(result: ExperimentResult): string[] {
  return findings(result).map(({ text }) => text);
}
