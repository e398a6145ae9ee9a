import { describe, expect, test } from "vitest";
import { judgmentText, valueHoles } from "../../src/syntax/print/printExpression.ts";
import { deriveText, goalFor, mistakesIn, summaryFor } from "../support/derivations.js";

/** A whole judgment as it is printed once it has been read. */
async function reprinted(system, program) {
  const { judgment, inputs, results } = await goalFor({ language: `copl-${system}`, program });
  return judgmentText(judgment, valueHoles(judgment, [...inputs, ...results]));
}

describe.each([
  [
    "a list with @empty is nothing",
    ["evalml3", "ε |- f evalto (ε)[fun x -> x]", "|- f evalto ()[fun x -> x]"],
    ["while", "skip changes to"],
    ["evalml5", "_ matches 1 when ()"],
    ["evalcontml4", "1 => { |- _ + 2} >> _ evalto 3", "1 => {|- _ + 2} >> _ evalto 3"],
  ],
  [
    "`also` fills in what it leaves out",
    ["evalml1", "1 is less than 2", "1 less than 2 is true"],
    ["evalml1", "2 is not less than -1", "2 less than -1 is false"],
    ["evalcontml1", "1 evalto ?", "1 >> _ evalto ?"],
    ["evalrefml3", "|- 1 evalto 1", "ε / |- 1 evalto 1 / ε"],
    ["evalrefml3", "@a = 2 / |- 1 evalto 1", "@a = 2 / |- 1 evalto 1 / ε"],
    ["evalrefml3", "|- 1 evalto ?", "ε / |- 1 evalto ? / ?"],
  ],
  [
    "a form binds like its sign",
    ["evalcontml1", "((1 - 2) - (3 * -4)) < (5 + 6) evalto ?", "1 - 2 - 3 * -4 < 5 + 6 >> _ evalto ?"],
    ["evalcontml1", "(1 - (2 - 3)) * (4 < 5) >> _ evalto ?"],
    [
      "evalcontml1",
      "1 => {_ + 2 * 3} >> {_ * 2 + 3} evalto ?",
      "1 => {_ + 2 * 3} >> {_ * (2 + 3)} >> _ evalto ?",
    ],
    ["evalcontml4", "|- (1 + 2) :: (3 < 4) >> _ evalto ?", "|- 1 + 2 :: (3 < 4) >> _ evalto ?"],
  ],
  [
    "@holes sets its operands' level",
    ["evalrefml3", "ε / |- ref (-1) (ref (f x)) !(ref !r) evalto ? / ?"],
    ["evalcontml4", "1 => {|- _ (-2)} >> {(1 :: []) :: _} >> _ evalto ?"],
    ["while", "|- !x = 2 || true && false evalto ?", "|- !(x = 2) || (true && false) evalto ?"],
    ["evalml5", "|- match a with [] -> (match b with _ -> 1) | _ -> match b with [] -> 2 | _ -> 3 evalto ?"],
  ],
  [
    "a loose form that ends in another sort may come last",
    [
      "evalml5",
      "|- match a with _ -> 1 + match b with [] -> 2 | _ -> 3 evalto ?",
      "|- match a with _ -> 1 + (match b with [] -> 2 | _ -> 3) evalto ?",
    ],
  ],
])("%s", (_, ...cases) => {
  test.each(cases.map(([system, text, printed = text]) => [system, text, printed]))(
    "%s: %s",
    async (system, text, printed) => expect(await reprinted(system, text)).toBe(printed),
  );
});

test("beside a condition's =, a list of equations has parentheses", async () => {
  const text = await deriveText({ language: "copl-while", program: "x := 1 changes x = 0 to ?" });
  expect(text).toContain("(x = 1) = (x = 0)[1/x]");
});

test("what a short form leaves out must be the result", async () => {
  const statusOf = async (language, program) => (await summaryFor({ language, program })).status;
  expect(await statusOf("copl-evalml1", "2 is less than 1")).toBe("stuck");
  expect(await statusOf("copl-evalrefml3", "|- !(ref 1) evalto 1")).toBe("stuck");
  expect(await statusOf("copl-evalrefml3", "|- !(ref 1) evalto ?")).toBe("derived");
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
