import { readFileSync } from "node:fs";
import { linkTo } from "../../../src/formats/link.ts";
import { violationsIn } from "../support/axe.js";
import { App, bigstep, expect, test } from "../support/fixtures.js";
import { drop, fence, openLesson, partOf } from "../support/lessonJobs.js";
import { Student } from "../support/student.js";

const SHEET = `# Sheet\n\n## Sum\n\n${fence("imp exercise fold=aeval", "X := 1 + 1")}\n## Nothing\n\n${fence("imp exercise", "skip")}`;
const SOLUTIONS = { Sum: ["E_Asgn", "X=2"], Nothing: ["E_Skip", "st"] };

const newTab = async ({ page, url }) => new App(await page.context().newPage(), url);
const contents = ({ page }) => page.getByRole("list", { name: "What is handed in" }).getByRole("listitem");
const whose = ({ page }) => page.getByRole("region", { name: "Whose work this is" });
const field = ({ page }) => page.getByRole("textbox", { name: "st'", exact: true });

async function visit(app, link) {
  await app.page.goto(`${app.url}licenses.html`);
  await app.page.goto(link);
  await app.settled();
}

async function enter(app, title) {
  await partOf(app, title).locator(".primary").click();
  await expect(app.status).toBeVisible();
  await app.settled();
}

async function solve(app, title) {
  const [rule, result] = SOLUTIONS[title];
  await enter(app, title);
  await new Student(app).pick(rule);
  await new Student(app).answer({ "st'": result });
  await expect(app.status).toHaveText("Solved: every step is right.");
}

const handIn = (app) => app.saved(() => app.button("Save my work as a file").click());

/** The row that the command gives a hand-in. */
function marksOf(work, link) {
  let csv;
  try {
    csv = bigstep(["check", "-", "--exercise", link, "--format", "csv"], work);
  } catch ({ stdout }) {
    csv = stdout;
  }
  return JSON.parse(`[${csv.trim().split("\n")[1]}]`).slice(0, 3);
}

test("Back never brings older work back, nor does a bookmark of it", async ({ app, page }, testInfo) => {
  const link = await openLesson(app, SHEET, testInfo);
  await enter(app, "Sum");
  const blank = page.url();
  await new Student(app).pick("E_Asgn");
  await page.waitForURL((url) => url.href !== blank);
  const bookmark = page.url();

  await visit(app, link);
  await enter(app, "Sum");
  await new Student(app).answer({ "st'": "X=2" });
  await page.goBack();
  await expect(partOf(app, "Sum")).toContainText("solved");
  await page.goBack();
  await expect(page).toHaveURL(/licenses/);
  await page.goBack();
  await expect(app.status).toHaveText("Solved: every step is right.");
  expect(marksOf(await handIn(app), link).slice(1)).toEqual(["right", "missing"]);

  await visit(app, bookmark);
  await expect(app.status).toHaveText("Solved: every step is right.");
  await expect(app.alert).toContainText("This browser has newer work on");
});

test("a lone exercise stays solved after Back too", async ({ app, page }) => {
  const link = linkTo(app.url, {
    language: "imp",
    program: "skip",
    inputs: {},
    exercise: { given: [], hints: true },
  });
  const student = new Student(app);
  await student.open(link);
  await student.pick("E_Skip");
  await page.waitForURL((url) => url.href !== link);
  await student.open(link);
  await student.answer({ "st'": "st" });
  await page.goBack();
  await app.settled();
  await expect(app.status).toHaveText("Solved: every step is right.");
  expect(bigstep(["check", "-", "--exercise", link], await handIn(app))).toContain("right: 1 right");
});

test("work in two tabs is handed in together, and listed", async ({ app }, testInfo) => {
  const link = await openLesson(app, SHEET, testInfo);
  const other = await newTab(app);
  await visit(other, link);
  await expect(contents(app)).toHaveText(["Sum: not begun", "Nothing: not begun"]);
  await solve(app, "Sum");
  await solve(other, "Nothing");
  await other.page.getByLabel("Your name").fill("Student 1");
  for (const tab of [app, other]) {
    await expect(contents(tab)).toHaveText(["Sum: solved", "Nothing: solved"]);
    expect(marksOf(await handIn(tab), link)).toEqual(["Student 1", "right", "right"]);
  }
});

test("a result that is typed but not checked outlasts a reload, and the tab", async ({
  app,
  page,
}, testInfo) => {
  const link = await openLesson(app, SHEET, testInfo);
  await enter(app, "Sum");
  await new Student(app).pick("E_Asgn");
  await field(app).pressSequentially("st[X =");
  await page.reload();
  await expect(field(app)).toHaveValue("st[X =");
  await expect(app.status).toContainText("Fill in its result.");

  const later = await newTab(app);
  await visit(later, link);
  await enter(later, "Sum");
  await expect(field(later)).toHaveValue("st[X =");
  await field(later).press("End");
  await later.page.keyboard.type(" 2]\n");
  await expect(later.status).toHaveText("Solved: every step is right.");
});

