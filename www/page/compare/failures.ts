import { valueLabels } from "../../charts/labels";
import type { ExperimentResult } from "../../lib";
import { sameJson } from "../../state/json";
import { isWithin, type Problem, problemOf } from "../../state/problem";

export interface Failure extends Problem {
  runs: number;
  /** The varied value that is at fault, by its name in the charts. */
  subject?: string;
}

/** The causes of failed runs, each once. A cause inside a varied part is placed at that value of the experiment. */
export function failuresOf({ failures, points, experiment }: ExperimentResult): Failure[] {
  const causes = new Map<string, Failure>();
  for (const failure of failures) {
    let { place, message } = problemOf(failure.error);
    let subject: string | undefined;
    const path = Object.keys(experiment.vary).find((varied) => isWithin(place, varied));
    if (path !== undefined) {
      const values = experiment.vary[path] ?? [];
      const index = values.findIndex((value) => sameJson(value, points[failure.point]?.values[path]));
      subject = valueLabels(path, values)[index];
      place = `vary.${path}[${index}]${place.slice(path.length)}`;
    }
    // One cause is worded with other figures under each seed.
    const wording = `${place} ${message.replace(/\d+/g, "")}`;
    const cause = causes.get(wording) ?? { place, message, subject, runs: 0 };
    causes.set(wording, { ...cause, runs: cause.runs + 1 });
  }
  return [...causes.values()];
}
