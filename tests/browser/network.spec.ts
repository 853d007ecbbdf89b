import { forceLayout } from "../../www/network/layout/force";
import { SCALE } from "../../www/network/map/look";
import { literalColour } from "../../www/ui/theme";
import {
  colourAt,
  expectUsable,
  MARKUP,
  openView,
  placesOn,
  SCREENS,
  scenarioOf,
  square,
  tabTo,
} from "./network-support";
import { linkTo } from "./page/helpers";
import { expect, test } from "./support";

const mapOf = (page) => page.locator("offpath-map");
const middle = (one, other) => ({ x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 });
const gap = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

async function enter(page, label, value) {
  await page.locator("offpath-network").getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press("Enter");
}

test("a clicked node becomes a consumer or producer, and gets a cache of its own size", async ({ page, site }) => {
  await openView(page, site, "network", square());
  await mapOf(page).click({ position: (await placesOn(mapOf(page))).C });
  const details = page.getByRole("group", { name: "Details" });
  await details.getByLabel("Consumer").click();
  await expect.poll(async () => (await scenarioOf(page)).consumers.nodes).toEqual(["A", "C"]);
  await expect(details.getByLabel("Consumer")).toBeChecked();
  await details.getByLabel("Producer").click();
  await expect.poll(async () => (await scenarioOf(page)).producers.nodes).toEqual(["P", "C"]);
  await expect(details.getByLabel("Producer")).toBeChecked();
  await enter(page, "Cache size", "42");
  await expect.poll(async () => (await scenarioOf(page)).cache.overrides).toEqual({ C: 42 });
  await page.getByRole("button", { name: "Undo Cache of C" }).click();
  await expect(details.getByLabel("Cache size")).toHaveValue("5");
});

