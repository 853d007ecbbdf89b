import { expectAccessible } from "../support/axe";
import { button, expect, openFiles, openSmall, shownExperiment, smallWith, test } from "./helpers";

const ONE_RUN = smallWith({}, { runs: 1, vary: {} });
const card = (page) => page.locator("offpath-file-card");
const role = (page, column: string, name: string) => button(card(page).getByRole("group", { name: column }), name);

test("shows a trace's first rows, and a click moves a role", async ({ page, site }, { outputDir }) => {
  await openSmall(page, site, ONE_RUN, 1);
  const rows = Array.from(
    { length: 60 },
    (_, index) => `${index},<b>shop${index % 2}</b>,/page/${index % 3},u${index % 5}`,
  );
  await openFiles(page, { "log.csv": ["time,where,url,who", ...rows].join("\n") });
  await expect(card(page)).toContainText("60 requests for 3 contents");
  await expect(card(page).getByRole("row").nth(1).getByRole("cell")).toHaveText(["0", "<b>shop0</b>", "/page/0", "u0"]);
  await expect(role(page, "3: url", "Content")).toHaveAttribute("aria-pressed", "true");

  await role(page, "2: where", "Add to name").click();
  await expect(card(page)).toContainText("60 requests for 6 contents");
  await role(page, "4: who", "Client").click();
  await expect(card(page)).toContainText("from 5 clients, over 59 s");
  await page.screenshot({ path: `${outputDir}/preview.png` });
  await expectAccessible(page);
  await role(page, "1: time", "Time").click();
  await expect(card(page).getByRole("status")).toHaveText(/from 5 clients\.$/);
  const { workload } = (await shownExperiment(page)).scenario;
  expect(workload).toMatchObject({ content_column: "2+3", time_column: "none", client_column: 4 });
});

test("shows the rows of a trace whose content must be chosen, and opens a network with NaN", async ({ page, site }) => {
  await openSmall(page, site, ONE_RUN, 1);
  await openFiles(page, { "t.txt": "1709287200 7 a\n1709287201 7 b\n1709287203 8 c\n" });
  await expect(card(page)).toContainText("say which column");
  await role(page, "Column 2", "Content").click();
  await expect(card(page)).toContainText("3 requests for 2 contents, over 3 s");

  await openFiles(page, { "net.json": '{"edges": [{"source": "a", "target": "b", "bw": NaN}]}' });
  await expect(card(page).first()).toContainText("2 nodes and 1 link");
});
