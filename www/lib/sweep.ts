import { refuseCode } from "./code";
import { toJson } from "./json";
import { complete } from "./study";
import type { Experiment, ExperimentResult } from "./types/experiment";
import type { SweepOptions } from "./types/options";

/**
 * Runs every combination of an experiment's values with several seeds, on all cores. A run that fails is listed in
 * the result's `failures`, and the others go on.
 */
export async function sweep(
  experiment: Experiment<object>,
  options: SweepOptions<ExperimentResult> = {},
): Promise<ExperimentResult> {
  const text = toJson(experiment);
  return complete(async (keeper) => {
    await keeper.call((engine) => engine.openSweep(text));
    if (!options.allowCode) refuseCode(JSON.parse(await keeper.call(({ core }) => core.checkExperiment(text))));
  }, options);
}
