import { refuseCode } from "./code";
import { OffpathError } from "./error";
import { toJson } from "./json";
import { KnownRuns } from "./known-runs";
import { coreCount } from "./platform";
import { type Lease, lease } from "./pool";
import { anySignal } from "./signals";
import type { Experiment, ExperimentResult } from "./types/experiment";
import type { RunOptions, SweepOptions } from "./types/options";

const LEAST_UPDATE_GAP_MS = 100;

/**
 * Runs every combination of an experiment's values with several seeds, on all cores. A run that fails is listed in
 * the result's `failures`, and the others go on.
 */
export async function sweep(
  experiment: Experiment<object>,
  { onProgress, onUpdate, workers = coreCount(), store, ...options }: SweepOptions<ExperimentResult> = {},
): Promise<ExperimentResult> {
  if (!Number.isInteger(workers) || workers < 1) throw new OffpathError("workers", "must be a whole number above 0");
  const text = toJson(experiment);
  const stop = new AbortController();
  const signal = anySignal(options.signal, stop.signal);
  const fail = (reason: unknown): void => stop.abort(reason);

  // The results are kept by a Worker that runs nothing, so that they outlive any run that kills its own.
  const keeper = await lease({ signal });
  const result = async (): Promise<ExperimentResult> => JSON.parse(await keeper.call(({ sweep }) => sweep.result()));
  const updates = onUpdate && paced(result, onUpdate, fail);
  try {
    await keeper.call((engine) => engine.openSweep(text));
    if (!options.allowCode) refuseCode(JSON.parse(await keeper.call(({ sweep }) => sweep.experiment())));
    const runCount = await keeper.call(({ sweep }) => sweep.runCount());
    const plan = new Plan(runCount, (fraction) => {
      try {
        onProgress?.(fraction);
      } catch (thrown) {
        fail(thrown);
      }
    });
    const lane = (): Promise<void> =>
      workThrough(plan, keeper, store && new KnownRuns(store, options.files), { ...options, signal }, () =>
        updates?.request(),
      );
    await Promise.all(Array.from({ length: Math.min(workers, runCount) }, lane));
    updates?.stop();
    return await result();
  } catch (error) {
    fail(error);
    throw error;
  } finally {
    updates?.stop();
    await keeper.release();
  }
}

/** Hands out the runs, and adds up how far they have come. */
class Plan {
  readonly #begun = new Map<number, number>();
  #next = 0;

  constructor(
    private readonly runCount: number,
    private readonly onProgress: (fraction: number) => void,
  ) {}

  take(): number | undefined {
    if (this.#next === this.runCount) return undefined;
    this.#begun.set(this.#next, 0);
    return this.#next++;
  }

  advance(run: number, fraction: number): void {
    if (fraction < 1) this.#begun.set(run, fraction);
    else this.#begun.delete(run);
    const partial = [...this.#begun.values()].reduce((sum, share) => sum + share, 0);
    this.onProgress((this.#next - this.#begun.size + partial) / this.runCount);
  }
}

/** Does runs one after another on one Worker, and on a new one if that dies. */
async function workThrough(
  plan: Plan,
  keeper: Lease,
  known: KnownRuns | undefined,
  options: RunOptions,
  onRunEnd: () => void,
): Promise<void> {
  let runner: Lease | undefined;
  let current = 0;
  const onProgress = (fraction: number): void => plan.advance(current, fraction);
  try {
    for (let run = plan.take(); run !== undefined; run = plan.take()) {
      current = run;
      if (!runner?.alive) {
        await runner?.release();
        runner = await lease({ ...options, onProgress });
      }
      try {
        const scenario = await keeper.call(({ sweep }) => sweep.scenario(current));
        const entry = await known?.find(scenario);
        const summary = entry?.summary ?? (await runner.call(({ core }) => core.summarise(scenario)));
        if (!entry?.summary) await entry?.keep(summary);
        await keeper.call(({ sweep }) => sweep.record(current, summary));
      } catch (error) {
        options.signal?.throwIfAborted();
        if (!(error instanceof OffpathError)) throw error;
        await keeper.call(({ sweep }) => sweep.recordFailure(current, error.place, error.reason));
      }
      plan.advance(current, 1);
      onRunEnd();
    }
  } finally {
    await runner?.release();
  }
}

/** Passes on the latest `read()` when asked, but so seldom that a large result does not hold up the runs. */
function paced<T>(read: () => Promise<T>, deliver: (value: T) => void, fail: (reason: unknown) => void) {
  let wanted = false;
  let running = false;
  let stopped = false;
  async function loop(): Promise<void> {
    running = true;
    while (wanted && !stopped) {
      wanted = false;
      const start = performance.now();
      const value = await read();
      if (stopped) break;
      deliver(value);
      const gap = Math.max(LEAST_UPDATE_GAP_MS, 5 * (performance.now() - start));
      await new Promise((resolve) => setTimeout(resolve, gap));
    }
    running = false;
  }
  return {
    request(): void {
      wanted = true;
      if (!running) loop().catch(fail);
    },
    stop(): void {
      stopped = true;
    },
  };
}