test("links are added, failed and removed, and an edit that breaks the network is refused", async ({ page, site }) => {
  await openView(page, site, "network", square());
  const { A, B, D, P } = await placesOn(mapOf(page));
  await mapOf(page).click({ position: middle(D, P) });
  await page.getByRole("button", { name: "Remove this link" }).click();
  await expect(page.getByRole("alert")).toContainText('cut "P" off');
  expect((await scenarioOf(page)).links).toBeUndefined();

  await mapOf(page).click({ position: middle(A, B) });
  await page.getByLabel("Fails during the run").click();
  await enter(page, "Fails at (s)", "1.5");
  await expect
    .poll(async () => (await scenarioOf(page)).events)
    .toEqual([{ kind: "link-down", at_s: 1.5, a: "A", b: "B" }]);
  await enter(page, "Recovers at (s)", "2");
  await expect.poll(async () => (await scenarioOf(page)).events[1]).toMatchObject({ kind: "link-up", at_s: 2 });
  await enter(page, "Recovers at (s)", "");
  await expect.poll(async () => (await scenarioOf(page)).events).toHaveLength(1);
  // The cross on a failed link is smoothed, so its red is not exact.
  await expect.poll(() => colourAt(mapOf(page), middle(A, B))).toMatch(/^#a.2.[12].$/);
  await page.getByRole("button", { name: "Remove this link" }).click();
  await expect(page.getByText("5 nodes, 4 links")).toBeVisible();
  expect((await scenarioOf(page)).events).toEqual([]);

  await mapOf(page).click({ position: A });
  await page.getByLabel("New link to").selectOption("P");
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await expect(page.getByRole("button", { name: "to P, 4 ms" })).toBeVisible();
  expect(await placesOn(mapOf(page))).toMatchObject({ A, P });
});

test("the colours are those of the run", async ({ page, site }) => {
  await openView(page, site, "network", square());
  const { A, B, C } = await placesOn(mapOf(page));
  const details = page.getByRole("group", { name: "Details" });

  // B lies on the shortest path and hits once in three look-ups. Nothing passes C.
  await page.getByLabel("Colour by").selectOption("Hit ratio");
  await expect(details.getByRole("listitem")).toHaveText([/B\s*hit ratio 33.3%/]);
  expect(await colourAt(mapOf(page), B)).toBe(SCALE.at(-1)[0]);
  expect(await colourAt(mapOf(page), C)).toBe(SCALE[0][0]);

  await page.getByLabel("Colour by").selectOption("Load");
  await expect(details.getByRole("listitem")).toHaveText([
    /A – B\s*6 packets/,
    /B – D\s*4 packets/,
    /D – P\s*4 packets/,
  ]);

  await page.getByLabel("Colour by").selectOption("Who holds a content");
  await expect(details).toContainText("1 of 5 nodes cache content 1");
  expect(await colourAt(mapOf(page), B)).toBe(literalColour("green"));
  await enter(page, "Content", "3");
  await expect(details).toContainText("0 of 5 nodes cache content 3");

  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(() => colourAt(mapOf(page), A)).toBe(literalColour("surface", true));
});

test("a run for the colours can be cancelled", async ({ page, site }) => {
  await openView(page, site, "network", { ...square(), workload: { kind: "zipf", requests: 1e9 } });
  await page.getByLabel("Colour by").selectOption("Load");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  await page.getByRole("button", { name: "Run again" }).click();
  await expect(page.getByRole("progressbar")).toHaveCount(1);
  await page.getByLabel("Colour by").selectOption("Role");
  await expect(page.getByRole("progressbar")).toHaveCount(0);
});

test("the keyboard alone walks the map and fails a link", async ({ page, site }) => {
  await openView(page, site, "network", square());
  await page.getByRole("application").focus();
  for (const key of ["ArrowUp", "ArrowLeft", "ArrowUp", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(mapOf(page).locator("[aria-live]")).toHaveText("A, consumer");
  await tabTo(page, page.getByRole("button", { name: "to B, 2 ms" }));
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Link A – B" })).toBeVisible();
  for (const key of ["Tab", "Tab", "Tab", "Space"]) await page.keyboard.press(key);
  await expect.poll(async () => (await scenarioOf(page)).events).toMatchObject([{ kind: "link-down", a: "A", b: "B" }]);
});

test("the map zooms about the pointer, pans, and fits again", async ({ page, site }) => {
  await openView(page, site, "network", square());
  const map = mapOf(page);
  const before = await placesOn(map);
  await map.click({ position: before.D });
  await page.mouse.wheel(0, -300);
  await expect.poll(async () => gap(before.D, (await placesOn(map)).A)).toBeCloseTo(2 * gap(before.D, before.A), -1);
  const zoomed = await placesOn(map);
  expect(gap(zoomed.D, before.D)).toBeLessThan(3);

  const box = await map.boundingBox();
  await page.mouse.down();
  await page.mouse.move(box.x + before.D.x - 50, box.y + before.D.y);
  await page.mouse.up();
  await expect.poll(async () => (await placesOn(map)).D.x).toBeCloseTo(zoomed.D.x - 50, -1);
  await page.getByRole("button", { name: "Fit the whole map" }).click();
  await expect.poll(() => placesOn(map)).toEqual(before);
});

test("a built-in map has north up and its server in the open, or is laid out by forces", async ({ page, site }) => {
  await openView(page, site, "network", { topology: { kind: "builtin", name: "geant" }, producers: "attached" });
  const { server, ...routers } = await placesOn(mapOf(page));
  const { UK, ES, PL, DE, CZ } = routers;
  expect(UK.y).toBeLessThan(ES.y);
  expect(UK.x).toBeLessThan(PL.x);
  for (const router of Object.values(routers)) expect(gap(server, router)).toBeGreaterThan(gap(DE, CZ));
  await page.getByLabel("Layout").selectOption("Force-directed");
  await expect.poll(async () => gap(UK, (await placesOn(mapOf(page))).UK)).toBeGreaterThan(10);
});

test("1,500 nodes are laid out in a Worker, and can be found by name", async ({ page, site }) => {
  const workers = [];
  page.on("worker", (worker) => workers.push(worker.url()));
  await openView(page, site, "network", { topology: { kind: "barabasi-albert", nodes: 1500 } });
  expect(workers.filter((url) => url.includes("force"))).toHaveLength(1);
  const places = await placesOn(mapOf(page));
  expect(new Set(Object.values(places).map(({ x, y }) => `${x},${y}`)).size).toBe(1500);
  const name = Object.keys(places)[1234];
  await enter(page, "Node", name);
  await expect(page.getByRole("heading", { name, exact: true })).toBeVisible();
});

test("a large network reaches the page and its map in small parts, and all of it is drawn", async ({ page, site }) => {
  await page.addInitScript(() => {
    window.most = { letters: 0, strokes: 0 };
    window.strokes = 0;
    const [{ parse }, { stroke }] = [JSON, CanvasRenderingContext2D.prototype];
    JSON.parse = (text, ...rest) => {
      most.letters = Math.max(most.letters, text.length);
      return parse(text, ...rest);
    };
    let inThisTask = 0;
    CanvasRenderingContext2D.prototype.stroke = function (...path) {
      if (inThisTask === 0) queueMicrotask(() => (inThisTask = 0));
      most.strokes = Math.max(most.strokes, ++inThisTask);
      strokes++;
      return stroke.apply(this, path);
    };
  });
  const workload = { kind: "zipf", warmup_requests: 0, requests: 100 };
  const producers = { kind: "nodes", nodes: ["0"] };
  await openView(page, site, "network", { topology: { kind: "grid", rows: 80, columns: 80 }, producers, workload });
  await expect(page.getByText("6,400 nodes, 12,640 links")).toBeVisible();
  const isDrawn = () => expect(page.getByRole("application")).toHaveAttribute("aria-busy", "false");
  await isDrawn();
  expect(await page.evaluate(() => strokes)).toBeGreaterThanOrEqual(6400 + 12_640);
  expect(await colourAt(mapOf(page), (await placesOn(mapOf(page)))[0])).toBe(literalColour("ink"));

  await page.getByRole("button", { name: "Zoom in" }).click();
  await page.getByLabel("Colour by").selectOption("Load");
  await expect(page.locator("ol li")).toHaveCount(10);
  await isDrawn();
  const { letters, strokes: atOnce } = await page.evaluate(() => most);
  expect(letters).toBeLessThan(500_000);
  expect(atOnce).toBeLessThan(3000);
});

test("the good placement is shown on the map, and the colouring survives a reload", async ({ page, site }) => {
  // B and C have room for two of three equally wanted contents: 4 and 8 ms from A, where P is 30 ms away.
  const scenario = {
    ...square(),
    catalog: { contents: 3 },
    workload: { kind: "zipf", alpha: 0, warmup_requests: 10, requests: 10 },
    cache: { size: { kind: "by-node", chunks: { B: 1, C: 1 } } },
  };
  await openView(page, site, "network", scenario);
  await page.getByLabel("Colour by").selectOption("Good placement");
  await expect(page).toHaveURL(/colour=placement/);
  await page.reload();
  await expect(page.locator("offpath-network")).toContainText(/the mean latency is\s+14 ms.* no caches it is 30 ms/s);
  await expect(page.locator("ol li")).toContainText([/[BC]\s+answers 33.3%/, /[BC]\s+answers 33.3%/]);
  await page.getByRole("button", { name: "B", exact: true }).click();
  await expect(page.getByRole("group", { name: "Details" })).toContainText(/Entries\s*1 of 1/);

  await page.goto(`${linkTo(site, { scenario: square(), runs: 1 }, "network")}&colour=placement`);
  await expect(page.getByText("There is no placement to show.")).toBeVisible();
});

test("the small map beside the charts does not draw a very large network", async ({ page, site }) => {
  const workload = { kind: "zipf", warmup_requests: 0, requests: 10 };
  const scenario = {
    topology: { kind: "grid", rows: 80, columns: 80 },
    producers: { kind: "nodes", nodes: ["0"] },
    workload,
  };
  await page.goto(linkTo(site, { scenario, runs: 1 }));
  await expect(page.getByText("6,400 nodes are too many")).toBeVisible();
  await expect(mapOf(page)).toHaveCount(0);
});

test("forces draw a ring without a twist, and keep islands in sight", () => {
  const links = Array.from({ length: 40 }, (_, a) => ({ a, b: (a + 1) % 40 }));
  const points = forceLayout({ count: 40, links });
  const centre = middle(points[0], points[20]);
  const turn = ({ a, b }) =>
    (points[a].x - centre.x) * (points[b].y - centre.y) - (points[a].y - centre.y) * (points[b].x - centre.x);
  expect(new Set(links.map((link) => Math.sign(turn(link)))).size).toBe(1);
  for (const point of forceLayout({ count: 3, links: [] })) expect(gap(point, { x: 0, y: 0 })).toBeLessThan(300);
});

for (const screen of SCREENS) {
  test.describe(`at ${screen.viewport.width} px, ${screen.colorScheme}`, () => {
    test.use(screen);

    test("the editor is accessible, and markup in a name stays text", async ({ page, site }) => {
      await openView(page, site, "network", square({ B: MARKUP }));
      await page.getByLabel("Colour by").selectOption("Hit ratio");
      await page.getByRole("button", { name: MARKUP }).click();
      await expect(page.getByRole("heading", { name: MARKUP })).toBeVisible();
      await expect(page.locator("offpath-network").locator("img, b")).toHaveCount(0);
      await expectUsable(page);
    });
  });
}
