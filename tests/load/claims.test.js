import { expect, test } from "vitest";
import { loadedLanguage, mistakesIn, summaryFor } from "../support/derivations.js";

const names = (all) => all.map(({ name }) => name).join(" ");
const claimsIn = async (request) => names((await loadedLanguage(request)).claims);
const IMP = "deterministic no_whiles_ends optimize_keeps_value compile_keeps_value";

test.each([
  ...["imp", "imp-any", "imp-div", "imp-break"].map((language) => [language, IMP]),
  ["imp-small", `${IMP} big_and_small_agree`],
  ["day8", "always_ends"],
  ["day8-strict", "always_ends valid_ends"],
  ["dawn", "composition_associates"],
  ["stlc", "progress preservation"],
])("%s states its theorems", async (language, expected) => {
  expect(await claimsIn({ language })).toBe(expected);
});

test("claims are inherited, replaced in their place, removed, and dropped where they no longer fit", async () => {
  const replaced = "extends imp\nclaim deterministic\n  about Mine.\n  if st ⊢ a ⇓ n\n  then n ≥ 0";
  expect(await claimsIn({ rules: replaced })).toBe(IMP);
  expect((await loadedLanguage({ rules: replaced })).claims[0].about).toBe("Mine.");
  expect(await claimsIn({ rules: "extends imp\nremove deterministic, no_whiles_ends" })).toBe(
    "optimize_keeps_value compile_keeps_value",
  );
  const without = "extends imp\nremove no_whiles, NW_Skip, NW_Asgn, NW_Seq, NW_If";
  expect(await claimsIn({ rules: without })).toBe(IMP.replace(" no_whiles_ends", ""));
  expect((await loadedLanguage({ rules: without })).warnings).toEqual([]);
  expect(await claimsIn({ rules: "extends stlc" })).toBe("");
  expect(await claimsIn({ rules: "extends stlc with step" })).toBe("progress preservation");
});

test.each([
  ["if st =[ c ]=> st'\n  then st' =[ c ]=> st''", "st c", "st c st'", ["st''"]],
  ["for all st, n\n  if c has no loop\n  then st =[ c ]=> st'", "c st n", "st n c", ["st'"]],
  ["if n > 0    st ⊢ a ⇓ n\n  then a ⇝ a'\n  or a = x", "st a", "n st a", ["a'", "x"]],
  ["if st' = st[x ↦ n]\n  then st'(x) = n", "st x n", "st' st x n", [""]],
  ["if x ∉ dom(st), choose n\n  then n ≥ 0", "x st n", "x st n", [""]],
  ["if a ⇝ a'\n       a' ⇝ a''\n  if n > 1\n  then a' = a''", "a n", "a a' a'' n", [""]],
])("the quantifiers of `%s`", async (body, free, all, some) => {
  const { claims } = await loadedLanguage({ rules: `extends imp\nclaim mine\n  ${body}` });
  const [{ hypothesis, conclusions, ...implication }, other] = claims.at(-1).implications;
  expect(other).toBeUndefined();
  expect([names(implication.free), names(hypothesis.variables)]).toEqual([free, all]);
  expect(conclusions.map(({ variables }) => names(variables))).toEqual(some);
});

test.each([
  ["mine\n  if st =[ a ]=> st1\n  then st = st1", "3:12: ", "`a` is an AExp, but a Com is needed"],
  ["mine\n  if st =[ c ]=> st1\n  then st1 = c", "4:14: ", "`c` is a Com"],
  ["mine\n  if c terminates\n  then true", "3:8: ", "neither a metavariable nor part of a notation"],
  ["mine\n  if st ⊢ a ⇛ n\n  then true", "3:", "no known judgment"],
  ["mine\n  if n > 0", "2:7: ", "`then`"],
  ["mine\n  if n > 0\n  then n > 1\n  if n > 2", "5:3: ", "`then`"],
  ["mine\n  if n > 0\n  or n > 1\n  then n > 1", "4:3: ", "`or` comes after `then`"],
  ["mine\n  then n > 0\n  then n > 1", "4:3: ", "second `then`"],
  ["mine\n  if n > 0\n  hence n > 1", "4:3: ", "`hence` starts no line"],
  ["mine\n  if n > 0\n  then", "4:3: ", "nothing follows"],
  ["my claim\n  then true", "2:10: ", "one word"],
  ["mine\n  for q\n  then true", "3:7: ", "not a declared metavariable"],
  ["mine\n  for n, n\n  then true", "3:10: ", "twice"],
  ["mine\n  if hint n > 0\n  then true", "3:11: ", "write the condition itself"],
  ["mine\n  then hint n = 0", "3:8: ", "only steers"],
  ["mine\n  if a_1 ⇝ a  ...  a_k ⇝ a\n  then true", "3:6: ", "ellipsis"],
  ["mine\n  then true\nclaim mine\n  then true", "4:7: ", "already a claim"],
])("`claim %s` is refused at its place", async (text, place, words) => {
  const [mistake, other] = await mistakesIn({ rules: `extends imp\nclaim ${text}`, program: "skip" });
  expect(mistake).toContain(`rules:${place}`);
  expect(mistake).toContain(words);
  expect(other).toBeUndefined();
});

test("an input that first appears after `then` draws a warning, unless the claim has a `for`", async () => {
  const rules = (line) => `extends imp\nclaim mine\n${line}  if c has no loop\n  then st =[ c ]=> st'`;
  const [warning] = (await loadedLanguage({ rules: rules("") })).warnings;
  expect(warning.message).toContain("only that there is some st");
  expect(rules("").slice(warning.start, warning.end)).toBe("st");
  expect((await loadedLanguage({ rules: rules("  for c\n") })).warnings).toEqual([]);
});

test("a premise or a conclusion may start with the word claim, also beside a claim", async () => {
  const rules = `syntax Exp ::= claim Exp | if Exp | done
variables e : Exp
judgment ok  e is ok
  program e
claim all_ok

  if e is ok

  then claim e is ok

--- Done
done is ok

e is ok
--- Claim
claim e is ok

claim e is ok
  e is ok
--- If
if e is ok`;
  expect((await summaryFor({ rules, program: "if done" })).rules).toEqual({ Done: 2, Claim: 1, If: 1 });
  expect(await claimsIn({ rules })).toBe("all_ok");
});
