import { bigstep, expect, test } from "../support/fixtures.js";
import { Student } from "../support/student.js";

const formulas = (place) => place.locator(".maths");

test("a substitution unfolds on a click, down to the renaming that avoids capture", async ({ app, page }) => {
  await app.openProgram("(λx. λy. x y) (λz. y)", "lambda-subst");
  const calls = page.getByRole("group", { name: "Calls" });
  await app.button("Start").click();
  await expect(calls).toHaveCount(0);
  await app.button("End").click();
  await expect(formulas(calls)).toHaveCount(1);
  await calls.locator("summary").click();
  await expect(calls.locator("summary .maths").nth(1)).toHaveAttribute(
    "aria-label",
    "[y maps to y1](x y) equals x y1",
  );
  await calls.locator("summary").nth(1).press("Enter");
  await expect(calls.locator("summary .maths").nth(3)).toHaveAttribute(
    "aria-label",
    "[y maps to y1]y equals y1",
  );
});

test("the rules are shown with their values and functions", async ({ app, page }) => {
  await app.openProgram("1 + 2", "ml");
  await app.button("Rules").click();
  const section = (name) =>
    page.locator(".reference section", { has: page.getByRole("heading", { name, exact: true }) });
  await expect(formulas(section("Result"))).toHaveAttribute("aria-label", /v or raise v$/);
  await expect(formulas(section("apply").getByRole("list"))).toHaveCount(2);
  await section("substitution").getByText("Its equations").click();
  await expect(formulas(section("substitution").getByRole("list")).first()).toBeVisible();
});

test("a whole judgment is derived as it is typed, whichever judgment is chosen", async ({ app }) => {
  await app.openProgram("true", "stlc");
  await app.paste("(\\x:Nat. x) 1 ⟶ ?");
  await expect(app.outcome).toContainText("The term steps to 1");
  await app.paste("y: Nat |- y : Bool");
  await expect(app.outcome).toContainText(/gives .*Nat/);
});

test("an exercise is a whole judgment, and takes an answer with other bound names", async ({ app, page }) => {
  await app.openProgram("(λx:Nat. λy:Nat. x) 1 ⟶ ?", "stlc");
  await app.button("Exercise").click();
  await app.button("Copy the exercise’s link").click();
  await expect(app.alert).toContainText("copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const student = new Student(app);
  await page.goto("about:blank");
  await student.open(link);
  await app.disclose("Definitions that the rules use");
  await expect(page.getByRole("heading", { name: "Value", exact: true })).toBeVisible();
  await student.pick("ST_AppAbs");
  await student.answer({ "e'": "\\y:Nat. x" });
  await expect(student.faulty).toHaveCount(1);
  await student.answer({ "e'": "\\w:Nat. 1" });
  await expect(app.status).toHaveText("Solved: every step is right.");
  await app.button("Copy a link to my work").click();
  const handedIn = await page.evaluate(() => navigator.clipboard.readText());
  expect(bigstep(["check", handedIn, "--exercise", link])).toContain(": right: 1 right");
});
