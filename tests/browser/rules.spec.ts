import { readdirSync, readFileSync } from "node:fs";
import { expect } from "./support";
import { importInNode, SMALL, test } from "./support/library";
import { offpath as commandLine } from "./support/native";

const starter = (name) => readFileSync(`src/rules/starters/${name}`, "utf8");
const withStrategy = (code, base = SMALL) => ({ ...base, strategy: { kind: "javascript", code } });
const withDecision = (decision) => ({ ...SMALL, cache: { ...SMALL.cache, decision } });
const withOwnDecision = (code) => withDecision({ kind: "javascript", code });
const withRule = (code) => (code.includes("shouldStore") ? withOwnDecision(code) : withStrategy(code));

async function run(scenario) {
  return (await importInNode()).run(scenario, { allowCode: true });
}

/** The consumer at a, then b, then the producer at c; the links take 2 and 3 ms. */
const LINE = {
  topology: {
    kind: "inline",
    links: [
      ["a", "b", 2],
      ["b", "c", 3],
    ],
  },
  producers: { kind: "nodes", nodes: ["c"] },
  workload: { kind: "list", items: [["a", 1]], arrivals: "sequential" },
};

test("shortest-path, lcd and fixed in JavaScript give exactly the built-in results", async ({ page }) => {
  const pairs = [
    [withStrategy(starter("shortest-path.js")), SMALL],
    [withOwnDecision(starter("leave-a-copy-down.js")), withDecision("lcd")],
    [withOwnDecision("const shouldStore = () => Math.random() < 0.3"), withDecision({ kind: "fixed", p: 0.3 })],
  ];
  for (const pair of pairs) {
    const [own, builtIn] = await page.evaluate(
      (pair) => Promise.all(pair.map((scenario) => offpath.run(scenario, { allowCode: true }))),
      pair,
    );
    expect(own.metrics.hit_ratio).toBeGreaterThan(0);
    expect({ ...own, scenario: null }).toEqual({ ...builtIn, scenario: null });
  }
});

test("every starter, and every rule in the manual, satisfies all requests", async () => {
  const manual = readFileSync("docs/own-rules.md", "utf8");
  const blocks = Array.from(manual.matchAll(/```js\n(.*?)```/gs), ([, code]) => code);
  const rules = [...readdirSync("src/rules/starters").map(starter), ...blocks.filter((code) => !/import /.test(code))];
  expect(rules.length).toBeGreaterThan(7);
  for (const code of rules) {
    const { metrics } = await run(withRule(code));
    expect(metrics.satisfied, code).toBe(1500);
    if (code.includes("sendCopy")) expect(metrics.off_path_hit_ratio, code).toBeGreaterThan(0.02);
  }
});

test("a strategy's hooks see what happens, and their actions take effect", async () => {
  const code = `
    const say = (router, ...words) => router.explain([router.name, router.nowMs, ...words].join(" "));
    function onStart(router) { if (router.name === "a") router.setTimer(0.5, 7); }
    function onTimer(router, token) { say(router, "timer", token); }
    function onDownload(router, download) {
      router.state.download = download;
      router.sendSearch(router.neighbours[0], download.name, 1.5, -2);
      return 100;
    }
    function onMessage(router, message) {
      say(router, "message", message.name, message.body);
      if (router.name === "a") router.begin(router.state.download);
      else router.sendMessage(message.from, message.name, router.linkDelay(message.from));
    }
    function longestDetour() { return 20; }
    function onArrival(router, interest) { interest.header += 1; interest.skipCache = router.name === "b"; }
    function onInterest(router, { producer, header, from }) {
      const next = router.nextHop(producer);
      say(router, "interest", header, router.hopsTo(producer), router.delayVia(next, producer), router.holds("/1/0"));
      if (from === null) router.defer(10, 40);
      else router.forward(next, header);
    }
    function onResume(router, interest) { router.forward(router.nextHop(interest.producer), interest.header); }
    function onAnswer(router, interest) { return interest.header; }
    function onData(router, data) { data.header += 0.25; router.table.set(data.name, { to: data.downstream }); }
    function onOutcome(router, outcome) { say(router, "outcome", outcome.header, outcome.latencyMs, outcome.hops); }`;
  const { Simulation } = await importInNode();
  const simulation = await Simulation.create(withStrategy(code, LINE), { allowCode: true, detail: "words" });
  const { events } = await simulation.advanceToEnd();
  expect(events.map(({ text }) => text).filter((text) => /^[abc] \d/.test(text))).toEqual([
    "a 0.5 timer 7",
    "b 2 message /1/0 1.5,-2",
    "a 4 message /1/0 2,0",
    "a 4 interest 1 2 5 false",
    "b 16 interest 41 1 3 false",
    "a 24 outcome 42.5 20 2",
  ]);
  expect(await simulation.holders(1)).toEqual([0]);
  expect((await simulation.routerState(1)).table).toMatchObject({ rows: [["/1/0", '{"to":[0]}']], total: 1 });
  simulation.close();
});

