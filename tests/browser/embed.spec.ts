import { readFile } from "node:fs/promises";
import { literalColour } from "../../www/ui/theme";
import { colourAt, expectUsable, MARKUP, openView, placesOn, SCREENS, square } from "./network-support";
import { expect, serve, test as withSite } from "./support";
import { importInNode } from "./support/library";

/** `host(body, files)` opens a page that loads the library from another origin. */
const test = withSite.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  library: async ({}, use) => {
    const library = await serve({ folder: "dist", cors: true });
    await use(library.url);
    await library.close();
  },
  host: async ({ page, library }, use) => {
    const sites = [];
    await use(async (body, files = {}, head = `<script type="module" src="${library}offpath.js"></script>`) => {
      const html = `<!doctype html><html lang="en"><title>Host</title><link rel="icon" href="data:,">${head}
        <main><h1>Host</h1>${body}</main></html>`;
      sites.push(await serve({ pages: { "index.html": html, ...files } }));
      await page.goto(sites.at(-1).url);
    });
    await Promise.all(sites.map((site) => site.close()));
  },
});

const inline = (document, attributes = "") =>
  `<offpath-sim ${attributes}><script type="application/json">${JSON.stringify(document).replaceAll("<", "\\u003c")}</script></offpath-sim>`;
const summary = (page) => page.locator(".summary:not(.stale)");
const LINE = {
  topology: { kind: "path", nodes: 3 },
  consumers: { kind: "nodes", nodes: ["0"] },
  producers: { kind: "nodes", nodes: ["2"] },
  catalog: { contents: 10 },
  workload: { kind: "zipf", warmup_requests: 1000, requests: 100 },
  cache: { size: { kind: "per-router", chunks: 5 } },
};

test("several demos run from another origin, under the policy that the manual gives", async ({
  page,
  host,
  library,
}) => {
  const { origin } = new URL(library);
  const policy = `default-src 'none'; script-src ${origin} 'wasm-unsafe-eval'; worker-src ${origin} blob:; connect-src 'self' ${origin}`;
  const fromFile = { ...square(), topology: { kind: "file", path: "net.csv" } };
  await host(
    `<offpath-sim src="demos/demo.json"></offpath-sim>
     <offpath-sim>${JSON.stringify({ ...square(), cache: { decision: "never" } })}</offpath-sim>
     ${inline(LINE, 'show="animation"')}`,
    { "demos/demo.json": JSON.stringify(fromFile), "demos/net.csv": "a,b,delay_ms\nA,B,1\nB,C,1\nC,P,1\n" },
    `<meta http-equiv="Content-Security-Policy" content="${policy}">
     <script type="module" src="${library}offpath.js"></script>`,
  );
  for (const demo of await page.locator("offpath-sim").all()) await demo.scrollIntoViewIfNeeded();
  await expect(summary(page)).toContainText([
    "hit ratio is 33.3%, producer load is 0.667 per request, latency is 4.67 ms",
    "hit ratio is 0%, producer load is 1 per request, latency is 30 ms",
  ]);
  await expect(page.getByRole("application", { name: "3 nodes and 2 links" })).toBeVisible();
});

test("the element has the attributes that were released", async ({ page, host }) => {
  await host("");
  const released = (await readFile("tests/released/0.1.0/attributes.txt", "utf8")).match(/^\w+/gm);
  const observed = await page.evaluate(
    async () => (await customElements.whenDefined("offpath-sim")).observedAttributes,
  );
  expect(observed).toEqual(released);
});

test("a demo needs no more of its host than it did: no consent, no store, no service worker", async ({
  page,
  host,
  library,
}) => {
  const data = await serve({ pages: { "net.csv": "a,b,delay_ms\nA,B,1\nB,C,1\nC,P,1\n" }, cors: true });
  const origins = `${new URL(library).origin} ${new URL(data.url).origin}`;
  const policy = `default-src 'none'; script-src ${origins} 'wasm-unsafe-eval'; worker-src ${origins} blob:; connect-src ${origins}`;
  await page.addInitScript(() => {
    navigator.serviceWorker.register = () => localStorage.setItem("registered", "yes");
  });
  // A reader and this scheme are both in the part of the wasm that is loaded late.
  const scenario = { ...square(), topology: { kind: "file", path: `${data.url}net.csv` } };
  await host(
    inline({ scenario, runs: 1, vary: { strategy: ["shortest-path", "inform"] } }),
    {},
    `<meta http-equiv="Content-Security-Policy" content="${policy}"><script type="module" src="${library}offpath.js"></script>`,
  );
  await expect(page.locator("offpath-chart figcaption")).toContainText(["Hit ratio", "Producer load"]);
  await expect(page.locator(".bar .value")).toHaveCount(4);
  await data.close();
  const traces = await page.evaluate(async () => [location.hash, localStorage.length, await indexedDB.databases()]);
  expect(traces).toEqual(["", 0, []]);
});

