import { handInText } from "../../../src/formats/handIn.ts";
import { expect, test } from "../support/fixtures.js";
import { drop, fence, openLesson, zipOf } from "../support/lessonJobs.js";

const WEEK = `# Week\n\nSome prose.\n\n## Sum\n\n${fence("imp exercise judgment=aeval", "1")}\n## Nothing\n\n${fence("imp exercise", "skip")}`;
const PROBLEMS = {
  Sum: [{ judgment: "aeval", program: "1" }, "E_ANum", "n"],
  Nothing: [{ program: "skip" }, "E_Skip", "st'"],
};

function work(student, title, result) {
  const [request, rule, field] = PROBLEMS[title];
  const exercise = {
    given: [],
    hints: true,
    student,
    work: [{ at: "", rule, results: { [field]: result } }],
  };
  return handInText({ language: "imp", ...request, inputs: {}, exercise });
}

const rows = (page) => page.locator(".marks-table tbody tr");
const TABLE = [/^Student 1\s*right\s*missing$/, /^Student 2\s*wrong\s*missing$/];
const CLASS = zipOf({ "a.json": work("Student 1", "Sum", "1"), "b.json": work("Student 2", "Sum", "2") });

test("the marks outlast a reload, Back, Forward and edits of the lesson", async ({ app, page }, testInfo) => {
  const link = await openLesson(app, WEEK, testInfo);
  const edit = async (text) => {
    await app.button("Edit").click();
    await app.paste(text, page.getByRole("textbox", { name: "Lesson" }));
    await app.button("Mark").click();
  };
  await drop(app, "class.zip", CLASS);
  await expect(rows(page)).toHaveText(TABLE);
  await app.button("wrong").click();
  await expect(page.locator("header")).toContainText("The work of Student 2");
  await page.goBack();
  await expect(rows(page)).toHaveText(TABLE);
  await page.goForward();
  await page.reload();
  await expect(page.locator("header")).toContainText("The work of Student 2");
  await app.button("Back to the marks").click();
  await expect(rows(page)).toHaveText(TABLE);

  await edit(WEEK.replace("Some prose", "Other words").replace("# Week", "# Week 3"));
  await expect(rows(page)).toHaveText(TABLE);
  await page.reload();
  await expect(rows(page)).toHaveText(TABLE);

  // The stored files are marked again, with one more, and under a changed problem.
  await expect(page.locator(".marks")).toContainText("These hand-ins were dropped on “Week”");
  await app.button("Mark").click();
  await drop(app, "late.json", Buffer.from(work("Student 3", "Nothing", "st")));
  await expect(rows(page)).toHaveText([...TABLE, /^Student 3\s*missing\s*right$/]);
  await edit(WEEK.replace("skip", "skip; skip"));
  await expect(rows(page)).toHaveText([...TABLE, /^Student 3\s*missing\s*missing.*fits no problem/]);

  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.locator(".verdict")).toHaveText(["not begun", "not begun"]);
  await app.button("Mark").click();
  await expect(rows(page).last()).toHaveText(/^Student 3\s*missing\s*right$/);
  await app.button("Clear").click();
  await app.alert.getByRole("button", { name: "Undo" }).click();
  await expect(rows(page)).toHaveCount(3);
  await app.button("Clear").click();
  await expect.poll(() => page.evaluate(storedMarkings)).toBe(0);
});

/** Runs in the page. */
function storedMarkings() {
  return new Promise((resolve) => {
    indexedDB.open("bigstep").onsuccess = ({ target: { result } }) =>
      (result.transaction("markings").objectStore("markings").count().onsuccess = ({ target }) =>
        resolve(target.result));
  });
}

test("rows that may be one student's stay apart until the lecturer joins them", async ({
  app,
  page,
}, testInfo) => {
  await openLesson(app, WEEK, testInfo);
  const files = {
    "one.json": work("Student 1", "Sum", "1"),
    "two.json": work("Student 1", "Nothing", "st"),
    "three.json": work("Student 2", "Sum", "2"),
    ".DS_Store": "",
  };
  await drop(app, "class.zip", zipOf(files));
  await expect(rows(page)).toHaveCount(3);
  await expect(page.locator(".passed-over")).toContainText(".DS_Store");
  await app.button("Join with two.json").click();
  await expect(rows(page).first()).toHaveText(/^Student 1\s*right\s*right/);
  expect((await app.saved(() => app.button("Save the CSV").click())).trim().split("\n")).toHaveLength(3);
  await page.reload();
  await app.button("Part these 2 rows again").click();
  await expect(rows(page)).toHaveCount(3);
  for (const row of [1, 2]) await rows(page).nth(row).getByRole("checkbox").check();
  await app.button("Join 2 rows").click();
  await expect(rows(page).last()).toContainText("joined with Student 2");
});
