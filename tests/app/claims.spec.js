import { readLink } from "../../src/formats/link.ts";
import { violationsIn } from "./support/axe.js";
import { bigstep, expect, test } from "./support/fixtures.js";
import { legibility, typesettingFaults } from "./support/typesetting.js";

test.use({ viewport: { width: 1280, height: 720 } });

const IMP = bigstep(["rules", "--lang", "imp"]);
const LOOSE_WHILE = IMP.replace(/st ⊢ b ⇓ false\n(-+ E_WhileFalse)/, "$1");

const SUMS = `bigstep 1
title Sums
syntax Exp ::= Nat | Exp + Exp  @left 5
variables e : Exp
variables n : Nat

judgment eval  e ⇓ n
  gives    n
  program  e

------ Num
n ⇓ n

e1 ⇓ n1    e2 ⇓ n2
------------------- Plus
e1 + e2 ⇓ n1 + n2

claim ends
  for   e
  then  e ⇓ n

claim vacuous
  if    e ⇓ n    n < 0
  then  n = 7
`;

const ruleFile = (page) => page.getByRole("textbox", { name: "Rule file" });
const inStrip = (page, name) => page.locator(`.claim-strip [data-claim=${name}]`);
const showButton = (place, name) => place.getByRole("button", { name: `Show the counterexample to ${name}` });
const heading = (page) => page.locator(".counterexample h2");
const drawing = (page) => page.locator(".exhibit .figure").allTextContents();

/** What the command finds, which exits with 1 for it. */
function found(app, language, claim) {
  try {
    bigstep(["test", "--lang", language, "--claim", claim, "--base", app.url, "--format", "summary"]);
  } catch ({ stdout }) {
    return JSON.parse(stdout).claims[0];
  }
  throw new Error(`${claim} has no counterexample in ${language}`);
}

async function openCase(app, link) {
  await app.page.goto(link);
  await expect(app.page.locator(".exhibit").first()).toBeVisible();
  await app.settled();
}

async function editRules(app, rules) {
  await app.openProgram("X := 41 + 1", "imp");
  await app.button("Rules").click();
  await app.paste(rules, ruleFile(app.page));
}

async function expectLegible(page) {
  await expect(page.locator(".exhibit .judgment").first()).toBeVisible();
  await page.evaluate(() => document.fonts.ready);
  await expect.poll(() => page.evaluate(typesettingFaults)).toEqual([]);
  await expect
    .poll(() => page.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth))
    .toBe(0);
  const seen = await page.evaluate(legibility, ".counterexample");
  expect(seen.type).toBeGreaterThanOrEqual(16);
  expect(seen.label).toBeGreaterThanOrEqual(11);
  expect(seen.chained).toEqual([]);
}

test("removing the premise of E_WhileFalse gives two derivations, which part at the loop", async ({
  app,
  page,
  stranger,
}) => {
  await app.openProgram("X := 41 + 1", "imp");
  await app.button("Rules").click();
  const claim = inStrip(page, "deterministic");
  await expect(claim).toContainText(/no counterexample in [\d,]+ cases, [\d,]+ of them relevant/);
  await ruleFile(page).click();
  await app.press("ControlOrMeta+Home");
  await app.press("ArrowDown", IMP.split("\n").findIndex((line) => line.endsWith("- E_WhileFalse")) - 1);
  await app.press("Shift+End");
  await app.press("Delete");
  await expect(claim).toContainText("deterministic is broken by the edit");

  await showButton(claim, "deterministic").click();
  await expect(heading(page)).toHaveText("deterministic does not hold here");
  await expect(page.locator(".exhibit")).toHaveCount(2);
  await expect(page.locator(".parting .rule-name")).toHaveText([/E_While/, /E_While/]);
  const parted = page.locator(".exhibit .judgment.parted + .bar .label");
  expect((await parted.allTextContents()).sort()).toEqual(["E_WhileFalse", "E_WhileTrue"]);
  await expectLegible(page);

  await app.button("Rules").click();
  const link = await app.copiedLink();
  await openCase(stranger, link);
  await expect.poll(() => drawing(page)).toEqual(await drawing(stranger.page));
  await expectLegible(stranger.page);
  const marks = await stranger.page.locator(".judgment.parted").all();
  const [left, right] = await Promise.all(marks.map((mark) => mark.boundingBox()));
  expect(left.x + left.width).toBeLessThan(right.x);
  for (const mark of marks) await expect(mark).toBeInViewport({ ratio: 1 });

  await stranger.page.setViewportSize({ width: 390, height: 844 });
  await expectLegible(stranger.page);
});

