import { fromParts, toJson } from "./json";
import { type Lease, lease } from "./pool";
import type { Detail, NetworkView, RouterState, Step } from "./types/events";
import type { JsonObject } from "./types/json";
import type { Options } from "./types/options";
import type { Report } from "./types/report";

interface Counts {
  warmup_requests: number;
  requests: number;
}

/** A run that the caller advances step by step. It keeps a Worker until it is closed or its signal aborts. */
export class Simulation {
  readonly network: NetworkView;
  readonly warmupRequests: number;
  /** How many requests are measured, after the warm-up. */
  readonly requests: number;
  readonly #worker: Lease;

  private constructor(worker: Lease, network: NetworkView, counts: Counts) {
    this.#worker = worker;
    this.network = network;
    this.warmupRequests = counts.warmup_requests;
    this.requests = counts.requests;
  }

  /** Sets a run up at time zero. Its steps hold no events unless `detail` is given. */
  static async create(scenario: object, options: Options & { detail?: Detail } = {}): Promise<Simulation> {
    const text = toJson(scenario);
    const worker = await lease(options);
    try {
      await worker.call((engine) => engine.openStepper(text));
      const network = await fromParts<NetworkView>(await worker.call((engine) => engine.stepperNetwork()));
      const simulation = new Simulation(worker, network, await worker.call(({ stepper }) => stepper.counts()));
      if (options.detail) await simulation.listen(options.detail);
      return simulation;
    } catch (error) {
      await worker.release();
      throw error;
    }
  }

  /** Sets which events the coming steps hold; null for none, which is fastest. */
  listen(detail: Detail | null): Promise<void> {
    return this.#worker.call(({ stepper }) => stepper.listen(detail));
  }

  /** Handles at most this many of the engine's events, such as the arrival of a packet. */
  advance(maxEvents: number): Promise<Step> {
    return this.#worker.call(({ stepper }) => stepper.advance(maxEvents));
  }

  /** Handles everything up to and including this time. */
  advanceToTime(timeMs: number): Promise<Step> {
    return this.#worker.call(({ stepper }) => stepper.advanceToTime(timeMs));
  }

  /** Stops just before this request starts. Requests count from 1, the warm-up included. */
  advanceToRequest(request: number): Promise<Step> {
    return this.#worker.call(({ stepper }) => stepper.advanceToRequest(request));
  }

  advanceToEnd(): Promise<Step> {
    return this.advance(Number.POSITIVE_INFINITY);
  }

  /** A router's cache, its PIT and the strategy's own table. What concerns `content` is listed first. */
  routerState(node: number, content?: number): Promise<RouterState> {
    return this.#worker.call(({ stepper }) => stepper.routerState(node, content));
  }

  /** The nodes whose caches hold some of this content. */
  holders(content: number): Promise<number[]> {
    return this.#worker.call(({ stepper }) => stepper.holders(content));
  }

  /** The report so far. At the end it is the one that `run` gives. */
  async report(): Promise<Report<JsonObject>> {
    return fromParts(await this.#worker.call((engine) => engine.stepperReport()));
  }

  /** Frees the Worker. Calls that are still open reject with an `AbortError`. */
  close(): void {
    void this.#worker.release();
  }
}
