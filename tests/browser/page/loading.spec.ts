import { launchFirefox } from "../support";
import { callLibrary, expect, hitRatios, linkTo, SMALL, smallWith, test } from "./helpers";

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

test("the main path in Firefox gives the numbers that Chromium gives", async ({ page, site }) => {
  await page.goto(`${site}blank.html`);
  const before = hitRatios(await callLibrary(page, site, "sweep", SMALL));
  const after = hitRatios(await callLibrary(page, site, "sweep", smallWith({ catalog: { contents: 300 } })));
  const firefox = await launchFirefox();
  try {
    const tab = await firefox.newPage();
    await tab.setViewport({ width: 1280, height: 900 });
    // The hit ratio is the fourth chart.
    const shown = () => tab.$$eval(">>> .bar .value", (values) => values.slice(6, 8).map((value) => value.textContent));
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
