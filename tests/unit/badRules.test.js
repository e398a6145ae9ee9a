import { expect, test } from "vitest";
import { mistakesIn, outcomeFor, summaryFor } from "../support/derivations.js";

test("one pass locates every mistake in a rule file", async () => {
  const rules = String.raw`syntax Exp ::= Int | Exp + Exp @left 1 | Exp + Exp
variables n : Int    e : Exp    t : Bool    q : Nope
judgment eval  e ==> n
  gives n
  program e
  tex e \input{x} n
judgment twin  e' ==> n'

e ~~> n
--- Unknown
e + 0 ==> n

--- Sorted
n ==> t

--- Unbound
e ==> n2 * 2

--- Unbound
n ==> n

--- Quiet
q ==> 0

--- Product
n ==> n
  says {n} and {e}
`;
  expect(await mistakesIn({ rules, program: "1" })).toMatchInlineSnapshot(`
    [
      "rules:1:42: Exp already has this notation; remove one of the two",
      "rules:2:49: \`Nope\` is not a sort; use Int, Nat, Bool, Name, Exp, List, Set or Map",
      "rules:6:9: \`\\input\` is not among the TeX that a rule file may use",
      "rules:7:16: judgment eval already has this notation; change one of the two",
      "rules:9:3: this is no known judgment: expected \`+\`, \`==>\`, \`=\` or \`≠\`, but found \`~\`. Judgments are written \`e ==> n\`",
      "rules:14:7: \`t\` is a Bool, but an Int is needed here",
      "rules:17:7: rule Unbound uses n2, but no premise before it gives n2 a value",
      "rules:19:5: there is already a rule called Unbound; rename one",
      "rules:27:17: rule Product uses e, but no premise before it gives e a value",
    ]
  `);
});

test("a file that extends itself is told so", async () => {
  expect(await mistakesIn({ language: "imp", rules: "title Mine\nextends imp-div", program: "" }))
    .toMatchInlineSnapshot(`
    [
      "rules:2:9: this file extends itself, through \`imp\`; extend another language, or remove this line",
    ]
  `);
});

test("a rule that can be read in two ways shows both", async () => {
  const rules =
    "syntax E ::= Int | E - E\nvariables e : E\njudgment ok  e ok\n  program e\n\n--- Three\ne1 - e2 - e3 ok";
  expect(await mistakesIn({ rules, program: "1" })).toMatchInlineSnapshot(`
    [
      "rules:7:1: this can be read in two ways, \`(e1 - e2) - e3\` and \`e1 - (e2 - e3)\`; add parentheses",
    ]
  `);
});

test("an expression that cannot be matched is not taken for a pattern", async () => {
  const rules = "variables n : Nat\njudgment even  n even\n  program n\n\n--- Double\n2 * n even";
  expect(await mistakesIn({ rules, program: "1" })).toMatchInlineSnapshot(`
    [
      "rules:6:5: nothing gives n a value: only patterns can be matched, not what is computed, so give it one in an earlier premise",
    ]
  `);
});

test.each([
  String.raw`e \frac{a}{b} n`,
  String.raw`e \href{x}{y} n`,
  String.raw`e ^^5cinput n`,
  String.raw`e \to{ n`,
  String.raw`e \to_a_b n`,
  String.raw`e % n`,
  String.raw`e $ n`,
  String.raw`e n \mathrm`,
  String.raw`e \text{\to} n`,
  String.raw`e \to`,
])("the TeX %s is refused", async (tex) => {
  const rules = `variables e, n : Int\njudgment j  e ==> n\n  gives n\n  program e\n  tex ${tex}`;
  expect(await mistakesIn({ rules, program: "1" })).toEqual([expect.stringMatching(/^rules:5:/)]);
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

test("the explanation names the rule that came closest, with its values", async () => {
  const { explanation } = await summaryFor({ language: "imp-div", program: "X := 5 / 0" });
  expect(explanation).toBe(
    "There is no derivation: no rule derives ∅ ⊢ 5 / 0 ⇓ ?. E_ADiv needs n2 > 0, but n2 is 0.",
  );
});

test("only a hint may ask whether a value is unknown", async () => {
  const rules = "syntax T ::= a\nvariables t : T\njudgment j  t ok\n  program t\n\nunknown(t)\n--- Odd\nt ok";
  expect(await mistakesIn({ rules, program: "a" })).toEqual([
    "rules:6:1: `unknown` can only steer the search; put it in a `hint`",
  ]);
});
