import { readFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import type { Locator, Page } from "@playwright/test";
import { test as base, expect } from "../support";

export { expect };

/** Every test also fails on an uncaught error, a breach of the security policy, or a request to another host. */
export const test = base.extend({
  page: async ({ page, site }, use) => {
    const complaints: string[] = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => {
      if (/Content Security Policy/.test(message.text())) complaints.push(message.text());
    });
    page.context().on("request", (request) => {
      if (/^(http|ws)/.test(request.url()) && !request.url().startsWith(site)) complaints.push(request.url());
    });
    await use(page);
    expect(complaints).toEqual([]);
  },
});

/** Quick to run, and large enough for D-FIB to gain clearly. */
export const SMALL = {
  version: 1,
  scenario: {
    catalog: { contents: 1000 },
    workload: { kind: "zipf", warmup_requests: 3000, requests: 2000 },
    cache: { size: { kind: "per-router", chunks: 10 } },
  },
  runs: 3,
  vary: { strategy: ["shortest-path", "dfib"] },
};

export const smallWith = (scenario, rest = {}) => ({ ...SMALL, scenario: { ...SMALL.scenario, ...scenario }, ...rest });

/** For tests that need a result, whatever it is. */
export const TINY = {
  version: 1,
  scenario: {
    topology: { kind: "ring", nodes: 5 },
    catalog: { contents: 50 },
    workload: { kind: "zipf", warmup_requests: 300, requests: 300 },
    cache: { size: { kind: "per-router", chunks: 3 } },
  },
  runs: 2,
  vary: { strategy: ["shortest-path", "dfib"] },
};

export const tinyWith = (scenario, rest = {}) => ({ ...TINY, scenario: { ...TINY.scenario, ...scenario }, ...rest });

/** A link of version 1, written without the page's code: links that people have shared must go on working. */
export function linkTo(site: string, experiment, view = "compare", files = {}) {
  const data = deflateSync(JSON.stringify({ version: 1, experiment, files })).toString("base64url");
  return `${site}#view=${view}&e=1.${data}`;
}

export const settings = (page: Page) => page.getByRole("complementary", { name: "Settings" });
export const field = (page: Page, label: string) => settings(page).getByLabel(label, { exact: true });
export const button = (within: Page | Locator, name: string) => within.getByRole("button", { name, exact: true });
export const status = (page: Page) => page.locator(".status").getByRole("status");
export const findings = (page: Page) => page.getByRole("region", { name: "What the numbers show" });
export const unfold = (within: Page | Locator, title: string) => within.getByText(title, { exact: true }).click();

export const chart = (page: Page, title: string) =>
  page.locator("offpath-chart").filter({ has: page.locator("figcaption").getByText(title, { exact: true }) });

export const barValues = (page: Page, title: string) => chart(page, title).locator(".bar .value");

export const finished = (page: Page, runs: number) =>
  expect(status(page)).toHaveText(new RegExp(`^Done: ${runs} runs?\\.$`));

export async function openSmall(page: Page, site: string, experiment = SMALL, runs = 6) {
  await page.goto(linkTo(site, experiment));
  await finished(page, runs);
}

export async function enter(input: Locator, text: string) {
  await input.fill(text);
  await input.blur();
}

/** The experiment as the JSON view has it. */
export async function shownExperiment(page: Page) {
  return JSON.parse(await page.getByLabel("The experiment as JSON").inputValue());
}

/** What the library gives when it is called directly. */
export function callLibrary(
  page: Page,
  site: string,
  name: "run" | "sweep" | "schema" | "limit" | "tune",
  document?,
  options?,
) {
  const call = async ([url, name, document, options]) => (await import(url))[name](document, options);
  return page.evaluate(call, [`${site}offpath.js`, name, document, options]);
}

/** The kinds that the schema gives a part. */
export const kindsOf = (part) =>
  part.oneOf.filter((kind) => kind.properties).map((kind) => ({ ...kind, name: kind.properties.kind.const }));

export const percent = (share: number) => `${(100 * share).toLocaleString("en", { maximumSignificantDigits: 3 })}%`;
export const hitRatios = (result) => result.points.map((point) => percent(point.metrics.hit_ratio.mean));

export async function saved(page: Page, trigger: Locator) {
  const [download] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

export async function pick(page: Page, trigger: Locator, files: Record<string, string | Buffer>) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), trigger.click()]);
  const mimeType = "application/octet-stream";
  await chooser.setFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType, buffer: Buffer.from(text) })));
}

export const openFiles = (page: Page, files: Record<string, string | Buffer>) =>
  pick(page, button(page, "Open"), files);

export const showView = (page: Page, name: string) =>
  page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
