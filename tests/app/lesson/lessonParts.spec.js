import { writeFileSync } from "node:fs";
import { linkTo } from "../../../src/formats/link.ts";
import { bigstep, expect, test } from "../support/fixtures.js";
import { Student } from "../support/student.js";

const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;
const WRITTEN = "S(Z) plus Z is S(Z) by P-Succ {\n  Z plus Z is Z by P-Zero {}\n}";

async function openLesson(app, text, testInfo) {
  writeFileSync(testInfo.outputPath("lesson.md"), text);
  await app.page.goto(bigstep(["link", testInfo.outputPath("lesson.md"), "--base", app.url]).trim());
  await app.settled();
}

const card = ({ page }, title) => page.getByRole("group", { name: title, exact: true });
const present = (app, title) => card(app, title).getByRole("button", { name: "Present" }).click();

test("parts are moved, removed and added, with the closing words last and no heading twice", async ({
  app,
  page,
}, testInfo) => {
  const problem = (number) => `## Problem ${number}\n\n${fence("imp exercise", `X := ${number}`)}`;
  await openLesson(app, `# Week\n\n${problem(1)}\n${problem(2)}\nSee you on Friday.\n`, testInfo);
  const outline = page.locator("article > .prose > :is(h2, p)");
  await app.button("Edit").click();
  await app.button("Move Problem 2 up").click();
  await expect(outline).toHaveText(["Problem 2", "Problem 1", "See you on Friday."]);
  await app.button("Remove Problem 1").click();
  await expect(outline).toHaveText(["Problem 2", "See you on Friday."]);

  await app.button("Programs").click();
  await app.chooseLanguage("imp");
  await app.paste("skip");
  await app.button("Exercise").click();
  await app.lessons("Add this exercise to “Week”");
  await expect(outline).toHaveText(["Problem 2", "Problem 3", "See you on Friday."]);
});

test("a problem that holds its answer shows only the conclusion, and can be solved", async ({
  app,
  page,
  stranger,
}, testInfo) => {
  await openLesson(app, `# Week\n\n## Sum\n\n${fence("copl-nat exercise", WRITTEN)}`, testInfo);
  const conclusion = "S(Z) plus Z is S(Z)";
  await expect(card(app, "Sum").locator("pre")).toHaveText(conclusion);

  await expect(page.locator("#printout-ready")).toBeAttached();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator(".handout pre")).toHaveText(conclusion);
  await expect(page.locator("body")).not.toContainText(/P-Succ|P-Zero/);
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));

  await present(app, "Sum");
  await expect(page.locator(".presenter pre")).toHaveText(conclusion);
  await expect(page.locator("body")).not.toContainText(/P-Succ|P-Zero/);
  await app.press("Escape");

  await app.button("Solve").click();
  const listing = ({ page }) => page.getByRole("group", { name: "Program" }).locator("code");
  await expect(listing(app)).toHaveText([conclusion]);
  const student = new Student(app);
  await student.pick("P-Succ");
  await student.pick("P-Zero");
  await student.answer({ n3: "Z" });
  await expect(page.locator(".tree-tools")).toContainText("2 right, 0 wrong, 0 open");

  const exercise = { given: [], hints: true };
  await new Student(stranger).open(
    linkTo(app.url, { language: "copl-nat", program: WRITTEN, inputs: {}, exercise }),
  );
  await expect(listing(stranger)).toHaveText([conclusion]);
  await stranger.button("Leave the exercise").click();
  await expect(stranger.button("Show the answer")).toBeVisible();
  await expect(stranger.editor).toHaveText(conclusion);
});

test("outside the candidates, nothing names the rule of an open question", async ({
  app,
  page,
}, testInfo) => {
  const parts = {
    Bands: fence("copl-evalml1", "if 1 < 2 then 3 else 4 evalto ?"),
    Written: fence("copl-nat", WRITTEN),
    Branch: fence("imp fold=aeval fold=beval", "X := 1; X := 2; if X = 2 then Y := 77 else Y := 88 end"),
  };
  const text = Object.entries(parts).map(([title, block]) => `## ${title}\n\n${block}`);
  await openLesson(app, `# Week\n\n${text.join("\n")}`, testInfo);
  const elsewhere = () =>
    page.locator("main").evaluate((main) => {
      const copy = main.cloneNode(true);
      copy.querySelector(".question").remove();
      return copy.outerHTML;
    });

  await present(app, "Bands");
  await expect(app.slider).toBeVisible();
  await app.press("a");
  const asked = [];
  while (asked.at(-1) !== "E_IfTrue") {
    const before = await app.status.textContent();
    if (before.startsWith("Which rule")) {
      await expect(
        page.getByRole("list", { name: "Candidates" }).getByRole("listitem").first(),
      ).toBeVisible();
      await expect(app.slider.locator("svg")).toBeVisible();
      await expect(app.slider).toHaveAttribute("aria-valuetext", /^step \d+$/);
      const [shown, timeline] = [await elsewhere(), await app.slider.textContent()];
      await app.press("PageDown");
      await expect(page.locator(".chosen")).toBeVisible();
      asked.push((await app.status.textContent()).split(" ")[0]);
      expect(shown).not.toContain(asked.at(-1));
      expect(timeline).not.toMatch(/77|88/);
    } else {
      await app.press("PageDown");
      await expect(app.status).not.toHaveText(before);
      await expect(app.slider).toBeVisible();
    }
  }
  expect(asked).toEqual(expect.arrayContaining(["E-IfT", "E-Lt", "P-Succ", "P-Zero", "E_Seq"]));
});
