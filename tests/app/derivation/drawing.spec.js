import { expect, test } from "../support/fixtures.js";
import { Student } from "../support/student.js";
import { legibility, typesettingFaults } from "../support/typesetting.js";

test.use({ viewport: { width: 1280, height: 720 } });

const FACTORIAL = [
  "Z := X; Y := 1;\nwhile Z <> 0 do\n  Y := Y * Z;\n  Z := Z - 1\nend",
  "imp",
  "--with",
  "state=X=3",
];

async function expectLegible(page, selector, type) {
  await expect(page.locator(`${selector} .judgment`).first()).toBeVisible();
  await page.evaluate(() => document.fonts.ready);
  await expect.poll(() => page.evaluate(typesettingFaults)).toEqual([]);
  const seen = await page.evaluate(legibility, selector);
  expect(seen.type).toBeGreaterThanOrEqual(type);
  expect(seen.label).toBeGreaterThanOrEqual(11);
  expect(seen.chained).toEqual([]);
}

async function goTo(app, time) {
  await app.press("Home");
  await app.press("ArrowRight", time);
  await app.expectCursor(time);
}

for (const [language, title] of [
  ["imp", "Factorial"],
  ["lambda", "Twice twice"],
  ["stlc", "Twice"],
  ["brainfuck", "Moving a number"],
  ["dawn", "v or true"],
  ["day8", "600 lines"],
]) {
  test(`${language}'s ${title} is legible in every view, and on a phone`, async ({ app, page }) => {
    await app.open();
    await app.chooseLanguage(language);
    await app.example(title);
    await expectLegible(page, ".stack", 16);
    await app.press("v");
    await expectLegible(page, ".tree", 14);
    await app.press("v");
    await goTo(app, 11);
    await expectLegible(page, ".stack", 16);
    await app.press("p");
    await expectLegible(page, ".presenter", 22);
    await app.press("Escape");
    await page.waitForFunction(() => !document.fullscreenElement);
    const phone = await page.context().newPage();
    await phone.setViewportSize({ width: 390, height: 844 });
    await phone.goto(await app.copiedLink());
    await expectLegible(phone, ".stack", 14);
    expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
}

test("the Tree opens on much of the factorial, and says how much is folded", async ({ app, page }) => {
  await app.openProgram(...FACTORIAL);
  await app.press("v");
  await expect(page.locator(".tree .bar").first()).toBeAttached();
  const drawn = await page.locator(".tree .bar").count();
  expect(drawn).toBeGreaterThan(20);
  await expect(page.locator(".share")).toHaveText(`${drawn} of 49 shown, ${49 - drawn} folded.`);
  // The cursor is never in a part that is left out.
  await app.press("Home");
  for (let time = 8; time < 97; time += 8) {
    await app.press("ArrowRight", 8);
    await app.expectCursor(time);
    await expect(page.locator(".tree .judgment.current")).toBeInViewport();
  }
  await app.button("Unfold all").click();
  await expect(page.locator(".share")).toHaveText("All 49 shown.");
});

test("pointing at a name, at dots or at a judgment shows what it stands for", async ({ app, page }) => {
  await app.openProgram(...FACTORIAL);
  await goTo(app, 24);
  const pointed = async () => (await page.locator(".pointed-place").allTextContents()).join("");
  await page.locator(".stack .judgment.current [data-short]").hover();
  await expect(page.getByRole("tooltip")).toHaveText("σ₂ = {X ↦ 3, Y ↦ 1, Z ↦ 3}");
  await expect(page.locator(".names .pointed td")).toHaveText(["3", "1 (changed)", "3"]);
  await page.locator(".stack [data-short]", { hasText: "…" }).first().hover();
  await expect(page.getByRole("tooltip")).toHaveText("Z := Z - 1");
  await expect.poll(pointed).toBe("Z := Z - 1");
  await page
    .locator(".stack .texttt", { hasText: /^Y\W+:=\W+1$/ })
    .last()
    .hover();
  await expect.poll(pointed).toBe("Y := 1");
  await expect(page.getByRole("tooltip")).toHaveCount(0);
});

test("the side panel is resized and hidden, and the derivation takes the room", async ({ app, page }) => {
  await app.openProgram(...FACTORIAL);
  const widthOf = async (selector) => Math.round((await page.locator(selector).boundingBox()).width);
  const edge = page.getByRole("separator", { name: "Width of the side panel" });
  const { x, y } = await edge.boundingBox();
  await page.mouse.move(x + 3, y + 200);
  await page.mouse.down();
  await page.mouse.move(560, y + 200, { steps: 3 });
  await page.mouse.up();
  await edge.press("ArrowLeft");
  await expect.poll(() => widthOf(".side-panel")).toBe(540);
  await app.expectCursor(97);
  await expectLegible(page, ".stack", 16);
  await page.reload();
  await expect.poll(() => widthOf(".side-panel")).toBe(540);
  await app.button("Hide the side panel").click();
  await expect.poll(() => widthOf(".stack")).toBeGreaterThan(1250);
  await app.press("w");
  await expect(app.editor).toBeVisible();
});

test("Ask the class defines the question's names, and cuts no card off at any text size", async ({
  app,
  page,
}) => {
  await app.openProgram(...FACTORIAL);
  await goTo(app, 10);
  await app.press("p");
  await app.press("a");
  await expect(app.status).toContainText(/Which rule derives .*while Z <> 0 do .* takes state σ 2/);
  await expect(app.currentState.locator("td")).toHaveText(["3", "1 (changed)", "3"]);
  const cutOff = () =>
    page.locator(".question").evaluate((room) => {
      const { top, bottom, right } = room.getBoundingClientRect();
      const parts = [...room.querySelectorAll("li, .katex-html, .label")].map((part) =>
        part.getBoundingClientRect(),
      );
      return [
        room.querySelectorAll("li").length,
        parts.filter(
          (part) =>
            part.top < top - 1 || part.bottom > Math.min(bottom, innerHeight) + 1 || part.right > right + 1,
        ).length,
      ];
    });
  await app.press("-", 6);
  for (let size = 0; size < 7; size++) {
    for (const key of ["PageDown", "PageUp"]) {
      await app.press(key);
      await expect(page.locator(".chosen")).toHaveCount(key === "PageDown" ? 1 : 0);
      await expect.poll(cutOff).toEqual([4, 0]);
    }
    await app.press("+", 2);
  }
});

test("an exercise opens on the command that decides the rule, and its tree stays in view as it grows", async ({
  app,
  page,
}) => {
  await app.openProgram(...FACTORIAL);
  await app.button("Exercise").click();
  const selected = page.locator(".worksheet .judgment.current");
  await expect(selected.locator(".maths")).toHaveAttribute(
    "aria-label",
    /^Z := X; Y := 1; while .* takes state σ 0 to/,
  );
  const student = new Student(app);
  const moves =
    "E_Seq E_Asgn E_AId 3 σ₀[Z=3] E_Seq E_Asgn E_ANum 1 σ1[Y=1] E_WhileTrue E_BNeq E_AId 3 E_ANum 0 true E_Seq E_Asgn E_AMult E_AId 1 E_AId 3 3 st[Y=3] E_Asgn E_AMinus";
  for (const move of moves.split(" ")) {
    if (move.startsWith("E_")) await student.pick(move);
    else await student.answer({ [await page.locator(".answers input").getAttribute("aria-label")]: move });
    await expect(selected).toBeInViewport({ ratio: 1 });
    await expect.poll(() => page.evaluate(typesettingFaults)).toEqual([]);
  }
  await expect(page.locator(".tree-tools .hint")).toContainText("11 right, 0 wrong");
  await expectLegible(page, ".worksheet", 16);
});

test("a term's timeline is its tree, and is dragged through by the step", async ({ app, page }) => {
  await app.openProgram("(λx. x + 1) 2", "lambda");
  await expect(page.locator(".timeline .band-rules text")).toHaveCount(6);
  await expect(page.locator(".timeline .axis text")).toHaveCount(0);
  const { x, y, width } = await app.slider.boundingBox();
  await page.mouse.click(x + width * (4.5 / 12), y + 30);
  await app.expectCursor(4);
});

test("a name in the Tree unfolds in place, wherever the cursor is", async ({ app, page }) => {
  await app.openProgram(...FACTORIAL);
  await app.press("v");
  await app.press("ArrowLeft", 2);
  await app.expectCursor(95);
  await page.getByRole("img", { name: "by derivation 2" }).click();
  await expect(page.getByRole("img", { name: "by derivation 2" })).toHaveCount(0);
  await expect(page.locator('.tree .figure:has(.bar[data-node="6"]) .bar[data-node="10"]')).toBeVisible();
});
