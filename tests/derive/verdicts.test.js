import { describe, expect, test } from "vitest";
import { outcomeProse } from "../../src/explain/outcome.ts";
import { markWork } from "../../src/problems/derivation/mark.ts";
import { checkSaved } from "../../src/problems/derivation/saved.ts";
import { proseText } from "../../src/syntax/print/prose.ts";
import {
  checkEveryNode,
  deriveText,
  goalFor,
  mistakesIn,
  outcomeFor,
  savedCopy,
  summaryFor,
} from "../support/derivations.js";
import { EQUIVALENT, GIVEN, GUARDED, SUBTRACTIONS } from "../support/rules/subtleRules.js";

const statusOf = async (request) => (await outcomeFor(request)).verdict.status;
const said = async (request) => proseText(outcomeProse(await outcomeFor(request)));
const marked = async (request, work) => markWork(await goalFor(request), { given: [], hints: true, work });

/** What the checker says of a request's saved derivation, with its root changed and called finished. */
async function checkedWith(request, change) {
  const outcome = await outcomeFor(request);
  const saved = savedCopy(outcome, request);
  const [root] = saved.nodes;
  const nodes = saved.nodes.with(0, { ...root, ...change, values: { ...root.values, ...change.values } });
  return checkSaved(outcome.derivation.goal, { ...saved, status: "derived", nodes });
}

describe("a result that the goal gives", () => {
  test("must be the rules' result", async () => {
    expect(await statusOf({ rules: GIVEN, program: "2 times 3 is 6" })).toBe("derived");
    expect(await said({ rules: GIVEN, program: "2 times 3 is 7" })).toBe(
      "No rule derives 2 times 3 is 7: Times gives 6, not 7. So there is no derivation.",
    );
  });

  test("is searched for, also when a field gives it", async () => {
    const request = (a) => ({ rules: GIVEN, judgment: "member", program: "5", inputs: { a } });
    expect((await summaryFor(request("4"))).outputs).toEqual({ a: "4" });
    expect(await statusOf(request("6"))).toBe("stuck");
  });

  test("binds the checker and an exercise too", async () => {
    const request = { rules: GIVEN, program: "2 times 3 is 7" };
    expect(await checkedWith(request, { rule: "Times", values: { c: "6" } })).toContain("not the goal");
    const work = [{ at: "", rule: "Times", results: { c: "6" } }];
    expect((await marked(request, work)).status).toBe("wrong");
    expect((await marked({ rules: GIVEN, program: "2 times 3 is 6" }, work)).status).toBe("right");
  });
});

describe("`or` and `and`", () => {
  test.each([
    ["first", "[]", "derived"],
    ["first", "[0]", "stuck"],
    ["divides", "0 divides 5", "derived"],
    ["divides", "2 divides 5", "stuck"],
    ["ratio", "1", "derived"],
  ])("stop at a left side that decides: %s of %s is %s", async (judgment, program, status) => {
    const { verdict, derivation } = await outcomeFor({ rules: GUARDED, judgment, program });
    expect(verdict.status).toBe(status);
    checkEveryNode(derivation);
  });

  test.each([
    ["unguarded", "0", "but the division 10 / n is not defined when n is 0."],
    ["ratio", "3", "but the lookup m(n) is not defined when n is 3."],
  ])("name the operator that is undefined: %s of %s", async (judgment, program, words) => {
    expect(await said({ rules: GUARDED, judgment, program })).toContain(words);
  });
});

describe("a map with a default", () => {
  test.each([
    ["X := 1; X := 0 ~~ skip", "", "derived"],
    ["A := 0; B := 1 ~~ B := 1; C := D", "", "derived"],
    ["skip ~~ Y := 0", "Y=0", "derived"],
    ["skip ~~ Y := 0", "Y=1", "stuck"],
  ])("is a function: %s from {%s} is %s", async (program, state, status) => {
    const request = { rules: EQUIVALENT, program, inputs: { state } };
    const outcome = await outcomeFor(request);
    expect(outcome.verdict.status).toBe(status);
    if (status === "derived")
      expect(checkSaved(outcome.derivation.goal, savedCopy(outcome, request))).toBeUndefined();
  });

  test("still lists each variable that was given or assigned", async () => {
    const { outputs } = await summaryFor({ language: "imp", program: "X := Y", inputs: { state: "Z=0" } });
    expect(outputs.state).toEqual({ X: "0", Z: "0" });
  });

  test.each([
    ["{}", "right"],
    ["X=0", "right"],
    ["X=0, Q=0", "right"],
    ["Q=1", "wrong"],
  ])("is marked as a function: %s is %s", async (answer, status) => {
    const work = [
      { at: "", rule: "E_Asgn", results: { "st'": answer } },
      { at: "0", rule: "E_ANum", results: { n: "0" } },
    ];
    expect((await marked({ language: "imp", program: "X := 0" }, work)).status).toBe(status);
  });

  test("shows a loop that only writes the default", async () => {
    expect(await statusOf({ language: "imp", program: "while true do X := 0 end" })).toBe("diverges");
  });

  const counting = (measure) => `
sort Counts = Map Name Nat  @default 0
variables m : Counts    x : Name    n : Nat
judgment keys  x has n
  gives n
  program x
judgment empty  m is x

m = {}    m' = m[x |-> 0]    m' != m
--- Keys
x has ${measure}`;

  test.each(["length(dom(m'))", "length(m')"])(
    "keeps its entries in a file that asks for %s",
    async (measure) => {
      expect((await summaryFor({ rules: counting(measure), program: "a" })).outputs).toEqual({ n: "1" });
      expect(await statusOf({ rules: counting("1"), program: "a" })).toBe("stuck");
    },
  );
});

