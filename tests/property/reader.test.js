import fc from "fast-check";
import { expect, test } from "vitest";
import { equal } from "../../src/kernel/values/equality.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { goalFor, mistakesIn } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { ARITHMETIC } from "../support/ruleFiles.js";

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
