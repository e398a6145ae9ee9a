import { describe, expect, test } from "vitest";
import { finalReport, testClaim } from "../../src/claims/test/testClaim.ts";
import { finished, Run } from "../../src/derive/run.ts";
import { goalIn, languageOf } from "../../src/languages/library.ts";
import { ruleFileOf } from "../../src/languages/ruleFiles.ts";
import { questionOf } from "../../src/syntax/written/writtenGoal.ts";
import { Typesetter } from "../../src/view/formula/typesetter.ts";
import { claimInfo, claimSentence } from "../../src/view/scenes/claims.ts";
import { counterexampleScene } from "../../src/view/scenes/counterexample.ts";
import { rulesSheet } from "../../src/view/scenes/sheet/sheet.ts";

async function load(language, change = (text) => text) {
  const loaded = await languageOf({ language, rules: change(await ruleFileOf(language)) });
  expect(loaded.diagnostics).toBeUndefined();
  return loaded.value;
}

const claimOf = (language, name) => language.claims.find((claim) => claim.name === name);

function sentences(language, name) {
  const typesetter = new Typesetter(language, "paper");
  return claimInfo(claimOf(language, name), typesetter).statements.map(
    (clauses) => typesetter.line(claimSentence(clauses)).text,
  );
}

function scenesOf(language, name) {
  const { counterexample } = finalReport(testClaim(language, claimOf(language, name)));
  return (width) =>
    counterexampleScene(counterexample, new Typesetter(language), width, (goal) =>
      questionOf(goal, language),
    );
}

const exhibitsOf = ({ rows }) => rows.flatMap(({ exhibits }) => exhibits);
const boxesOf = ({ figures }) => figures.flatMap(({ boxes }) => boxes);
const looseWhile = (text) => text.replace(/st ⊢ b ⇓ false\n(-+ E_WhileFalse)/, "$1");

describe("a claim's statement", () => {
  test("says its quantifiers, and its other ways to hold", async () => {
    expect(sentences(await load("stlc"), "progress")).toEqual([
      "For all e, T, if ∅ ⊢ e : T, then e ∈ Value, or there is e' such that e ⟶ e'.",
    ]);
    expect(sentences(await load("imp-small"), "big_and_small_agree")).toHaveLength(2);
  });

  test("has no empty clause, and shows no hint", async () => {
    const language = await load(
      "imp",
      (text) => `${text}
claim total
  for   st, a
  then  st ⊢ a ⇓ n

claim hinted
  if    st ⊢ a ⇓ n    n > 0
  then  hint n1 = n - 1    n1 + 1 = n
`,
    );
    expect(sentences(language, "total")).toEqual(["For all st, a, there is n such that st ⊢ a ⇓ n."]);
    expect(sentences(language, "hinted")).toEqual([
      "For all st, a, n, if st ⊢ a ⇓ n and n > 0, then there is n1 such that n1 + 1 = n.",
    ]);
  });

  test("follows the rules on their sheet", async () => {
    const { pages } = rulesSheet(await load("stlc"), { width: 50, height: Infinity });
    const lines = pages[0].slice(-4).map((strip) => boxesOf(strip)[0].tex);
    expect(lines[0]).toContain("progress");
    expect(lines[3]).toContain("For all");
  });
});

describe("a counterexample's scene", () => {
  test("marks where two derivations part, and gives no two parts one name, at any width", async () => {
    const sceneAt = scenesOf(await load("imp", looseWhile), "deterministic");
    for (let width = 20; width <= 120; width += 4) {
      const exhibits = exhibitsOf(sceneAt(width));
      expect(exhibits).toHaveLength(2);
      for (const exhibit of exhibits) {
        const marked = boxesOf(exhibit).filter(({ mark, elided }) => mark === "parted" && !elided);
        expect(marked).toHaveLength(1);
        for (const figure of exhibit.figures) expect(figure.width).toBeLessThan(exhibit.width);
      }
      const titles = exhibits.flatMap(boxesOf).filter(({ kind }) => kind === "title");
      expect(titles.map(({ number }) => number)).toEqual([...titles.keys()]);
      if (width >= 64) expect(exhibits[0].width + exhibits[1].width).toBeLessThan(width);
    }
  });

  test.each([
    ["imp-any", "deterministic", undefined, ["derived", "derived"]],
    ["imp-div", "no_whiles_ends", undefined, ["derived", "no derivation"]],
    ["day8-strict", "always_ends", undefined, ["no derivation"]],
    ["imp", "deterministic", looseWhile, ["derived", "derived"]],
    [
      "stlc",
      "preservation",
      (text) => text.replace("n1 + n2 ⟶ n\n", "n1 + n2 ⟶ true\n"),
      ["derived", "derived", "another result"],
    ],
  ])("in %s, each derivation against %s can be asked for", async (name, claim, change, fates) => {
    const language = await load(name, change);
    const exhibits = exhibitsOf(scenesOf(language, claim)(200));
    expect(exhibits.map(({ fate }) => fate)).toEqual(fates);
    for (const exhibit of exhibits) {
      const { value: goal } = goalIn(language, exhibit.question);
      const { verdict, derivation } = finished(new Run(goal), 10_000);
      expect(verdict.status).toBe(exhibit.explanation ? "stuck" : "derived");
      expect(derivation.count).toBe(boxesOf(exhibit).filter(({ kind }) => kind === "judgment").length);
    }
  });
});