test("an open case follows the rules as they are edited, and leaves the work alone", async ({
  app,
  page,
}) => {
  await editRules(app, LOOSE_WHILE);
  await showButton(inStrip(page, "deterministic"), "deterministic").click();
  await expect(page.locator(".exhibit")).toHaveCount(2);

  await app.paste(`${LOOSE_WHILE}\njudgment`, ruleFile(page));
  await expect(page.locator(".counterexample-note")).toContainText("The rule file has a mistake.");
  await expect(inStrip(page, "deterministic")).toHaveText(
    "deterministicnot tested while the rule file has a mistake",
  );
  await app.paste(IMP, ruleFile(page));
  await expect(heading(page)).toHaveText("No longer a counterexample to deterministic");
  await app.paste(LOOSE_WHILE.replace("claim deterministic", "claim other"), ruleFile(page));
  await expect(page.locator("main")).toContainText("these rules have no claim called deterministic");
  await app.paste(LOOSE_WHILE, ruleFile(page));
  await expect(page.locator(".exhibit")).toHaveCount(2);

  await page.reload();
  await expect(page.locator(".exhibit")).toHaveCount(2);
  await app.button("Close").click();
  await expect(app.editor).toHaveText("X := 41 + 1");
  await expect(app.button("Edited rules")).toBeVisible();
  await page.goBack();
  await expect(page.locator(".exhibit")).toHaveCount(2);
  const drafts = await page.evaluate(() =>
    Object.entries(localStorage).flatMap(([key, text]) => (key.includes("draft") ? JSON.parse(text) : [])),
  );
  expect(drafts.map(({ version, shared }) => [version, shared.counterexample])).toEqual([[1, undefined]]);
});

test("imp-any's lesson is in the side panel, as the command finds it, and can be stepped through", async ({
  app,
  page,
}) => {
  const fetched = [];
  page.context().on("request", (request) => /claim/i.test(request.url()) && fetched.push(request.url()));
  await app.openProgram("X := 41 + any", "imp-any");
  expect(fetched).toEqual([]);

  const { link, tried } = found(app, "imp-any", "deterministic");
  await app.disclose("Claims about this language");
  const claim = page.locator("[data-claim=deterministic]");
  await expect(claim).toContainText("deterministic does not hold here");
  await expect(claim).toContainText(`a counterexample after ${tried} cases`);
  await expect(claim.locator(".claim-statement > i")).toHaveText(["for all", "if", "then"]);
  await showButton(claim, "deterministic").click();
  await expect(page.locator(".parting")).toContainText("E_Any gives two different results");
  expect(readLink(page.url()).value.counterexample).toEqual(readLink(link).value.counterexample);

  const results = new Set();
  for (const index of [0, 1]) {
    await app.button("Step through").nth(index).click();
    await app.expectCursor(0);
    await app.button("End").click();
    await expect(page.locator(".outcome.reached .verdict")).toHaveText("derived");
    await expect(app.editor).toContainText("any");
    results.add(await app.status.textContent());
    await app.button("Back to the counterexample").click();
  }
  expect(results.size).toBe(2);
  await expect(app.button("Back to the counterexample")).toHaveCount(0);
  await app.button("Close").click();
  await expect(app.editor).toHaveText("X := 41 + any");
  await app.button("Try other cases").click();
  await expect(page.locator(".claim-tools")).toContainText("Seed 1");
  await expect(claim).toContainText("deterministic does not hold here");
});

