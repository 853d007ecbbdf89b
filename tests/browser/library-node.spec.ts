import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "@playwright/test";
import { ENDLESS, importInNode, SMALL } from "./support/library";
import { nativeJson } from "./support/native";

test("the exports are the documented ones", async () => {
  const released = ["OffpathError", "Simulation", "cheModel", "inspect", "nrsModel", "run", "schema", "sweep"];
  expect(Object.keys(await importInNode()).sort()).toEqual([...released, "limit", "tune"].sort());
});

test("a script ends by itself, even with a Simulation left open", () => {
  const script = `import { run, Simulation } from "./dist/offpath.js";
    await Simulation.create({});
    console.log((await run(${JSON.stringify(SMALL)})).metrics.satisfied);`;
  const options = { encoding: "utf8", timeout: 50_000 } as const;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], options)).toMatch(/1500/);
});

test("files come from disk or from Blobs, and give the native report", async () => {
  const { run, inspect } = await importInNode();
  const [map, trace] = [test.info().outputPath("map.txt"), test.info().outputPath("trace.txt")];
  const ids = Array.from({ length: 3000 }, (_, i) => `${(i * i) % 97}\n`).join("");
  writeFileSync(map, "a b\nb c\nc d\n");
  writeFileSync(trace, ids);
  const scenario = (map, trace) => ({
    topology: { kind: "file", path: map },
    workload: { kind: "trace", path: trace },
  });

  const native = JSON.parse(nativeJson("run", scenario(map, trace)));
  expect(await run(scenario(map, trace))).toEqual(native);
  const options = { base: dirname(map), files: { ids: new Blob([ids]) } };
  expect((await run(scenario("map.txt", "ids"), options)).metrics).toEqual(native.metrics);
  expect(await inspect(map)).toMatchObject({ nodes: 4, links: 3 });
  await expect(run(scenario("absent.txt", trace))).rejects.toThrow(/absent\.txt.*no such file/);
});

test("a signal cancels a run, and a callback's exception is passed on", async () => {
  const { run, sweep } = await importInNode();
  await expect(run(ENDLESS, { signal: AbortSignal.timeout(200) })).rejects.toMatchObject({ name: "TimeoutError" });
  const fail = () => {
    throw new Error("mine");
  };
  await expect(run(ENDLESS, { onProgress: fail })).rejects.toThrow("mine");
  await expect(sweep({ scenario: ENDLESS }, { onProgress: fail })).rejects.toThrow("mine");
  await expect(sweep({ scenario: SMALL, runs: 20 }, { onUpdate: fail })).rejects.toThrow("mine");
});

test("the models answer", async () => {
  const { cheModel, nrsModel } = await importInNode();
  // Where all contents are equally popular, a cache hits as often as its share of them.
  expect((await cheModel({ contents: 1000, cache_size: 250, alpha: 0 })).hit_ratio).toBeCloseTo(0.25, 6);
  const { index } = await nrsModel({ contents: 10_000, omega: 0 });
  expect(index.cost_with).toBe(index.cost_without);
  await expect(cheModel({ alpha: -1 })).rejects.toMatchObject({ place: "alpha" });
});
