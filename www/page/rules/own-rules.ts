// Finding, adding and removing the JavaScript in an experiment.

import { kindOf } from "../../charts/strategies";
import { codeIn, type Json } from "../../lib";
import { type ExperimentDocument, withoutCompanion, withVaried } from "../../state/experiment";
import { findAll, getAt, type Key, setAt } from "../../state/json";

export interface OwnRule {
  /** The way to the part in the experiment. */
  keys: Key[];
  part: "strategy" | "decision";
}

export function ownRules(experiment: ExperimentDocument): OwnRule[] {
  const partAt = (keys: Key[]): string | undefined =>
    /(?:^|\.)(strategy|decision)$/.exec(String(keys.findLast((key) => typeof key === "string")))?.[1];
  const isRule = (value: Json, keys: Key[]): boolean => partAt(keys) !== undefined && kindOf(value) === "javascript";
  return findAll(experiment, isRule).map((keys) => ({ keys, part: partAt(keys) as OwnRule["part"] }));
}

/** The place of the rule as an error names it. */
export function placeOf({ keys }: OwnRule): string {
  const path = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  return path.replace(/^\.(scenario\.)?/, "");
}

/** Sets a decision of the user's own beside the present one, and compares the two. */
export function withOwnDecision(experiment: ExperimentDocument): ExperimentDocument {
  const path = "cache.decision";
  const present = experiment.vary[path] ?? [getAt(experiment.scenario, ["cache", "decision"]) ?? "lce"];
  return { ...withVaried(withoutCompanion(experiment, path), path, [...present, "javascript"]), baseline: path };
}

export function withoutRule(experiment: ExperimentDocument, { keys }: OwnRule): ExperimentDocument {
  const [top, path, index] = keys;
  if (top !== "vary" || keys.length !== 3) return setAt(experiment, keys, undefined) as ExperimentDocument;
  const rest = experiment.vary[String(path)]?.toSpliced(Number(index), 1) ?? [];
  return withVaried(experiment, String(path), rest.length > 0 ? rest : undefined);
}

/** The experiment with none of its JavaScript. */
export function withoutCode(experiment: ExperimentDocument): ExperimentDocument {
  // From the last to the first, so that each removal leaves the other rules in their places.
  const rest = ownRules(experiment).reduceRight(withoutRule, experiment);
  const holdsCode = (path: string): boolean => codeIn({ vary: { [path]: rest.vary[path] } }).length > 0;
  return Object.keys(rest.vary)
    .filter(holdsCode)
    .reduce((partial, path) => withVaried(partial, path), rest);
}
