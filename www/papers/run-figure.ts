import {
  type Experiment,
  type ExperimentResult,
  type FigureChoice,
  type FigureOutcome,
  type Files,
  paperOutcome,
  paperPlan,
  sweep,
  type Tuning,
  tune,
} from "../lib";
import type { JobControls } from "../state/job";
import { runCount, tuningCount } from "./cost";

type Result = ExperimentResult | Tuning;
type Controls = JobControls<Result> & { files: Files };

/** A figure, as far as its runs have come. */
export interface FigureRun {
  outcome: FigureOutcome;
  experiments: Experiment[];
  /** The real maps that were at hand. */
  maps: Files;
  /** How long all the runs took, once they have ended. */
  seconds?: number;
}

/** Runs a figure's experiments and then its tunings, in turn, and judges it anew as runs end. */
export async function runFigure(
  choice: FigureChoice,
  maps: Files,
  { signal, onProgress, onUpdate }: JobControls<FigureRun>,
): Promise<FigureRun> {
  const options = { files: maps, signal };
  const experiments = await paperPlan(choice, options);
  const results: Result[] = [];
  const judge = async (): Promise<FigureRun> => ({
    outcome: await paperOutcome(choice, results, options),
    experiments,
    maps,
  });
  if (experiments.length === 0) return judge();

  // The published values can be read while the first runs are under way.
  const first = await judge();
  onUpdate(first);
  let newest = 0;
  let judging = Promise.resolve();
  const update = (): void => {
    const turn = ++newest;
    // An error here comes back in the last judgement, which reports it.
    judging = judging.then(() => (turn === newest ? judge().then(onUpdate, () => {}) : undefined));
  };

  const start = performance.now();
  const { tunings } = first.outcome;
  const total = runCount(experiments) + tuningCount(tunings);
  let ended = 0;
  const next = async (runs: number, work: (controls: Controls) => Promise<Result>): Promise<void> => {
    const index = results.length;
    results[index] = await work({
      ...options,
      onProgress: (fraction) => onProgress((ended + fraction * runs) / total),
      onUpdate(partial) {
        results[index] = partial;
        update();
      },
    });
    ended += runs;
  };
  for (const experiment of experiments) await next(runCount([experiment]), (controls) => sweep(experiment, controls));
  for (const { scenario, options: search } of tunings) {
    await next(search.budget, (controls) => tune(scenario, { ...search, ...controls }));
  }
  const seconds = (performance.now() - start) / 1000;
  await judging;
  return { ...(await judge()), seconds };
}
