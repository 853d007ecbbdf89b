import {
  type Experiment,
  type ExperimentResult,
  type FigureChoice,
  type FigureOutcome,
  type Files,
  paperOutcome,
  paperPlan,
  sweep,
} from "../lib";
import type { JobControls } from "../state/job";
import { runCount } from "./cost";

/** A figure, as far as its runs have come. */
export interface FigureRun {
  outcome: FigureOutcome;
  experiments: Experiment[];
  /** The real maps that were at hand. */
  maps: Files;
  failedRuns: number;
  /** How long all the runs took, once they have ended. */
  seconds?: number;
}

/** Runs a figure's experiments in turn, and judges it anew as runs end. */
export async function runFigure(
  choice: FigureChoice,
  maps: Files,
  { signal, onProgress, onUpdate }: JobControls<FigureRun>,
): Promise<FigureRun> {
  const options = { files: maps, signal };
  const experiments = await paperPlan(choice, options);
  const results: ExperimentResult[] = [];
  const judge = async (): Promise<FigureRun> => ({
    outcome: await paperOutcome(choice, results, options),
    experiments,
    maps,
    failedRuns: results.flatMap((result) => result.failures).length,
  });
  if (experiments.length === 0) return judge();

  // The published values can be read while the first runs are under way.
  onUpdate(await judge());
  let newest = 0;
  let judging = Promise.resolve();
  const update = (): void => {
    const turn = ++newest;
    // An error here comes back in the last judgement, which reports it.
    judging = judging.then(() => (turn === newest ? judge().then(onUpdate, () => {}) : undefined));
  };

  const start = performance.now();
  const total = runCount(experiments);
  for (const [index, experiment] of experiments.entries()) {
    const [before, own] = [runCount(experiments.slice(0, index)), runCount([experiment])];
    results[index] = await sweep(experiment, {
      ...options,
      onProgress: (fraction) => onProgress((before + fraction * own) / total),
      onUpdate(partial) {
        results[index] = partial;
        update();
      },
    });
  }
  const seconds = (performance.now() - start) / 1000;
  await judging;
  return { ...(await judge()), seconds };
}
