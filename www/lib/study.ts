// Does the runs of a sweep or of a tuning on several Workers.

import { OffpathError } from "./error";
import { KnownRuns } from "./known-runs";
import { paced } from "./paced";
import { coreCount } from "./platform";
import { type Lease, lease } from "./pool";
import { anySignal } from "./signals";
import type { RunOptions, SweepOptions } from "./types/options";

/** `open` sets a study up in a Worker that runs nothing, so that its results outlive any run that kills its own. */
export async function complete<Result>(
  open: (keeper: Lease) => Promise<void>,
  { onProgress, onUpdate, workers = coreCount(), store, ...options }: SweepOptions<Result>,
): Promise<Result> {
  if (!Number.isInteger(workers) || workers < 1) throw new OffpathError("workers", "must be a whole number above 0");
  const stop = new AbortController();
  const signal = anySignal(options.signal, stop.signal);
  const fail = (reason: unknown): void => stop.abort(reason);
  const keeper = await lease({ ...options, signal });
  const result = async (): Promise<Result> => JSON.parse(await keeper.call(({ study }) => study.result()));
  const updates = onUpdate && paced(result, onUpdate, fail);
  try {
    await open(keeper);
    const crew = new Crew(keeper, new KnownRuns(store, options.files), { ...options, signal, onProgress }, fail);
    await crew.work(workers, () => updates?.request());
    updates?.stop();
    return await result();
  } catch (error) {
    fail(error);
    throw error;
  } finally {
    updates?.stop();
    await keeper.release();
    // Nothing is left to stop; this only lets go of the caller's signal.
    stop.abort();
  }
}

/** A place for one run at a time. It takes a Worker only for a run that is not known, and anew if that one dies. */
interface Seat {
  worker?: Lease;
  /** How far its run has come. */
  share: number;
}

class Crew {
  readonly #seats: Seat[] = [];
  #done = 0;
  #total = 1;
  #told = 0;

  constructor(
    private readonly keeper: Lease,
    private readonly known: KnownRuns,
    private readonly options: RunOptions,
    private readonly fail: (reason: unknown) => void,
  ) {}

  async work(mostSeats: number, onRunEnd: () => void): Promise<void> {
    const busy = new Map<Seat, Promise<Seat>>();
    const begun = new Set<number>();
    let waiting: number[] = [];
    try {
      for (;;) {
        if (waiting.length < mostSeats - busy.size) {
          const [open] = await Promise.all([this.keeper.call(({ study }) => study.openRuns()), this.#count()]);
          waiting = Array.from(open).filter((run) => !begun.has(run));
        }
        for (const run of waiting.splice(0, mostSeats - busy.size)) {
          const seat = this.#seats.find((free) => !busy.has(free)) ?? this.#newSeat();
          const ending = this.#do(run, seat);
          ending.catch(this.fail);
          busy.set(seat, ending);
          begun.add(run);
        }
        if (busy.size === 0) return this.#tell(1);
        busy.delete(await Promise.race(busy.values()));
        onRunEnd();
      }
    } catch (error) {
      this.fail(error);
      await Promise.allSettled(busy.values());
      throw error;
    } finally {
      await Promise.all(this.#seats.map(({ worker }) => worker?.release()));
    }
  }

  #newSeat(): Seat {
    const seat = { share: 0 };
    this.#seats.push(seat);
    return seat;
  }

  async #do(run: number, seat: Seat): Promise<Seat> {
    const { keeper } = this;
    let isStarting = false;
    try {
      const task = await keeper.call(({ study }) => study.task(run));
      const outcome = await this.known.recall("perform", task, async () => {
        isStarting = true;
        const worker = await this.#workerAt(seat);
        isStarting = false;
        return worker.call(({ core }) => core.perform(task));
      });
      await keeper.call(({ study }) => study.record(run, outcome));
    } catch (error) {
      this.options.signal?.throwIfAborted();
      // A Worker that cannot start is no fault of this one run.
      if (isStarting || !(error instanceof OffpathError)) throw error;
      await keeper.call(({ study }) => study.recordFailure(run, error.place, error.reason));
    }
    seat.share = 0;
    await this.#count();
    return seat;
  }

  async #workerAt(seat: Seat): Promise<Lease> {
    if (seat.worker?.alive) return seat.worker;
    await seat.worker?.release();
    const onProgress = (share: number): void => {
      seat.share = share;
      this.#tell();
    };
    seat.worker = await lease({ ...this.options, onProgress });
    return seat.worker;
  }

  async #count(): Promise<void> {
    [this.#done = 0, this.#total = 1] = await this.keeper.call(({ study }) => study.progress());
    this.#tell();
  }

  /** A tuning's short runs count for less than they seem to while under way, so the share is kept from falling. */
  #tell(fraction = this.#seats.reduce((sum, { share }) => sum + share, this.#done) / Math.max(1, this.#total)): void {
    this.#told = Math.min(1, Math.max(this.#told, fraction));
    try {
      this.options.onProgress?.(this.#told);
    } catch (thrown) {
      this.fail(thrown);
    }
  }
}
