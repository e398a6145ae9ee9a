import { readFileSync, writeFileSync } from "node:fs";
import { bigstep, expect, test } from "../support/fixtures.js";

const PROGRAM = "add 2\nadd 3";
const REPEAT = `
syntax Com ::= ... | repeat Com until BExp end

st =[ c ]=> st'    st' |- b ==> true
------------------------------------- E_RepeatEnd
st =[ repeat c until b end ]=> st'

st =[ c ]=> st'    st' |- b ==> false    st' =[ repeat c until b end ]=> st''
------------------------------------- E_RepeatLoop
st =[ repeat c until b end ]=> st''
`;

const rulesOf = (language) => bigstep(["rules", "--lang", language]);
const ruleFile = (page) => page.getByRole("textbox", { name: "Rule file" });

test("changing a + n to a - n changes the answer, in a link too, and can be reverted", async ({
  app,
  page,
  stranger,
}) => {
  await app.openProgram(PROGRAM, "day8");
  await expect(app.outcome).toContainText("The accumulator is 5.");
  await app.button("Rules").click();
  await ruleFile(page).click();
  await app.press("ControlOrMeta+Home");
  await app.press(
    "ArrowDown",
    rulesOf("day8")
      .split("\n")
      .findIndex((line) => line.includes("a + n")),
  );
  await app.press("End");
  await app.press("Backspace", 4);
  await page.keyboard.type("- n)");
  await expect(app.outcome).toContainText("The accumulator is −5.");
  await expect(page.locator(".reference [aria-current=true]").getByRole("img")).toHaveAttribute(
    "aria-label",
    /a minus n$/,
  );

  await stranger.open(await app.copiedLink());
  await expect(stranger.outcome).toContainText("The accumulator is −5.");
  await expect(stranger.button("Edited rules")).toBeVisible();

  await page.reload();
  await expect(app.outcome).toContainText("The accumulator is −5.");
  await app.button("Edited rules").click();
  const [saved] = await Promise.all([page.waitForEvent("download"), app.button("Save").click()]);
  const edited = readFileSync(await saved.path(), "utf8");
  expect(edited).toBe(rulesOf("day8").replace("a + n", "a - n"));
  await app.button("Revert").click();
  await expect(app.outcome).toContainText("The accumulator is 5.");
  await expect(app.button("Edited rules")).toHaveCount(0);
  await page
    .locator(".rules-editor input[type=file]")
    .setInputFiles({ name: "mine.rules", mimeType: "text/plain", buffer: Buffer.from(edited) });
  await expect(app.outcome).toContainText("The accumulator is −5.");
});

test("the command line's rules, --rules and link do the same", async ({ app }, testInfo) => {
  writeFileSync(testInfo.outputPath("mine.rules"), rulesOf("day8").replace("a + n", "a - n"));
  const options = ["--rules", testInfo.outputPath("mine.rules")];
  expect(JSON.parse(bigstep(["derive", "-", ...options, "--format", "summary"], PROGRAM)).outputs.a).toBe(
    "-5",
  );
  await app.open(app.linkTo(PROGRAM, ...options));
  await expect(app.outcome).toContainText("The accumulator is −5.");
  await expect(app.button("Own rules")).toBeVisible();
});

test("repeat is added to IMP, and runs", async ({ app, page }) => {
  await app.openProgram("skip", "imp");
  await app.button("Rules").click();
  await app.paste(rulesOf("imp") + REPEAT, ruleFile(page));
  await app.paste("repeat X := X + 2 until X > 5 end");
  await expect(app.outcome).toContainText("X maps to 6");
  await expect(app.editor.locator(".token-keyword")).toHaveText(["repeat", "until", "end"]);
  await app.button("Rules").click();
  await app.disclose("Rules used so far");
  await expect(app.button("E_RepeatLoop 2")).toBeVisible();
});

