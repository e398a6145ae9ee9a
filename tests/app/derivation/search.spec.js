import { writeFileSync } from "node:fs";
import { DEDUCTION, INFERENCE, ORDER } from "../../support/rules/searchRules.js";
import { expect, test } from "../support/fixtures.js";
import { Student } from "../support/student.js";

function linkWith(app, rules, program, ...options) {
  const path = test.info().outputPath("search.rules");
  writeFileSync(path, rules);
  return app.linkTo(program, "--rules", path, ...options);
}

test("an unknown is shown until the step that decides it, in the same place", async ({ app, page }) => {
  await app.open(linkWith(app, ORDER, "Z < S(S(Z))"));
  const premise = page.locator('.stack .judgment[data-node="1"]');
  await app.press("Home");
  await app.press("ArrowRight");
  await expect(premise).toContainText("α");
  const place = await premise.boundingBox();
  await app.press("ArrowRight");
  await expect(app.status).toContainText("This decides");
  await expect(premise).not.toContainText("α");
  expect(await premise.boundingBox()).toEqual(place);
});

test("a term with no type is explained, and the editor marks what is guessed", async ({ app, page }) => {
  await app.open(linkWith(app, INFERENCE, "λx. x x"));
  await expect(app.outcome).toContainText("which no type satisfies");
  await app.button("Rules").click();
  await expect(page.locator(".rules-editor .cm-lintRange-info")).toHaveText(["τ1"]);
  await expect(page.locator(".rules-editor .cm-lintRange-info")).toHaveCSS("text-decoration-style", "dotted");
  await app.paste(
    INFERENCE.replace("e2 : num", "e3 : num"),
    page.getByRole("textbox", { name: "Rule file" }),
  );
  await expect(page.locator(".rules-editor .problems")).toContainText("did you mean e2?");
});

test("a student supplies the middle term", async ({ app, page }) => {
  await app.open(linkWith(app, ORDER, "Z < S(S(Z))"));
  await app.button("Exercise").click();
  const student = new Student(app);
  await student.pick("Trans");
  await student.answer({ b: "S(Z)" });
  await student.pick("Succ");
  await student.pick("Succ");
  await expect(page.locator(".worksheet .judgment.right")).toHaveCount(3);
});

test("a search with no end shows progress, and can be cancelled", async ({ app, page }) => {
  await page.goto(linkWith(app, DEDUCTION, "p → q", "--fuel", "20000000"));
  await expect(page.locator(".work")).toContainText(/Deriving: [\d,]+/);
  await app.button("Cancel").click();
  await expect(app.alert).toContainText("Deriving was cancelled.");
});

test("a row that is finished follows its unknowns too", async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 1400 });
  const map = "fun f -> fun l -> match l with [] -> [] | x :: y -> f x :: map f y";
  await app.openProgram(`|- let rec map = ${map} in map : ?`, "copl-polytypingml4");
  const drawn = async (time) => {
    await expect(page.locator(".stack-rows")).toHaveAttribute("data-time", String(time));
    return page.locator(".stack :is(.judgment, .condition)").allTextContents();
  };
  await app.press("Home");
  for (let time = 0; time < 14; time++) {
    await drawn(time);
    await app.press("ArrowRight");
  }
  const stepped = await drawn(14);
  await app.button("Tree").click();
  await expect(page.locator(".tree")).toBeVisible();
  await app.button("Stack").click();
  expect(stepped).toEqual(await drawn(14));
});