describe("a hint", () => {
  const rules = (premises) => `
variables n, k : Nat
judgment double  n is double
  program n

${premises}
--- Double
n is double`;

  test("that gives values may be why nothing was found", async () => {
    const words = await said({ rules: rules("hint k in {0..2}    n = k + k"), program: "8" });
    expect(words).toMatch(
      /^The search fails at 8 is double: .* So no derivation was found\. The search went by the hint k ∈ \{0\.\.2\} of Double,/,
    );
    expect(words).not.toMatch(/no rule derives|there is no derivation/i);
  });

  test("that tests is blamed only if the search would succeed without it", async () => {
    const hinted = rules("hint n < 5    n mod 2 = 0");
    expect(await said({ rules: hinted, program: "8" })).toMatch(
      /So no derivation was found\. The search went by the hint n < 5/,
    );
    expect(await said({ rules: hinted, program: "7" })).toMatch(
      /^No rule derives .* hint n < 5.* So there is no derivation\.$/,
    );
  });

  test("is called one in the drawing, where no rule is said not to apply", async () => {
    const text = await deriveText({ rules: rules("hint n < 5    n mod 2 = 0"), program: "8" });
    expect(text).toContain("8 < 5 (a hint)");
    expect(text).toContain("none found");
    expect(text).not.toContain("no rule applies");
  });
});

describe("a failed `choose`", () => {
  const rules = `
variables n, k : Nat
judgment two  n ==> k
  gives k
  program n
judgment one  n picks k
  gives k

n picks k1    n picks k2
--- Two
n ==> k1 + k2

choose k    k < n
--- One
n picks k`;

  test.each([
    ["41, 2", "41"],
    ["2, 42", "42"],
  ])("is explained with the user's number: %s", async (choices, number) => {
    expect(await said({ rules, program: "5", inputs: { choices } })).toContain(`k is ${number}`);
  });
});

test("the subtraction that stops at 0 is written ∸ only beside the other one", async () => {
  expect(await deriveText({ rules: SUBTRACTIONS, program: "1 minus 3" })).toContain("1 ∸ 3 ≤ 1   -2 = 1 − 3");
  expect(await deriveText({ language: "imp", program: "X := 1 - 3" })).not.toContain("∸");
});

test.each([
  ["7 mod 0", "rules:2:15: the default of k has no value: the remainder 7 mod 0 is not defined"],
  ["1 + 2 / (3 - 3)", "rules:2:19: the default of k has no value: the division 2 / (3 − 3) is not defined"],
])("a parameter that is %s is refused where it stands", async (value, mistake) => {
  const rules = `variables n, k : Nat\nparameter k = ${value}\njudgment ok  n ok\n  program n\n`;
  expect(await mistakesIn({ rules, program: "1" })).toEqual([mistake]);
});

describe("a value that would be long in full", () => {
  const lets = Array.from({ length: 60 }, (_, index) => `let f${index} = \\x. x in `).join("");

  test.each([
    ["closures", { language: "lambda", program: `${lets}f59` }],
    ["a doubled quotation", { language: "dawn", program: `[a]${" clone compose".repeat(40)}` }],
    ["a doubled empty quotation", { language: "dawn", program: `[]${" clone compose".repeat(40)}` }],
  ])("is derived, written with names, saved and checked: %s", async (_, request) => {
    const outcome = await outcomeFor(request);
    expect(outcome.verdict.status).toBe("derived");
    expect((await deriveText(request)).length).toBeLessThan(200_000);
    expect(checkSaved(outcome.derivation.goal, savedCopy(outcome, request))).toBeUndefined();
  });
});
