import type { JsonObject } from "./json";

export interface Paper {
  id: string;
  title: string;
  authors: string;
  /** What holds, what depends on what, and what does not, in the manual's run. */
  summary: string;
  notes: string[];
  /** The names of the map files that it uses if it is given them. */
  maps: string[];
  figures: { id: string; title: string }[];
}

export interface PaperList {
  /** How verdicts are given. */
  rule: string;
  papers: Paper[];
}

export interface FigureChoice {
  paper: string;
  figure: string;
  scale: "quick" | "full";
}

type Verdict =
  "reproduced" | "same direction" | "not reproduced" | "depends on the reading" | "inconclusive" | "cannot be tested";

/** One number, under one reading of the paper. */
interface Check {
  part: string | null;
  reading: string | null;
  /** Null for a number of our own, which has no verdict either. */
  published: string | null;
  measured: string | null;
  mean: number | null;
  ci95: number | null;
  verdict: Verdict | null;
  /** The least favourable verdict that more seeds could give. */
  at_least: Verdict | null;
  /** The side of the published value on which our whole interval lies, if it misses. */
  miss: "below" | "above" | null;
  /** Whether a run that it rests on should have settled, and had not. */
  unsettled: boolean;
}

/** Its own numbers are those of the least favourable check of its first reading. */
export interface Claim {
  paper: string;
  figure: string;
  claim: string;
  /** Its section, figure or table in the paper. */
  source: string;
  published: string;
  measured: string | null;
  mean: number | null;
  ci95: number | null;
  /** Null while runs are missing. */
  verdict: Verdict | null;
  reason: string | null;
  /** The parameter that we chose so as to meet it, which makes it no check. */
  fitted: string | null;
  checks: Check[];
}

export interface FigureOutcome extends FigureChoice {
  title: string;
  /** Whether the paper has no such figure. */
  ours: boolean;
  stand_in: boolean;
  /** What was shrunk, and which map or stand-in was used. */
  notes: string[];
  warnings: string[];
  failed_runs: number;
  /** Each is a spec for `<offpath-chart>`. */
  charts: JsonObject[];
  claims: Claim[];
  /** What we measure beyond the paper's statements. */
  additions: { text: string; checks: Check[] }[];
  /** What to `tune` for this figure. Give `paperOutcome` their results after those of the experiments. */
  tunings: { scenario: JsonObject; options: { strategies: string[]; seeds: number; budget: number } }[];
  /** The ranking that each of those gave. */
  tables: { title: string; note: string; columns: string[]; rows: string[][] }[];
}
