// What differs between a browser and Node, on the caller's side.

import type { Endpoint } from "comlink";
import wasmUrl from "../generated/first.wasm?url";
import restUrl from "../generated/rest.wasm?url";
import { node, nodeEndpoint } from "./node";
import { startWorker } from "./start-worker";
import workerUrl from "./worker/main.ts?worker&url";

export { restUrl };

/** Changes with every build of the simulator, as the names of its files do. */
export const engineBuild = [wasmUrl, restUrl].map((url) => url.split("/").at(-1)).join(" ");

/** A Web Worker or one of Node's worker threads. */
export interface Thread {
  endpoint: Endpoint;
  /** Whether the thread keeps a Node process from ending. */
  keepAlive(alive: boolean): void;
  terminate(): void;
}

/** Starts the simulator's Worker script. `onDeath` hears if it cannot start or ends by itself. */
export function startThread(onDeath: (cause: string) => void): Thread {
  if (node) {
    // The caller's own flags, such as --input-type, would stop the script from loading.
    const thread = new (node("node:worker_threads").Worker)(new URL(workerUrl), { execArgv: [] });
    thread.on("error", (error) => onDeath(error.message));
    thread.on("exit", (code) => onDeath(`it ended with code ${code}`));
    return {
      endpoint: nodeEndpoint(thread),
      keepAlive: (alive) => (alive ? thread.ref() : thread.unref()),
      terminate: () => void thread.terminate(),
    };
  }
  const worker = startWorker(workerUrl);
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onDeath(event.message || `${workerUrl} could not be loaded`);
  });
  return { endpoint: worker, keepAlive() {}, terminate: () => worker.terminate() };
}

export async function compileWasm(): Promise<WebAssembly.Module> {
  if (node) return WebAssembly.compile(await node("node:fs/promises").readFile(new URL(wasmUrl)));
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`${wasmUrl} answered ${response.status}`);
  // Compiling while downloading needs the right media type, which not every static host gives.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

export function coreCount(): number {
  return node ? node("node:os").availableParallelism() : navigator.hardwareConcurrency || 2;
}

/** What a scenario's paths are relative to: a URL in a browser, a folder in Node. */
export function resolveBase(base: string | URL = ""): string {
  if (!node) return new URL(base, globalThis.document?.baseURI ?? location.href).href;
  const isUrl = String(base).startsWith("file:");
  return node("node:path").resolve(isUrl ? node("node:url").fileURLToPath(new URL(".", base)) : String(base));
}
