import { literalColour } from "../../www/ui/theme";
import { EXAMPLES } from "../../www/watch/examples";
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
import { enter, field, linkTo } from "./page/helpers";
import { expect, test } from "./support";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const clock = (page) => page.locator(".clock");

async function follow(page, request) {
  await page.getByLabel("Follow request", { exact: true }).fill(String(request));
  await page.keyboard.press("Enter");
  await expect(clock(page)).toContainText("since the request");
}

async function openRule(page, site, code, changes = {}) {
  await page.goto(`${site}blank.html`);
  await page.goto(
    linkTo(site, { scenario: { ...square(), ...changes, strategy: { kind: "javascript", code } } }, "watch"),
  );
  const agree = page.getByRole("button", { name: "run this code" });
  await expect(agree.or(page.locator("offpath-watch"))).toBeVisible();
  if (await agree.isVisible()) await agree.click();
}

async function stepTo(page, ...times) {
  for (const time of times) {
    await press(page, "Step");
    await expect(clock(page)).toHaveText(new RegExp(`^${time}`));
  }
}

test.describe("with reduced motion", () => {
  test.use({ contextOptions: { reducedMotion: "reduce" } });

  test("a request is followed hop by hop, with the tables of each moment", async ({ page, site }) => {
    await openView(page, site, "watch", square());
    await expect(page.getByRole("button", { name: "Play", exact: true })).toBeVisible();
    await follow(page, 1);
    const map = page.locator("offpath-map");
    const { A, B } = await placesOn(map);
    await map.click({ position: B });
    const tables = page.getByRole("group", { name: "Tables of B" });
    const onTheLink = (side) => colourAt(map, { x: (A.x + B.x) / 2, y: A.y + 3 * side }, 1);
    await expect(tables).toContainText(/Cache 0 of 5.*PIT empty/s);
    expect(await onTheLink(1)).toBe(literalColour("blue"));

    await stepTo(page, "2.0");
    await expect(tables).toContainText(/Cache 0 of 5.*PIT 1/s);
    await stepTo(page, "5.0", "15.0", "25.0");
    await expect(tables).toContainText("Cache 0 of 5");
    await stepTo(page, "28.0");
    await expect(tables).toContainText(/Cache 1 of 5.*PIT empty/s);
    expect(await onTheLink(-1)).toBe(literalColour("orange"));
    expect(await colourAt(map, B)).toBe(literalColour("green"));

    await stepTo(page, "30.0");
    await expect(page.getByRole("log").getByRole("listitem")).toHaveText([
      /0 ms\s+A: asks for content 1;.*to B/,
      /2 ms\s+B: miss;.*to D/,
      /5 ms\s+D: .*to P/,
      /15 ms\s+P: .*Data to D/,
      /25 ms\s+D: Data to B/,
      /28 ms\s+B: keeps a copy; Data to A/,
      /30 ms\s+A: done: served by P \(producer\), 3 hops away, in 30 ms/,
    ]);
    await press(page, "Rewind");
    await expect(tables).toContainText("Cache 0 of 5");
  });

  test("the same request is replayed under another strategy", async ({ page, site }) => {
    const scenario = { ...square(), events: [{ kind: "place-copy", at_s: 1.5, node: "C", content: 2 }] };
    await openView(page, site, "watch", scenario);
    await follow(page, 3);
    await page.getByLabel("Beside it").selectOption("Nearest replica (oracle)");
    await expect(page.getByRole("log")).toHaveCount(2);
    await stepTo(page, "2.0", "4.0", "5.0", "8.0", "15.0", "25.0", "28.0", "30.0");
    await expect(page.getByRole("heading", { name: "served by" })).toHaveText([
      "Shortest path: served by P (producer), 3 hops away, in 30 ms",
      "Nearest replica (oracle): served by C (off the path), 1 hop away, in 8 ms",
    ]);
  });

  test("the warm-up is skipped, and what failed in it is still shown", async ({ page, site }) => {
    const workload = { kind: "zipf", arrivals: "constant", rate: 10, warmup_requests: 500, requests: 10 };
    const events = [{ kind: "link-down", at_s: 1, a: "A", b: "B" }];
    await openView(page, site, "watch", { ...square(), workload, events });
    await expect(clock(page)).toHaveText("50.000 s, request 501 of 510");
    await expect(page.getByText("Failure", { exact: true })).toBeVisible();
    await page.getByLabel("Router").selectOption("C");
    await expect(page.getByRole("group", { name: "Tables of C" })).toContainText("Cache 5 of 5");
    await press(page, "Watch the warm-up");
    await expect(clock(page)).toHaveText("0.000 s, request 1 of 510 (warm-up)");
    await expect(page.getByText("Failure", { exact: true })).toBeHidden();
    await press(page, "Skip the warm-up");
    await expect(clock(page)).toHaveText("50.000 s, request 501 of 510");
  });

  test("a router's tables show the followed content, however long they are", async ({ page, site }) => {
    const contents = [...Array.from({ length: 400 }, (_, index) => index + 1), 200];
    const workload = { ...square().workload, items: contents.map((content) => ["A", content]) };
    const cache = { size: { kind: "by-node", chunks: { B: 400 } } };
    await openView(page, site, "watch", { ...square(), workload, cache }, ["dfib"]);
    await follow(page, 401);
    await page.getByLabel("Router").selectOption("B");
    const tables = page.getByRole("group", { name: "Tables of B" });
    await expect(tables).toContainText("and 300 more");
    await expect(tables.locator(".followed")).toContainText(["/200/0", "/200/0"]);
  });

  test("a Nack is drawn, and told with its reason", async ({ page, site }) => {
    // D loses its route while the third request is on its way there.
    const events = [{ kind: "link-down", at_s: 2.003, a: "D", b: "P" }];
    const scenario = { ...square(), events, forwarding: { nacks: true }, links: { reroute_delay_ms: 0 } };
    await openView(page, site, "watch", scenario, ["best-route"]);
    await follow(page, 3);
    await stepTo(page, "2.0", "5.0", "8.0");
    const map = page.locator("offpath-map");
    const { A, B } = await placesOn(map);
    expect(await colourAt(map, { x: (A.x + B.x) / 2, y: A.y - 3 }, 1)).toBe(literalColour("wine"));
    await expect(page.getByRole("list", { name: "Legend" })).toContainText("Nack");
    await stepTo(page, "10.0");
    await expect(page.getByRole("log")).toContainText(
      /Nack \(no route\) to A.*A: its Interest is refused \(no route\)/s,
    );
  });

  test("a producer that moves is drawn in its new place, and the move is logged", async ({ page, site }) => {
    const events = [{ kind: "move-producer", at_s: 0.5, from: "P", to: "D" }];
    await openView(page, site, "watch", { ...square(), events });
    const map = page.locator("offpath-map");
    const { D, P } = await placesOn(map);
    const colours = async () => [await colourAt(map, P), await colourAt(map, D)];
    expect(await colours()).toEqual([literalColour("ink"), literalColour("surface")]);
    await page.getByLabel("Speed").selectOption("256×");
    await press(page, "Play");
    await expect(page.getByRole("log", { name: "moves" })).toContainText(/0.500 s\s+P: its producer moves to D/);
    await expect(page.getByRole("list", { name: "Legend" })).toContainText("Move");
    await expect.poll(colours).toEqual([literalColour("surface"), literalColour("ink")]);
    await expect(page.locator(".endings li").first()).toContainText("served by D (producer)");
  });

  test("the lesson comes back on a reload, on Back and by a link", async ({ page, site }) => {
    const [first, second] = EXAMPLES[1].chapters.map(({ title }) => page.getByRole("heading", { name: title }));
    const opening = page.getByRole("heading", { name: EXAMPLES[0].chapters[0].title });
    await page.goto(`${site}#view=watch`);
    await expect(opening).toBeVisible();
    await press(page, "Scope flooding");
    await press(page, "Next");
    await expect(second).toBeVisible();
    const link = page.url();
    await page.reload();
    await expect(second).toBeVisible();
    await page.goBack();
    await expect(first).toBeVisible();
    await page.goBack();
    await expect(opening).toBeVisible();

    await page.goto(`${site}blank.html`);
    await page.goto(link);
    await expect(second).toBeVisible();
    await enter(field(page, "Contents"), "500");
    await expect(page.getByRole("button", { name: "Your scenario" })).toHaveAttribute("aria-pressed", "true");
    await page.goBack();
    await expect(second).toBeVisible();
    await page.goto(`${site}#view=watch&lesson=scope-flooding&chapter=99`);
    await expect(first).toBeVisible();
  });

  test("the followed request, its rival and the open router come back too", async ({ page, site }) => {
    await openView(page, site, "watch", square());
    await follow(page, 2);
    await page.getByLabel("Beside it").selectOption("D-FIB");
    await expect(page.getByRole("log")).toHaveCount(2);
    await page.getByLabel("Router").selectOption("B");
    await expect(page).toHaveURL(/router=B/);
    await page.reload();
    await expect(page.getByLabel("Follow request", { exact: true })).toHaveValue("2");
    await expect(page.getByRole("group", { name: "Tables of B under D-FIB" })).toContainText("/1/0");
    await page.goBack();
    await expect(clock(page)).toHaveText("0.000 s, request 1 of 3");
  });

  test("the keyboard alone steps a request and opens a router", async ({ page, site }) => {
    await openView(page, site, "watch", square());
    await page.getByRole("button", { name: "Your scenario" }).focus();
    await tabTo(page, page.getByLabel("Follow request", { exact: true }));
    await page.keyboard.type("1\n");
    await expect(clock(page)).toHaveText("0.0 ms since the request");
    await tabTo(page, page.getByRole("button", { name: "Step" }), "Shift+Tab");
    await page.keyboard.press("Space");
    await expect(clock(page)).toHaveText("2.0 ms since the request");
    await tabTo(page, page.getByRole("application"));
    for (const key of ["ArrowUp", "ArrowLeft", "ArrowUp", "ArrowLeft"]) await page.keyboard.press(key);
    await expect(page.getByRole("group", { name: "Tables of A" })).toContainText("PIT 1 entry");
  });

  test("an own rule has its words and its table shown, and a built-in beside it", async ({ page, site }) => {
    const code = `function onInterest(router, interest) {
      router.table.set(interest.name, ${JSON.stringify(MARKUP)});
      if (router.name !== "A") return;
      router.explain(${JSON.stringify(MARKUP)});
      router.forward(router.neighbours.find((node) => router.nameOf(node) === "C"));
    }`;
    await openRule(page, site, code);
    await follow(page, 1);
    await page.getByLabel("Beside it").selectOption("Shortest path");
    await expect(page.getByRole("log")).toHaveCount(2);
    await page.getByLabel("Router").selectOption("A");
    await expect(page.getByRole("log").first()).toContainText(`${MARKUP}; Interest to C`);
    await expect(page.getByRole("row", { name: MARKUP })).toContainText("/1/0");
    await expect(page.locator("offpath-watch").locator("img, b")).toHaveCount(0);
    await page.getByLabel("Speed").selectOption("256×");
    await press(page, "Play");
    await expect(page.getByRole("heading", { name: "served by" })).toContainText(["in 36 ms", "in 30 ms"]);
  });

  test("an own rule's exception names its line, and Cancel stops its endless loop", async ({ page, site }) => {
    const code = `function onInterest(router, interest) {
      if (interest.content === 2) throw new Error("no twos");
      while (router.name === "B");
      router.forward(router.nextHop(interest.producer));
    }`;
    const items = [2, 1].map((content) => ["A", content]);
    await openRule(page, site, code, { workload: { ...square().workload, items } });
    const watch = page.locator("offpath-watch");
    await expect(watch.getByRole("alert")).toContainText(/line 2.*no twos/);
    await watch.getByLabel("Strategy").selectOption("D-FIB");
    await expect(watch.getByRole("application")).toBeVisible();

    await openRule(page, site, code);
    await press(page, "Step");
    await watch.getByRole("button", { name: "Cancel" }).click();
    await expect(watch.getByRole("status")).toHaveText("Cancelled.");
    await press(page, "Start from the beginning");
    await expect(clock(page)).toHaveText("0.000 s, request 1 of 3");
  });

  test("a newcomer is led through every example, and can make one the scenario", async ({ page, site }) => {
    await page.goto(`${site}#view=watch`);
    const tables = [];
    for (const { title, beside } of EXAMPLES.flatMap(({ chapters }) => chapters)) {
      await expect(page.getByRole("heading", { name: title })).toBeVisible();
      await expect(page.locator('.stage[aria-busy="false"]').getByRole("log")).toHaveCount(beside ? 2 : 1);
      tables.push(...(await page.locator(".tables h4").allTextContents()));
      await page.getByRole("button", { name: /^Next/ }).click();
    }
    expect(tables.join()).toMatch(/D-FIB.*TFIB.*The index.*Q values.*Weights.*Beacon/);
    await page.getByText("What the words mean").click();
    await expectUsable(page);
    await press(page, "Make this my scenario");
    await expect(page.getByRole("button", { name: "Your scenario" })).toHaveAttribute("aria-pressed", "true");
    await expect.poll(async () => (await scenarioOf(page)).producers.nodes).toEqual(["Origin"]);
  });
});

