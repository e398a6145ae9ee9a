import { linkTo } from "../../../src/formats/link.ts";
import { App, expect, test } from "../support/fixtures.js";
import { Student } from "../support/student.js";

const exerciseLink = ({ url }, program, given = [], language = "imp") =>
  linkTo(url, { language, program, inputs: {}, exercise: { given, hints: true } });

const CHOICE = "if 1 <= 2 then X := 3 else skip end";

async function begin(app, program = CHOICE, given = ["aeval"]) {
  const student = new Student(app);
  await student.open(exerciseLink(app, program, given));
  return student;
}

async function deriveTheBranch(student) {
  await student.pick("E_IfTrue");
  await student.pick("E_BLe");
  await student.answer({ t: "true" });
  await student.pick("E_Asgn");
  await student.answer({ "st'": "X=3" });
}

const ALL = ["E_Asgn", "E_BLe", "E_IfTrue"];
const secondTab = async ({ page, url }) => new App(await page.context().newPage(), url);

test("a changed rule keeps what fits, and Undo works from the field and after a reload", async ({
  app,
  page,
}) => {
  const student = await begin(app);
  await deriveTheBranch(student);
  await student.pick("E_IfFalse");
  expect(await student.rules()).toEqual(["E_BLe", "E_IfFalse"]);
  await page.reload();
  await app.settled();
  await student.pick("E_IfTrue");
  expect(await student.rules()).toEqual(ALL);

  await student.pick("E_Skip");
  await page.reload();
  await app.settled();
  const field = page.getByRole("textbox", { name: "st'", exact: true });
  await field.press("ControlOrMeta+z");
  await expect.poll(() => student.rules()).toEqual(ALL);
  await field.pressSequentially("X");
  await field.press("ControlOrMeta+z");
  await expect(field).toHaveValue("");
  expect(await student.rules()).toEqual(ALL);
});

test("a reload that overtakes the writing of the address loses no step", async ({ app, page }) => {
  const student = await begin(app);
  const blank = page.url();
  await student.pick("E_IfTrue");
  await page.waitForURL((url) => url.href !== blank);
  // Chromium then loads the address before the last, with no state. By itself that is too rare to test.
  await page.evaluate(() => {
    const write = history.replaceState.bind(history);
    history.replaceState = (...args) => {
      const before = location.href;
      write(...args);
      write(null, "", before);
      window.isOvertaken = true;
    };
  });
  await student.pick("E_BLe");
  await page.waitForFunction(() => window.isOvertaken);
  await page.reload();
  await app.settled();
  await expect.poll(() => student.rules()).toEqual(["E_BLe", "E_IfTrue"]);
  await student.undo();
  expect(await student.rules()).toEqual(["E_IfTrue"]);
});

test("Undo gives no hint back", async ({ app, page }) => {
  const student = await begin(app);
  await student.pick("E_Skip");
  await app.button("Give a hint").click();
  await app.button("Another hint").click();
  await student.undo();
  expect(await student.rules()).toEqual([]);
  await expect(page.locator(".hints li")).toHaveCount(2);
  const { exercise } = JSON.parse(await app.saved(() => app.button("Save my work as a file").click()));
  expect(exercise.work).toEqual([{ at: "", hints: 2 }]);
});

test("the lecturer's link brings the work back, and starting afresh keeps it too", async ({ app, page }) => {
  await deriveTheBranch(await begin(app));
  await expect(page.getByText(/this browser only, and Safari may erase them after a week/)).toBeVisible();
  const tab = await secondTab(app);
  await page.close();
  const student = await begin(tab);
  await expect(tab.alert).toContainText("Your earlier work is back.");
  expect(await student.rules()).toEqual(ALL);

  await tab.button("Start afresh").click();
  await tab.page.reload();
  await tab.settled();
  await student.pick("E_Skip");
  expect(await student.rules()).toEqual(["E_Skip"]);
  await tab.page.getByRole("button", { name: /^3 steps/ }).click();
  await expect.poll(() => student.rules()).toEqual(ALL);
  await expect(tab.page.getByRole("button", { name: /^1 step,/ })).toBeVisible();
});

