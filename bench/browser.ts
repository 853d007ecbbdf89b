import { existsSync } from "node:fs";
import { type Browser, chromium, type Page } from "@playwright/test";
import { chromiumFlags, chromiumPath } from "../tests/browser/support/browsers";
import { type Site, serve } from "../tests/browser/support/server";
import { peakResidentBytes, ROOT } from "./processes";

export interface Timed<T> {
  seconds: number;
  value: T;
}

/** An empty page in Chromium, from which the built library is called as any user's page would call it. */
export class Tab {
  static async open(): Promise<Tab> {
    if (!existsSync(`${ROOT}dist/offpath.js`)) throw new Error("dist/offpath.js is missing; run ./build.sh first");
    const browser = await chromium.launch({ executablePath: chromiumPath(), args: chromiumFlags });
    const site = await serve({ folder: `${ROOT}dist`, pages: { "empty.html": "<!doctype html><title>bench</title>" } });
    const page = await browser.newPage();
    await page.goto(`${site.url}empty.html`);
    return new Tab(browser, site, page);
  }

  private constructor(
    readonly browser: Browser,
    private readonly site: Site,
    private readonly page: Page,
  ) {}

  /** Leaves the empty page for the simulator's own. */
  async visit(): Promise<Page> {
    await this.page.goto(this.site.url);
    return this.page;
  }

  /** Times a call in the page, messages to and from the Worker included. */
  async call<T>(name: "run" | "sweep", document: unknown, options: object = {}): Promise<Timed<T>> {
    // As text, because Playwright is slow to pass large objects and tsx would rewrite a function.
    const timed: string = await this.page.evaluate(`(async () => {
      const library = await import("./offpath.js");
      const document = ${JSON.stringify(document)};
      const started = performance.now();
      const value = await library.${name}(document, ${JSON.stringify(options)});
      return JSON.stringify({ seconds: (performance.now() - started) / 1000, value });
    })()`);
    return JSON.parse(timed);
  }

  /** The peak of the tab's whole process, which holds the page and its Workers. */
  async peakResidentBytes(): Promise<number | undefined> {
    const session = await this.browser.newBrowserCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const renderers = processInfo.filter(({ type }) => type === "renderer");
    return Math.max(0, ...renderers.map(({ id }) => peakResidentBytes(id) ?? 0)) || undefined;
  }

  async close(): Promise<void> {
    await this.browser.close();
    await this.site.close();
  }
}
