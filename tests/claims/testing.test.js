import { expect, test } from "vitest";
import { MISTAKES, plantedRules } from "../../bench/mistakes.js";
import { partingProse, reportText } from "../../src/claims/test/words.ts";
import { reopenedCase, savedCase } from "../../src/formats/counterexample.ts";
import { proseText } from "../../src/syntax/print/prose.ts";
import { reportFor } from "../support/claims.js";
import { checkEveryNode, loadedLanguage } from "../support/derivations.js";

const imp = (body, base = "imp") => ({ rules: `extends ${base}\nclaim mine\n  ${body}`, cases: 300 });
const planted = (what) => {
  const mistake = MISTAKES.find((one) => one.what.startsWith(what));
  return { rules: plantedRules(mistake), claim: mistake.claim };
};

test.each([
  ["imp-any", "deterministic", { st: "∅", c: "x := any" }],
  ["imp-div", "no_whiles_ends", { st: "∅", c: "x := 0 / 0" }],
  ["day8-strict", "always_ends", { p: "jmp -1" }],
])("in %s, %s is false", async (language, claim, values) => {
  expect((await reportFor({ language, claim })).summary).toMatchObject({ status: "counterexample", values });
});

test.each([
  ...["imp", "imp-break", "imp-div"].map((language) => [language, "deterministic"]),
  ...["imp", "imp-any", "imp-break"].map((language) => [language, "no_whiles_ends"]),
  ...["imp", "imp-any", "imp-div"].flatMap((language) => [
    [language, "optimize_keeps_value"],
    [language, "compile_keeps_value"],
  ]),
  ["imp-small", "big_and_small_agree"],
  ["day8", "always_ends"],
  ["day8-strict", "valid_ends"],
  ["dawn", "composition_associates"],
  ["stlc", "progress"],
  ["stlc", "preservation"],
])("in %s, %s meets relevant cases and no counterexample", async (language, claim) => {
  const { status, tried, relevant } = await reportFor({ language, claim, cases: 1500 });
  expect(status).toBe("no-counterexample");
  expect(relevant).toBeGreaterThan(tried / 10);
});

test.each(MISTAKES.map((mistake) => [mistake.what, mistake]))("is found: %s", async (_, mistake) => {
  const { language, counterexample } = await reportFor({
    rules: plantedRules(mistake),
    claim: mistake.claim,
  });
  for (const { derivation } of counterexample.hypotheses) checkEveryNode(derivation);
  const saved = JSON.parse(JSON.stringify(savedCase(counterexample)));
  expect(savedCase(reopenedCase(language, saved).value.counterexample)).toEqual(saved);
});

test.each([
  ["E_WhileFalse", { st: "∅", c: "while true do x := 1 end" }],
  ["ST_AppAbs", { e: expect.stringMatching(/^\(λx:(Bool|Nat)\. x\) (true|0)$/) }],
  ["Substitution stops", { "e'": expect.stringMatching(/^λ[xy]:Bool\. [xy]$/) }],
])("the counterexample for %s is as small as on a board", async (what, values) => {
  expect((await reportFor(planted(what))).summary.values).toMatchObject(values);
});

test("numbers shrink to the least that fails, and those that the rules write are tried", async () => {
  expect((await reportFor(imp("for n\n  then n × n < 5000"))).summary.values).toEqual({ n: "71" });
  expect((await reportFor(imp("for n\n  then n + 1 ≠ 65536"))).summary.values).toEqual({ n: "65535" });
});

test("a seed decides the cases", async () => {
  const tried = async (seed) => (await reportFor({ ...planted("Substitution skips an else"), seed })).summary;
  const [first, again, other] = [await tried(5), await tried(5), await tried(6)];
  expect(again).toEqual(first);
  expect(other.tried).not.toBe(first.tried);
});

test.each([
  ["runs out of fuel", imp("for st, x\n  then st =[ while true do x := x + 1 end ]=> st'")],
  ["fails under a hint", imp("for n\n  then hint n' = 0    n' > n")],
  ["waits for a number", imp("for n, st\n  then st ⊢ any * any ⇓ n + 2", "imp-any")],
])("a conclusion that %s is no counterexample", async (_, request) => {
  const report = await reportFor({ ...request, cases: 40 });
  expect(report).toMatchObject({ status: "no-counterexample", undecided: report.tried });
  expect(reportText(report)).toContain(`did not settle ${report.tried}`);
});

test("a conclusion that differs only in bound names holds", async () => {
  const request = imp('for T\n  then (λ"x":T. "x") = (λ"y":T. "y")', "stlc with step");
  expect(await reportFor({ ...request, cases: 40 })).toMatchObject({
    relevant: 40,
    undecided: 0,
    status: "no-counterexample",
  });
});

