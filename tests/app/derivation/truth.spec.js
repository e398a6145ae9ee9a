import { expect, test } from "../support/fixtures.js";
import { Student } from "../support/student.js";

test("a student is led back from a hopeless guess, and then solves the problem", async ({ app, page }) => {
  await app.openProgram("S(Z) is less than S(S(S(Z)))", "copl-comparenat1");
  await app.button("Exercise").click();
  const student = new Student(app);
  const ticks = page.locator(".worksheet .judgment.right");
  await student.pick("L-Trans");
  await student.answer({ n2: "2" });
  await expect(app.status).toContainText("a natural number is written with Z or S here, not as 2");

  await student.answer({ n2: "Z" });
  await expect(app.status).toContainText("This goal comes from the guess n2 = Z in L-Trans");
  await expect(ticks).toHaveCount(0);
  await student.pick("L-Succ");
  await expect(app.status).toContainText(/^Wrong: .*the guess n2 = Z in L-Trans/);

  await app.button("Go to the guess").click();
  await expect(app.status).toContainText("With the guess n2 = Z, a short search finds no derivation");
  await student.answer({ n2: "S(S(Z))" });
  await expect(ticks).toHaveCount(2);
  await student.pick("L-Succ");
  await expect(app.status).toHaveText("Solved: every step is right.");
});

test("a test that has no value is never said to be true", async ({ app }) => {
  const firstStep = async (divisor) => {
    await app.paste(`if 1 / ${divisor} = 1 then skip else skip end`);
    await app.button("Start").click();
    await app.expectCursor(0);
  };
  await app.openProgram("skip", "imp-div");
  await firstStep(0);
  await expect(app.status).toContainText(/^To derive .*, try E_IfTrue\.$/);
  await firstStep(1);
  await expect(app.status).toContainText("will be true, so E_IfTrue runs the first branch");
});

test("the other rules are explained at a goal that repeats, and at one with an unknown", async ({
  app,
  page,
}) => {
  const reasons = page.locator(".disclosures");
  await app.openProgram("while true do skip end", "imp");
  await app.disclose("Why not the other rules");
  await expect(reasons).toContainText(/E_WhileTrue needs .*, which has no derivation/);
  await expect(reasons).toContainText(/E_WhileFalse needs .*, but that gives/);

  await app.chooseLanguage("copl-typingml4");
  await app.paste("|- fun x -> x + 1 : ?");
  await app.button("Start").click();
  await app.expectCursor(0);
  await app.press("ArrowRight");
  await app.expectCursor(1);
  await app.disclose("14 rules for other forms");
  await expect(reasons).toContainText("T-Minus needs the form");
  await expect(reasons).not.toContainText("There is no other rule here");
});

test("a counterexample is undecided after one edit, and gone after another", async ({ app, page }) => {
  const divideBy = (premise) =>
    app.paste(
      `extends imp\nsyntax AExp ::= ... | AExp / AExp  @name ADiv  @left 7\n\nst ⊢ ${premise}\n--- E_ADiv\nst ⊢ a / a' ⇓ n`,
      page.getByRole("textbox", { name: "Rule file" }),
    );
  const heading = page.locator(".counterexample h2");
  await app.openProgram("skip", "imp-div");
  await app.button("Rules").click();
  await app.button("Show the counterexample to no_whiles_ends").first().click({ timeout: 60_000 });
  await expect(heading).toHaveText("no_whiles_ends does not hold here");

  await divideBy("a / (a' + 1) ⇓ n");
  await expect(heading).toHaveText("An undecided case of no_whiles_ends");
  await expect(page.locator(".counterexample")).toContainText("It may still be a counterexample.");
  await divideBy("a ⇓ n");
  await expect(heading).toHaveText("No longer a counterexample to no_whiles_ends");
  await expect(page.locator(".counterexample")).toContainText("its conclusion holds");
});

test("the table of states marks what changed, and shows what the step uses", async ({ app, page }) => {
  const columns = page.locator(".names thead th");
  await app.openProgram("S := 0; I := 1", "imp-div");
  await expect(columns).toHaveText(["I", "S"]);
  await expect(app.currentState.locator("td")).toHaveText(["1 (changed)", "0"]);

  await app.paste("X := 6; Y := 0; Z := X / Y");
  await expect(columns).toHaveText(["X", "Y"]);
  await expect(app.currentState.locator("td")).toHaveText(["6 (changed)", "0"]);

  await app.paste("A := 100; B := 200; C := 300; D := 400; E := 500; F := 0; G := 700; H := E / F");
  await expect(app.currentState).toContainText("E ↦ 500");
  await expect(app.currentState).toContainText("F ↦ 0");
});
