import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { equal } from "../../src/kernel/values/equality.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { goalFor, mistakesIn, summaryFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { ARITHMETIC } from "../support/rules/ruleFiles.js";
import { NOTATION } from "../support/rules/samples.js";

async function reprinted(program, options) {
  const { judgment, inputs } = await goalFor({ rules: ARITHMETIC, program });
  return valueText(inputs[0], judgment.variables[0].sort, options);
}

test.each([
  ["1 + 2 * 3", "1 + (2 * 3)"],
  ["1 - 2 + 3", "(1 - 2) + 3"],
  ["1 ^ 2 ^ 3", "1 ^ (2 ^ 3)"],
  ["1×2==x+y", "(1 * 2) == (x + y)"],
  ["~ 1 ^ 2", "(~ 1) ^ 2"],
  ["~ 1 !", "~ (1 !)"],
  ["1 (* a (* nested *) comment *) + letter * 2", "1 + (letter * 2)"],
])("%s is read as %s", async (program, grouped) => {
  expect(await reprinted(program, { explicit: true })).toBe(grouped);
});

test.each([
  ["((1 - 2)) - (3)", "1 - 2 - 3"],
  ["1 - (2 - 3)", "1 - (2 - 3)"],
  ["(1 ^ 2) ^ (3 ^ 4)", "(1 ^ 2) ^ 3 ^ 4"],
  ["let x be (1 + 2) in (x) end", "let x be 1 + 2 in x end"],
])("%s is printed as %s", async (program, printed) => {
  expect(await reprinted(program)).toBe(printed);
});

test.each(["+", "^"])("a long chain of %s is read and printed without recursion", async (operator) => {
  const program = `1${` ${operator} 1`.repeat(15_000)}`;
  expect(await reprinted(program)).toBe(program);
});

test.each([
  ["", "1:1: expected an expression, but there is no text"],
  ["(* only this *)", "1:1: expected an expression, but there is no text"],
  ["1 + (* more *)\n", "1:3: expected an expression after this"],
  ["1 + * 2", "1:5: expected an expression, but found `*`"],
  ["1 == 2 == 3", "1:8: expected `!`, `^`, `*`, `+`, `-` or the end, but found `==`"],
  ["2 * (1", "1:5: this `(` has no `)`"],
  ["1 +\nlet x be 1 in x", "2:1: this `let` has no `end`"],
  ["let in be 1 in 2 end", "1:5: expected a name, but found `in`"],
  ["1 (* open", "1:3: this comment has no `*)`"],
])("%j is a mistake", async (program, message) => {
  expect(await mistakesIn({ rules: ARITHMETIC, program })).toEqual([`program:${message}`]);
});

test("nesting has a limit", async () => {
  expect(await mistakesIn({ rules: ARITHMETIC, program: `${"(".repeat(5000)}1${")".repeat(5000)}` })).toEqual(
    ["program:1:2002: this is nested more than 2,000 deep, the limit"],
  );
});

test("an ambiguous text is shown with both its readings", async () => {
  const rules = ARITHMETIC.replace("Exp - Exp @left 6", "Exp - Exp");
  expect(await mistakesIn({ rules, program: "1 - 2 - 3" })).toEqual([
    "program:1:1: this can be read in two ways, `(1 - 2) - 3` and `1 - (2 - 3)`; add parentheses",
  ]);
  expect(await mistakesIn({ rules, program: "(1 - 2) - 3" })).toEqual([]);
});

describe("a language with application and signed numbers", () => {
  const rules =
    "syntax E ::= Int | Name | E - E @left 1 | E E @left 2 | fun E @level 0\nvariables e : E\njudgment echo  e ==> e'\n  gives e'\n  program e\n\n--- echo\ne ==> e";

  test.each([
    ["f -1", "f - 1"],
    ["f (-1) - -2", "f (-1) - -2"],
    ["fun -1", "fun -1"],
    ["1 - fun 2", "1 - (fun 2)"],
    ["f fun x - 1", "f (fun x - 1)"],
  ])("reads %s as %s", async (program, e) => {
    expect((await summaryFor({ rules, program })).outputs).toEqual({ e });
  });

  test("asks for parentheses where only they are missing", async () => {
    expect(
      await mistakesIn({ rules: rules.replace("fun E", "fun E end"), program: "1 - fun 2 end" }),
    ).toEqual([
      "program:1:5: what starts with this `fun` binds too loosely to stand here; put it in parentheses",
    ]);
  });
});

test("a program that could be a judgment stays a program, with a warning", async () => {
  const { judgment, warnings } = await goalFor({ rules: NOTATION.contexts, program: "f has no x" });
  expect(judgment.name).toBe("steps");
  expect(warnings.map(({ message }) => message)).toEqual([
    "this is read as a program, though it could be the judgment free",
  ]);
});

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 5 },
    fc.constantFrom("0", "12", "x", "letter"),
    fc
      .tuple(tie("expression"), fc.constantFrom("+", "-", "*", "^", "=="), tie("expression"))
      .map(([left, operator, right]) => `(${left}) ${operator} (${right})`),
    tie("expression").map((operand) => `~ (${operand})`),
    tie("expression").map((operand) => `(${operand}) !`),
    fc.tuple(tie("expression"), tie("expression")).map(([value, body]) => `let x be ${value} in ${body} end`),
  ),
}));

test("a term reads back as it prints", () =>
  forAll(expression, async (program) => {
    const { judgment, inputs } = await goalFor({ rules: ARITHMETIC, program });
    const printed = valueText(inputs[0], judgment.variables[0].sort);
    const again = await goalFor({ rules: ARITHMETIC, program: printed });
    expect(equal(again.inputs[0], inputs[0]), printed).toBe(true);
  }));

const WELL_FORMED = /^(program|rules):\d+:\d+: (?!.*(undefined|expected ,|expected {2}))\S.*$/;

test("any text is read, or gets a located message of one line", () => {
  const words = [
    "add",
    "acc",
    "jmp",
    "let",
    "1",
    "-",
    "+",
    ".",
    ";",
    "#",
    "(",
    ")",
    "(*",
    "ε",
    "😀",
    " ",
    "\n",
  ];
  const texts = fc.array(fc.constantFrom(...words)).map((parts) => parts.join(""));
  return forAll(
    fc.constantFrom({ language: "day8" }, { rules: ARITHMETIC }),
    texts,
    async (language, program) => {
      const mistakes = await mistakesIn({ ...language, program });
      expect(mistakes.filter((mistake) => !WELL_FORMED.test(mistake))).toEqual([]);
    },
  );
});

test("a rule file with a piece cut out is loaded, or gets located messages of one line", () =>
  forAll(fc.nat(ARITHMETIC.length), fc.nat(20), async (at, length) => {
    const rules = ARITHMETIC.slice(0, at) + ARITHMETIC.slice(at + length);
    const mistakes = await mistakesIn({ rules, program: "1 + x" });
    expect(mistakes.filter((mistake) => !WELL_FORMED.test(mistake))).toEqual([]);
  }));