test("a goal that needs itself is one, and a conclusion holds if any choice makes it", async () => {
  const { summary } = await reportFor(imp("for st, c\n  then st =[ c ]=> st'"));
  expect(summary.values.c).toBe("while true do skip end");
  expect(summary.explanation).toContain("needs itself");
  expect(await reportFor(imp("for st, n\n  then st ⊢ any ⇓ n", "imp-any"))).toMatchObject({
    status: "no-counterexample",
    undecided: 0,
  });
  const refuted = await reportFor(imp("for st, n\n  then st ⊢ any + 3 ⇓ n", "imp-any"));
  expect(refuted.summary.values.n).toBe("0");
  expect(refuted.summary.explanation).toContain("fails in every way");
});

test("what first appears after `then` is searched for", async () => {
  const ends = "if c has no loop\n  then st =[ c ]=> st'";
  expect((await reportFor(imp(ends, "imp-div"))).summary.values).toEqual({ c: "x := 0 / 0" });
  expect((await reportFor(imp("for n\n  then {} ⊢ a ⇓ n"))).status).toBe("no-counterexample");
});

test("either direction of an equivalence can fail", async () => {
  const { counterexample } = await reportFor(planted("CS_While"));
  expect(savedCase(counterexample).implication).toBe(1);
  expect(savedCase((await reportFor(planted("CS_SeqStep"))).counterexample).implication).toBe(0);
});

test("it says what was tried, and counts no case twice", async () => {
  const text = async (body) => reportText(await reportFor(imp(body)));
  expect(await text("if t1 ∧ t2\n  then t1")).toBe("no counterexample in 4 cases, 1 of them relevant");
  expect(await text("if t ∧ ¬t\n  then false")).toBe("untested: no case of 2 was relevant");
  expect(await text("then 1 = 2")).toBe("a counterexample after 1 case, 1 of them relevant");
});

const COIN = `syntax Exp ::= Nat | Exp or Exp @left 1 | neg Exp | some
variables e : Exp    n : Nat
judgment eval  e ==> n
  gives n

--- Num
n ==> n

e ==> n
--- Neg
neg e ==> n
`;
const DETERMINISTIC = "\nclaim same\n  if neg e ==> n1    neg e ==> n2\n  then n1 = n2";

test.each([
  [
    "e1 ==> n\n--- L\ne1 or e2 ==> n\n\ne2 ==> n\n--- R\ne1 or e2 ==> n",
    "0 or 1 ==> ?: one applies L, and the other R",
  ],
  ["e in [e1; e2]  e ==> n\n--- Or\ne1 or e2 ==> n", "0 or 1 ==> ?: Or goes on in two different ways"],
  ["n in {0, 1}\n--- Some\nsome ==> n", "some ==> ?: Some gives two different results"],
])("two derivations part inside the root, with `%s`", async (rules, words) => {
  const { parting } = (await reportFor({ rules: `${COIN}\n${rules}\n${DETERMINISTIC}` })).counterexample;
  expect(parting.node).toBe(1);
  expect(proseText(partingProse(parting))).toBe(`The derivations part at ${words}.`);
});

test("a saved case is checked again, and trusted in nothing", async () => {
  const { language, counterexample } = await reportFor(planted("E_WhileFalse"));
  const saved = savedCase(counterexample);
  const withValue = (name, json) => ({
    ...saved,
    values: saved.values.map(([own, old]) => [own, own === name ? json : old]),
  });
  const irrelevant = { ok: true, value: { kind: "irrelevant" } };
  expect(reopenedCase(await loadedLanguage({ language: "imp" }), saved)).toEqual(irrelevant);
  // The loop may end at any round, so the search for this state goes in circles.
  expect(reopenedCase(language, withValue("st2", [["x", "9"]]))).toEqual({
    ok: true,
    value: { kind: "undecided", part: "hypothesis" },
  });
  expect(reopenedCase(language, withValue("st2", []))).toEqual({ ok: true, value: { kind: "holds" } });
  const refusal = (change) => reopenedCase(language, change).diagnostics[0].message;
  expect(refusal(withValue("c", "3"))).toBe("`3` is not a command");
  expect(refusal({ ...saved, claim: "other" })).toContain("no claim called");
  expect(refusal({ ...saved, implication: 1 })).toContain("another statement");
  expect(refusal({ ...saved, values: [] })).toContain("another statement");
});

test.each([
  ["holds", { kind: "holds" }, "st ⊢ a ⇓ n\n--- Div\nst ⊢ a / a' ⇓ n"],
  ["is not met", { kind: "irrelevant" }, "false\n--- NW_Asgn\nx := a has no loop"],
  [
    "runs on",
    { kind: "undecided", part: "conclusion" },
    "st ⊢ a / (a' + 1) ⇓ n\n--- E_ADiv\nst ⊢ a / a' ⇓ n",
  ],
])("an edit after which a case %s is told apart", async (_, verdict, rule) => {
  const { counterexample } = await reportFor({ language: "imp-div", claim: "no_whiles_ends" });
  const edited = await loadedLanguage({ rules: `extends imp-div\n${rule}` });
  expect(reopenedCase(edited, savedCase(counterexample)).value).toEqual(verdict);
});