test("traffic plays by itself, pauses, and lists the requests to follow", async ({ page, site }) => {
  await openView(page, site, "watch", square());
  await page.getByLabel("Speed").selectOption("0.25×");
  await press(page, "Pause");
  const frames = () =>
    page.evaluate(async () => {
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
    });
  await frames();
  const picture = () => page.locator("canvas.overlay").evaluate((canvas) => canvas.toDataURL());
  const paused = await picture();
  await frames();
  expect(await picture()).toBe(paused);
  await press(page, "Play");
  await expect.poll(picture).not.toBe(paused);

  await page.getByLabel("Speed").selectOption("64×");
  await expect(page.getByRole("button", { name: "Replay" })).toBeVisible();
  await expect(page.locator(".endings li")).toContainText([
    "content 2",
    "served by B (on the path), 1 hop away, in 4 ms",
    "served by P",
  ]);
  await press(page, "Follow request 2");
  await expect(page.getByRole("log")).toContainText(/B: hit;.*Data to A.*done/s);
});

test("leaving Watch frees its Workers", async ({ page, site }) => {
  await openView(page, site, "watch", square());
  expect(page.workers().length).toBeGreaterThan(0);
  await page.locator("offpath-watch").evaluate((element) => element.remove());
  await expect.poll(() => page.workers().length).toBe(0);
});

for (const screen of SCREENS) {
  test.describe(`at ${screen.viewport.width} px, ${screen.colorScheme}`, () => {
    test.use(screen);

    test("Watch is accessible, and markup in a name stays text", async ({ page, site }) => {
      await openView(page, site, "watch", square({ B: MARKUP }), ["dfib"]);
      await page.getByLabel("Speed").selectOption("64×");
      await follow(page, 2);
      await page.getByLabel("Beside it").selectOption("Shortest path");
      await page.getByLabel("Router").selectOption(MARKUP);
      await expect(page.getByRole("heading", { name: `served by ${MARKUP}` })).toHaveCount(2);
      await expect(page.locator("offpath-watch").locator("img, b")).toHaveCount(0);
      await expectUsable(page);
    });
  });
}