test("only the named controls are shown, and they run the scenario again", async ({ page, host }) => {
  await host(inline(LINE, 'controls="cache.size.chunks,cache.decision"'));
  await expect(summary(page)).toBeVisible();
  await expect(page.locator("offpath-sim").locator("input, select")).toHaveCount(3);
  await page.getByRole("slider", { name: "Cache size" }).fill("10");
  await expect(summary(page)).toContainText("hit ratio is 100%");
  await page.getByRole("spinbutton", { name: "Cache size" }).fill("-1");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("cache.size.chunks");
  await page.getByRole("slider", { name: "Cache size" }).fill("0");
  await expect(summary(page)).toContainText("hit ratio is 0%");
});

test("a strategy's parameter reaches only the strategies that have it", async ({ page, host }) => {
  const experiment = { scenario: square(), runs: 2, vary: { strategy: ["shortest-path", "dfib", "edge"] } };
  await host(inline(experiment, 'controls="strategy,strategy.extra_quota"'));
  await expect(summary(page)).toContainText("Edge caching");
  await page.getByLabel("Edge caching").uncheck();
  await expect(summary(page)).not.toContainText("Edge caching");
  // With too small a quota the first Interest dies on its way, and the retry takes time.
  await page.getByRole("spinbutton", { name: "Extra quota" }).fill("-2");
  await page.keyboard.press("Enter");
  await expect(summary(page)).toContainText(/D-FIB.* raises latency/);
});

test("a demo starts when it comes into sight, and frees its Workers when removed", async ({ page, host }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  const endless = { workload: { kind: "zipf", requests: 1e9 } };
  await host(`<div style="height: 3000px"></div>${inline(endless)}${inline(square(), 'show="animation"')}`);
  await page.waitForLoadState("networkidle");
  expect(fetched.filter((url) => /demo|\.wasm/.test(url))).toEqual([]);

  await page.locator("offpath-sim").last().scrollIntoViewIfNeeded();
  await expect(page.getByRole("application")).toBeVisible();
  await expect(page.getByText("Running in your browser")).toBeAttached();
  expect(page.workers().length).toBeGreaterThan(1);
  await page.evaluate(() => {
    window.removed = [...document.querySelectorAll("offpath-sim")];
    document.querySelector("main").replaceChildren();
  });
  await expect.poll(() => page.workers().length).toBe(0);

  await page.evaluate(() => document.querySelector("main").append(window.removed[1]));
  await page.getByLabel("Speed").selectOption("64×");
  await expect(page.getByRole("button", { name: "Follow request 3" })).toBeVisible();
});

test("a demo takes the host's theme, and no other style crosses", async ({ page, host }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  const own = () =>
    page.locator("#own").evaluate((button) => {
      const style = getComputedStyle(button);
      return [...style].map((name) => `${name}: ${style.getPropertyValue(name)}`);
    });
  const button = '<button id="own" class="primary">Own</button>';
  await host(button, {}, "");
  const before = await own();
  await host(`${button}${inline(square(), 'show="animation" style="width: 700px"')}`);
  const map = page.locator("offpath-map");
  await expect(page.getByRole("application")).toBeVisible();
  const { D } = await placesOn(map);
  const looks = () =>
    page.locator(".card *:not(option)").evaluateAll((elements) =>
      elements.map((element) => {
        const { color, font, letterSpacing, textAlign, textTransform, direction, height } = getComputedStyle(element);
        return [color, font, letterSpacing, textAlign, textTransform, direction, height].join();
      }),
    );
  const plain = await looks();
  expect(await own()).toEqual(before);

  await page.addStyleTag({
    content: `html { font-size: 40px; direction: rtl; --op-ink: red; --map-height: 9px }
      * { color: maroon; font: italic 30px serif; letter-spacing: 4px; text-align: right; text-transform: uppercase }
      .dark * { color: oklch(0.9 0 0) }`,
  });
  expect(await looks()).toEqual(plain);
  expect(await colourAt(map, D)).toBe(literalColour("surface"));
  await page.evaluate(() => document.documentElement.classList.add("dark"));
  await expect.poll(() => colourAt(map, D)).toBe(literalColour("surface", true));
  await expect(page.locator(".card")).toHaveCSS("background-color", "rgb(28, 32, 38)");
});

for (const show of ["chart", "animation"]) {
  test(`the ${show} runs no code until the reader agrees`, async ({ page, host }) => {
    const code = 'throw new Error("it " + "ran");';
    await host(inline({ ...square(), strategy: { kind: "javascript", code } }, `show="${show}"`));
    await expect(page.getByRole("group", { name: "The demo's code" })).toHaveText(code);
    await page.waitForLoadState("networkidle");
    await expect(page.getByRole("alert")).toHaveCount(0);
    await page.getByRole("button", { name: "Run this code" }).click();
    await expect(page.getByRole("alert")).toContainText("it ran");
  });
}

test("Cancel stops a demo's endless loop", async ({ page, host }) => {
  await host(inline({ ...square(), strategy: { kind: "javascript", code: "for (;;);" } }));
  await page.getByRole("button", { name: "Run this code" }).click();
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("button", { name: "Run again" }).click();
  await expect(page.getByText("Running in your browser")).toBeVisible();
});

