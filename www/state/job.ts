import { sameJson } from "./json";
import { type Problem, problemOf } from "./problem";

export type JobStatus = "idle" | "running" | "done" | "cancelled" | "failed";

export interface JobControls<T> {
  signal: AbortSignal;
  onProgress(fraction: number): void;
  onUpdate(partial: T): void;
}

/** What the work depends on: a document, compared by content, and anything else, compared by identity. */
export type JobInputs = [document: unknown, ...others: unknown[]];

/** Work in the Workers that starts again when its inputs change. */
export class Job<T> {
  status: JobStatus = "idle";
  progress = 0;
  value: T | undefined;
  /** Whether `value` still comes from earlier inputs. */
  stale = false;
  problem: Problem | undefined;

  private inputs: JobInputs | undefined;
  private work: ((controls: JobControls<T>) => Promise<T>) | undefined;
  private abort: AbortController | undefined;

  constructor(private readonly onChange: () => void) {}

  /** Starts `work`, unless it has been started for the same inputs. */
  ensure(inputs: JobInputs, work: (controls: JobControls<T>) => Promise<T>): void {
    this.work = work;
    if (this.isFor(inputs)) return;
    this.inputs = inputs;
    void this.restart();
  }

  /** Starts `work` in place of any that is running. */
  start(work: (controls: JobControls<T>) => Promise<T>): Promise<void> {
    this.work = work;
    return this.restart();
  }

  /** Drops work whose inputs have changed, and starts none. */
  forgetUnless(inputs: JobInputs): void {
    if (!this.inputs || this.isFor(inputs)) return;
    this.abort?.abort();
    this.inputs = undefined;
    this.update({ status: "idle", stale: true, problem: undefined });
  }

  cancel(): void {
    if (this.status !== "running") return;
    this.abort?.abort();
    this.update({ status: "cancelled" });
  }

  async restart(): Promise<void> {
    if (!this.work) return;
    this.abort?.abort();
    this.abort = new AbortController();
    const { signal } = this.abort;
    const report = (change: Partial<Job<T>>): void => {
      if (!signal.aborted) this.update(change);
    };
    report({ status: "running", progress: 0, stale: true, problem: undefined });
    try {
      const value = await this.work({
        signal,
        onProgress: (progress) => report({ progress }),
        onUpdate: (partial) => report({ value: partial, stale: false }),
      });
      report({ status: "done", value, stale: false });
    } catch (error) {
      report({ status: "failed", problem: problemOf(error) });
    }
  }

  private isFor([document, ...others]: JobInputs): boolean {
    if (!this.inputs) return false;
    const [current, ...rest] = this.inputs;
    return others.every((other, index) => other === rest[index]) && sameJson(document, current);
  }

  private update(change: Partial<Job<T>>): void {
    Object.assign(this, change);
    this.onChange();
  }
}
