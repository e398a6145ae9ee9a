import { violationsIn } from "../support/axe.js";
import { expect, test } from "../support/fixtures.js";

const FAULTY = `{} =[ X := 1 + 2 ]=> X=4 by E_Asgn {
  {} |- 1 + 2 ==> 4 by E_APlus {
    {} |- 1 ==> 1 by E_ANum {};
    {} |- 2 ==> 2 ?
  }
}`;
const RIGHT = FAULTY.replaceAll("4", "3").replace("?", "by E_ANum {}");

const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("a student's file is opened in its language, marked at its lines, and mended", async ({
  app,
  page,
  stranger,
}) => {
  await app.open();
  await page.locator(".program input[type=file]").setInputFiles(file("answer.txt", FAULTY));
  await app.button("Read it by the rules of IMP").click();
  await expect(app.alert.getByRole("button")).toHaveText([
    "Line 2, column 3: E_APlus gives 3, not 4",
    "Line 4, column 5: this goal is still open",
  ]);
  await expect(app.outcome.locator(".verdict")).toHaveText("wrong");
  await app.button("Tree").click();
  await expect(page.locator(".tree .judgment.wrong")).toHaveAttribute("data-node", "1");
  await expect(page.locator(".tree .judgment.open")).toHaveAttribute("data-node", "3");
  await app.alert.getByRole("button").first().click();
  await expect(app.status).toContainText("This step is wrong");

  await stranger.open(await app.copiedLink());
  await expect(stranger.outcome).toContainText("1 wrong step and 1 open goal");

  await app.paste(RIGHT);
  await expect(app.outcome).toContainText("Every step is right");
  await expect(page.locator(".judgment:is(.wrong, .open)")).toHaveCount(0);
  await app.button("Exercise").click();
  await expect(page.getByText("0 right, 0 wrong, 1 open")).toBeVisible();
  await app.button("Leave the exercise").click();
  await expect(app.editor).toHaveText("{} =[ X := 1 + 2 ]=> X=3");
});

test("a lesson's marks take written answers", async ({ app, page }) => {
  await app.open();
  const lesson = "# Week\n\n## Sum\n\n```imp exercise\nX := 1 + 2\n```\n";
  await page.locator(".program input[type=file]").setInputFiles(file("week.md", lesson));
  await page.getByRole("button", { name: /^Mark/ }).click();
  await page
    .locator(".marks input[type=file]")
    .setInputFiles([file("ada.txt", RIGHT), file("bob.txt", FAULTY)]);
  await expect(page.locator(".slips")).toContainText("E_APlus gives 3, not 4");
  await app.button("wrong").click();
  await expect(page.locator(".judgment.wrong")).toHaveCount(1);
  await app.button("Back to the marks").click();
  await expect(app.button("right")).toBeVisible();
});

test.describe("on a projector", () => {
  test.use({ viewport: { width: 1280, height: 720 } });

  test("the language menu shows every language at once, and works by keyboard", async ({ app, page }) => {
    await app.open();
    const items = page.locator(".shelves button");
    await app.languages.press("Enter");
    await expect(items.last()).toBeInViewport({ ratio: 1 });
    expect(await violationsIn(page)).toEqual([]);
    await page.keyboard.type("imp");
    await app.press("Enter");
    await expect(app.languages).toHaveText("IMP");
    await app.languages.press("Enter");
    await app.press("ArrowDown");
    await expect(page.locator(".shelves :focus")).toHaveText("IMP with division");
    // P would start the presenter.
    await page.keyboard.type("pq");
    await expect(page.getByText("No language has that name")).toBeVisible();
    await app.press("Escape");
    await expect(app.languages).toBeFocused();
  });
});
