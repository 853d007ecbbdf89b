import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchFirefox } from "../support";
import { callLibrary, expect, finished, hitRatios, linkTo, openSmall, SMALL, smallWith, test } from "./helpers";

test("the first view loads under 600 KB gzipped, wasm included", async ({ page, site }) => {
  const paths = new Set<string>();
  page.context().on("request", (request) => paths.add(request.url().slice(site.length) || "index.html"));
  await page.goto(site);
  await finished(page, 10);
  await page.waitForLoadState("networkidle");
  expect([...paths].some((path) => path.endsWith(".wasm"))).toBe(true);
  const bytes = [...paths].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/${path}`)).length, 0);
  expect(bytes).toBeLessThan(600_000);
});

test("the security policy refuses inline scripts", async ({ browser, site }) => {
  // A page of its own, because every other test fails on a breach of the policy.
  const page = await browser.newPage();
  await page.goto(linkTo(site, SMALL));
  const outcome = await page.evaluate(
    () =>
      new Promise((resolve) => {
        window.ran = () => resolve("it ran");
        document.addEventListener("securitypolicyviolation", (event) => resolve(event.violatedDirective));
        document.head.append(Object.assign(document.createElement("script"), { textContent: "ran()" }));
      }),
  );
  expect(outcome).toBe("script-src-elem");
  await page.close();
});

test("no task takes 100 ms of the page's processor time in a long sweep", async ({ page, site, browser }) => {
  await openSmall(page, site);
  const vary = { strategy: ["shortest-path", "dfib", "nearest-replica"], "cache.size.chunks": [5, 10, 20, 40, 80] };
  await browser.startTracing(page, { categories: ["toplevel", "__metadata"] });
  await page.goto(linkTo(site, smallWith({}, { runs: 6, vary })));
  await finished(page, 90);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const thread = ({ pid, tid }) => `${pid} ${tid}`;
  const mainThreads = traceEvents.filter((event) => event.args?.name === "CrRendererMain").map(thread);
  // `tdur` counts only the microseconds in which the thread ran, so a busy machine adds nothing to it.
  const tasks = traceEvents.filter((event) => event.tdur !== undefined && mainThreads.includes(thread(event)));
  expect(tasks.length).toBeGreaterThan(100);
  expect(tasks.reduce((longest, task) => Math.max(longest, task.tdur), 0)).toBeLessThan(100_000);
});

test("the main path in Firefox gives the numbers that Chromium gives", async ({ page, site }) => {
  await page.goto(`${site}blank.html`);
  const before = hitRatios(await callLibrary(page, site, "sweep", SMALL));
  const after = hitRatios(await callLibrary(page, site, "sweep", smallWith({ catalog: { contents: 300 } })));
  const firefox = await launchFirefox();
  try {
    const tab = await firefox.newPage();
    await tab.setViewport({ width: 1280, height: 900 });
    const shown = () => tab.$$eval(">>> .bar .value", (values) => values.slice(0, 2).map((value) => value.textContent));
    await tab.goto(linkTo(site, SMALL));
    await expect.poll(shown).toEqual(before);
    const contents = await tab.waitForSelector('>>> input[id="field-catalog.contents"]');
    await contents.evaluate((input) => input.select());
    await contents.type("300\n");
    await expect.poll(shown).toEqual(after);
    await tab.goto(`${site}blank.html`);
    await tab.goto(site);
    await expect.poll(shown).toEqual(after);
  } finally {
    await firefox.close();
  }
});
