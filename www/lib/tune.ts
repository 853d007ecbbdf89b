import { refuseCode } from "./code";
import { toJson } from "./json";
import { complete } from "./study";
import type { TuneOptions, Tuning } from "./types/search";

/** Searches each strategy's parameters and cache policies within a budget of runs, and ranks the winners. */
export async function tune(scenario: object = {}, options: TuneOptions = {}): Promise<Tuning> {
  // The rest goes to the core, which names any option that it does not know.
  const { signal, files, base, allowCode, origins, store, workers, onProgress, onUpdate, ...goal } = options;
  const [text, goalText] = [toJson(scenario), toJson(goal)];
  return complete(
    async (keeper) => {
      if (!allowCode) refuseCode(JSON.parse(await keeper.call(({ core }) => core.checkScenario(text))));
      await keeper.call((engine) => engine.openTuning(text, goalText));
    },
    { signal, files, base, allowCode, origins, store, workers, onProgress, onUpdate },
  );
}
