import type { Page } from "@playwright/test";
import type { Bench } from "../bench";
import type { Tab } from "../browser";
import { largeNetwork } from "../scenarios";
import { atMost, over, type Row, seconds } from "../table";

interface TraceEvent {
  pid: number;
  tid: number;
  /** Microseconds. */
  dur?: number;
  args?: { name?: string };
}

const CACHE_SIZES = [10, 20, 50, 100, 200, 500];
const SLOW = { timeout: 300_000 };
const STRATEGIES = ["shortest-path", "dfib", "nearest-replica"];

/** What a visitor waits for, and whether the page keeps answering. Each visit is by a fresh browser. */
export async function page(bench: Bench): Promise<Row[]> {
  const usual = (measure: (tab: Tab) => Promise<number>): Promise<number> =>
    bench.median(
      () => bench.inTab(measure),
      (time) => time,
    );
  const charts = await usual(timeToCharts);
  const inSweep = await usual((tab) => longestTask(tab, (page) => sweep(page, bench)));
  const inFigure = await usual((tab) => longestTask(tab, paperFigure));
  const inMap = await usual((tab) => longestTask(tab, (page) => largeMap(page, bench)));
  return [
    { measure: "The page: time to its first charts over 1 s", target: atMost(1), ...over(charts, 1, seconds) },
    { measure: "The page: longest task in a sweep over 100 ms", target: atMost(1), ...over(inSweep, 0.1, seconds) },
    { measure: "The same in a paper's figure", target: atMost(1), ...over(inFigure, 0.1, seconds) },
    { measure: "The same on a large map", target: atMost(1), ...over(inMap, 0.1, seconds) },
  ];
}

/** The page itself looks, at each frame, since Playwright looks ever more seldom. It answers once they are painted. */
const WHEN_BARS_SHOW = `new Promise((resolve, reject) => {
  setTimeout(() => reject(new Error("the page showed no bars")), ${SLOW.timeout});
  const within = (hosts, selector) => hosts.flatMap((host) => [...(host.shadowRoot?.querySelectorAll(selector) ?? [])]);
  const path = ["offpath-results", "offpath-chart", ".bar .value"];
  const look = () => {
    if (path.reduce(within, [document.querySelector("offpath-page")]).length < 2) requestAnimationFrame(look);
    else setTimeout(() => resolve(performance.now() / 1000));
  };
  look();
})`;

async function timeToCharts(tab: Tab): Promise<number> {
  const page = await tab.visit();
  return page.evaluate<number>(WHEN_BARS_SHOW);
}

async function sweep(page: Page, bench: Bench): Promise<void> {
  const workload = { kind: "zipf", warmup_requests: bench.scaled(5e4), requests: bench.scaled(1e5) };
  const experiment = {
    scenario: { workload },
    runs: 5,
    vary: { strategy: STRATEGIES, "cache.size.chunks": CACHE_SIZES },
  };
  await open(page, experiment);
  await whenDone(page, `${experiment.runs * STRATEGIES.length * CACHE_SIZES.length} runs`);
}

/** It is laid out by forces, drawn, zoomed and drawn again. */
async function largeMap(page: Page, bench: Bench): Promise<void> {
  const nodes = Math.max(100, bench.scaled(10_000));
  const isDrawn = (): Promise<void> =>
    page.locator(`canvas[aria-busy=false][aria-label*="${nodes} nodes"]`).waitFor(SLOW);
  await page.getByRole("link", { name: "Network", exact: true }).click();
  await open(page, largeNetwork(nodes, 1000, 1000));
  await isDrawn();
  await page.getByRole("button", { name: "Zoom in" }).click();
  await page.evaluate("new Promise(requestAnimationFrame)");
  await isDrawn();
}

async function open(page: Page, document: object): Promise<void> {
  const choosing = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open", exact: true }).click();
  const buffer = Buffer.from(JSON.stringify(document));
  await (await choosing).setFiles({ name: "bench.json", mimeType: "application/json", buffer });
}

async function paperFigure(page: Page): Promise<void> {
  await page.getByRole("link", { name: "Papers", exact: true }).click();
  await whenDone(page, "[0-9]+ runs in");
}

async function longestTask(tab: Tab, work: (page: Page) => Promise<void>): Promise<number> {
  const page = await tab.visit();
  await whenDone(page, "[0-9]+ runs");
  await tab.browser.startTracing(page, { categories: ["toplevel", "__metadata"] });
  await work(page);
  const events: TraceEvent[] = JSON.parse(String(await tab.browser.stopTracing())).traceEvents;
  const thread = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const mainThreads = events.filter((event) => event.args?.name === "CrRendererMain").map(thread);
  const tasks = events.filter((event) => event.dur !== undefined && mainThreads.includes(thread(event)));
  if (tasks.length === 0) throw new Error("the trace holds no task of the page");
  return tasks.reduce((longest, task) => Math.max(longest, task.dur ?? 0), 0) / 1e6;
}

const whenDone = (page: Page, runs: string): Promise<void> =>
  page.getByText(new RegExp(`^Done: ${runs}`)).waitFor(SLOW);
