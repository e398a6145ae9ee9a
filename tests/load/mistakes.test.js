import { expect, test } from "vitest";
import { mistakesIn } from "../support/derivations.js";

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

test("only a hint may ask whether a value is unknown", async () => {
  const rules = "syntax T ::= a\nvariables t : T\njudgment j  t ok\n  program t\n\nunknown(t)\n--- Odd\nt ok";
  expect(await mistakesIn({ rules, program: "a" })).toEqual([
    "rules:6:1: `unknown` can only steer the search; put it in a `hint`",
  ]);
});

test("one pass locates the mistakes in functions, binders, contexts and ellipses", async () => {
  const rules = `syntax Exp ::= Int | Name | Exp + Exp @left 5 | {Exps}
  | fun Exp to Exp  @binds 1 in 2
  | let Name in Exp  @binds 1 in 7
sort Exps = List Exp  @separator ,
syntax Value within Exp ::= Int | Int * Int
context None within Exp ::= [] | Exp + Exp
context Two within Exp ::= [] | Two + Two
context Endless within Exp ::= Endless + Exp
variables e : Exp    n : Int    x : Name
function size(e) : Nat
  size(n) = true
  size(x) = size(e)
judgment eval  e ==> n
  gives n

e_1 ==> n_1   ...   e_k + e ==> n_k
--- Ends
{e_1, ..., e_k} ==> 0

e_2 ==> n_2   ...   e_k ==> n_k
--- Start
{e_1, ..., e_k} ==> 0
`;
  expect(await mistakesIn({ rules, program: "1 ==> ?" })).toMatchInlineSnapshot(`
    [
      "rules:2:21: @binds needs a Name in hole 1, but that is an Exp",
      "rules:3:22: there is no hole 7; this form has 2 holes",
      "rules:5:35: \`Int * Int\` is not a form of Exp; write one of its forms, with a sort's name in each hole",
      "rules:6:34: \`Exp + Exp\` has no hole; each form of a context has exactly one \`[]\` or one context, such as None",
      "rules:7:33: \`Two + Two\` has two holes; each form of a context has exactly one \`[]\` or one context, such as Two",
      "rules:8:9: the context Endless has no hole; add the form \`[]\`",
      "rules:11:13: \`true\` is a Bool, but a Nat is needed here",
      "rules:12:18: this equation uses e, but neither its left side nor its condition gives e a value",
      "rules:16:21: the two ends of an ellipsis may differ only in their indexes, but one has \`e_1\` where the other has \`e_k + e\`",
      "rules:20:21: an ellipsis runs from 1 to one letter, as from e_1 to e_k, but here it is from e_2 to e_k",
    ]
  `);
});

test.each([
  ["function f(n_1, ..., n_k) : Nat\n  f(n) = n", "a function has a fixed number of holes"],
  ["[x ↦ e]e ok\n--- R\nx ok", "substitution needs a form that binds a name"],
  ["--- R\nzero ok", 'or write that very name as "zero"'],
  ["for each i  e_i ok\n--- R\ne ok", "this needs a premise about e_i, and a list"],
  ["--- R  if n > 0\ne ok", "rule R uses n, but no premise before it gives n a value"],
])("%j gets advice", async (lines, advice) => {
  const rules = `syntax Exp ::= Name | (Exp Exp)\nvariables e : Exp  x : Name  n : Nat\njudgment ok  e ok\n\n${lines}`;
  expect(await mistakesIn({ rules, program: "a ok" })).toEqual([expect.stringContaining(advice)]);
});

test("one pass locates the mistakes in levels, empty lists and short forms", async () => {
  const rules = `syntax Exp ::= Int | Exp Op Exp @level Op | Exp Sign Exp @level Sign @left 3
  | nil @holes 3 | - Exp @holes tight
syntax Op ::= + @left 5 | *
syntax Sign ::= <
sort Exps = List Exp  @empty
variables e : Exp    n, k : Int
judgment eval  e with k is n
  gives n
  also e is n
  also e is n  if k' = 0
  also e is n  if k = n
  also e is n  if k = 1 / 0
  also e with k is n  if k = 0
  also done
`;
  expect(await mistakesIn({ rules, program: "1 with 1 is ?" })).toMatchInlineSnapshot(`
    [
      "rules:1:33: \`@level Op\` needs each form of Op to be a sign with a level, as in \`+ @left 6\`, and an operand beside it here",
      "rules:1:70: a form that binds like its sign takes no @left",
      "rules:2:9: @holes needs a form with a hole for a term, and something beside it",
      "rules:2:26: a level is a number from 0 to 99, or \`atom\`",
      "rules:5:23: @empty is for a List with @separator, and without @lines, @only or @text",
      "rules:9:8: this leaves out k; say what it is, as in \`if k = …\`",
      "rules:10:19: k' is not a metavariable in this judgment's notation",
      "rules:11:23: this must be one particular value, with no n in it",
      "rules:12:23: this has no value",
      "rules:13:26: k stands here twice; give the second a prime or a number",
      "rules:14:8: write this as \`also NOTATION  if x = value\`, with a metavariable or more in the notation",
    ]
  `);
});
