import { expect, test } from "vitest";
import { finalReport, testClaim } from "../../src/claims/test/testClaim.ts";
import { unsettledTexts } from "../../src/claims/test/words.ts";
import { claimSummary } from "../../src/export/claims.ts";
import { languageOf } from "../../src/languages/library.ts";

async function tested(rules, cases = 60) {
  const { value: language, diagnostics } = await languageOf({ rules });
  expect(diagnostics).toBeUndefined();
  const [claim] = language.claims;
  return claimSummary(claim, finalReport(testClaim(language, claim, { cases })));
}

const storeWith = (location, stored, claim) => `syntax Loc ::= @ Nat
syntax Exp ::= Int | loc ${location} | new Exp | get Exp | Exp + Exp @left 5 | same(Exp, Exp) | drop Exp
variables e : Exp   n : Int   l : ${location}   m : Map ${location} Exp
judgment eval  <e, m> ==> <e', m'>
  gives e', m'

--- Num
<n, m> ==> <n, m>

--- Loc
<loc l, m> ==> <loc l, m>

<e1, m> ==> <n1, m1>    <e2, m1> ==> <n2, m2>    n = n1 + n2
--- Add
<e1 + e2, m> ==> <n, m2>

<e, m> ==> <e', m'>    l not in dom(m')
--- New
<new e, m> ==> <loc l, ${stored ? "m'[l |-> e']" : "m'"}>

<e, m> ==> <loc l, m'>
--- Get
<get e, m> ==> <m'(l), m'>

<e, m> ==> <e', m'>
--- Drop
<drop e, m> ==> <e', m>

<e1, m> ==> <loc l, m1>    <e2, m1> ==> <loc l', m2>    l != l'
--- Differ
<same(e1, e2), m> ==> <0, m2>

claim it
  for n
  ${claim}`;

const READ_BACK = "then <get (new n), {}> ==> <n, m>";

test.each(["Nat", "Int", "Name", "Loc"])("a false claim about a fresh %s is refuted", async (location) => {
  const { status, explanation } = await tested(storeWith(location, false, READ_BACK));
  expect(status).toBe("counterexample");
  expect(explanation).not.toMatch(/fresh/);
  expect(await tested(storeWith(location, true, READ_BACK))).toMatchObject({
    status: "no-counterexample",
    undecided: 0,
  });
});

test.each([
  ["one that the case gives", "Nat", "for l\n  then <new n, {}> ==> <loc l, m>"],
  ["a name that the case gives", "Name", "for l\n  then <new n, {}> ==> <loc l, m>"],
  ["a number that the case gives, wrapped", "Loc", "for l\n  then <new n, {}> ==> <loc l, m>"],
  ["one that the claim writes", "Nat", "then <new n, {}> ==> <e, m>    e = loc 77"],
  ["two that differ", "Nat", "then <same(drop (new n), new n), {}> ==> <0, m>"],
  ["the same twice", "Nat", "then <new n, {0 |-> 0}> ==> <e, m>    <new n, {1 |-> 0, 2 |-> 0}> ==> <e, m'>"],
])("a claim holds that needs another fresh value: %s", async (_, location, claim) => {
  expect(await tested(storeWith(location, true, claim))).toMatchObject({
    status: "no-counterexample",
    undecided: 0,
  });
});

test.each(["l > 100", "l * l = 49", "l' = l + 50    l' = 99"])(
  "where a fresh number is computed with, as in %s, the cases are shown as not settled",
  async (condition) => {
    const summary = await tested(
      storeWith("Nat", true, `then <new n, {}> ==> <loc l, m>    ${condition}`),
      9,
    );
    expect(summary).toMatchObject({ status: "no-counterexample", relevant: 9, undecided: 9 });
    expect(unsettledTexts(summary)).toEqual([0, 1, 2].map((n) => `not settled: n = ${n}`));
  },
);

const holding = (sort, premise) => `syntax Term ::= Name | Int | Term + Term @left 5
syntax Value within Term ::= Int
sort Env = Map Name Value
variables t : Term   x : Name   r : ${sort}   k : Map Name Term
judgment ok  t ok
claim it
  if ${premise}
  then t in Value`;

test.each([
  ["Env", "t = r(x)"],
  ["Map Name Value", "t = r(x)"],
  ["Map Value Name", "t in dom(r)"],
  ["Set Value", "t in r"],
  ["List Value", "t in r"],
  ["(Name, Value)", "(x, t) = r"],
  ["List (Name, Value)", "(x, t) in r"],
  ["List Env", "k in r    t = k(x)"],
  ["Map Name (Set Value)", "t in r(x)"],
])("a claim assumes that a %s holds values", async (sort, premise) => {
  const narrow = await tested(holding(sort, premise), 400);
  expect(narrow.status).toBe("no-counterexample");
  const wide = holding(sort, premise).replace(/(?<!syntax |in )Value/g, "Term");
  expect((await tested(wide, 400)).status).toBe("counterexample");
});
