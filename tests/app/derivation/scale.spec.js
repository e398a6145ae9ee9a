import { writeFileSync } from "node:fs";
import { growing } from "../../support/rules/subtleRules.js";
import { expect, test } from "../support/fixtures.js";

const LOOP = "while ~(X = 0) do\n  Y := Y + X;\n  X := X - 1\nend";
const ENDLESS = "while true do X := X + 1 end";

test("both views and the timeline reach the last of ten million nodes", async ({ app, page }) => {
  test.slow();
  await page.goto(app.linkTo(LOOP, "--lang", "imp", "--with", "state=X=700000", "--fuel", "10000000"));
  await expect(app.outcome).toContainText("9,800,005 rule applications", { timeout: 300_000 });
  await expect(page.locator(".fold")).toContainText("E_WhileTrue, 699,998 more rounds");

  await page.getByRole("spinbutton").fill("654321");
  await app.press("Enter");
  await expect(page.getByRole("navigation")).toContainText("E_WhileTrue (round 654,321 of 700,000)");
  await expect(app.currentState.locator("td").first()).toHaveText("45680 (changed)");
  for (let zoom = 0; zoom < 9; zoom++) await app.button("Zoom the timeline in").click();
  await expect(app.button("Zoom the timeline in")).toBeDisabled();
  await expect(page.locator(".timeline .dots").first()).toHaveAttribute("d", /^(M[^M]+){8}$/);

  await page.locator(".stack").evaluate((stack) => (stack.scrollTop = 1e9));
  await app.button("Unfold all").first().click();
  await expect(page.locator(".fold")).toHaveCount(0);
  await app.disclose("Rules used so far");
  await page.getByRole("button", { name: /^E_WhileFalse/ }).click();
  await app.press("o");
  await expect(page.locator('.stack .judgment[data-node="9800004"]')).toBeInViewport();
  await page.locator(".stack").evaluate((stack) => (stack.scrollTop = stack.scrollHeight));
  await expect(page.locator('.stack .judgment[data-node="0"]')).toBeInViewport();
  await page.locator(".stack").evaluate((stack) => (stack.scrollTop = 0));
  await expect(page.locator('.stack .judgment[data-node="9800004"]')).toBeInViewport();
  await app.press("v");
  await expect(page.locator('.tree .judgment[data-node="9800004"]')).toBeInViewport();
  expect(await page.locator("*").count()).toBeLessThan(8000);
});

test("a run that would outgrow the tab gives up, and so does the next", async ({ app, page }, testInfo) => {
  test.slow();
  const rules = testInfo.outputPath("growing.rules");
  writeFileSync(rules, growing("l ++ [1]"));
  await page.goto(app.linkTo("30000", "--rules", rules));
  await expect(app.outcome).toContainText(/MB of memory, the limit/, { timeout: 120_000 });
  await app.paste("40000", app.editor, 120_000);
  await expect(page.locator(".stack")).toContainText("40000", { timeout: 120_000 });
  await expect(app.outcome).toContainText(/MB of memory, the limit/);
  await app.paste("3");
  await expect(app.outcome).toContainText("is 4");
});

test("the margin jumps to a line's next use", async ({ app, page }) => {
  await app.openProgram(LOOP, "imp", "--with", "state=X=3");
  const line = page.locator(".numerals .cm-gutterElement", { hasText: "3" });
  for (const X of [3, 2, 1, 3]) {
    await line.click();
    await expect(app.status).toContainText("E_Asgn");
    await expect(app.currentState.locator("td").first()).toHaveText(new RegExp(`^${X}\\b`));
  }
});

test("long work shows progress, and Cancel or typing stops it", async ({ app, page }) => {
  await page.goto(app.linkTo(ENDLESS, "--lang", "imp", "--fuel", "20000000"));
  await expect(page.locator(".work")).toContainText(/Deriving: [\d,]+ rule applications/);
  await app.button("Cancel").click();
  await expect(app.alert).toContainText("Deriving was cancelled.");
  await app.button("Derive again").click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.paste("X := 7");
  await expect(app.outcome).toContainText("X maps to 7");
});

test("if the worker dies, the page says so and keeps the program", async ({ app, page }) => {
  await app.openProgram("add 41", "day8");
  for (const worker of page.workers()) await worker.evaluate(() => void setTimeout(() => self.close()));
  await expect(app.alert).toContainText(
    "The worker that derives has stopped, or could not be loaded. Your program is kept.",
  );
  await expect(app.editor).toHaveText("add 41");
  await app.button("Derive again").click();
  await expect(app.outcome).toContainText("The accumulator is 41.");
});

test("a round that is drawn in the place of another looks as it does when drawn afresh", async ({
  app,
  page,
  stranger,
}) => {
  await app.openProgram("while X <> 0 do Y := Y + X; X := X - 1 end", "imp", "--with", "state=X=500");
  const last = Number(await app.slider.getAttribute("aria-valuemax"));
  for (let steps = 1; steps <= 12; steps++) {
    await app.button("Back").click();
    await app.expectCursor(last - steps);
  }
  await expect(page.locator(".row.current .round")).toHaveText("round 13");
  await stranger.open(await app.copiedLink());
  const drawn = ({ page }) =>
    page
      .locator(".row.current .maths, .narration .maths")
      .evaluateAll((all) => all.map(({ innerHTML }) => innerHTML));
  await expect.poll(() => drawn(stranger)).toEqual(await drawn(app));
});
