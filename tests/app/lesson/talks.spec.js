import { violationsIn } from "../support/axe.js";
import { bigstep, expect, test } from "../support/fixtures.js";
import { fence, openLesson, partOf } from "../support/lessonJobs.js";

test.use({ viewport: { width: 1024, height: 768 } });

const SEVEN_LINES = [1, 2, 3, 4, 5, 6, 7].map(
  (line) => `${line}. Read instruction ${line} with care, and only then go on.`,
);
const LESSON = `# Week 3

States are written $\\sigma$.

## Doubling

Watch the state.

${fence('imp state="X=4"', "Y := X + X; X := 0")}
## Your turn

${SEVEN_LINES.join("\n")}

${fence('imp exercise state="X=2"', "while X <> 0 do\n  Y := Y + X;\n  X := X - 1\nend")}
## Next week

Small steps.
`;

const slide = (page) => page.locator(".slide [role=status]");

async function leave(app) {
  await app.press("Escape");
  await expect(app.page.locator(".presenter")).toHaveCount(0);
  await app.page.waitForFunction(() => !document.fullscreenElement);
}

test("a lesson's title and prose are slides, and a problem's goal is in view under long instructions", async ({
  app,
  page,
}, testInfo) => {
  await page.addInitScript(() => delete Element.prototype.requestFullscreen);
  await openLesson(app, LESSON, testInfo);
  await app.press("p");
  await expect(slide(page)).toContainText(/^Week 3States are written/);
  expect(await violationsIn(page)).toEqual([]);
  await app.press("PageDown");
  await expect(slide(page)).toHaveText("DoublingWatch the state.");
  await page.reload();
  await expect(slide(page)).toHaveText("DoublingWatch the state.");
  await app.press("PageDown");
  await app.expectCursor(0);
  await app.press("End");
  await app.press("PageDown");
  const expectGoalInView = async () => {
    for (const part of ["h1", ".part-goal pre", ".part-judgment .katex"])
      await expect(slide(page).locator(part)).toBeInViewport({ ratio: 1 });
  };
  await expectGoalInView();
  for (const line of await slide(page).locator("li").all())
    await expect(line).toBeInViewport({ ratio: 0.99 });
  await app.press("+", 6);
  await expectGoalInView();
  await app.press("PageDown", 3);
  await expect(slide(page)).toHaveText("Next weekSmall steps.");
  await app.press("PageUp", 2);
  await expect(app.status).toContainText("Y maps to 8");

  // The whole talk is one entry of the history.
  await leave(app);
  await page.goBack();
  await expect(page.locator("article h1")).toHaveText("Week 3");
});

test("the clicker goes through a slide that is too tall, and a wide formula is made to fit", async ({
  app,
  page,
}, testInfo) => {
  await page.addInitScript(() => delete Element.prototype.requestFullscreen);
  const sum = Array.from({ length: 18 }, (_, index) => `a_{${index}}`).join(" + ");
  await openLesson(
    app,
    `# Wide\n\n$$${sum}$$\n\n## Rules\n\n${fence("rules", bigstep(["rules", "--lang", "imp"]))}\n## End\n\nBye.`,
    testInfo,
  );
  await app.press("p");
  await expect(slide(page).locator(".katex-html > :last-child")).toBeInViewport({ ratio: 1 });
  await app.press("PageDown");
  const seen = new Set();
  await expect(slide(page).locator(".label").first()).toBeVisible();
  await expect(async () => {
    for (const rule of await slide(page).locator(".label").allTextContents()) seen.add(rule);
    await app.press("PageDown");
    await expect(slide(page).locator("h1")).toHaveText("End", { timeout: 500 });
  }).toPass();
  expect([...seen]).toEqual(expect.arrayContaining(["E_WhileTrue", "E_APlus", "E_BAnd"]));
});

test("a change during a talk shows its result, and one press returns to the step that was left", async ({
  app,
  page,
}, testInfo) => {
  await openLesson(app, LESSON, testInfo);
  await partOf(app, "Doubling").getByRole("button", { name: "Present" }).click();
  await app.press("PageDown", 4);
  await app.expectCursor(4);
  const expectBack = async () => {
    await expect(page.locator(".presenter .listing")).toContainText("Y := X + X; X := 0");
    await app.expectCursor(4);
    await expect(app.button("Back to the talk")).toHaveCount(0);
    await expect(page.getByText(/Y maps to/)).toHaveCount(0);
    await leave(app);
    await expect(page.getByRole("textbox", { name: "state" })).toHaveValue("X=4");
  };
  await leave(app);

  for (const goBack of [
    () => app.press("r"),
    () => app.press("PageDown"),
    () => app.button("Back to the talk").click(),
  ]) {
    await page.getByRole("textbox", { name: "state" }).fill("X=10");
    await expect(app.outcome).toContainText("Y maps to 20");
    await app.button("Present").click();
    await expect(page.locator(".presenter .narration")).toContainText("Y maps to 20");
    await goBack();
    await expectBack();
  }

  await page.getByRole("textbox", { name: "state" }).fill("X = 4");
  await app.settled();
  await app.expectCursor(4);
  await page.getByRole("textbox", { name: "state" }).fill("X=5");
  await expect(app.outcome).toContainText("Y maps to 10");
  await app.press("PageDown");
  await expectBack();

  await app.paste("Y := X *");
  await expect(app.alert).toContainText("expected");
  await expect(page.locator("#root")).not.toContainText("Y maps to");
  await expect(page.locator(".timeline .to-come")).toHaveCount(0);
  await app.press("ControlOrMeta+z");
  await app.paste("Y := X * X; X := 0");
  await expect(app.outcome).toContainText("Y maps to 16");
  await app.press("ControlOrMeta+z");
  await app.expectCursor(4);
  await app.button("Present").click();
  await expectBack();

  await app.chooseLanguage("day8");
  await page.reload();
  await app.button("Back to the talk").click();
  await expectBack();
});

test("a lone derivation's talk keeps its place too", async ({ app, page }) => {
  await app.openProgram("add 7\nadd 1", "day8");
  await app.press("p");
  await app.press("PageDown", 3);
  await app.expectCursor(3);
  await leave(app);
  await app.paste("add 70\nadd 1");
  await app.press("p");
  await expect(page.locator(".presenter .narration")).toContainText("The accumulator is 71.");
  await app.press("r");
  await app.expectCursor(3);
  await expect(page.locator(".presenter .listing")).not.toContainText("70");
});

test("a talk that is left on a problem goes on there, even after an edit, or from the start if asked", async ({
  app,
  page,
}, testInfo) => {
  await openLesson(app, LESSON, testInfo);
  await partOf(app, "Your turn").getByRole("button", { name: "Present" }).click();
  await expect(slide(page).locator("h1")).toHaveText("Your turn");
  await leave(app);
  await app.press("p");
  await expect(slide(page).locator("h1")).toHaveText("Your turn");
  await leave(app);

  await app.button("Edit").click();
  const earlier = LESSON.replace("## Doubling", `## First\n\n${fence("day8", "nop 0")}\n## Doubling`);
  await app.paste(earlier, page.getByRole("textbox", { name: "Lesson" }));
  await app.press("p");
  await expect(page.locator(".lectern")).toContainText("3 of 3 Your turn");
  await leave(app);
  await app.button("From the start").click();
  await expect(slide(page).locator("h1")).toHaveText("Week 3");
});
