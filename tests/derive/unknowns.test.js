import { describe, expect, test } from "vitest";
import { Run } from "../../src/derive/run.ts";
import { summaryOf } from "../../src/export/summary.ts";
import { markWork, tally } from "../../src/problems/derivation/mark.ts";
import { checkSaved } from "../../src/problems/derivation/saved.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import {
  goalFor,
  loadedLanguage,
  mistakesIn,
  outcomeFor,
  savedCopy,
  summaryFor,
} from "../support/derivations.js";
import { checkedSummary } from "../support/languageProperties.js";
import { DEDUCTION, INFERENCE, ORDER, peano, PERMUTATION, WAITING } from "../support/rules/searchRules.js";
import { workFrom } from "../support/solve.js";

const DERIVABLE = [
  [ORDER, `${peano(2)} < ${peano(9)}`, 13],
  [ORDER, `? plus ${peano(1)} is ${peano(3)}`, 3],
  [DEDUCTION, "p ∨ q → q ∨ p", 7],
  [DEDUCTION, "(p → q) → (q → r) → p → r", 8],
  [PERMUTATION, "[1; 2; 3] ~ [3; 2; 1]", 6],
  [INFERENCE, "λf. λg. λx. f (g x)", 8],
  [INFERENCE, "(λx. 1) (λy. y)", 5],
  [WAITING, "1 has an odd neighbour", 3],
  [WAITING, "? counts 2", 3],
  [WAITING, "box(box(dot)) is deep", 4],
  [WAITING, "all(box(dot), box(dot)) is uniform", 5],
].map(([rules, program, size]) => ({ rules, program, size }));

test.each(DERIVABLE)(
  "$program has a smallest derivation, which the checker accepts",
  async ({ size, ...request }) => {
    expect(await checkedSummary(request)).toMatchObject({ status: "derived", applications: size });
  },
);

test.each(DERIVABLE)("$program can be solved as an exercise", async (request) => {
  const { derivation } = await outcomeFor(request);
  const root = markWork(derivation.goal, { given: [], hints: true, work: workFrom(derivation) });
  expect(tally(root)).toEqual({ right: request.size, wrong: 0, open: 0 });
});

test("an unknown that nothing decides stays one, under a letter that means nothing else", async () => {
  const typeOf = async (program, rules = INFERENCE) => (await summaryFor({ rules, program })).outputs.τ;
  expect(await typeOf("λx. λy. x")).toBe("α -> β -> α");
  expect(await typeOf("λα. α")).toBe("β -> β");
  expect(await typeOf("λx. x", INFERENCE.replace("τ : Type", "τ, α, β : Type"))).toBe("γ -> γ");
});

test.each([
  ["l", "α"],
  ["n :: l", "[1] ++ α"],
  ["[m]", "[α]"],
])("the list %s is written %s, so an unknown rest is not taken for an element", async (list, text) => {
  const rules = `variables m, n : Nat    l : List Nat\njudgment has  n has l\n  gives l\n  program n\n\n--- Has\nn has ${list}`;
  const { derivation } = await outcomeFor({ rules, program: "1" });
  expect(valueText(derivation.value(0, 1), derivation.judgment(0).variables[1].sort)).toBe(text);
});