test("two tabs on one draft of a program keep both", async ({ app, page }) => {
  await app.open();
  await app.paste("add 1");
  await app.button("Examples").click();
  await app.press("Escape");
  const tab = await secondTab(app);
  await tab.open();
  await tab.button("Examples").click();
  await tab.page.locator(".draft .menu-item").click();
  await tab.paste("add 12");
  await tab.button("Examples").click();
  await app.paste("add 13");
  await app.button("Examples").click();
  await expect(page.locator(".draft b")).toHaveText(["add 13", "add 12"]);
});

test("leaving an exercise shows no answer until asked, and there is a way back", async ({ app, page }) => {
  const student = await begin(app);
  await student.pick("E_Skip");
  await app.button("Leave the exercise").click();
  for (let visit = 0; visit < 2; visit++) {
    await expect(app.button("Show the answer")).toBeVisible();
    await app.press("End");
    await app.press("p");
    await expect(page.locator("#root")).not.toContainText(/E_IfTrue|maps to 3/);
    await page.reload();
  }
  await app.button("Show the answer").click();
  await expect(app.outcome).toContainText("X maps to 3");
  await app.button("Back to the exercise").click();
  await expect.poll(() => student.rules()).toEqual(["E_Skip"]);
});

test("after a slip the work goes on, an axiom asks for no premises, and no placeholder is an answer", async ({
  app,
  page,
}) => {
  const student = await begin(app, "X := 1; Y := 2", []);
  await student.pick("E_Seq");
  await student.pick("E_Asgn");
  await student.pick("E_ANum");
  await expect(app.status).toContainText("Fill in its result.");
  await student.answer({ n: "1" });
  const field = page.getByRole("textbox", { name: "st'", exact: true });
  await student.answer({ "st'": (await field.getAttribute("placeholder")).split(",")[0] });
  await expect(app.status).toContainText("This cannot be read");
  await student.answer({ "st'": "X=9" });
  await app.button("Next").click();
  await app.button("Next").click();
  await app.settled();
  await student.pick("E_Asgn");
  await expect(app.status).toContainText(/^Goal: .*2 evaluates to unknown/);
});

for (const [width, height] of [
  [1280, 720],
  [390, 844],
  [390, 660],
]) {
  test(`at ${width}×${height}, "wrong" and every hint are on the screen`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    for (const [link, rule] of [
      [exerciseLink(app, "add 4\njmp -1", [], "day8"), "run_ok"],
      [exerciseLink(app, CHOICE), "E_WhileTrue"],
    ]) {
      await page.goto("about:blank");
      await new Student(app).open(link);
      await page.locator(`[data-rule=${rule}]`).click();
      await expect(app.status).toContainText("Wrong");
      await expect(app.status).toBeInViewport({ ratio: 0.99 });
      for (const [index, name] of ["Give a hint", "Another hint", "Another hint"].entries()) {
        await app.button(name).click();
        await expect(page.locator(".hints li").nth(index)).toBeInViewport({ ratio: 0.99 });
      }
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
  });
}

test("on a phone, no step's mark covers the name beside it", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const student = await begin(app, "while X <= 0 do X := X + 1 end");
  await student.pick("E_WhileTrue");
  await student.pick("E_BLe");
  await student.answer({ t: "true" });
  await student.pick("E_Asgn");
  const gaps = await page.locator(".worksheet .elision.beside").evaluateAll((names) =>
    names.map((name) => {
      const step = name.parentElement.querySelector(`.judgment[data-node="${name.dataset.node}"] > .maths`);
      const mark = step.getBoundingClientRect().left + parseFloat(getComputedStyle(step, "::after").left);
      return mark - name.firstElementChild.getBoundingClientRect().right;
    }),
  );
  expect(gaps).not.toEqual([]);
  for (const gap of gaps) expect(gap).toBeGreaterThan(0);
});
