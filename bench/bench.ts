import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Tab } from "./browser";
import { buildFirstRelease } from "./first-release";
import type { Options } from "./options";
import { build, execute, type Programs } from "./processes";
import { type Scenario, standIn, withRequestsTimes } from "./scenarios";

export type Metrics = Record<"hit_ratio" | "satisfied" | "total_hops", number>;

/** What `benches/probe` says of one run. */
export interface NativeRun {
  loop_seconds: number;
  total_seconds: number;
  loop_heap_bytes: number;
  heap_bytes: number;
  resident_bytes: number | null;
  metrics: Metrics;
}

export const loopSeconds = (run: { loop_seconds: number }): number => run.loop_seconds;

/** What all measures share: the programs, the two scenarios and a scratch folder. */
export class Bench {
  /** How much of the full size to run. */
  readonly scale: number;
  readonly sequential: Scenario;
  readonly loaded: Scenario;
  browserVersion?: string;
  private readonly scratch: string;
  private files = 0;
  private firstRelease?: Promise<Programs>;

  static async prepare(options: Options): Promise<Bench> {
    return new Bench(options, await build(options.size === "full" ? "release" : "dev"));
  }

  private constructor(
    readonly options: Options,
    readonly programs: Programs,
  ) {
    this.scale = options.size === "full" ? 1 : 0.005;
    this.sequential = this.scenario("sequential");
    this.loaded = this.scenario("loaded");
    this.scratch = mkdtempSync(join(tmpdir(), "offpath-bench-"));
  }

  scaled(count: number): number {
    return Math.ceil(count * this.scale);
  }

  /** Saves a document in the scratch folder, and returns its path. */
  file(document: unknown): string {
    const path = join(this.scratch, `${this.files++}.json`);
    writeFileSync(path, JSON.stringify(document));
    return path;
  }

  /** Of the repeats, the outcome whose `value` is the median. */
  async median<T>(measure: () => Promise<T>, value: (outcome: T) => number): Promise<T> {
    const outcomes: T[] = [];
    while (outcomes.length < this.options.repeats) outcomes.push(await measure());
    return outcomes.sort((a, b) => value(a) - value(b))[outcomes.length >> 1] as T;
  }

  /** Times two things in turn, so that a slow spell of the machine hits both, and gives the pair of median ratio. */
  paired<A, B>(
    first: () => Promise<A>,
    second: () => Promise<B>,
    seconds: (outcome: A | B) => number,
  ): Promise<[A, B]> {
    return this.median<[A, B]>(
      async () => [await first(), await second()],
      ([a, b]) => seconds(a) / seconds(b),
    );
  }

  async probe<T>(...args: string[]): Promise<T> {
    return JSON.parse((await execute(this.programs.probe, args)).output);
  }

  /** A way to run a scenario in a fresh process. */
  native(scenario: Scenario): () => Promise<NativeRun> {
    const file = this.file(scenario);
    return () => this.probe("run", file);
  }

  /** The same under release 0.1.0. The tiny size judges no speed, so there this build stands in for it. */
  async nativeInFirstRelease(scenario: Scenario): Promise<() => Promise<NativeRun>> {
    this.firstRelease ??= this.options.size === "full" ? buildFirstRelease() : Promise.resolve(this.programs);
    const [{ probe }, file] = [await this.firstRelease, this.file(scenario)];
    return async () => JSON.parse((await execute(probe, ["run", file])).output);
  }

  /** Each use gets a fresh browser, so that its peak memory is its own. */
  async inTab<T>(use: (tab: Tab) => Promise<T>): Promise<T> {
    const tab = await Tab.open();
    this.browserVersion = tab.browser.version();
    return use(tab).finally(() => tab.close());
  }

  close(): void {
    rmSync(this.scratch, { recursive: true });
  }

  private scenario(kind: "sequential" | "loaded"): Scenario {
    const path = this.options[kind];
    const scenario: Scenario = path ? JSON.parse(readFileSync(path, "utf8")) : standIn(kind);
    if (![scenario.workload?.warmup_requests, scenario.workload?.requests].every(Number.isInteger)) {
      throw new Error(`${path} must give workload.warmup_requests and workload.requests as numbers`);
    }
    return withRequestsTimes(scenario, this.scale);
  }
}