describe("verdicts", () => {
  test.each([
    ["λx. x x", "x x needs α = α -> β, which no type satisfies"],
    ["1 + (λx. x)", "1 + (λx. x) needs num = α -> β, which no type satisfies"],
    ["y", "the lookup Γ(x) is not defined when x is y"],
  ])("%s has no type", async (program, reason) => {
    expect(await checkedSummary({ rules: INFERENCE, program })).toMatchObject({
      status: "stuck",
      explanation: expect.stringContaining(reason),
    });
  });

  test.each([
    [ORDER, `? plus ${peano(2)} is ${peano(1)}`],
    [WAITING, "3 has an odd neighbour"],
    [WAITING, "box(dot) is deep"],
    [WAITING, "all(dot, box(dot)) is uniform"],
  ])("stuck once every way has failed: %#", async (rules, program) => {
    expect((await checkedSummary({ rules, program })).status).toBe("stuck");
  });

  test("a given result with bound names is compared up to those, and named if it is not met", async () => {
    const rules = `syntax Term ::= Name | λName. Term  @level 1  @binds 1 in 2
variables t, u : Term    x : Name
judgment any  t is a term
judgment to   t becomes u
  gives u

--- Any
t is a term

u is a term
--- Same
t becomes t`;
    expect((await summaryFor({ rules, program: "λa. a becomes λb. b" })).status).toBe("derived");
    expect(await summaryFor({ rules, program: "λa. a becomes λb. c" })).toMatchObject({
      status: "stuck",
      explanation:
        "No rule derives λa. a becomes λb. c: Same gives λa. a, not λb. c. So there is no derivation.",
    });
  });

  test("not stuck while a condition waits", async () => {
    expect(await summaryFor({ rules: WAITING, program: "1 has a larger" })).toMatchObject({
      status: "gave-up",
      explanation: expect.stringMatching(/m > n in Loose \(where m is α and n is 1\), and nothing decides/),
    });
  });

  test("a step whose condition waits or has failed proves nothing", async () => {
    const rules = `${WAITING}\njudgment top  n on top\n\nm > 5\n--- Big\nm beside m\n\nm beside m    m is small    m = 9\n--- Top\nn on top`;
    const { verdict, derivation } = await outcomeFor({
      rules: rules.replace("m is small\n--- Beside", "1 = 2\n--- Beside"),
      program: "0 on top",
    });
    expect([verdict.status, derivation.rule(1).name, derivation.isOpen(1), derivation.proves(1)]).toEqual([
      "stuck",
      "Big",
      false,
      false,
    ]);
  });

  test("not stuck where the bound cut something off, and the size that it names is right", async () => {
    const request = { rules: PERMUTATION, program: "[1; 2; 3; 4] ~ [4; 3; 2; 1]" };
    const run = new Run(await goalFor(request));
    const sizes = [];
    let outcome;
    for (let fuel = 50; outcome?.verdict.status !== "derived"; fuel *= 3) {
      do outcome = run.advance(fuel, 500);
      while (!outcome);
      if (outcome.verdict.status !== "derived") sizes.push(outcome.verdict.least);
    }
    expect(outcome.derivation.count).toBe(14);
    expect(sizes.length).toBeGreaterThan(3);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(14);
  });

  test("a search that would outgrow its heap gives up", async () => {
    const rules = `${ORDER}\njudgment up  a goes on\n\nS(a) goes on    b goes on\n--- Up\na goes on`;
    const run = new Run(await goalFor({ rules, program: "Z goes on" }), 0, { heap: { bytes: 5e6 } });
    let outcome;
    while (!outcome) outcome = run.advance(1e7);
    expect(outcome.verdict).toMatchObject({ status: "gave-up", limit: expect.stringContaining("5 MB") });
  });
});

test.each([
  `λf. λx. ${"f (".repeat(600)}x${")".repeat(600)}`,
  `${Array.from({ length: 600 }, (_, at) => `λx${at}. `).join("")}x0`,
])("where one rule fits each goal, the work is that of the derivation: %#", async (program) => {
  const { spent, derivation } = await outcomeFor({ rules: INFERENCE, program });
  expect(spent).toBeLessThan(3 * derivation.count);
});

test("the fresh names of a given result are taken over", async () => {
  const program = "|- let a = ref 1 in ref 2 evalto @second / @first = 1, @second = 2";
  expect((await checkedSummary({ language: "copl-evalrefml3", program })).status).toBe("derived");
});

