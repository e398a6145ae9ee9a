import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { App, expect, test } from "../support/fixtures.js";
import { clipboardOf, drop, fence, openLesson, partOf, zipOf } from "../support/lessonJobs.js";
import { Student } from "../support/student.js";

const TWO_RUNS = `# Two runs\n\n## Seven\n\n${fence("day8", "add 7")}\n## Eight\n\n${fence("day8", "add 8")}\n## Try it\n\nDerive $1$.\n\n${fence("imp exercise judgment=aeval", "1")}`;

test("a lesson is made, presented, solved over two visits, and marked as the command marks it", async ({
  app,
  page,
  stranger,
}, testInfo) => {
  const add = async (program, language, setting) => {
    await app.button("Programs").click();
    await app.chooseLanguage(language);
    await app.paste(program);
    if (setting) {
      await app.button("Exercise").click();
      await page.getByLabel(setting).click();
    }
    await app.lessons(`Add this ${setting ? "exercise" : "derivation"} to “My lesson”`);
  };
  await app.openProgram("add 41", "day8");
  await app.lessons("Start a lesson with this derivation");
  await add("X := 1 + 1; Y := X", "imp", "Fill in aeval");
  await add("skip", "imp", "Allow hints");
  await add("2", "even");
  for (let moves = 0; moves < 2; moves++) {
    await app.button("Move Example 2 up").click();
    await expect(page.locator("article h2").nth(2 - moves)).toHaveText("Example 2");
    await app.settled();
  }
  await page.getByRole("textbox", { name: "Lesson" }).click();
  await app.press("ControlOrMeta+End");
  await page.keyboard.type("Due on $d$.");
  await expect(page.locator("article p").last()).toContainText("Due on");
  const markdown = await app.saved(() => app.share("Save as a file"));
  expect(markdown.match(/^(#+ .*|```.+)/gm)).toEqual([
    "# My lesson",
    ...["## Example 1", "```day8", "## Example 2", "```even"],
    ...["## Problem 1", "```imp exercise fold=aeval", "## Problem 2", "```imp exercise no-hints"],
  ]);
  await app.button("Edit").click();
  await app.share("Copy link");
  const link = await clipboardOf(app);

  await page.locator("header").getByRole("button", { name: "Present" }).click();
  await expect(page.locator(".title-slide h1")).toHaveText("My lesson");
  await app.press("PageDown");
  for (const [title, last, answer] of [
    ["Example 1", 5, "The accumulator is 41"],
    ["Example 2", 3, "is derived"],
  ]) {
    await expect(page.locator(".lectern")).toContainText(title);
    for (let time = 0; time <= last; time++) {
      await app.expectCursor(time);
      await expect(page.getByText(answer)).toHaveCount(time === last ? 1 : 0);
      await app.press("PageDown");
    }
  }
  await expect(page.locator(".part-slide h1")).toHaveText("Problem 1");
  await app.press("PageDown");
  await expect(page.locator(".part-slide h1")).toHaveText("Problem 2");
  await app.press("Escape");

  const context = stranger.page.context();
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  let student = new Student(stranger);
  await stranger.page.goto(link);
  await stranger.button("Solve").first().click();
  await student.pick("E_Seq");
  await student.pick("E_Asgn");
  await student.answer({ "st'": "X=3" });
  await stranger.button("Copy a link to my work").click();
  const mistaken = await clipboardOf(stranger);
  await student.answer({ "st'": "X=2" });
  await stranger.page.getByLabel("Your name").fill("Student 1");
  await stranger.page.close({ runBeforeUnload: true });

  const later = new App(await context.newPage(), app.url);
  student = new Student(later);
  await later.page.goto(link);
  await expect(partOf(later, "Problem 1")).toContainText("1 right, 0 wrong, 2 open");
  await later.button("Continue").click();
  await later.settled();
  await student.pick("E_Asgn");
  await student.answer({ "st'": "st[Y = 2]" });
  await student.copyLastPremise();
  await later.button("Next problem").click();
  await student.pick("E_Skip");
  await student.answer({ "st'": "st" });
  await later.button("Back to the lesson").click();
  await expect(later.page.locator(".verdict")).toHaveText(["solved", "solved"]);
  const solved = await later.saved(() => later.button("Save my work as a file").click());

  const ownRules = markdown.replace(
    "```imp exercise fold",
    `${fence("rules", "extends imp")}\n\`\`\`own exercise fold`,
  );
  await openLesson(later, ownRules, testInfo);
  await later.button("Solve").first().click();
  await student.pick("E_Seq");
  await later.button("That is me").click();
  await later.page.getByLabel("Your name").fill("");
  await later.button("Copy a link to my work").click();
  const zip = zipOf({
    "Student 1_11_assignsubmission_file_/work.json": solved,
    "Student 2_12_assignsubmission_onlinetext_/onlinetext.html": `<p>Mine: <a href="${mistaken}">here</a></p>`,
    "Student 3_13_assignsubmission_file_/link.url": `[InternetShortcut]\r\nURL=${await clipboardOf(later)}`,
  });

  await drop(app, "class.zip", zip);
  await expect(page.locator(".marks-table tbody tr")).toHaveText([
    /^Student 1\s*right\s*right$/,
    /^Student 2\s*wrong\s*missing$/,
    /^Student 3\s*wrong\s*right\s*Problem 1: it uses other rules than the exercise$/,
  ]);
  await expect(page.locator(".slips li")).toHaveText([/1 student, Problem 1.*X ↦ 3.* by E_Asgn/]);
  writeFileSync(testInfo.outputPath("class.zip"), zip);
  const command = ["check", testInfo.outputPath("class.zip"), "--exercise", link, "--format", "csv"];
  const { stdout } = spawnSync("node", ["dist/cli/bigstep.js", ...command], { encoding: "utf8" });
  expect(await app.saved(() => app.button("Save the CSV").click())).toBe(stdout);
  expect(stdout).toMatch(/^\uFEFF"student","Problem 1","Problem 2"/);

  await app.button("wrong").first().click();
  await expect(page.locator("header")).toContainText("The work of Student 2");
  await expect(app.status).toContainText("E_Asgn does not give this result.");
  await app.button("Back to the marks").click();
  await expect(page.locator(".marks-table tbody tr")).toHaveCount(3);
});

test("the presenter loses no click between parts, survives a reload, and gives nothing away when it is left", async ({
  app,
  page,
}, testInfo) => {
  await openLesson(app, TWO_RUNS, testInfo);
  await app.press("p");
  await app.press("PageDown", 9);
  await expect(page.locator(".lectern")).toContainText("2 of 3 Eight");
  await app.expectCursor(2);

  await page.evaluate(() =>
    addEventListener("keydown", (event) => (window.prevented = event.defaultPrevented)),
  );
  await app.press("F5");
  expect(await page.evaluate(() => window.prevented)).toBe(true);
  for (const key of [".", "b"]) {
    await app.press(key);
    await expect(page.locator(".blank")).toBeVisible();
    await expect(page.locator(".presenter")).toHaveCount(0);
    await app.press(key === "." ? "PageDown" : "b");
    await app.expectCursor(2);
  }

  await app.press("s");
  await app.press("+");
  await app.press("a");
  await page.reload();
  await expect(page.locator(".lectern")).toContainText("2 of 3 Eight");
  await app.expectCursor(2);
  await expect(page.getByLabel("Stride")).toHaveValue("rule");
  await expect(app.button("Ask the class")).toHaveAttribute("aria-pressed", "true");
  await expect(page.locator(".presenter")).toHaveAttribute("style", /--text-size: 1\.1/);

  await app.press("a");
  await app.press("Home");
  await app.press("PageUp");
  await expect(app.status).toContainText("The accumulator is 7.");
  await app.press("PageDown");
  await expect(page.locator(".lectern")).toContainText("Eight");
  await app.press("Escape");
  await expect(app.editor).toBeVisible();
  await expect(page.locator("#root")).not.toContainText(/accumulator is 8|a = 8|ended/);
  await app.button("Show it now").click();
  await expect(app.outcome).toContainText("The accumulator is 8.");
});

test("leaving the presenter of a single derivation hides its outcome too", async ({ app, page }) => {
  await app.openProgram("add 7\njmp -1", "day8");
  await app.press("p");
  await app.expectCursor(0);
  await app.press("Escape");
  await expect(app.editor).toBeVisible();
  await expect(page.getByText(/would repeat/)).toHaveCount(0);
  await app.paste("add 8\njmp -1");
  await expect(app.status).toContainText("add 8");
  await expect(page.getByText(/would repeat/)).toHaveCount(0);
  await app.press("End");
  await expect(app.outcome).toContainText("would repeat");
});

test("leaving the presenter at a question does not answer it", async ({ app, page }) => {
  await app.openProgram("add 7", "day8");
  await app.press("p");
  await app.expectCursor(0);
  await app.press("a");
  for (const way of ["Present", "Show the answer"]) {
    await expect(app.status).toContainText("Which rule derives");
    await app.press("Escape");
    await expect(app.status).toContainText("question is still open");
    await expect(page.locator("#root")).not.toContainText("run_trans");
    await app.button(way).click();
  }
  await expect(app.status).toContainText("run_trans");
});

test("the lesson's link leaves out the lecturer's own work", async ({ app, stranger }, testInfo) => {
  const link = await openLesson(app, TWO_RUNS, testInfo);
  await app.button("Solve").click();
  await new Student(app).pick("E_ANum");
  await expect(app.page.getByRole("textbox", { name: "n", exact: true })).toBeFocused();
  await app.page.goto(link);
  await expect(partOf(app, "Try it")).toContainText("1 open");
  await app.share("Copy link");
  expect(await clipboardOf(app)).toBe(link);
  await stranger.page.goto(link);
  await expect(partOf(stranger, "Try it")).toContainText("not begun");
});

test("a problem's derivation is not left in view when the next part has a mistake", async ({ app, page }) => {
  await app.open();
  await drop(app, "next.md", Buffer.from(`${fence("imp exercise", "X := 41 + 1")}\n${fence("imp", "X :=")}`));
  await app.button("Solve").click();
  await expect(app.status).toContainText("Pick a rule");
  await app.button("Next part").click();
  await expect(app.status).toContainText("Mend the mistake");
  await expect(page.locator("#root")).not.toContainText("42");
});

test("a dropped lesson opens, with its mistake at its line, and its HTML as text", async ({ app, page }) => {
  await app.open();
  const text = `# Broken\r\n\r\n<img src="https://example.org/x.png"> ![y](https://example.org/y.png)\r\n\r\n${fence("day8", "add 1\nmul 2")}`;
  await drop(app, "broken.md", Buffer.from(text));
  await expect(app.alert).toContainText("Line 7, column 1: mul is not an instruction");
  await expect(page.locator("article")).toContainText('<img src="https://example.org/x.png"> [y]');
  await app.button("Edit").click();
  await app.paste(text.replace("mul", "add"), page.getByRole("textbox", { name: "Lesson" }));
  await expect(app.alert).toHaveCount(0);
  await page.goto("about:blank");
  await app.open();
  await app.lessons("Broken");
  await app.button("Step through").click();
  await app.press("End");
  await expect(app.status).toContainText("The accumulator is 3.");
});

test("a lesson prints with its derivations, and without its problems' answers", async ({
  app,
  page,
}, testInfo) => {
  await openLesson(app, TWO_RUNS, testInfo);
  await page.locator("#printout-ready").waitFor({ state: "attached" });
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator(".printout h2")).toHaveText(["Seven", "Eight", "Try it"]);
  await expect(page.locator(".printout .label")).toHaveText(Array(6).fill(/^(run|step)_/));
  await expect(page.locator(".printout .to-solve .katex")).toBeVisible();
  await expect(page.locator(".lesson-page")).toBeHidden();
});

test("two hundred hand-ins show progress, and are marked off the page's own thread", async ({
  app,
  page,
}, testInfo) => {
  await openLesson(app, TWO_RUNS, testInfo);
  await app.button("Solve").click();
  const student = new Student(app);
  await student.pick("E_ANum");
  await student.answer({ n: "1" });
  const work = await app.saved(() => app.button("Save my work as a file").click());
  await app.button("Two runs").click();
  await app.button("Mark").click();
  await app.status.evaluate((status) => {
    window.said = [];
    new MutationObserver(() => window.said.push(status.textContent)).observe(status, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  // If the page's thread read the files, this would fail the marking.
  await page.evaluate(() => (Blob.prototype.arrayBuffer = undefined));
  const files = Array.from({ length: 200 }, (_, index) => [`s${index}/work.json`, work]);
  await page.locator("input[type=file]").setInputFiles({
    name: "class.zip",
    mimeType: "application/zip",
    buffer: zipOf(Object.fromEntries(files)),
  });
  await expect(page.locator(".marks-table thead")).toContainText("200 of 200 right");
  expect(await page.evaluate(() => window.said)).toContainEqual(
    expect.stringMatching(/^Marking: \d+ of 200 files/),
  );
});
