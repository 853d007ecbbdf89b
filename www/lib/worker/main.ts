// The Worker's script: it starts the wasm, lends it files and JavaScript, and lets the pool call it.

import { type Endpoint, expose, type ProxyMarked } from "comlink";
import * as core from "../../generated/offpath";
import { CODE_NOT_ALLOWED } from "../code";
import { node, nodeEndpoint } from "../node";
import { openFile } from "./files";
import type { Job, Notice } from "./protocol";
import { Rule } from "./rules/rule";

const parentPort = node?.("node:worker_threads").parentPort;
const port: Endpoint = parentPort ? nodeEndpoint(parentPort) : (self as Endpoint);
const tell = (notice: Notice): void => port.postMessage(notice);

const NO_JOB: Job = { files: new Map(), base: "", allowCode: false };
let job = NO_JOB;
let ranCode = false;
let memory: WebAssembly.Memory;

/** A wasm's memory never shrinks, so past this size a new Worker is better than an idle one. */
const REUSABLE_BYTES = 256 << 20;

/** Comlink calls methods along a path without copying the object; this tells the types so. */
type Reachable<T> = T & ProxyMarked;

const engine = {
  core: core as Reachable<typeof core>,
  stepper: undefined as unknown as Reachable<core.Stepper>,
  sweep: undefined as unknown as Reachable<core.Sweep>,

  start(module: WebAssembly.Module): void {
    memory = core.initSync({ module }).memory;
    core.setHost({
      open: (path: string) => openFile(job, path),
      progress: (progress: number) => tell({ progress }),
      compileRule(...rule: ConstructorParameters<typeof Rule>): Rule {
        if (!job.allowCode) throw new Error(CODE_NOT_ALLOWED);
        ranCode = true;
        return new Rule(...rule);
      },
      panicked: (panic: string) => tell({ panic }),
    });
  },

  beginJob(next: Job): void {
    job = next;
  },

  /** Frees what the job held, and says whether this Worker is as good as a new one. */
  endJob(): boolean {
    job = NO_JOB;
    engine.stepper?.free();
    engine.sweep?.free();
    Object.assign(engine, { stepper: undefined, sweep: undefined });
    return !ranCode && memory.buffer.byteLength < REUSABLE_BYTES;
  },

  openStepper(scenario: string): void {
    Object.assign(engine, { stepper: new core.Stepper(scenario) });
  },

  openSweep(experiment: string): void {
    Object.assign(engine, { sweep: new core.Sweep(experiment) });
  },

  /** Runs a scenario and gathers its log in a Blob, which need not fit in the wasm's memory. */
  exportTrace(scenario: string, layout: string): Blob {
    const parts: Blob[] = [];
    core.exportTrace(scenario, layout, (bytes: Uint8Array<ArrayBuffer>) => parts.push(new Blob([bytes])));
    return new Blob(parts, { type: layout === "requests" ? "text/csv" : "text/plain" });
  },
};

export type Engine = typeof engine;

expose(engine, port);