test("a student's own file, dropped on the lesson, becomes their work there", async ({
  app,
  stranger,
}, testInfo) => {
  const link = await openLesson(app, SHEET, testInfo);
  await solve(app, "Sum");
  const file = Buffer.from(await handIn(app));

  const corrected = await openLesson(stranger, SHEET.replace("# Sheet", "# Sheet, corrected"), testInfo);
  await drop(stranger, "work.json", file);
  await expect(contents(stranger)).toHaveText(["Sum: solved", "Nothing: not begun"]);
  await expect(stranger.page.locator("article h1")).toHaveText("Sheet, corrected");
  await stranger.page.reload();
  await expect(partOf(stranger, "Sum")).toContainText("solved");
  await visit(stranger, corrected);
  await solve(stranger, "Nothing");

  // Back on the first computer, the two join.
  await visit(app, link);
  await drop(app, "work.json", Buffer.from(await handIn(stranger)));
  await expect(contents(app)).toHaveText(["Sum: solved", "Nothing: solved"]);
  await visit(app, link);
  await expect(contents(app)).toHaveText(["Sum: solved", "Nothing: solved"]);
});

test("a file from another lesson opens that lesson, and says so, even if it holds no work", async ({
  app,
}, testInfo) => {
  await openLesson(app, SHEET, testInfo);
  const blank = Buffer.from(await handIn(app));
  await openLesson(app, `# Other\n\n${fence("imp exercise", "X := 7")}`, testInfo);
  await drop(app, "work.json", blank);
  await expect(app.alert).toContainText("saved from another lesson or exercise than “Other”");
  await expect(contents(app)).toHaveText(["Sum: not begun", "Nothing: not begun"]);
});

test("the next student at a computer is told whose work it is, and starts afresh without harming it", async ({
  app,
  page,
}, testInfo) => {
  const link = await openLesson(app, SHEET, testInfo);
  await solve(app, "Sum");
  await page.getByLabel("Your name").fill("Student 1");
  await expect(whose(app)).toHaveCount(0);

  await visit(app, link);
  await expect(whose(app)).toContainText("This is the work of Student 1");
  await expect(page.getByLabel("Your name")).not.toBeEditable();
  expect(await violationsIn(page)).toEqual([]);
  await enter(app, "Sum");
  // Working on it does not make it theirs, and does not spoil it.
  await new Student(app).answer({ "st'": "X=5" });
  await new Student(app).answer({ "st'": "X=6" });
  await expect(page.getByLabel("Your name")).not.toBeEditable();
  await page.getByRole("button", { name: /^1 step,/ }).click();
  await expect(app.status).toHaveText("Solved: every step is right.");
  await whose(app).getByRole("button", { name: "Start afresh as someone else" }).click();
  await expect(app.status).toContainText("Pick a rule");
  await expect(app.button("Undo")).toBeDisabled();
  await expect(page.getByText("Your versions")).toHaveCount(0);
  await page.getByLabel("Your name").fill("Student 2");
  await app.button("Sheet").click();
  await solve(app, "Nothing");
  expect(marksOf(await handIn(app), link)).toEqual(["Student 2", "missing", "right"]);

  await visit(app, link);
  await expect(whose(app)).toContainText("This is the work of Student 2");
  await app.button("The work of Student 1, on 1 problem").click();
  await expect(contents(app)).toHaveText(["Sum: solved", "Nothing: not begun"]);
  expect(marksOf(await handIn(app), link)).toEqual(["Student 1", "right", "missing"]);
});

test("a classmate's link shows their work alone, and leaves one's own as it was", async ({
  app,
  stranger,
}, testInfo) => {
  const link = await openLesson(app, SHEET, testInfo);
  await solve(app, "Sum");
  await visit(stranger, link);
  await solve(stranger, "Nothing");
  await visit(app, linkTo(app.url, JSON.parse(await handIn(stranger))));
  await expect(whose(app)).toContainText("This work has no name");
  await expect(contents(app)).toHaveText(["Sum: not begun", "Nothing: solved"]);
  await solve(app, "Sum");
  await visit(app, link);
  await expect(contents(app)).toHaveText(["Sum: solved", "Nothing: not begun"]);
});

for (const format of [2, 3])
  test(`the work in drafts of format ${format} comes back with the lesson's link, and they are left whole`, async ({
    app,
    page,
  }, testInfo) => {
    const stored =
      format === 2
        ? { "bigstep.draft.old": JSON.parse(readFileSync("tests/formats/2/draft.json", "utf8")) }
        : JSON.parse(readFileSync("tests/formats/3/storage.json", "utf8"));
    const [key, lesson] = Object.entries(stored).find(([, { shared }]) => shared?.lesson);
    await app.open();
    await page.evaluate((all) => {
      for (const [name, value] of Object.entries(all)) localStorage.setItem(name, JSON.stringify(value));
    }, stored);
    await openLesson(app, lesson.shared.lesson.text, testInfo);
    await expect(whose(app)).toContainText("This is the work of Student 1");
    await expect(contents(app)).toHaveText(["Sums: solved", "Nothing: solved"]);
    await enter(app, "Nothing");
    await new Student(app).answer({ "st'": "X=1" });
    await app.button("Sheet 1").click();
    await app.button("Edit").click();
    await page.getByRole("textbox", { name: "Lesson" }).pressSequentially("\n");
    await page.reload();
    await app.button("Edit").click();
    await expect(contents(app)).toHaveText(["Sums: solved", "Nothing: 0 right, 1 wrong, 0 open"]);
    const kept = JSON.parse(await page.evaluate((name) => localStorage.getItem(name), key));
    expect(kept.shared.lesson.answers).toEqual(lesson.shared.lesson.answers);
  });
