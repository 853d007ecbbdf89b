// What the tests of the map, Watch and the embed share.

import { inflateSync } from "node:zlib";
import type { Locator, Page } from "@playwright/test";
import { linkTo } from "./page/helpers";
import { expect } from "./support";
import { expectAccessible, expectNoSidewaysScroll } from "./support/axe";

export const MARKUP = '<img src="x" onerror="document.title=1"><b>&amp;';

/** A square of routers with a tail to the producer. Only A asks, twice for content 1 and once for content 2. */
export function square(names: Record<string, string> = {}) {
  const [A, B, C, D, P] = [..."ABCDP"].map((name) => names[name] ?? name);
  const places = [
    [A, 0, 0],
    [B, 2, 0],
    [C, 0, 2],
    [D, 2, 2],
    [P, 4, 2],
  ];
  return {
    topology: {
      kind: "inline",
      nodes: places.map(([name, x, y]) => ({ name, x, y })),
      links: [
        [A, B, 2],
        [B, D, 3],
        [A, C, 4],
        [C, D, 4],
        [D, P, 10],
      ],
    },
    consumers: { kind: "nodes", nodes: [A] },
    producers: { kind: "nodes", nodes: [P] },
    workload: { kind: "list", arrivals: "constant", rate: 1, items: [1, 1, 2].map((content) => [A, content]) },
    cache: { size: { kind: "by-node", chunks: { [B]: 5, [C]: 5 } } },
  };
}

/** Opens a view of the page by a link that holds the scenario. */
export async function openView(page: Page, site: string, view: string, scenario: object, strategy = ["shortest-path"]) {
  await page.goto(linkTo(site, { scenario, runs: 1, vary: { strategy } }, view));
  await expect(page.getByRole("application").first()).toBeVisible();
}

/** The scenario as the page has it now, read from its address. */
export async function scenarioOf(page: Page) {
  // For a moment after a change, the address is without it.
  const packed = await page.waitForFunction(() => /e=1\.([\w-]+)/.exec(location.hash)?.[1]);
  const data = await packed.jsonValue();
  return JSON.parse(inflateSync(Buffer.from(data, "base64url")).toString()).experiment.scenario;
}

/** Where a map draws each node, by name. */
export function placesOn(map: Locator): Promise<Record<string, { x: number; y: number }>> {
  return map.evaluate((element) =>
    Object.fromEntries(element.view.nodes.map(({ name }, index) => [name, element.places[index]])),
  );
}

/** The colour of a pixel, as #rrggbb, on the network's canvas (0) or the packets' (1). */
export function colourAt(map: Locator, { x, y }: { x: number; y: number }, layer = 0): Promise<string> {
  return map
    .locator("canvas")
    .nth(layer)
    .evaluate(
      (canvas, [across, down]) => {
        const [...rgb] = canvas.getContext("2d").getImageData(across, down, 1, 1).data.slice(0, 3);
        return `#${rgb.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
      },
      [x, y],
    );
}

/** Presses Tab until `target` has the focus. */
export async function tabTo(page: Page, target: Locator, key = "Tab") {
  for (let tabs = 0; tabs < 20 && !(await target.evaluate((element) => element.matches(":focus"))); tabs++) {
    await page.keyboard.press(key);
  }
  await expect(target).toBeFocused();
}

export async function expectUsable(page: Page) {
  await expectAccessible(page);
  await expectNoSidewaysScroll(page);
}

/** A wide light screen and a narrow dark one. */
export const SCREENS = [
  { viewport: { width: 1280, height: 900 }, colorScheme: "light" },
  { viewport: { width: 390, height: 800 }, colorScheme: "dark" },
] as const;