test("a new language completes words, locates mistakes and keeps the last derivation", async ({
  app,
  page,
}) => {
  await app.open();
  await app.button("Rules").click();
  await app.button("New").click();
  await page.getByText("A new language").click();
  await expect(app.status).toContainText("n is 6");
  await ruleFile(page).click();
  await app.press("ControlOrMeta+End");
  await page.keyboard.type("\nvaria");
  await page.getByRole("option", { name: "variables" }).click();
  await page.keyboard.type(" q : Nope");
  await expect(app.alert).toContainText("Line 25, column 15: Nope is not a sort");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("Nope");
  await expect(app.status).toContainText("n is 6");
});

test("a declaration that is typed after an empty line starts at the margin", async ({ app, page }) => {
  await app.open();
  await app.button("Rules").click();
  await app.button("New").click();
  await page.getByText("A new language").click();
  await ruleFile(page).click();
  await app.press("ControlOrMeta+End");
  await page.keyboard.type("\nexample A\n  | 1\n| + 1\n\nexample B\n  | 4 + 4");
  await app.settled();
  await app.example("A");
  await expect(app.status).toContainText("n is 2");
  await app.example("B");
  await expect(app.status).toContainText("n is 8");
});

test("each way of having no derivation is drawn and explained", async ({ app, page }) => {
  await app.openProgram("X := 5 / 0", "imp-div");
  await expect(app.status).toContainText(/E_ADiv needs .*n 2 is greater than 0, but .*n 2 is 0\./);
  await expect(page.locator(".stack .judgment.failed")).toHaveCount(1);
  await expect(page.locator(".stack .condition.failed").getByRole("img")).toHaveAttribute(
    "aria-label",
    "0 is greater than 0",
  );

  await app.openProgram("while true do skip end", "imp");
  await expect(app.status).toContainText("So no finite derivation exists");
  await expect(page.locator(".timeline .cycle")).toBeVisible();
  await expect(page.locator('.stack .judgment.repeated[data-node="0"]')).toBeVisible();

  await app.openProgram("while X < 50 do X := X + 1 end", "imp", "--fuel", "100");
  await expect(app.status).toContainText("The answer is unknown");
  const cursor = await app.slider.getAttribute("aria-valuenow");
  await app.button("Go on, up to 1,000").click();
  await expect(app.outcome).toContainText("X maps to 50");
  await app.expectCursor(cursor);
});

test("a good node says why not the other rules, and another derivation can be asked for", async ({
  app,
  page,
}) => {
  await app.openProgram("nop 2\njmp 0\nadd 7", "day8");
  await app.disclose("Why not the other rules");
  await expect(page.locator(".reasons").first()).toContainText(/run_ok needs .* is 3\./);
  await page.getByLabel("Judgment").selectOption("repair");
  await expect(app.outcome).toContainText("With instruction 0 swapped");
  await app.button("Look for another derivation").click();
  await expect(app.outcome).toContainText("With instruction 1 swapped");
  await app.button("Look for another derivation").click();
  await expect(app.outcome).toContainText("No further derivation was found");
});

test("rules in a link are data", async ({ app, page }, testInfo) => {
  const markup = "<img src=x onerror=alert(1)>";
  const rules = `title ${markup}\nabout ${markup}\nsyntax T ::= "\\href{x}{y}" | "<b>" T\nvariables t : T
judgment ok  t "\\includegraphics{x}"\n  about ${markup}\n  program t\n  outcome ${markup} {t}\n\n--- all\nt \\includegraphics{x}\n  says ${markup}`;
  writeFileSync(testInfo.outputPath("marked.rules"), rules);
  await app.open(app.linkTo("<b> \\href{x}{y}", "--rules", testInfo.outputPath("marked.rules")));
  await expect(app.status).toContainText(markup);
  await app.button("Rules").click();
  await expect(page.locator(".reference .katex").first()).toBeVisible();
  await expect(page.locator("#root :is(img, script, .katex-error)")).toHaveCount(0);
  // The page's own link is the only one.
  await expect(page.locator("#root a[href]")).toHaveAttribute("href", /^(\.\/)?licenses\.html$/);
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("script-src 'self';");
  expect(policy).not.toContain("unsafe-eval");
});
