import { readdirSync } from "node:fs";
import { sampled } from "../../support/sweep.js";
import { expect, test } from "../support/fixtures.js";
import { typesettingFaults } from "../support/typesetting.js";

const LANGUAGES = readdirSync("src/languages", { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

for (const language of sampled("typeset", LANGUAGES)) {
  test(`every example of ${language} is set without error or overlap`, async ({ app, page }) => {
    const expectWellSet = async (selector) => {
      await expect(page.locator(`${selector} .katex`).first()).toBeVisible();
      await page.evaluate(() => document.fonts.ready);
      // The worker answers after the view appears, so the view is given time to settle.
      await expect.poll(() => page.evaluate(typesettingFaults)).toEqual([]);
    };
    await app.open();
    await app.chooseLanguage(language);
    const titles = await page.locator(".examples .menu-item b").allTextContents();
    expect(titles.length).toBeGreaterThan(2);
    for (const title of titles) {
      await app.example(title);
      await expect(app.alert).toHaveCount(0);
      await expectWellSet(".stack");
      await app.press("v");
      await expectWellSet(".tree");
      await app.press("v");
    }
    await app.button("Rules").click();
    await expectWellSet(".reference");
  });
}

test("IMP highlights the goal's source, marks the changed variable, and folds its arithmetic", async ({
  app,
  page,
}) => {
  await app.openProgram("X := 1;\nY := X + 2", "imp", "--with", "state=Z=9");
  await expect(page.locator(".token-name").first()).toHaveText("X");
  await app.disclose("Rules used so far");
  await app.button("E_APlus 1").click();
  await expect
    .poll(async () => (await page.locator(".current-place").allTextContents()).join(""))
    .toBe("X + 2");
  await app.press("u");
  await expect(page.locator(".names thead th")).toHaveText(["X", "Y", "Z"]);
  await expect(app.currentState.locator("td")).toHaveText(["1", "3 (changed)", "9"]);
  await page.getByRole("switch", { name: "Fold aeval" }).check();
  await expect(page.locator(".stack .label")).toHaveText(["E_Seq", "E_Asgn", "E_Asgn"]);
  await page.getByRole("textbox", { name: "state" }).fill("Z=");
  await expect(app.alert).toContainText("state, column 2");
});

test("the user picks the number at an E_Any node, and the link keeps it", async ({ app, page, stranger }) => {
  await app.openProgram("X := any + any", "imp-any");
  await page.locator('.stack .judgment[data-node="3"]').click();
  await page.getByLabel("Pick the number").fill("12");
  await expect(page.getByRole("textbox", { name: "choices" })).toHaveValue("0, 12");
  await expect(app.status).toContainText("Here it is 12.");
  await stranger.open(await app.copiedLink());
  await expect(stranger.outcome).toContainText("X maps to 12");
});

test("a tape is drawn around its head, and a stack with its top first", async ({ app, page }) => {
  await app.openProgram(",>,.", "brainfuck", "--with", "input=hi!");
  await expect(page.locator(".tape [aria-current=true]")).toContainText("105");
  await expect(app.state.locator("pre")).toHaveText(["!", "i"]);
  await app.openProgram("swap", "dawn", "--with", "stack=<V, x, [a]>");
  await expect(page.locator(".pile li")).toHaveText(["x (changed)", "[a] (changed)", "V"]);
});

test("misleading indentation is warned of at its line, until it is mended", async ({ app, page }) => {
  await app.openProgram("while x > 0 do\n  x := 0;\n  y := 1", "while");
  await expect(page.locator(".problems")).toContainText(
    /Warning, line 3.*indented like a part of the while in line 1/,
  );
  await expect(app.outcome).toContainText("y maps to 1");
  await app.paste("while x > 0 do {\n  x := 0;\n  y := 1\n}");
  await expect(page.getByText("indented like")).toHaveCount(0);
});
