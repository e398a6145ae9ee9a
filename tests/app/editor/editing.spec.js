import { linkTo } from "../../../src/formats/link.ts";
import { bigstep, expect, test } from "../support/fixtures.js";
import { fence, openLesson } from "../support/lessonJobs.js";

const IMP = bigstep(["rules", "--lang", "imp"]);
const ruleFile = (page) => page.getByRole("textbox", { name: "Rule file" });
const savedRules = (app) => app.saved(() => app.button("Save").click());
const draftTitles = (page) => page.locator(".menu:popover-open .draft b");

async function typeOver(app, text) {
  await app.editor.click();
  await app.press("ControlOrMeta+a");
  await app.page.keyboard.type(text);
  await app.press("Escape");
  await app.settled();
}

/** Deletes E_WhileFalse, far down the file, by keyboard. */
async function deleteRule(app) {
  await app.openProgram("X := 1", "imp");
  await app.button("Rules").click();
  await ruleFile(app.page).click();
  await app.press("ControlOrMeta+Home");
  await app.press("ArrowDown", IMP.split("\n").findIndex((line) => line.endsWith("- E_WhileFalse")) - 1);
  const paragraph = IMP.split("\n\n").find((one) => one.includes("- E_WhileFalse"));
  await app.press("Shift+ArrowDown", paragraph.split("\n").length);
  await app.press("Delete");
  await expect(app.button("Edited rules")).toBeVisible();
  expect(await savedRules(app)).not.toContain("- E_WhileFalse");
}

test("the rule editor keeps its undo and its place through examples, Present, closing and a reload", async ({
  app,
  page,
}) => {
  await deleteRule(app);
  const place = async () => {
    const top = await page.locator(".rules-editor .cm-scroller").evaluate(({ scrollTop }) => scrollTop);
    return Math.round(top / 60);
  };
  const expectInPlace = async () => {
    await expect(page.locator(".rules-editor .cm-activeLine")).toBeInViewport();
    await expect.poll(async () => Math.abs((await place()) - before)).toBeLessThanOrEqual(1);
  };
  const before = await place();
  expect(before).toBeGreaterThan(5);

  await app.example(await page.locator(".examples .menu-item b").nth(1).textContent());
  await expectInPlace();
  await app.press("ControlOrMeta+z");
  await expect(app.button("Edited rules")).toHaveCount(0);
  await app.press("ControlOrMeta+y");
  await expect(app.button("Edited rules")).toBeVisible();

  await app.button("Present").click();
  await app.button("Leave").click();
  await expectInPlace();
  for (let count = 0; count < 2; count++) await app.button("Rules").click();
  await expectInPlace();
  await page.reload();
  await expectInPlace();
  await ruleFile(page).focus();
  await app.press("ControlOrMeta+z");
  expect(await savedRules(app)).toBe(IMP);
});

test("stepping through a counterexample keeps the rule editor's undo", async ({ app, page }) => {
  await app.openProgram("X := 1", "imp");
  await app.button("Rules").click();
  await app.paste(IMP.replace(/st ⊢ b ⇓ false\n(-+ E_WhileFalse)/, "$1"), ruleFile(page));
  await page.locator(".claim-strip [data-claim=deterministic] button").click();
  await app.button("Step through").first().click();
  await app.expectCursor(0);
  await app.press("ControlOrMeta+z");
  expect(await savedRules(app)).toBe(IMP);
});

test("the lesson editor keeps its undo through Step through and Present", async ({ app, page }, testInfo) => {
  const text = `# Week\n\nSome words.\n\n${fence("day8", "add 1")}`;
  await openLesson(app, text, testInfo);
  await app.button("Edit").click();
  await app.paste(text.replace("Some words.", "Less."), page.getByRole("textbox", { name: "Lesson" }));
  await app.button("Step through").click();
  await app.button("Present").click();
  await app.button("Leave").click();
  await app.button("Week").click();
  await expect(page.locator("article")).toContainText("Less.");
  await page.reload();
  await app.button("Undo").click();
  await expect(page.locator("article")).toContainText("Some words.");
});

for (const item of ["A new language", "An extension of imp"])
  test(`“${item}” keeps the edited rules, in the language menu and under Undo`, async ({ app, page }) => {
    await deleteRule(app);
    const edited = await savedRules(app);
    const start = async () => {
      await app.button("New").click();
      await page.getByText(item).click();
      await expect(app.alert).toContainText("Your rules are kept in the language menu.");
      await expect(app.button("Own rules")).toBeVisible();
    };
    await start();
    await app.press("ControlOrMeta+z");
    await expect(app.button("Edited rules")).toBeVisible();
    expect(await savedRules(app)).toBe(edited);

    await start();
    await app.languages.click();
    await app.button("IMP, edited").click();
    await expect(app.button("Edited rules")).toBeVisible();
    expect(await savedRules(app)).toBe(edited);
    await app.press("ControlOrMeta+z");
    expect(await savedRules(app)).toBe(IMP);
  });

test("one's own language is found under its title, in another visit", async ({ app, page }) => {
  await app.open();
  await app.button("Rules").click();
  await app.button("New").click();
  await page.getByText("A new language").click();
  await app.paste((await savedRules(app)).replace("My language", "Tiny sums"), ruleFile(page));
  await app.example("A sum");
  await app.paste(`${await savedRules(app)}# Checked.\n`, ruleFile(page));
  await page.goto("about:blank");
  await app.open();
  await app.languages.click();
  await expect(page.getByRole("group", { name: "Your own" }).getByRole("button")).toHaveText(["Tiny sums"]);
  await page.keyboard.type("tiny\n");
  await expect(app.languages).toHaveText("Tiny sums");
  await expect(app.status).toContainText("n is 6");
});