test("the command's link shows the goal that is stuck, and why, in every mode", async ({ app, page }) => {
  await openCase(app, found(app, "imp-div", "no_whiles_ends").link);
  const stuck = page.locator(".exhibit", { has: page.locator(".judgment.failed") });
  await expect(stuck.locator(".verdict")).toHaveText("no derivation");
  await expect(stuck).toContainText("E_ADiv needs");
  await expectLegible(page);

  await app.press("p");
  await expect(page.locator(".presented .judgment.failed")).toBeVisible();
  await expectLegible(page);
  await app.press("Escape");
  await page.waitForFunction(() => !document.fullscreenElement);

  await app.share("Embed");
  const [, embedded] = /src="(.*?)"/.exec(await page.getByRole("textbox", { name: "Snippet" }).inputValue());
  await app.press("Escape");
  await app.button("Close").click();
  await expect(app.outcome).toBeVisible();
  await openCase(app, embedded);
  await expect(page.getByRole("link", { name: "Open in bigstep" })).toBeVisible();
  await expect(page.getByRole("button")).toHaveCount(0);
});

test("a claim with no relevant case is untested, and none is ever proved", async ({ app, page }) => {
  await editRules(app, SUMS);
  await expect(inStrip(page, "vacuous")).toContainText(/^vacuousuntested: no case/, { timeout: 120_000 });
  await expect(inStrip(page, "ends")).toContainText(/^endsno counterexample in/, { timeout: 120_000 });
  await expect(page.locator("body")).not.toContainText(/proved/i);
  await page.locator(".cm-line", { hasText: "n = 7" }).click();
  await expect(page.locator(".reference [aria-current=true] .claim-name")).toHaveText("vacuous");
  await expect(page.locator(".cm-line", { hasText: "n = 7" }).locator(".token-keyword")).toHaveText("then");
});

test("the shortest cases that were not settled are shown", async ({ app, page }) => {
  const growing = SUMS.replace("e1 ⇓ n1  ", "e1 + (e2 + 0) ⇓ n1  ");
  await editRules(app, growing);
  await expect(inStrip(page, "ends").locator(".claim-unsettled")).toHaveText(
    ["0 + 0", "0 + 1", "1 + 0"].map((text) => `not settled: e = ${text}`),
    { timeout: 120_000 },
  );
});

test("a worker that dies while testing says so, and can be asked again", async ({ app, page }) => {
  await app.openProgram("X := any", "imp-any");
  const code = /assets\/claims-.*\.js/;
  await page
    .context()
    .route(code, (route) => route.fulfill({ contentType: "text/javascript", body: "throw 0" }));
  await app.disclose("Claims about this language");
  await expect(app.alert).toContainText("The worker that tests has stopped.");
  await page.context().unroute(code);
  await app.button("Test again").click();
  await expect(showButton(page, "deterministic")).toBeVisible();
  await expect(app.editor).toHaveText("X := any");
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no violation in claims or counterexamples, ${colorScheme}`, async ({ app, page }) => {
    const audit = async (selector) => {
      await expect(page.locator(selector).first()).toBeVisible();
      expect.soft(await violationsIn(page), selector).toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await openCase(app, found(app, "day8-strict", "always_ends").link);
    await audit(".exhibit .failed");
    await app.button("Present").click();
    await audit(".presented .exhibit");
    await app.button("Stop presenting").click();
    await app.button("Close").click();
    await app.disclose("Claims about this language");
    await audit(".stated-claims .refuted");
    await editRules(app, LOOSE_WHILE);
    await audit(".claim-strip .broken");
    await showButton(inStrip(page, "deterministic"), "deterministic").click();
    await audit(".judgment.parted");
  });
}
