import { expect, test } from "vitest";
import { goalFor, loadedLanguage, mistakesIn, summaryFor } from "../support/derivations.js";
import { NOTATION } from "../support/notation.js";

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
  ["contexts", "step", "⟨1, y, 2 + 3⟩"],
  ["ellipses", undefined, "{7}.2"],
  ["functions", undefined, "leaf has size ? and least ?"],
  ["splits", undefined, "[1; 2; 3; 1] is mirrored"],
  ["splits", undefined, "a=1 holds 2 at ? leaving ?"],
])("in %s, a failure is told in the rule's own notation", async (name, judgment, program) => {
  expect((await summaryFor({ rules: NOTATION[name], judgment, program })).explanation).toMatchSnapshot();
});

test("a rule for values is not the closest at a term that is none", async () => {
  const { explanation } = await summaryFor({ language: "ml", program: "!3" });
  expect(explanation).toContain("⟨?, ?⟩. Deref needs");
  expect(explanation).not.toContain("Value");
});

test.each([
  ["{a = unit}.b", "{a = unit}.b", "f_j is b"],
  ["{unit, !loc 3}", "!loc 3", "μ(l) is not defined"],
  ["ref (unit unit)", "unit unit", "E-App1 needs"],
])(
  "where small steps of %s fail, the term is blamed and not a value in it",
  async (program, stuck, reason) => {
    const { explanation } = await summaryFor({ rules: NOTATION.tapl, judgment: "steps", program });
    expect(explanation).toContain(`no rule derives ${stuck} | ∅ ⟶ ?`);
    expect(explanation).toContain(reason);
  },
);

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

test("a value that has a rule is blamed itself", async () => {
  const { explanation } = await summaryFor({ rules: NOTATION.tapl, judgment: "type", program: "!loc 3" });
  expect(explanation).toContain("T-Loc needs Σ(l) = T1");
});

test("a program that could be a judgment stays a program, with a warning", async () => {
  const { judgment, warnings } = await goalFor({ rules: NOTATION.contexts, program: "f has no x" });
  expect(judgment.name).toBe("steps");
  expect(warnings.map(({ message }) => message)).toEqual([
    "this is read as a program, though it could be the judgment free",
  ]);
});

test("an operator that is a hole needs no more parentheses than a literal one", async () => {
  const program = "fun f -> f 1 2 + f 3 - (4 - 5)";
  expect((await summaryFor({ language: "ml", program })).outputs.result).toBe(program.replace("->", "→"));
});

test("a file that extends stlc may have values, steps and substitution of its own", async () => {
  const rules = `extends stlc
syntax Value ::= yes
syntax Term ::= ... | [Name := Term]Term | {Fields}
sort Fields = Map Name Term
variables v : Value
judgment step  e ⟶ v
  gives v
  program e

--- Own
[x := e1]e2 ⟶ yes`;
  expect((await summaryFor({ rules, program: "[x := 1]x" })).outputs).toEqual({ v: "yes" });
});

test("an optional part is inherited on request", async () => {
  const request = { judgment: "steps", program: "(λx:Nat. x + x) 2" };
  expect((await summaryFor({ rules: "extends stlc with step", ...request })).outputs).toEqual({
    result: "4",
  });
  expect(await mistakesIn({ rules: "extends stlc", ...request })).toEqual([
    "`steps` is not a judgment that takes a program; use type",
  ]);
});

test.each([
  ["stlc with step", []],
  [
    "stlc with step, pairs",
    [["pairs", "stlc has no optional part `pairs`, so this is ignored; it has step"]],
  ],
  ["imp with loops", [["loops", "imp has no optional part `loops`, so this is ignored; it has none"]]],
])("`extends %s` loads, and warns of a part that is not there", async (base, expected) => {
  const rules = `extends ${base}`;
  const { warnings } = await loadedLanguage({ rules });
  expect(warnings.map(({ start, end, message }) => [rules.slice(start, end), message])).toEqual(expected);
});

test("the new keywords are reserved nowhere", async () => {
  const rules = `syntax Exp ::= function Exp | context Exp | within | optional Exp | claim
variables e : Exp
judgment ok  e is ok
  program e

--- Within
within is ok

function e is ok
--- Context
context e is ok

optional e is ok
--- Function
function e is ok

e is ok
--- Optional
optional e is ok`;
  expect((await summaryFor({ rules, program: "context within" })).applications).toBe(4);
});
