import { gzipSync } from "node:zlib";
import { BLANK_PAGE, expect, launchFirefox, serve } from "./support";
import { launchWithLittleMemory } from "./support/browsers";
import { ENDLESS, openLibrary, SMALL, test } from "./support/library";
import { nativeJson } from "./support/native";

const nativeMetrics = (scenario) => JSON.parse(nativeJson("run", scenario)).metrics;

test("progress rises to 1 while a run goes on in a Worker", async ({ page }) => {
  const seen = await page.evaluate(async () => {
    const seen = [];
    await offpath.run({ workload: { requests: 100_000 } }, { onProgress: (fraction) => seen.push(fraction) });
    return seen;
  });
  expect(seen[0]).toBeLessThan(1);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBe(1);
  expect(page.workers()).toHaveLength(1);
});

test("bad input is refused with its place", async ({ page }) => {
  const errors = await page.evaluate(() => {
    const circle = {};
    circle.topology = circle;
    const bad = [{ workload: { alpha: -1 } }, { strategy: "dfob" }, { links: { delay_ms: Number.NaN } }, circle, "{}"];
    const describe = (error) => ({ ours: error instanceof offpath.OffpathError, ...error, message: error.message });
    return Promise.all(bad.map((scenario) => offpath.run(scenario).catch(describe)));
  });
  expect(errors).toMatchObject([
    { ours: true, place: "workload.alpha", message: expect.stringMatching(/^workload\.alpha: .*-1/) },
    { ours: true, message: expect.stringContaining('did you mean "dfib"') },
    { ours: true, place: "links.delay_ms", message: expect.stringContaining("NaN") },
    { ours: true, message: expect.stringContaining("circular") },
    { ours: true, message: expect.stringContaining("object") },
  ]);
});

test("a tuning names an option that is wrong, and runs no code unless it may", async ({ page }) => {
  const places = await page.evaluate((scenario) => {
    const coded = { ...scenario, strategy: "javascript" };
    const calls = [[scenario, { objective: "speed" }], [scenario, { budgett: 5 }], [scenario, { workers: 0 }], [coded]];
    return Promise.all(calls.map((call) => offpath.tune(...call).catch((error) => error.place)));
  }, SMALL);
  expect(places).toEqual(["objective", "budgett", "workers", "strategy.code"]);
});

test("a signal cancels runs, queued runs, sweeps and tunings, and ends their Workers", async ({ page }) => {
  const names = await page.evaluate((scenario) => {
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort() };
    const runs = Array.from({ length: navigator.hardwareConcurrency + 5 }, () => offpath.run(scenario, options));
    const early = offpath.run(scenario, { signal: AbortSignal.abort() });
    const all = [...runs, early, offpath.sweep({ scenario }, options), offpath.tune(scenario, options)];
    return Promise.all(all.map((work) => work.catch((error) => error.name)));
  }, ENDLESS);
  expect(new Set(names)).toEqual(new Set(["AbortError"]));
  await expect.poll(() => page.workers().length).toBe(0);
  expect((await page.evaluate((scenario) => offpath.run(scenario), SMALL)).metrics.satisfied).toBe(1500);
});

test("all Workers share one download of the wasm, and a sweep shows its results so far", async ({ page }) => {
  const downloads = [];
  page.context().on("request", (request) => request.url().endsWith(".wasm") && downloads.push(request));
  const { firstUpdate, result, progress } = await page.evaluate(async (scenario) => {
    const updates = [];
    const progress = [];
    const options = {
      workers: 2,
      onUpdate: (partial) => updates.push(partial),
      onProgress: (p) => progress.push(p),
    };
    const result = await offpath.sweep({ scenario, runs: 12, vary: { strategy: ["shortest-path", "dfib"] } }, options);
    return { firstUpdate: updates[0], result, progress };
  }, SMALL);
  const runsIn = ({ points }) => points[0].runs + points[1].runs;
  expect(runsIn(firstUpdate)).toBeGreaterThan(0);
  expect(runsIn(firstUpdate)).toBeLessThan(24);
  expect(runsIn(result)).toBe(24);
  expect(progress.at(-1)).toBe(1);
  expect(downloads).toHaveLength(1);
});

test("a Worker that dies gives a clear error, and is replaced", async ({ page }) => {
  const running = page.evaluate((scenario) => offpath.run(scenario).catch((error) => error.message), SMALL);
  await running;
  // The idle Worker fails on its next message, as it would on an error that nothing catches.
  await page.workers()[0].evaluate(() => {
    self.addEventListener("message", () => reportError(new Error("out of luck")));
  });
  const failure = await page.evaluate((scenario) => offpath.run(scenario).catch((error) => error.message), ENDLESS);
  expect(failure).toMatch(/Worker stopped.*out of luck/);
  expect((await page.evaluate((scenario) => offpath.run(scenario), SMALL)).metrics.satisfied).toBe(1500);
});

test("a run that finds no memory says so, and a sweep keeps its other runs", async ({ playwright, site }) => {
  const browser = await launchWithLittleMemory(playwright.chromium);
  const page = await openLibrary(await browser.newPage(), site);
  const experiment = { scenario: { ...SMALL, topology: "ring" }, runs: 2, vary: { "topology.nodes": [1e5, 10] } };
  const result = await page.evaluate((experiment) => offpath.sweep(experiment, { workers: 1 }), experiment);
  await browser.close();
  expect(result.points.map(({ runs }) => runs)).toEqual([0, 2]);
  expect(result.failures).toHaveLength(2);
  expect(result.failures[0].error).toContain("ran out of memory");
});

