// The main path of each view but Compare, whose own is in page/loading.spec.ts.

import { square } from "./network-support";
import { linkTo, SMALL } from "./page/helpers";
import { expect, launchFirefox, serve, test } from "./support";

test("every view works in Firefox, and goes on working offline", async () => {
  test.slow();
  const [site, firefox] = await Promise.all([serve({ folder: "dist" }), launchFirefox()]);
  try {
    const tab = await firefox.newPage();
    const errors = [];
    tab.on("pageerror", (error) => errors.push(error.message));
    await tab.setViewport({ width: 1280, height: 900 });
    const texts = (selector) => tab.$$eval(`>>> ${selector}`, (all) => all.map((one) => one.textContent).join(" "));
    const shows = (selector, words) => expect.poll(() => texts(selector), { timeout: 40_000 }).toMatch(words);
    const open = async (address) => {
      await tab.goto("about:blank");
      await tab.goto(address);
    };
    // Puppeteer's own wait does not notice changes inside a shadow root.
    const find = async (selector) => {
      await expect.poll(async () => Boolean(await tab.$(`>>> ${selector}`)), { timeout: 40_000 }).toBe(true);
      return tab.$(`>>> ${selector}`);
    };
    const choose = async (label, words) => (await find(`select[aria-label="${label}"]`)).select(words);

    await test.step("Network", async () => {
      await open(linkTo(site.url, { scenario: square(), runs: 1 }, "network"));
      await choose("Colour by", "Hit ratio");
      await shows("ol li", /B\s+hit ratio 33.3%/);
    });
    await test.step("Watch", async () => {
      await open(`${site.url}#view=watch&lesson=dfib&chapter=3`);
      await choose("Speed", "64×");
      await shows(".lane h3", /served by A .* 20 ms.*served by Origin .* 60 ms/s);
    });
    await test.step("Best", async () => {
      await open(`${linkTo(site.url, SMALL, "best")}&budget=4`);
      await shows(".verdict", /is best/);
    });
    await test.step("the embed", async () => {
      await open(`${site.url}embed.html#${new URL(linkTo(site.url, square())).hash.split("&")[1]}`);
      await shows(".summary", /hit ratio is 33.3%/);
    });

    await open(`${site.url}#view=model`);
    await expect.poll(() => tab.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
    // Firefox reports an error if a page is left while its Workers are still loading.
    await find("offpath-chart >>> svg path");
    await site.close();
    await test.step("Model", async () => {
      await open(`${site.url}#view=model`);
      await find("offpath-chart >>> svg path");
    });
    await test.step("Papers", async () => {
      await open(`${site.url}#view=papers&paper=inform&figure=toy-case`);
      await shows("[role=status]", /Done: [\d,]+ runs/);
      await shows("td", /cannot be tested.*\d+ ms/s);
    });
    expect(errors).toEqual([]);
  } finally {
    await Promise.all([firefox.close(), site.close()]);
  }
});
