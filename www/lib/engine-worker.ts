import { type Remote, wrap } from "comlink";
import { OffpathError } from "./error";
import { startThread } from "./platform";
import type { Engine } from "./worker/main";
import type { News, Refusal, Unloaded } from "./worker/protocol";

export type Request<T> = (engine: Remote<Engine>) => Promise<T>;

const OUT_OF_MEMORY =
  "the run ran out of memory: make the network or the caches smaller, or use the command line, which can take more";

const isRefusal = (thrown: unknown): thrown is Refusal =>
  typeof thrown === "object" && thrown !== null && "place" in thrown && "reason" in thrown;

/** One Worker with the simulator in it. When it ends, for whatever reason, every open call is rejected. */
export class EngineWorker {
  /** The second part of the wasm, once any Worker has needed it. */
  static rest?: WebAssembly.Module;

  onProgress?: (fraction: number) => void;

  readonly #thread = startThread((cause) => this.end(new OffpathError("", `the simulator's Worker stopped: ${cause}`)));
  readonly #engine = wrap<Engine>(this.#thread.endpoint);
  readonly #openCalls = new Set<(reason: unknown) => void>();
  #ended?: { reason: unknown };

  constructor() {
    this.#thread.endpoint.addEventListener("message", (event) => this.#hear((event as MessageEvent<News>).data));
  }

  get alive(): boolean {
    return !this.#ended;
  }

  call<T>(request: Request<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#ended) return reject(this.#ended.reason);
      this.#openCalls.add(reject);
      this.#thread.keepAlive(true);
      const settle = (finish: () => void): void => {
        this.#openCalls.delete(reject);
        this.#thread.keepAlive(this.busy);
        finish();
      };
      request(this.#engine).then(
        (answer) => settle(() => resolve(answer)),
        (thrown) => {
          if (thrown instanceof OffpathError) this.end(thrown);
          else if (isRefusal(thrown)) settle(() => reject(new OffpathError(thrown.place, thrown.reason)));
          else this.end(describeCrash(thrown));
        },
      );
    });
  }

  get busy(): boolean {
    return this.#openCalls.size > 0;
  }

  end(reason?: unknown): void {
    if (this.#ended) return;
    this.#ended = { reason };
    this.#thread.terminate();
    for (const reject of this.#openCalls) reject(reason);
  }

  #hear(news: News): void {
    if (this.#ended) return;
    if ("panic" in news) this.end(describePanic(news.panic));
    if ("rest" in news) EngineWorker.rest = news.rest;
    if (!("progress" in news)) return;
    try {
      this.onProgress?.(news.progress);
    } catch (thrown) {
      this.end(thrown);
    }
  }
}

export const notLoaded = (cause: string): OffpathError =>
  new OffpathError("", `the simulator could not be loaded: ${cause}`);

function describePanic(message: string): OffpathError {
  const tooLarge = message.includes("capacity overflow");
  return new OffpathError("", tooLarge ? OUT_OF_MEMORY : `the simulator has a bug; please report this: ${message}`);
}

/** A panic announces itself first, so a bare trap is Rust giving up on an allocation. */
function describeCrash(thrown: unknown): OffpathError {
  const { name, message, unloaded } = thrown as Error & Partial<Unloaded>;
  if (unloaded) return notLoaded(unloaded);
  const trapped = name === "RuntimeError" && message.includes("unreachable");
  const outOfMemory = trapped || /out of memory|allocation failed|invalid string length/i.test(message);
  return new OffpathError("", outOfMemory ? OUT_OF_MEMORY : `the simulator's Worker stopped: ${message ?? thrown}`);
}