test("a wasm that cannot be loaded gives a clear error, and is asked for again", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }), { times: 1 });
  expect(await page.evaluate(() => offpath.schema().catch((error) => error.message))).toMatch(/not be loaded.*503/);
  expect(await page.evaluate(() => offpath.schema())).toHaveProperty("properties.strategy");
});

test("the rest of the wasm is loaded on first use, once, and again after a failure", async ({ page }) => {
  const downloads = [];
  page.context().on("request", (request) => /rest.*\.wasm/.test(request.url()) && downloads.push(request));
  const run = (strategy, times = 1) =>
    page.evaluate(
      ([scenario, times]) => Promise.all(Array.from({ length: times }, () => offpath.run(scenario).catch(String))),
      [{ ...SMALL, strategy }, times],
    );
  await run("dfib");
  expect(downloads).toHaveLength(0);
  await page.context().route("**/rest*.wasm", (route) => route.fulfill({ status: 503 }), { times: 1 });
  expect((await run("inform"))[0]).toMatch(/not be loaded.*503/);
  const [report] = await run("inform");
  expect(report.metrics).toEqual(nativeMetrics({ ...SMALL, strategy: "inform" }));
  expect(await run("inform", 3)).toEqual([report, report, report]);
  expect(downloads).toHaveLength(2);
});

test("files come from Blobs, slice by slice, and from URLs", async ({ page }) => {
  // Over two slices long, so that lines straddle the joins.
  const trace = Array.from({ length: 60_000 }, (_, i) => `/a/rather/long/name/of/the/content/${i % 700}\n`).join("");
  const data = await serve({ pages: { "line.txt": "a b\nb c\n" }, cors: true });
  const scenario = { topology: { kind: "file", path: "line.txt" }, workload: { kind: "trace", path: "log" } };
  const [plain, packed, inspected, missing] = await page.evaluate(
    async ({ scenario, trace, gzipped, base }) => [
      await offpath.run(scenario, { base, files: { log: new Blob([trace]) } }),
      await offpath.run(scenario, { base, files: { log: new Blob([new Uint8Array(gzipped)]) } }),
      await offpath.inspect(new File([trace], "log.txt")),
      await offpath.run(scenario).catch((error) => error.message),
    ],
    { scenario, trace, gzipped: [...gzipSync(trace)], base: data.url },
  );
  await data.close();
  expect(plain.topology).toEqual({ nodes: 3, links: 2 });
  expect(packed.metrics).toEqual(plain.metrics);
  expect(inspected).toMatchObject({ requests: 60_000, distinct_contents: 700 });
  expect(missing).toMatch(/line\.txt: no file of this name was given.*404/);
});

test("a Simulation steps through a run, and ends with the report of run", async ({ page }) => {
  const scenario = {
    topology: {
      kind: "inline",
      links: [
        ["a", "b", 2],
        ["b", "c", 3],
      ],
    },
    producers: { kind: "nodes", nodes: ["c"] },
    workload: {
      kind: "list",
      items: [
        ["a", 1],
        ["b", 1],
      ],
      arrivals: "sequential",
    },
  };
  const seen = await page.evaluate(async (scenario) => {
    const simulation = await offpath.Simulation.create(scenario, { detail: "packets" });
    const begun = await simulation.advance(1);
    const waiting = await simulation.routerState(0);
    const atB = await simulation.advanceToTime(begun.next_ms);
    const first = await simulation.advanceToRequest(2);
    const holders = await simulation.holders(1);
    const refusal = await simulation.routerState(3).catch((error) => error.message);
    const last = await simulation.advanceToEnd();
    const reports = [await simulation.report(), await offpath.run(scenario)];
    simulation.close();
    const closed = await simulation.advance(1).catch((error) => error.name);
    return { begun, waiting, atB, first, holders, refusal, last, reports, closed };
  }, scenario);
  const ofType = ({ events }, type) => events.filter((event) => event.type === type);
  expect(ofType(seen.begun, "send")).toMatchObject([{ node: 0, to: 1, packet: "interest" }]);
  expect(seen.waiting.pit.total).toBe(1);
  expect(ofType(seen.atB, "send")).toMatchObject([{ node: 1, to: 2 }]);
  expect(ofType(seen.first, "done")).toMatchObject([{ request: 1, served_by: 2, hops: 2, latency_ms: 10 }]);
  expect(seen.first.finished).toBe(false);
  expect(seen.holders).toEqual([0, 1]);
  expect(seen.refusal).toMatch(/^node: /);
  expect(ofType(seen.last, "done")).toMatchObject([{ request: 2, served_by: 1, hops: 0 }]);
  expect(seen.last).toMatchObject({ finished: true, progress: 1, next_ms: null });
  expect(seen.reports[0]).toEqual(seen.reports[1]);
  expect(seen.closed).toBe("AbortError");
});

test("the library runs from another origin, in Chromium and in Firefox", async ({ page }) => {
  const cdn = await serve({ folder: "dist", cors: true });
  const host = await serve({ pages: { "index.html": BLANK_PAGE } });
  const firefox = await launchFirefox();
  try {
    for (const tab of [page, await firefox.newPage()]) {
      await tab.goto(host.url);
      const script = `import("${cdn.url}offpath.js").then(({ run }) => run(${JSON.stringify(SMALL)}))`;
      expect((await tab.evaluate(script)).metrics).toEqual(nativeMetrics(SMALL));
    }
  } finally {
    await Promise.all([firefox.close(), cdn.close(), host.close()]);
  }
});
