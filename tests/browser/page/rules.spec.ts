import {
  barValues,
  button,
  chart,
  expect,
  finished,
  linkTo,
  openFiles,
  openSmall,
  SMALL,
  shownExperiment,
  showView,
  smallWith,
  status,
  test,
} from "./helpers";

const SHORTEST_PATH =
  "function onInterest(router, interest) {\n  router.forward(router.nextHop(interest.producer));\n}";
const editor = (page) => page.getByRole("textbox", { name: /^Code of/ });
const consent = (page) => page.getByRole("region", { name: "This experiment holds JavaScript" });

async function runCode(page, code) {
  await editor(page).fill(code);
  await button(page, "Run the code").click();
}

test("a strategy of one's own joins the charts, and survives a reload with its unrun edits", async ({ page, site }) => {
  await openSmall(page, site);
  await button(page, "Write a strategy").click();
  await runCode(page, SHORTEST_PATH);
  await finished(page, 9);
  const [builtIn, dfib] = await barValues(page, "Hit ratio").allTextContents();
  await expect(barValues(page, "Hit ratio")).toHaveText([builtIn, dfib, builtIn]);

  await editor(page).fill(`${SHORTEST_PATH}\n// half a thought`);
  await page.reload();
  await expect(editor(page)).toHaveValue(/half a thought/);
  await expect(barValues(page, "Hit ratio")).toHaveText([builtIn, dfib, builtIn]);
  await button(page, "Remove this rule").click();
  await finished(page, 6);
});

test("a cache decision of one's own is compared with the present one", async ({ page, site }) => {
  await openSmall(page, site, smallWith({}, { vary: {} }), 3);
  await button(page, "Write a cache decision").click();
  await runCode(page, "function shouldStore() { return false; }");
  await expect(chart(page, "Hit ratio").locator(".bar")).toHaveText([/LCE\s+[1-9]/, /Own rule\s+0%/]);
  await expect(page.getByText(/Against LCE, Own rule lowers hit ratio/)).toBeVisible();
});

test("an exception names its line in the editor, and Cancel stops an endless loop", async ({ page, site }) => {
  await openSmall(page, site);
  await button(page, "Write a strategy").click();
  await runCode(page, "function onInterest(router) {\n\n  router.noSuchThing();\n}");
  await expect(editor(page)).toHaveAccessibleDescription(/line 3.*noSuchThing/);
  await expect(page.getByRole("main").getByRole("alert")).toContainText("3 runs of Own rule failed: line 3");
  await expect(barValues(page, "Hit ratio")).toHaveCount(2);

  const looping = page.context().waitForEvent("console", (message) => message.text() === "looping");
  await runCode(page, 'function onInterest() { console.log("looping"); for (;;); }');
  await looping;
  await button(page, "Cancel").click();
  await expect(status(page)).toContainText("Cancelled.");
  await expect.poll(() => page.workers().length).toBe(0);
});

test.describe("code from elsewhere", () => {
  const code = `console.log("it ran");\n${SHORTEST_PATH}`;
  const rule = { kind: "javascript", code };

  function countRuns(page) {
    const count = { runs: 0 };
    page.context().on("console", (message) => {
      if (message.text() === "it ran") count.runs++;
    });
    return count;
  }

  test("in a link is shown, and runs in no view until the user agrees", async ({ page, site }) => {
    const count = countRuns(page);
    await page.goto(linkTo(site, { ...SMALL, vary: { strategy: ["dfib", rule] } }, "watch"));
    for (const view of ["Watch", "Network", "Compare"]) {
      await showView(page, view);
      await expect(consent(page)).toContainText('console.log("it ran")');
      await page.reload();
    }
    await page.getByLabel("One run of").selectOption({ label: "Own rule" });
    await button(page, "Report JSON").click();
    await expect(page.locator("offpath-downloads").getByRole("alert")).toContainText("JavaScript");
    expect(count.runs).toBe(0);

    await button(page, "I trust it: run this code").click();
    await finished(page, 6);
    expect(count.runs).toBeGreaterThan(0);
    await page.reload();
    await finished(page, 6);
  });

  test("in a file is held back wherever it stands, and can be left out", async ({ page, site }) => {
    const count = countRuns(page);
    await openSmall(page, site);
    for (const experiment of [
      smallWith({ strategy: rule }, { vary: {} }),
      smallWith({ strategy: "javascript" }, { vary: { "strategy.code": [code] } }),
      smallWith({ strategy: "javascript" }, { vary: { "strategy[code]": [code] } }),
      smallWith({}, { vary: { cache: [{ decision: rule }] } }),
    ]) {
      await openFiles(page, { "theirs.json": JSON.stringify(experiment) });
      await button(consent(page), "Go on without it").click();
      await finished(page, 3);
      expect(JSON.stringify(await shownExperiment(page))).not.toContain("it ran");
    }
    expect(count.runs).toBe(0);
  });
});
