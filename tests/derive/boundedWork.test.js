import { describe, expect, test } from "vitest";
import { TAB_HEAP } from "../../src/derive/memory.ts";
import { Compiler, finished, Run } from "../../src/derive/run.ts";
import { summaryOf } from "../../src/export/summary.ts";
import { checkEveryNode, goalFor, outcomeFor } from "../support/derivations.js";
import { HALF } from "../support/rules/searchRules.js";

describe("a guess at a number", () => {
  test("takes fuel in proportion to the derivation", async () => {
    const { verdict, derivation, spent } = await outcomeFor({ rules: HALF, program: "6000 is even" });
    expect([verdict.status, derivation.count]).toEqual(["derived", 3002]);
    expect(spent).toBeLessThan(10 * derivation.count);
    checkEveryNode(derivation);
  });

  test("is refuted where there is none", async () => {
    expect((await outcomeFor({ rules: HALF, program: "7 is even" })).verdict.status).toBe("stuck");
  });

  test("pays for each sum that it wakes", async () => {
    // The nth guess wakes 2n sums, so 100 guesses wake 10,000.
    const request = { rules: HALF.replace("k = n", "k ≥ n"), program: "200 is even" };
    expect((await outcomeFor({ ...request, fuel: 9000 })).verdict.status).toBe("out-of-fuel");
    expect((await outcomeFor(request)).verdict.status).toBe("derived");
  });
});

describe("work that grows with the values takes fuel", () => {
  const rulesWith = (premise, next) => `
variables n, m : Nat    l, k : List Nat    x : Name    X : Set Nat
function among(n, l) : Nat
  among(n, l) = among(n + 1, n :: l)    if n ∉ l
judgment go  n ; l ; k goes
judgment start  n starts

${premise}    ${next} goes
--- Go
n ; l ; k goes

0 ; [] ; [] goes
--- Start
n starts`;
  const FUEL = 12_000;
  const GROWING = "n + 1 ; n :: l ; n :: k";

  describe.each([false, true])("in the second search: %s", (isFair) => {
    test.each([
      ["a search through a list", "n ∉ l", GROWING],
      ["a comparison", "l = k", GROWING],
      ["a copy", "length(l ++ k) ≥ 0", GROWING],
      ["a function's own work", "among(0, l) = 0", GROWING],
    ])("%s", async (_, premise, next) => {
      const goal = await goalFor({ rules: rulesWith(premise, next), program: "0 starts" });
      const compiler = new Compiler(TAB_HEAP);
      const { verdict } = finished(new Run(goal, 0, { compiler, isFair }), FUEL);
      expect(verdict.status).toBe("out-of-fuel");
      // Unpaid, it would come to 6,000 elements for each of 12,000 goals, or 1,200 for each of 2,400 calls.
      expect(compiler.memory.work).toBeGreaterThan(1000 * FUEL);
      expect(compiler.memory.work).toBeLessThan(7500 * FUEL);
    });
  });

  test("so do answers that conclude all the goals under them again", async () => {
    const rules =
      "variables n, m : Nat\njudgment down  n ->* m\n  gives m\n\n--- Stay\nn ->* n\n\nn ->* m\n--- Go\nn + 1 ->* m";
    // The 2,000 answers take two million conclusions, and only 4,000 goals and retries.
    expect((await outcomeFor({ rules, program: "2000 ->* 2001", fuel: 8000 })).verdict.status).toBe(
      "out-of-fuel",
    );
  });

  test("but an ordinary derivation spends one unit a goal", async () => {
    const program = "while ~(X = 0) do Y := Y + X; X := X - 1 end";
    const { derivation, spent } = await outcomeFor({
      language: "imp",
      program,
      inputs: { state: "X=20000" },
    });
    expect(spent).toBe(derivation.count);
  });
});

describe("a term that is sought", () => {
  test.each([
    ["stlc", "{} ⊢ ? : Nat → Nat", { e: "λx:Nat. x" }],
    ["stlc", "{x ↦ Bool} ⊢ ? : Nat → Nat", { e: "λy:Nat. y" }],
    ["stlc", "{} ⊢ ? : (Nat → Bool) → Nat → Nat → Bool", { e: "λx:Nat → Bool. λy:Nat. x" }],
    ["stlc", "? ⊢ x + y : Nat", { Γ: { x: "Nat", y: "Nat" } }],
    ["stlc", "? ⟶* true", { e: "true" }],
    ["ml", "⟨?, {}⟩ ⇓ ⟨raise 1, ?⟩", { e: "raise 1" }],
    ["imp", "{} =[ ? ]=> {X ↦ 1}", { c: "X := 1" }],
  ])("is found at once in %s: %s", async (language, program, outputs) => {
    const outcome = await outcomeFor({ language, program, fuel: 2000 });
    expect(summaryOf(outcome)).toMatchObject({ status: "derived", outputs });
    checkEveryNode(outcome.derivation);
  });

  test("is not said to be impossible where only some values were tried", async () => {
    const rules = "variables n : Nat\njudgment big  n is big\n\nn * n = 1000000\n--- Big\nn is big";
    expect((await outcomeFor({ rules, program: "? is big" })).verdict).toEqual({
      status: "gave-up",
      reason: "unknown",
    });
  });
});
