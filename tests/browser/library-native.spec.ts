// The wasm and the native program must write the same bytes, whatever parts a scenario names.

import { readFileSync } from "node:fs";
import { expect } from "./support";
import { SMALL, test } from "./support/library";
import { nativeJson } from "./support/native";

const schema = JSON.parse(readFileSync("www/generated/schema.json", "utf8"));
const [first, rest] = ["first", "rest"].map(
  (part) => new WebAssembly.Module(readFileSync(`www/generated/${part}.wasm`)),
);
let cores = 0;

/** A core that has run nothing yet, so that it must find out by itself whether it needs the rest of the wasm. */
async function freshCore() {
  const core = await import(new URL(`../../www/generated/offpath.js?${cores++}`, import.meta.url).href);
  const exports = core.initSync({ module: first });
  core.setHost({ progress() {}, loadRest: () => new WebAssembly.Instance(rest, { first: exports }) });
  return core;
}

// The command line runs no JavaScript; files are compared in the tests of the library.
const LEFT_OUT = ["javascript", "file", "trace"];
const PARAMETERS = {
  "topology.inline": {
    links: [
      ["a", "b", 1.5],
      ["b", "c", 0.1],
      ["c", "a", 7],
    ],
  },
  "consumers.nodes": { nodes: ["Seattle", "Atlanta"] },
  "producers.nodes": { nodes: ["Seattle", "Atlanta"] },
  "workload.list": {
    items: [
      ["Seattle", 1],
      ["Atlanta", 1],
    ],
  },
  "cache.size.by-node": { chunks: { Denver: 30 } },
  "workload.zipf": { ...SMALL.workload, alpha: 1.13, q: 2.5 },
  "workload.shot-noise": { rate: 10, warmup_requests: 500, requests: 1500 },
};
const WITH_ROLES = { topology: "isp" };

async function expectSameBytes(scenario) {
  const report = (await freshCore()).run(JSON.stringify(scenario));
  expect(JSON.parse(report).metrics.satisfied).toBeGreaterThan(0);
  expect(report).toBe(nativeJson("run", scenario));
}

const PARTS = ["strategy", "cache.decision", "cache.replacement", "cache.size", "topology", "workload"];
for (const path of [...PARTS, "consumers", "producers"]) {
  const [outer, inner] = path.split(".");
  const field = inner ? schema.properties[outer].properties[inner] : schema.properties[outer];
  const kinds = field.oneOf.at(-1).enum.filter((kind) => !LEFT_OUT.includes(kind));

  test(`every ${path} gives the native report`, async () => {
    expect(kinds.length).toBeGreaterThan(2);
    for (const kind of kinds) {
      const part = { kind, ...PARAMETERS[`${path}.${kind}`] };
      const scenario = { ...SMALL, ...(kind === "role" && WITH_ROLES), seed: 2 ** 40 + 7 };
      scenario[outer] = inner ? { ...scenario[outer], [inner]: part } : part;
      await test.step(kind, () => expectSameBytes(scenario));
    }
  });
}

test("chunks, queues, loss and failures give the native report", async () => {
  for (const strategy of schema.properties.strategy.oneOf.at(-1).enum.filter((kind) => !LEFT_OUT.includes(kind))) {
    await expectSameBytes({
      ...SMALL,
      strategy,
      catalog: { contents: 200, chunks: 4, chunks_deviation: 1.5 },
      forwarding: { window: 2 },
      links: { bandwidth_mbps: 20, queue_packets: 8, loss: 0.01 },
      events: [
        { kind: "link-down", at_s: 2, a: "Denver", b: "Seattle" },
        { kind: "link-up", at_s: 3, a: "Denver", b: "Seattle" },
      ],
    });
  }
});

test("Nacks, AIMD, freshness and moves give the native report", async () => {
  for (const strategy of ["best-route", "asf", "dfib", "beacon"]) {
    await expectSameBytes({
      ...SMALL,
      strategy,
      producers: { kind: "nodes", nodes: ["Seattle"] },
      catalog: { contents: 200, chunks: 6, freshness_s: 0.5 },
      forwarding: { nacks: true, timer: "adaptive", congestion: "aimd", pit_limit: 40 },
      links: { bandwidth_mbps: 50, queue_packets: 20, loss: 0.01 },
      events: [{ kind: "move-producer", at_s: 2, from: "Seattle", to: "Atlanta" }],
    });
  }
});

test("Workers give the native limit and the native tuning, with progress on the way", async ({ page }) => {
  const goal = { objective: "total_hops", budget: 12 };
  const { limit, tuning, progress, firstUpdate } = await page.evaluate(
    async ([scenario, goal]) => {
      const [progress, updates] = [[], []];
      const watching = { onProgress: (share) => progress.push(share), onUpdate: (partial) => updates.push(partial) };
      const tuning = await offpath.tune(scenario, { ...goal, ...watching, workers: 3 });
      return { limit: await offpath.limit(scenario), tuning, progress, firstUpdate: updates[0] };
    },
    [SMALL, goal],
  );
  expect(limit.bound_ms).toBeLessThan(limit.no_cache_ms);
  expect(limit).toEqual(JSON.parse(nativeJson("limit", SMALL)));
  expect(tuning).toEqual(JSON.parse(nativeJson("tune", SMALL, "--objective", "total_hops", "--budget", "12")));
  expect([firstUpdate.complete, tuning.complete]).toEqual([false, true]);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect([progress[0], progress.at(-1)]).toEqual([0, 1]);
});

test("a Worker in Chromium gives the native report and the native sweep", async ({ page }) => {
  const scenario = { ...SMALL, strategy: "dfib" };
  const experiment = { scenario, runs: 3, vary: { strategy: ["shortest-path", "dfib"], "workload.alpha": [0.6, 1] } };
  const [report, ...results] = await page.evaluate(
    async ([scenario, experiment]) => [
      JSON.stringify(await offpath.run(scenario)),
      JSON.stringify(await offpath.sweep(experiment, { workers: 1 })),
      JSON.stringify(await offpath.sweep(experiment, { workers: 3 })),
    ],
    [scenario, experiment],
  );
  expect(report).toBe(JSON.stringify(JSON.parse(nativeJson("run", scenario))));
  for (const result of results) expect(result).toBe(JSON.stringify(JSON.parse(nativeJson("sweep", experiment))));
});
