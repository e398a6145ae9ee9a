import { describe, expect, test } from "vitest";
import { derive } from "../../src/derive/run.ts";
import { summaryOf } from "../../src/export/summary.ts";
import { Unknown } from "../../src/kernel/values/value.ts";
import { Outline } from "../../src/view/navigation/outline.ts";
import { checkEveryNode, deriveText, goalFor, outcomeFor, summaryFor } from "../support/derivations.js";
import { COINS, EVEN, PATHS } from "../support/rules/ruleFiles.js";

const EVAL = `
variables n, k : Nat
judgment eval  n ==> k
  gives k
  program n
`;

describe("search", () => {
  test("`n + 2` is a pattern", async () => {
    expect(await deriveText({ rules: EVEN, program: "4" })).toBe(`\
───────── zero
0 is even
───────── plus_two
2 is even
───────── plus_two
4 is even

4 is even is derived.
`);
  });

  test("backtracks into a premise that was already derived", async () => {
    expect(await deriveText({ rules: COINS, program: "only 12 in (1 or 2) + (10 or 20)" })).toContain(`\
  ─────── number        ───────── number
  2 ==> 2               10 ==> 10
──────────── right   ─────────────── left
1 or 2 ==> 2         10 or 20 ==> 10
──────────────────────────────────── plus
    (1 or 2) + (10 or 20) ==> 12            12 = 12
    ─────────────────────────────────────────────── only
        only 12 in (1 or 2) + (10 or 20) ==> 12
`);
  });

  test("tries a range from its lowest element", async () => {
    const rules = `${EVAL}
k in {2..n}    n mod k = 0
--- factor
n ==> k
`;
    expect((await summaryFor({ rules, program: "91" })).outputs).toEqual({ k: "7" });
    expect((await summaryFor({ rules, program: "91", skip: 1 })).outputs).toEqual({ k: "13" });
    expect((await summaryFor({ rules, program: "1" })).status).toBe("stuck");
  });

  test("derives once the premises that two rules begin with", async () => {
    const rules = `${EVAL}
--- base
0 ==> 1

n ==> k    k = 0
--- never
n + 1 ==> 0

n ==> k    k > 0
--- always
n + 1 ==> k + 1
`;
    const outcome = await outcomeFor({ rules, program: "40" });
    expect(summaryOf(outcome)).toMatchObject({ rules: { base: 1, always: 40 }, outputs: { k: "41" } });
    expect(outcome.spent).toBe(41);
  });

  test("`skip` gives each derivation in turn, and then stays at the last", async () => {
    const found = [];
    for (const skip of [0, 1, 2, 3, 4]) {
      const outcome = await outcomeFor({ rules: COINS, program: "(1 or 2) + (10 or 20 or fail)", skip });
      checkEveryNode(outcome.derivation);
      found.push([summaryOf(outcome).outputs.n, outcome.passed, outcome.verdict.more]);
    }
    expect(found).toEqual([
      ["11", 0, true],
      ["21", 1, true],
      ["12", 2, true],
      ["22", 3, true],
      ["22", 3, false],
    ]);
  });

  test("takes the user's choices in order, and then 0", async () => {
    const rules = `${EVAL}
--- done
0 ==> 0

choose k    n ==> k'    k seen
--- pick
n + 1 ==> 10 * k' + k

judgment seen  k seen

--- seen
k seen
`;
    const outcome = await outcomeFor({ rules, program: "3", inputs: { choices: "7, 3" } });
    expect(summaryOf(outcome).outputs).toEqual({ k: "37" });
    checkEveryNode(outcome.derivation);
  });

  test("a derivation may be a million levels deep", async () => {
    const outcome = await outcomeFor({ rules: EVEN, program: "2000000", fuel: 2_000_000 });
    expect(summaryOf(outcome)).toMatchObject({ status: "derived", rules: { plus_two: 1_000_000, zero: 1 } });
    expect(new Outline(outcome.derivation).depths.at(-1)).toBe(1_000_000);
  });
});