test("an author's mistakes are named", async ({ page, host }) => {
  await page.setViewportSize({ width: 800, height: 3000 });
  await host(
    [
      '<offpath-sim src="missing.json"></offpath-sim><offpath-sim>{"seed": }</offpath-sim>',
      inline({ version: 99 }),
      inline({ strategy: "dfibb" }),
      inline(square(), 'controls="workload.alhpa"'),
      inline(square(), 'metric="hits"'),
      inline(square(), 'show="film"'),
    ].join(""),
  );
  await expect(page.getByRole("alert")).toContainText([
    "missing.json could not be fetched: the server answered 404",
    "line 1",
    "version 99",
    "dfibb",
    'no field "workload.alhpa"',
    'no "hits"',
    'not "film"',
  ]);
});

test("both snippets of the Embed button work on another site", async ({ page, host, library }) => {
  await openView(page, library, "network", square({ B: `</script>${MARKUP}` }));
  await page.getByRole("button", { name: "Embed" }).click();
  const boxes = page.getByRole("dialog").locator("textarea");
  await expect(boxes.last()).toHaveValue(/^<iframe/);
  const [script, iframe] = await boxes.evaluateAll((areas) => areas.map((area) => area.value));

  await host(script, {}, "");
  await expect(summary(page)).toContainText("hit ratio is 33.3%");
  await expect(page.locator("img, b")).toHaveCount(0);
  await host(iframe, {}, `<meta http-equiv="Content-Security-Policy" content="script-src 'none'">`);
  await expect(summary(page.frameLocator("iframe"))).toContainText("hit ratio is 33.3%");
});

test("the iframe form reads a file and a theme, and explains a damaged link", async ({ page, site }) => {
  const elsewhere = await serve({ pages: { "demo.json": JSON.stringify({ ...LINE, strategy: "dfib" }) }, cors: true });
  await page.goto(`${site}embed.html#src=${elsewhere.url}demo.json&show=animation&theme=dark`);
  await page.getByRole("button", { name: /^Fetch from/ }).click();
  await expect(page.getByRole("heading", { name: "D-FIB" })).toBeVisible();
  await expect(page.locator(".card")).toHaveCSS("background-color", "rgb(28, 32, 38)");
  await elsewhere.close();
  await page.goto(`${site}embed.html#e=1.eJyrVg`);
  await expect(page.getByRole("alert")).toContainText("damaged");
});

test("as a link the iframe form asks before it fetches from another origin, and in a frame it does not", async ({
  page,
  host,
  library,
}) => {
  const data = await serve({ pages: { "net.csv": "a,b,delay_ms\nA,B,1\nB,C,1\nC,P,1\n" }, cors: true });
  const scenario = { ...square(), topology: { kind: "file", path: `${data.url}net.csv` } };
  const demos = await serve({ pages: { "demo.json": JSON.stringify(scenario) }, cors: true });
  const fetched = [];
  page
    .context()
    .on("request", (request) => /(demo.json|net.csv)$/.test(request.url().split("#")[0]) && fetched.push(1));
  const address = `${library}embed.html#src=${demos.url}demo.json`;
  const agreeTo = ({ url }) => page.getByRole("button", { name: `Fetch from ${new URL(url).origin}` });

  await host(`<iframe src="${address}" title="demo"></iframe>`);
  await expect(page.frameLocator("iframe").locator(".summary")).toContainText("hit ratio");
  fetched.length = 0;
  await page.goto(address);
  await page.getByRole("button", { name: "Do not fetch" }).click();
  await expect(page.getByRole("alert")).toContainText("Nothing was fetched");
  expect(fetched).toHaveLength(0);
  await page.reload();
  await agreeTo(demos).click();
  await expect(agreeTo(data)).toBeVisible();
  expect(fetched).toHaveLength(1);
  await agreeTo(data).click();
  await expect(page.locator(".summary")).toContainText("hit ratio");
  await Promise.all([data.close(), demos.close()]);
});

test("each of the manual's demos shows its scheme clearly apart from shortest path", async () => {
  const { sweep } = await importInNode();
  for (const scheme of ["dfib", "scope-flooding", "nrs", "inform", "weighted"]) {
    const { points, failures } = await sweep(JSON.parse(await readFile(`docs/public/demos/${scheme}.json`, "utf8")));
    expect(failures).toEqual([]);
    const { mean, ci95 } = points[1].differences.mean_download_ms;
    expect(Math.abs(mean), scheme).toBeGreaterThan(ci95);
  }
});

for (const screen of SCREENS) {
  test.describe(`at ${screen.viewport.width} px, ${screen.colorScheme}`, () => {
    test.use(screen);

    test("a demo is accessible", async ({ page, host }) => {
      const experiment = { scenario: LINE, runs: 2, vary: { strategy: ["shortest-path", "dfib"] } };
      await host(`<style>:root { color-scheme: light dark }</style>
        ${inline(experiment, 'controls="strategy,workload.alpha,cache.replacement,forwarding.aggregation"')}`);
      await expect(summary(page)).toBeVisible();
      await expectUsable(page);
    });
  });
}