describe("several answers", () => {
  async function answers(request, most) {
    const run = new Run(await goalFor(request), most - 1, { distinct: true });
    while (!run.advance(1e5));
    const { answers: all, complete } = summaryOf(await outcomeFor(request), run.answers);
    return [all.map((one) => Object.values(one).join(" ")), complete];
  }

  test("come smallest first, each once", async () => {
    expect(await answers({ rules: ORDER, program: "? plus ? is S(Z)" }, 5)).toEqual([
      ["Z S(Z) S(Z)", "S(Z) Z S(Z)"],
      true,
    ]);
    expect(await answers({ rules: ORDER, program: "Z < ?" }, 3)).toEqual([[1, 2, 3].map(peano), false]);
    expect((await answers({ rules: PERMUTATION, program: "[1; 2; 3] ~ ?" }, 6))[0].toSorted()).toEqual([
      "1,2,3",
      "1,3,2",
      "2,1,3",
      "2,3,1",
      "3,1,2",
      "3,2,1",
    ]);
  });

  test("are not called complete where a hint picked among them", async () => {
    const request = { language: "copl-polytypingml4", program: "|- fun x -> x : ?" };
    expect(await answers(request, 3)).toEqual([["'a -> 'a"], false]);
  });

  test("need no guess", async () => {
    const rules =
      "variables n, m : Nat\njudgment half  n halves m\n  gives m\n\nm in [1; 2; 1; 3]\n--- Pick\nn halves m";
    expect(await answers({ rules, program: "0 halves ?" }, 9)).toEqual([["1", "2", "3"], true]);
    expect(await answers({ rules, program: "0 halves ?" }, 2)).toEqual([["1", "2"], false]);
  });

  test("a later derivation has another result, and past the last there is the last", async () => {
    const at = (skip) => outcomeFor({ rules: ORDER, program: "? plus ? is S(Z)", skip });
    expect(summaryOf(await at(1)).outputs.a).toBe("S(Z)");
    expect(await at(7)).toMatchObject({ passed: 1, verdict: { status: "derived", more: false } });
  });
});

describe("a rule file", () => {
  const textAt =
    (rules) =>
    ({ start, end }) =>
      rules.slice(start, end);

  test("marks what is guessed", async () => {
    const { guesses, warnings } = await loadedLanguage({ rules: DEDUCTION });
    expect(guesses.map(textAt(DEDUCTION))).toEqual(["Q", "P", "P", "P", "Q"]);
    expect(warnings).toEqual([]);
  });

  test("warns of a guess that looks like a slip", async () => {
    const rules = INFERENCE.replace("Γ |- e2 : num", "Γ |- e3 : num");
    const { warnings } = await loadedLanguage({ rules });
    expect(warnings.map(textAt(rules))).toEqual(["e3"]);
    expect(warnings[0].message).toContain("did you mean e2?");
  });

  test.each([
    ["m > 3\n--- R\nn is anything", "uses m, but no premise"],
    ["n + m is small\n--- R\nn is anything", "uses m, but no premise"],
    ["depth(s) is small\n--- R\nn is anything", "uses s, but no premise"],
    [
      "syntax Void ::= v(Void)\nvariables w : Void\njudgment void  w is void\n\nw is void\n--- R\nn is anything",
      "no value is a Void",
    ],
  ])("refuses %j", async (more, message) => {
    expect(await mistakesIn({ rules: `${WAITING}\n${more}`, program: "1 is small" })).toEqual([
      expect.stringContaining(message),
    ]);
  });

  test("needs no guess for a condition that is written before its premise", async () => {
    const rules = `${ORDER}\njudgment big  a doubles\n\nc ≠ Z    a plus a is c\n--- Big\na doubles`;
    const { verdict, derivation } = await outcomeFor({ rules, program: "S(Z) doubles" });
    expect([verdict.status, derivation.guesswork]).toEqual(["derived", undefined]);
  });
});

test("a saved derivation's unknown must stand for one value throughout", async () => {
  const request = { rules: INFERENCE, program: "λx. x" };
  const outcome = await outcomeFor(request);
  const saved = savedCopy(outcome, request);
  saved.nodes[1].values.τ = { unknown: "β" };
  expect(checkSaved(outcome.derivation.goal, saved)).toBe("node 0: Abs gives α -> β, not α -> α");
});