describe("verdicts", () => {
  test("stuck keeps the partial tree, and says why each rule fails", async () => {
    expect(await deriveText({ rules: EVEN, program: "3" })).toBe(`\
1 is even  ✗ no rule applies
──────────────────────────── plus_two
         3 is even

No rule derives 1 is even: zero needs the form 0, but has 1. plus_two needs the form n + 2, but has 1. So there is no derivation.
`);
  });

  test("stuck shows the attempt that got furthest, though others came after it", async () => {
    expect(await deriveText({ rules: COINS, program: "1 + fail or fail" })).toContain(`\
─────── number
1 ==> 1          fail ==> ?  ✗ no rule applies
────────────────────────────────────────────── plus
                1 + fail ==> ?
            ────────────────────── left
            1 + fail or fail ==> ?
`);
  });

  test("diverges stops where a goal first comes up again", async () => {
    const outcome = await outcomeFor({ rules: PATHS, program: "(1, 2), (2, 3), (3, 4), (4, 2)" });
    expect(outcome.verdict).toEqual({ status: "diverges", repeated: 1 });
    expect(outcome.derivation.frontier).toBe(4);
    expect(summaryOf(outcome).explanation).toMatch(
      /^The goal 2 escapes .* So no finite derivation exists\.$/,
    );
  });

  test("a cycle with a way out is derived", async () => {
    expect(await summaryFor({ rules: PATHS, program: "(1, 2), (2, 1), (2, 0)" })).toMatchObject({
      status: "derived",
      rules: { follow: 2, arrive: 1 },
    });
  });

  test("cycles that share their goals are each cut at the first repeat", async () => {
    const program = "(1, 2), (2, 3), (2, 2), (3, 2), (3, 3)";
    expect((await summaryFor({ rules: PATHS, program, fuel: 1000 })).status).toBe("diverges");
    expect(await summaryFor({ rules: PATHS, program: `${program}, (3, 0)`, fuel: 1000 })).toMatchObject({
      status: "derived",
      rules: { follow: 3, arrive: 1 },
    });
    expect((await summaryFor({ rules: PATHS, program: `${program}, (1, 0)`, fuel: 1000 })).status).toBe(
      "derived",
    );
  });

  test("out-of-fuel comes only when the fuel is too little", async () => {
    expect((await summaryFor({ rules: EVEN, program: "8", fuel: 5 })).status).toBe("derived");
    expect(await summaryFor({ rules: EVEN, program: "8", fuel: 4 })).toMatchObject({
      status: "out-of-fuel",
      outputs: {},
      explanation:
        "The answer is unknown: the fuel ran out after 4 rule applications. The program may end later, or never.",
    });
  });

  test("gave-up, not diverges, when a cycle that was cut might have led to an answer", async () => {
    const rules = `${EVAL}
judgment count  n counts k
  gives k

n counts k    k = 5
--- five
n ==> k

n counts k
--- more
n counts k + 1

--- none
n counts 0
`;
    const { verdict } = await outcomeFor({
      rules: rules.replace("k = 5", "k * 2 = 5"),
      program: "0",
      fuel: 5000,
    });
    expect(verdict).toMatchObject({ status: "gave-up", reason: "circles" });
    expect(await summaryFor({ rules, program: "0" })).toMatchObject({ status: "derived", applications: 7 });
  });

  test("gave-up when a number outgrows its limit", async () => {
    const rules = `${EVAL}
n * n ==> k
--- square
n ==> k
`;
    expect(await summaryFor({ rules, program: "2" })).toMatchObject({
      status: "gave-up",
      explanation: "The answer is unknown: a number has more than 10,000 digits, the limit.",
    });
  });

  test("gave-up when the answer depends on an unknown value", async () => {
    const goal = await goalFor({ rules: COINS, program: "1" });
    const { verdict } = derive({ ...goal, inputs: [new Unknown("x")] }, 100);
    expect(verdict).toEqual({ status: "gave-up", reason: "unknown" });
  });
});

describe("rules that share a premise but cannot be merged", () => {
  const rules = `syntax Exp ::= Int | Exp + Exp @right 1 | raise | wrong
syntax Value ::= Int | unit
syntax Result ::= Value | raised
variables e : Exp    n : Int    v : Value    r : Result
judgment eval  e ==> r
  gives r
  program e

--- Num
n ==> n

--- Raise
raise ==> raised

e1 ==> n1    e2 ==> n2    n = n1 + n2
--- +I
e1 + e2 ==> n

e1 ==> raised
--- Left
e1 + e2 ==> raised

e1 ==> v    e2 ==> raised
--- Right
e1 + e2 ==> raised`;

  test.each([
    ["raise", "derived"],
    ["wrong", "stuck"],
  ])("derive it once, when the last operand is %s", async (last, status) => {
    const { verdict, derivation, spent } = await outcomeFor({
      rules,
      program: `${"1 + ".repeat(60)}${last}`,
    });
    expect([verdict.status, derivation.count]).toEqual([status, 121]);
    expect(spent).toBeLessThanOrEqual(2 * derivation.count);
    checkEveryNode(derivation);
  });
});

test("a rule whose premise is its own conclusion diverges at once", async () => {
  const { verdict, spent } = await outcomeFor({
    rules: "variables n : Nat\njudgment j  n ok\n  program n\n\nn ok\n--- Same\nn ok",
    program: "1",
  });
  expect([verdict.status, spent]).toEqual(["diverges", 2]);
});

test("a transitive rule that goes in circles is derived by the fair search", async () => {
  const rules = `variables n, m, k : Nat
judgment reaches  n ->* m
  gives m
judgment far  n gets far
  program n

--- Step
n ->* n + 1

n ->* m    m ->* k
--- Trans
n ->* k

n ->* 9
--- Far
n gets far`;
  expect(await summaryFor({ rules, program: "0" })).toMatchObject({
    status: "derived",
    rules: { Step: 9, Trans: 8, Far: 1 },
  });
});
