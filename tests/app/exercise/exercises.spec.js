import { bigstep, expect, test } from "../support/fixtures.js";
import { Student } from "../support/student.js";

async function setExercise(app, ...settings) {
  await app.button("Exercise").click();
  for (const setting of settings) await app.page.getByLabel(setting).click();
  await app.button("Copy the exercise’s link").click();
  await expect(app.alert).toContainText("copied");
  return app.page.evaluate(() => navigator.clipboard.readText());
}

test("a Day 8 exercise is solved, with one mistake that is pointed at and mended", async ({
  app,
  stranger,
}) => {
  await app.openProgram("add 4\njmp -1", "day8");
  const link = await setExercise(app);
  const student = new Student(stranger);
  await student.open(link);
  await expect(stranger.page.getByText("Set this exercise")).toHaveCount(0);

  await student.pick("run_trans");
  await student.pick("step_add");
  await student.answer({ "c'": "1", "a'": "5" });
  await expect(stranger.status).toContainText("step_add does not give this result.");
  await expect(student.faulty).toHaveAttribute(
    "aria-label",
    /to counter 1 and accumulator 5 \(this part is wrong\)$/,
  );
  await stranger.page.reload();
  await stranger.button("Next to do").click();
  await expect(stranger.status).toContainText("Wrong");
  await student.answer({ "a'": "+4" });

  await student.pick("run_ok");
  await expect(stranger.page.locator(".worksheet .condition.failed")).toHaveCount(1);
  await stranger.button("Undo").click();
  await expect(stranger.page.locator(".worksheet .condition.failed")).toHaveCount(0);
  await student.pick("run_trans");
  await student.pick("step_jmp");
  await student.answer({ "c'": "0", "a'": "a" });
  await stranger.button("Give a hint").click();
  await stranger.button("Another hint").click();
  await expect(stranger.page.getByText("run_fail leads to a derivation.")).toBeVisible();
  await student.pick("run_fail");
  await student.answer({ "c'": "0", "a'": "4", "v'": "{}" });
  await student.copyLastPremise();
  await student.copyLastPremise();
  await expect(stranger.status).toHaveText("Solved: every step is right.");

  await stranger.page.getByLabel("Your name").fill("Student 17");
  const [saved] = await Promise.all([
    stranger.page.waitForEvent("download"),
    stranger.button("Save my work as a file").click(),
  ]);
  expect(bigstep(["check", await saved.path(), "--exercise", link])).toContain(
    "(Student 17): right: 5 right, 0 wrong, 0 open, 2 hints",
  );
});

test("an IMP exercise is solved, with its arithmetic given and its hints off", async ({ app, page }) => {
  await app.openProgram("X := 1 + 1; Y := X", "imp");
  const link = await setExercise(app, "Allow hints", "Fill in aeval");
  const student = new Student(app);
  await page.goto("about:blank");
  await student.open(link);
  await student.pick("E_Seq");
  await student.pick("E_Asgn");
  await expect(app.button("Give a hint")).toHaveCount(0);
  await student.answer({ "st'": "st[X = 3]" });
  await expect(student.faulty).toHaveAttribute("aria-label", /to state σ 1 \(this part is wrong\)$/);
  await expect(page.locator(".names tbody tr").last().locator("td")).toHaveText("3 (changed)");
  await student.answer({ "st'": "(X !-> 2)" });
  await student.pick("E_Asgn");
  await student.answer({ "st'": "sigma1[Y |-> 2]" });
  await student.answer({ "st'": "Y=2, X=2, Z=0" });
  await expect(app.status).toHaveText("Solved: every step is right.");
  await app.button("Copy a link to my work").click();
  const handedIn = await page.evaluate(() => navigator.clipboard.readText());
  expect(bigstep(["check", handedIn, "--exercise", link])).toContain(": right: 3 right");
});

test("a state's name can be typed inside a closure", async ({ app }) => {
  await app.openProgram("let y = 1 in λx. y", "lambda");
  await app.button("Exercise").click();
  const student = new Student(app);
  await student.pick("E_Let");
  await student.pick("E_Num");
  await student.answer({ v: "1" });
  await student.pick("E_Lam");
  await student.answer({ v: "<\\x. y, eta1>" });
  await student.copyLastPremise();
  await expect(app.status).toHaveText("Solved: every step is right.");
});
