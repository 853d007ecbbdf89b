import type { JsonObject } from "./json";

export interface Paper {
  id: string;
  title: string;
  authors: string;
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

export interface Claim {
  paper: string;
  figure: string;
  claim: string;
  published: string;
  measured: string | null;
  mean: number | null;
  ci95: number | null;
  /** Null while runs are missing. */
  verdict: "reproduced" | "same direction" | "not reproduced" | null;
  reason: string | null;
}

export interface FigureOutcome extends FigureChoice {
  title: string;
  stand_in: boolean;
  /** What was shrunk, and which map or stand-in was used. */
  notes: string[];
  warnings: string[];
  /** Each is a spec for `<offpath-chart>`. */
  charts: JsonObject[];
  claims: Claim[];
}
