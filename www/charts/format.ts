import type { Axis } from "./spec";

const SIGNIFICANT = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const PRECISE = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** A value as it is shown: a share as a percentage. */
export function scaled(value: number, unit?: string): number {
  // Adding zero turns -0 into 0.
  return (unit === "%" || unit === "points" ? value * 100 : value) + 0;
}

/** A value to three significant digits, without its unit. */
export function formatNumber(value: number, unit?: string): string {
  const shown = scaled(value, unit);
  if (shown !== 0 && Math.abs(shown) < 1e-4) return shown.toExponential(1);
  return (Math.abs(shown) >= 1000 ? WHOLE : SIGNIFICANT).format(shown);
}

function withUnit(text: string, unit?: string): string {
  if (!unit) return text;
  return unit === "%" ? `${text}%` : `${text} ${unit}`;
}

/** "12.3%", or "12.3 ± 0.4 ms" when there is an interval. */
export function formatValue(value: number | null | undefined, unit?: string, ci?: number | null): string {
  if (value == null || !Number.isFinite(value)) return "–";
  const interval = ci ? ` ± ${formatNumber(Number(ci.toPrecision(2)), unit)}` : "";
  return withUnit(formatNumber(value, unit) + interval, unit);
}

/** "from 40.2 to 34.1 ms", with more digits if three would hide the change. */
export function formatChange(from: number, to: number, unit?: string): string {
  let ends = [from, to].map((value) => formatNumber(value, unit));
  for (let digits = 4; ends[0] === ends[1] && digits <= 6; digits++) {
    ends = [from, to].map((value) => PRECISE.format(Number(scaled(value, unit).toPrecision(digits))));
  }
  return `from ${ends[0]}${unit === "%" ? unit : ""} to ${withUnit(String(ends[1]), unit)}`;
}

/** A setting, which is never rounded to three digits. */
export function formatSetting(value: number, unit?: string): string {
  return withUnit(PRECISE.format(scaled(value, unit)), unit);
}

export function formatTick(value: number, axis: Axis): string {
  if (axis.categories) return axis.categories[value] ?? "";
  const shown = scaled(value, axis.unit);
  if (shown !== 0 && Math.abs(shown) < 1e-3) return Number(shown.toPrecision(3)).toExponential();
  return (Math.abs(shown) >= 10_000 ? COMPACT : PRECISE).format(shown);
}

export function axisTitle({ label, unit }: Axis): string {
  return unit ? `${label} (${unit})` : label;
}

const UNIT_SUFFIXES = new Map([
  ["ms", "ms"],
  ["s", "s"],
  ["mbps", "Mbit/s"],
  ["kb", "kB"],
  ["gb", "GB"],
  ["bytes", "bytes"],
  ["packets", "packets"],
  ["rtts", "round trips"],
]);
const ACRONYMS = /\b(pit|fib|tfib|rtt|ttl)\b/g;

/** Turns a name such as `delay_ms` into a label and a unit. */
export function describeKey(key: string): { label: string; unit: string } {
  const words = key.split(/[._-]/);
  const unit = words.length > 1 ? UNIT_SUFFIXES.get(words.at(-1) ?? "") : undefined;
  const label = (unit ? words.slice(0, -1) : words)
    .join(" ")
    .replace(ACRONYMS, (word) => word.toUpperCase())
    .replace("inter as", "inter-AS")
    .replace("warmup", "warm-up");
  return { label: label.charAt(0).toUpperCase() + label.slice(1), unit: unit ?? "" };
}

/** Fields whose keys say too little on an axis or in a menu. */
const PATH_LABELS = new Map<string, [label: string, unit?: string]>([
  ["cache.decision.p", ["Caching probability"]],
  ["cache.decision.t_tw", ["Time window T_tw"]],
  ["cache.size", ["Cache sizing"]],
  ["cache.size.chunks", ["Cache size", "chunks"]],
  ["cache.size.fraction", ["Cache budget", "× catalog"]],
  ["catalog.chunk_bytes", ["Chunk size", "bytes"]],
  ["catalog.chunks", ["Chunks per content"]],
  ["catalog.contents", ["Contents"]],
  ["forwarding.congestion", ["Congestion control"]],
  ["forwarding.lifetime_ms", ["Interest lifetime", "ms"]],
  ["forwarding.metric", ["Routing metric"]],
  ["forwarding.nfd", ["Strategies as in NFD"]],
  ["forwarding.timer", ["Retry timer"]],
  ["links.delay_ms", ["Link delay", "ms"]],
  ["links.interest_bytes", ["Interest size", "bytes"]],
  ["producers.delay_ms", ["Delay to the server", "ms"]],
  ["producers.links", ["Links to the server"]],
  ["producers.to", ["Server linked to"]],
  ["topology.name", ["Map"]],
  ["topology.p", ["Link probability"]],
  ["workload.alpha", ["Zipf exponent α"]],
  ["workload.q", ["Zipf plateau q"]],
  ["workload.rate", ["Request rate", "1/s"]],
  ["workload.requests", ["Measured requests"]],
  ["workload.warmup_requests", ["Warm-up requests"]],
]);

/** The label and unit of a scenario's field: its familiar name, or else `key` in words. */
export function describePath(
  path: string,
  key = path.replace(/^(strategy|workload|links|forwarding|catalog)\./, ""),
): { label: string; unit: string } {
  const [label, unit = ""] = PATH_LABELS.get(path) ?? [];
  return label ? { label, unit } : describeKey(key);
}
