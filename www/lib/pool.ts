// Workers are lent to one job at a time, and all run one compiled module.

import { EngineWorker, notLoaded, type Request } from "./engine-worker";
import { OffpathError } from "./error";
import { node } from "./node";
import { compileWasm, coreCount, resolveBase, restUrl } from "./platform";
import type { Queue } from "./queue";
import type { Files, RunOptions } from "./types/options";
import type { Terms } from "./worker/protocol";

/** A Worker lent to one job. */
export interface Lease {
  /** False once the Worker has died, been cancelled or been given back. */
  readonly alive: boolean;
  call<T>(request: Request<T>): Promise<T>;
  /** Gives the Worker back, or ends it if it is still at work. */
  release(): Promise<void>;
}

const IDLE_MS = 4000;
const MOST_EARLY_RUNS = 4;

const idle = new Map<EngineWorker, ReturnType<typeof setTimeout>>();
let compiled: Promise<WebAssembly.Module> | undefined;

function compileOnce(): Promise<WebAssembly.Module> {
  compiled ??= compileWasm().catch((cause: Error) => {
    compiled = undefined;
    throw notLoaded(cause.message);
  });
  return compiled;
}

const starts = new WeakMap<EngineWorker, Promise<void>>();

function newWorker(): EngineWorker {
  const worker = new EngineWorker();
  const start = worker.call(async (engine) => engine.start(await compileOnce(), restUrl));
  // A failure ends the Worker, and is told to whoever borrows it.
  start.catch(() => undefined);
  starts.set(worker, start);
  return worker;
}

/** Has the wasm fetched, and Workers started for a sweep, while the page is still being drawn. */
export function startWorkersEarly(): void {
  for (let count = 0; count <= Math.min(MOST_EARLY_RUNS, coreCount()); count++) makeIdle(newWorker());
}

function takeIdle(): EngineWorker | undefined {
  for (const [worker, timer] of idle) {
    clearTimeout(timer);
    idle.delete(worker);
    if (worker.alive) return worker;
  }
  return undefined;
}

function makeIdle(worker: EngineWorker): void {
  const timer = setTimeout(() => {
    idle.delete(worker);
    worker.end();
  }, IDLE_MS);
  if (node) timer.unref();
  idle.set(worker, timer);
}

async function sendable(files: Files): Promise<Terms["files"]> {
  const sent: Terms["files"] = new Map();
  for (const [path, file] of Object.entries(files)) {
    if (!(file instanceof Blob)) throw new OffpathError(path, "a value in `files` must be a File or a Blob");
    sent.set(path, node ? new Uint8Array(await file.arrayBuffer()) : file);
  }
  return sent;
}

/** Borrows a Worker, which the options' signal ends. */
export async function lease({ signal, files = {}, base, allowCode, origins, onProgress }: RunOptions): Promise<Lease> {
  const terms: Terms = {
    files: await sendable(files),
    base: resolveBase(base),
    allowCode: allowCode === true,
    origins,
  };
  signal?.throwIfAborted();
  const worker = takeIdle() ?? newWorker();
  const cancel = (): void => worker.end(signal?.reason);
  signal?.addEventListener("abort", cancel);
  worker.onProgress = onProgress;

  let released = false;
  const closed = (): DOMException => new DOMException("The simulation has been closed.", "AbortError");
  const lent: Lease = {
    get alive() {
      return !released && worker.alive;
    },
    call: (request) => (released ? Promise.reject(closed()) : worker.call(request)),
    async release() {
      if (released) return;
      released = true;
      signal?.removeEventListener("abort", cancel);
      worker.onProgress = undefined;
      const reusable = !worker.busy && (await worker.call((engine) => engine.endJob()).catch(() => false));
      if (reusable) makeIdle(worker);
      else worker.end(closed());
    },
  };

  try {
    await starts.get(worker);
    await worker.call((engine) => engine.beginJob(terms, EngineWorker.rest));
    return lent;
  } catch (error) {
    await lent.release();
    throw error;
  }
}

/** Makes one call on a borrowed Worker, once `queue` has room. */
export async function callOnce<T>(queue: Queue, options: RunOptions, request: Request<T>): Promise<T> {
  const leave = await queue.enter(options.signal);
  try {
    const worker = await lease(options);
    return await worker.call(request).finally(() => worker.release());
  } finally {
    leave();
  }
}