test("a decision's note travels with the Interest, and comes back with the Data", async () => {
  const code = `
    function onMiss(router, interest) { interest.note += 1; }
    function shouldStore(router, data) { return data.note === 2 && data.hops === 1 && router.degree === 2; }`;
  const { nodes } = await run({ ...LINE, cache: { decision: { kind: "javascript", code } } });
  expect(nodes.map((node) => node.cache_entries)).toEqual([0, 1, 0]);
});

const FAULTS = [
  ["function onInterest(router) {\n\n  router.state.no.such = 1;\n}", /^strategy\.code: line 3: TypeError/],
  ["function onInterest() {\n  const a = (1;\n  return;\n}", /^strategy\.code: line 2: SyntaxError/],
  ["\nmissing();", /^strategy\.code: line 2: ReferenceError.*missing/],
  ["function oninterest() {}", /must define a function named onInterest/],
  ["function onInterest(router) {\n  router.forward(99);\n}", /line 2: forward: needs a neighbour of ".+".*not 99/],
  ["function onInterest(r) { r.forward(r.neighbours[0], {}); }", /forward: the header must be a number/],
  ["function onInterest(r) { r.hopsTo(-1); }", /line 1: hopsTo: a node must be/],
  ["function onInterest() {}\nfunction onData(r) { r.abandon(); }", /line 2: abandon: only onInterest and onResume/],
  ["let first;\nfunction onInterest(r) { (first ??= r).holds('/1/0'); }", /line 2: holds: .*only the router/],
  ["function onInterest(r, i) { return r.nextHop(i.producer); }", /onInterest: acts by router.forward/],
  ["async function onInterest() {}", /onInterest must not be async/],
  ["function onInterest() { onInterest(); }", /line 1: (RangeError|InternalError)/],
  ["function shouldStore() {}", /^cache\.decision\.code: shouldStore: .*true or false, not undefined/],
  ["function shouldStore() {\n  throw new Error('mine');\n}", /^cache\.decision\.code: line 2: mine$/],
];

test("an exception or an illegal action names the line or the action", async ({ page }) => {
  for (const [code, expected] of FAULTS) {
    const message = await page.evaluate(
      (scenario) => offpath.run(scenario, { allowCode: true }).catch((error) => error.message),
      withRule(code),
    );
    expect.soft(message).toMatch(expected);
  }
});

test("a signal stops an endless loop", async ({ page }) => {
  const scenario = withStrategy("function onInterest() { console.log('looping'); for (;;); }");
  const looping = page.waitForEvent("console");
  const ended = page.evaluate((scenario) => {
    window.cancel = new AbortController();
    return offpath.run(scenario, { allowCode: true, signal: cancel.signal }).catch((error) => error.name);
  }, scenario);
  await looping;
  await page.evaluate(() => cancel.abort());
  expect(await ended).toBe("AbortError");
  await expect.poll(() => page.workers().length).toBe(0);
});

test("code runs only with allowCode", async ({ page }) => {
  const code = "console.log('ran'); function onInterest() {} function shouldStore() { return true; }";
  const said = [];
  page.on("console", (message) => said.push(message.text()));
  const messages = await page.evaluate(
    ([strategy, decision, code]) => {
      const varied = (path) => ({ scenario: { strategy: "javascript" }, vary: { [path]: [code] } });
      const attempts = [
        offpath.run(strategy),
        offpath.run(decision, { allowCode: "no" }),
        offpath.Simulation.create(strategy),
        offpath.sweep({ scenario: decision }),
        offpath.sweep(varied("strategy[Code]")),
      ];
      return Promise.all(attempts.map((attempt) => attempt.catch((error) => error.message)));
    },
    [withStrategy(code), withOwnDecision(code), code],
  );
  for (const message of messages) expect(message).toContain("allowCode");
  expect(said).toEqual([]);

  await page.evaluate((scenario) => offpath.run(scenario, { allowCode: true }), withStrategy(code));
  await expect.poll(() => said).toEqual(["ran"]);
});

test("what one rule does to its Worker does not reach the next run", async () => {
  await run(withStrategy("globalThis.spoilt = true; function onInterest() {}"));
  const next = run(withStrategy("if (globalThis.spoilt) throw new Error('spoilt'); function onInterest() {}"));
  await expect(next).resolves.toHaveProperty("metrics.satisfied", 1500);
});

test("a sweep compares a rule with built-ins, and outlives a rule that ends its Worker", async () => {
  const own = (code) => ({ kind: "javascript", code });
  const strategy = [own("process.exit(3)"), "shortest-path", own(starter("shortest-path.js"))];
  const { sweep } = await importInNode();
  const result = await sweep({ scenario: SMALL, runs: 2, vary: { strategy } }, { allowCode: true, workers: 1 });
  expect(result.points.map(({ runs }) => runs)).toEqual([0, 2, 2]);
  expect(result.points[2].metrics).toEqual(result.points[1].metrics);
  expect(result.failures[0].error).toMatch(/Worker stopped.*code 3/);
});

test("the command line says that a rule needs Node or the page", () => {
  const experiment = { scenario: SMALL, vary: { "cache.decision": ["lce", "javascript"] } };
  for (const { status, stderr } of [commandLine("run", { strategy: "javascript" }), commandLine("sweep", experiment)]) {
    expect(stderr).toMatch(/needs Node or the page/);
    expect(status).toBe(2);
  }
});