test("a program that is typed over, or erased, keeps its draft", async ({ app, page }) => {
  await app.openProgram("skip", "imp");
  await typeOver(app, "X := 1; Y := X + 2");
  await app.paste("X := 1; Y := X + 3");
  await typeOver(app, "X := 5; while X > 0 do skip end");
  await app.editor.click();
  await app.press("ControlOrMeta+End");
  await app.press("Backspace", 31);
  await page.keyboard.type("Z := 3");
  await app.example(await page.locator(".examples .menu-item b").first().textContent());
  await app.press("ControlOrMeta+z");
  await app.button("Examples").click();
  await expect(draftTitles(page)).toHaveText([
    "Z := 3",
    "X := 5; while X > 0 do skip end",
    "X := 1; Y := X + 3",
    "X := 1; Y := X + 2",
  ]);
});

test("a double click on Delete removes one draft, which can be restored after a reload", async ({
  app,
  page,
}) => {
  await app.openProgram("skip", "imp");
  for (const program of ["X := 11", "Y := 22"]) await typeOver(app, program);
  await app.button("Examples").click();
  await app.button("Delete Y := 22").dblclick();
  await expect(draftTitles(page)).toHaveText(["X := 11"]);
  await page.reload();
  await app.button("Examples").click();
  await expect(draftTitles(page)).toHaveText(["X := 11"]);
  await app.button("Restore Y := 22").click();
  await expect(draftTitles(page)).toHaveText(["Y := 22", "X := 11"]);
});

test("another language keeps the program if it reads it, and otherwise offers it back", async ({
  app,
  page,
}) => {
  await app.openProgram("skip", "imp", "--with", "state=Y=4");
  await typeOver(app, "X := Y + 3");
  await app.chooseLanguage("imp-div");
  await expect(app.editor).toHaveText("X := Y + 3");
  await expect(app.outcome).toContainText("X maps to 7");
  for (const language of ["day8", "brainfuck"]) {
    await app.chooseLanguage(language);
    await expect(app.editor).not.toContainText("X :=");
    await app.alert
      .filter({ hasText: "does not read your program" })
      .getByRole("button", { name: "Undo" })
      .click();
    await expect(app.languages).toHaveText("IMP with division");
    await expect(app.editor).toHaveText("X := Y + 3");
    await app.settled();
  }
  await app.example(await page.locator(".examples .menu-item b").first().textContent());
  await app.press("ControlOrMeta+z");
  await expect(app.editor).toHaveText("X := Y + 3");
});

test("with a mistake, nothing is called derived, exported or printed", async ({ app, page }) => {
  const expectNoExport = async () => {
    await app.share("Export");
    await expect(page.getByRole("dialog")).toContainText("What is typed has a mistake");
    await app.button("Close").click();
    await expect(page.locator("#printout-ready")).toHaveCount(0);
    await expect(page.locator(".verdict.derived")).toHaveCount(0);
  };
  await app.openProgram("add 41", "day8");
  await page.locator("#printout-ready").waitFor({ state: "attached" });
  await app.paste("add 41\nmul");
  await expect(app.outcome).toContainText("Before the mistake: The program ended.");
  await expectNoExport();

  // The same page goes on to a link in another language, and then to one whose rules do not load.
  await app.paste("add 41");
  await page.goto(linkTo(app.url, { language: "imp", program: "X :=", inputs: {} }));
  await expect(app.status).toContainText("Mend the mistake");
  await expect(page.locator("#root .judgment, .outcome, [role=slider]")).toHaveCount(0);
  await expectNoExport();
  await page.goto(linkTo(app.url, { rules: "title Broken\njudgment", program: "1", inputs: {} }));
  await expect(app.languages).toHaveText("Broken");
  await app.button("Own rules, with a mistake").click();
  await expect(ruleFile(page)).toBeVisible();
  await expect(page.locator(".reference")).toHaveCount(0);
  await expectNoExport();
});

test("an export leaves out folded parts only when it is asked to, and says so", async ({ app, page }) => {
  const applications = async () =>
    (await page.getByRole("textbox", { name: "A preview" }).inputValue()).match(/\\bigsteplabel\$/g).length;
  await app.openProgram("X := 1 + 2; Y := X", "imp");
  await app.button("Tree").click();
  await page.locator('.tree .bar[data-node="1"] .label').click();
  await expect(page.locator(".tree .label")).toHaveCount(3);
  await app.button("Stack").click();
  await app.share("Export");
  await expect(page.getByLabel("The whole derivation")).toBeChecked();
  expect(await applications()).toBe(7);
  await app.button("Close").click();

  await app.button("Tree").click();
  await app.share("Export");
  expect(await applications()).toBe(7);
  await page.getByLabel("Leave out the 1 part folded in the Tree").check();
  await expect(page.getByLabel("The derivation, as folded")).toBeChecked();
  await expect.poll(applications).toBe(3);
  await app.button("Close").click();

  await app.disclose("Rules used so far");
  await page.getByRole("switch", { name: "Fold aeval" }).check();
  await app.share("Export");
  await expect(page.getByRole("dialog")).toContainText("The derivations of aeval are left out");
  await expect(page.getByLabel("The whole derivation")).toHaveCount(0);
});
