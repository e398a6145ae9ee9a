import { violationsIn } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import { Student } from "./support/student.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no violation in any mode, ${colorScheme}`, async ({ app, page }) => {
    const audit = async (mode, selector) => {
      await expect(page.locator(selector).first()).toBeVisible();
      expect.soft(await violationsIn(page), mode).toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await app.open();
    await app.example("600 lines");
    await audit("stack", ".fold");
    await app.openProgram("X := 7 / 2", "imp-div");
    await app.press("v");
    await audit("tree", ".tree .failed");
    await app.paste("X := ");
    await audit("mistake", ".problems");
    await app.button("Examples").click();
    await audit("menu", ".draft");
    await app.press("Escape");
    await app.openProgram("+>+.", "brainfuck");
    for (const [key, selector] of [
      ["?", ".help"],
      ["q", ".qr"],
    ]) {
      await app.press(key);
      await audit("dialog", selector);
      await app.press("Escape");
    }
    await app.share("Export");
    await audit("export", ".preview textarea");
    await app.press("Escape");
    await app.button("Rules").click();
    await audit("rules", ".reference .katex");
    await app.press("p");
    await audit("presenting", ".board .katex");
    await app.press("a");
    await app.press("PageDown");
    await audit("asking", ".chosen");
    await app.press("Escape");
    await app.share("Embed");
    const embedded = /src="(.*?)"/.exec(await page.getByRole("textbox", { name: "Snippet" }).inputValue())[1];
    await app.press("Escape");
    await app.button("Exercise").click();
    await new Student(app).pick("Done");
    await audit("exercise", ".worksheet .wrong");
    await page.goto(embedded);
    await audit("embedded", ".embedded .listing");
    await app.open();
    await app.lessons("What is a rule");
    await audit("lesson", ".part .katex");
    await app.button("Edit").click();
    await audit("editing a lesson", ".lesson-editor .cm-line");
    await app.button("Mark").click();
    await page.locator("input[type=file]").setInputFiles("tests/formats/1/exercise-imp.json");
    await audit("marks", ".marks-table");
    await app.button("Mark").click();
    await app.button("Solve").first().click();
    await audit("a lesson's problem", ".worksheet .katex");
    await app.button("Previous part").click();
    await audit("a lesson's derivation", ".stack .katex");
    await app.press("p");
    await app.press("End");
    await app.press("PageDown");
    await audit("a problem's slide", ".part-slide .katex");
  });
}

test("every control is reached by Tab, with a visible focus", async ({ app, page }) => {
  await app.open();
  const reached = [];
  for (let count = 0; count < 45; count++) {
    await app.press("Tab");
    reached.push(
      await page.evaluate(() => {
        const element = document.activeElement;
        const style = getComputedStyle(element.closest(".editor") ?? element);
        return {
          name: element.ariaLabel ?? element.textContent,
          visible: element === document.body || style.outlineStyle !== "none" || style.boxShadow !== "none",
        };
      }),
    );
  }
  expect(reached.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      "Language: Day 8 machine",
      "Tree",
      "Exercise",
      "Share",
      "Width of the side panel",
      "Program",
      "Step",
      "Timeline",
    ]),
  );
  expect(reached.filter(({ visible }) => !visible)).toEqual([]);
});

test("stepping reads each premise out in words", async ({ app }) => {
  await app.openProgram("1 + X", "imp", "--judgment", "aeval");
  await app.press("Home");
  for (const words of [
    "1 + X evaluates to unknown",
    "in state empty, 1 evaluates to unknown",
    "evaluates to itself",
    "in state empty, X evaluates to unknown",
  ]) {
    await expect(app.status).toContainText(words);
    await app.press("ArrowRight");
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 375, height: 700 }, hasTouch: true });

  test("nothing scrolls sideways, touch steps, and both edges of a wide tree can be reached", async ({
    app,
    page,
  }) => {
    const expectNoSideways = async () =>
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
    await app.open();
    await expectNoSideways();
    await app.button("Start").tap();
    await app.button("Step").tap();
    await app.expectCursor(1);
    await app.button("End").tap();
    await app.button("Tree").tap();
    await app.button("Unfold all").tap();
    for (let zoom = 0; zoom < 4; zoom++) await app.button("Zoom in").tap();
    await expectNoSideways();

    const touch = await page.context().newCDPSession(page);
    const swipe = async (from, to) => {
      const { y, height } = await page.locator(".tree-canvas").boundingBox();
      // The tree rises to the right, so the finger follows it.
      const middle = y + height / 2;
      for (const [type, x] of [
        ["touchStart", from],
        ["touchMove", (from + to) / 2],
        ["touchMove", to],
        ["touchEnd"],
      ]) {
        await touch.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: x === undefined ? [] : [{ x, y: middle + (from - x) / 9 }],
        });
      }
    };
    const reach = (selector, from, to) =>
      expect(async () => {
        await swipe(from, to);
        await expect(page.locator(selector).first()).toBeInViewport({ timeout: 200 });
      }).toPass({ timeout: 60_000, intervals: [0] });
    await reach('.tree .bar[data-node="10"] .label', 280, 130);
    await reach('.tree .condition[data-node="0"]', 130, 280);

    for (const mode of ["Rules", "Exercise"]) {
      await app.button(mode).tap();
      await expect(page.locator(".rules-editor .cm-line, .candidates").first()).toBeVisible();
      await expectNoSideways();
    }
  });
});
