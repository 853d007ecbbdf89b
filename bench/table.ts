import { execFileSync } from "node:child_process";
import { availableParallelism, cpus, machine, totalmem, type } from "node:os";
import { basename } from "node:path";
import type { Bench } from "./bench";

export interface Target {
  text: string;
  holds(ratio: number): boolean;
}

export interface Row {
  measure: string;
  /** Absent where the row was skipped, or has nothing to divide. */
  ratio?: number;
  target?: Target;
  /** What the ratio was made from, or why there is none. */
  figures: string;
}

export const atLeast = (bound: number): Target => ({ text: `at least ${bound}`, holds: (ratio) => ratio >= bound });
export const atMost = (bound: number): Target => ({ text: `at most ${bound}`, holds: (ratio) => ratio <= bound });

const digits = (value: number): string => (value < 100 ? value.toPrecision(3) : count(value));
export const count = (value: number): string => Math.round(value).toLocaleString("en");
export const seconds = (value: number): string => (value < 1 ? `${digits(value * 1e3)} ms` : `${digits(value)} s`);
export const nanoseconds = (inSeconds: number): string => `${digits(inSeconds * 1e9)} ns`;
export const megabytes = (bytes: number): string => `${digits(bytes / 1e6)} MB`;

/** The `ratio` and `figures` of a row. */
export function over(top: number, bottom: number, show: (value: number) => string): Pick<Row, "ratio" | "figures"> {
  return { ratio: top / bottom, figures: `${show(top)} / ${show(bottom)}` };
}

/** A ratio is judged as it is printed, to three digits. */
export function markdown(rows: Row[], isJudged: boolean): string {
  const line = ({ measure, ratio, target, figures }: Row): string => {
    const hasVerdict = isJudged && target && ratio !== undefined;
    const verdict = hasVerdict ? (target.holds(Number(ratio.toPrecision(3))) ? "yes" : "**no**") : "";
    const cells = [measure, ratio === undefined ? "" : digits(ratio), target?.text ?? "", verdict, figures];
    return `| ${cells.map((cell) => cell.replace(/[|\s]+/g, " ")).join(" | ")} |`;
  };
  return ["| Measure | Ratio | Target | Met | From |", "|---|--:|---|---|---|", ...rows.map(line)].join("\n");
}

export function hardware({ options, browserVersion }: Bench): string {
  const rust = execFileSync("rustc", ["--version"], { encoding: "utf8" }).split(" ")[1];
  const source = (path?: string): string => (path ? `\`${basename(path)}\`` : "a generated stand-in");
  return [
    `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${count(totalmem() / 2 ** 30)} GiB,`,
    `${type()} ${machine()}; Rust ${rust}${browserVersion ? `, Chromium ${browserVersion}` : ""}.`,
    `Sequential: ${source(options.sequential)}; loaded: ${source(options.loaded)}. Median of ${options.repeats}.`,
    ...(options.size === "tiny" ? ["At the tiny size the ratios mean nothing."] : []),
  ].join(" ");
}
