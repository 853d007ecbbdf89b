// The Worker's script: it starts the wasm, lends it files and JavaScript, and lets the pool call it.

import { type Endpoint, expose, type ProxyMarked } from "comlink";
import * as core from "../../generated/offpath";
import { CODE_NOT_ALLOWED } from "../code";
import { node, nodeEndpoint } from "../node";
import { openFile } from "./files";
import { inParts } from "./parts";
import type { News, Terms } from "./protocol";
import { compileRest } from "./rest";
import { Rule } from "./rules/rule";

const parentPort = node?.("node:worker_threads").parentPort;
const port: Endpoint = parentPort ? nodeEndpoint(parentPort) : (self as Endpoint);
const tell = (news: News): void => port.postMessage(news);

const NO_TERMS: Terms = { files: new Map(), base: "", allowCode: false };
let terms = NO_TERMS;
let ranCode = false;
let memory: WebAssembly.Memory;
let rest: WebAssembly.Module | undefined;

/** A wasm's memory never shrinks, so past this size a new Worker is better than an idle one. */
const REUSABLE_BYTES = 256 << 20;

/** Comlink calls methods along a path without copying the object; this tells the types so. */
type Reachable<T> = T & ProxyMarked;

const engine = {
  core: core as Reachable<typeof core>,
  stepper: undefined as unknown as Reachable<core.Stepper>,
  study: undefined as unknown as Reachable<core.Study>,

  start(module: WebAssembly.Module, restUrl: string): void {
    const first = core.initSync({ module });
    memory = first.memory;
    core.setHost({
      loadRest(): void {
        if (!rest) {
          rest = compileRest(restUrl);
          tell({ rest });
        }
        new WebAssembly.Instance(rest, { first: first as unknown as WebAssembly.ModuleImports });
      },
      open: (path: string) => openFile(terms, path),
      progress: (progress: number) => tell({ progress }),
      compileRule(...rule: ConstructorParameters<typeof Rule>): Rule {
        if (!terms.allowCode) throw new Error(CODE_NOT_ALLOWED);
        ranCode = true;
        return new Rule(...rule);
      },
      panicked: (panic: string) => tell({ panic }),
    });
  },

  /** `knownRest` spares this Worker the download, if another has made it. */
  beginJob(next: Terms, knownRest?: WebAssembly.Module): void {
    terms = next;
    rest ??= knownRest;
  },

  /** Frees what the job held, and says whether this Worker is as good as a new one. */
  endJob(): boolean {
    terms = NO_TERMS;
    engine.stepper?.free();
    engine.study?.free();
    Object.assign(engine, { stepper: undefined, study: undefined });
    return !ranCode && memory.buffer.byteLength < REUSABLE_BYTES;
  },

  openStepper(scenario: string): void {
    Object.assign(engine, { stepper: new core.Stepper(scenario) });
  },

  openSweep(experiment: string): void {
    Object.assign(engine, { study: core.Study.sweep(experiment) });
  },

  openTuning(scenario: string, options: string): void {
    Object.assign(engine, { study: core.Study.tuning(scenario, options) });
  },

  run: (scenario: string) => inParts(core.run(scenario)),
  networkView: (scenario: string) => inParts(core.networkView(scenario)),
  stepperNetwork: () => inParts(engine.stepper.network()),
  stepperReport: () => inParts(engine.stepper.report()),

  /** Runs a scenario and gathers its log in a Blob, which need not fit in the wasm's memory. */
  exportTrace(scenario: string, layout: string): Blob {
    const parts: Blob[] = [];
    core.exportTrace(scenario, layout, (bytes: Uint8Array<ArrayBuffer>) => parts.push(new Blob([bytes])));
    return new Blob(parts, { type: layout === "requests" ? "text/csv" : "text/plain" });
  },
};

export type Engine = typeof engine;

expose(engine, port);
