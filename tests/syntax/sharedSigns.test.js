import { expect, test } from "vitest";
import { loadLanguage } from "../../src/load/load.ts";
import { readValue } from "../../src/syntax/parse/read.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";

const EXP = "syntax Exp ::= Int | Exp + Exp @left 5 | Exp :: Exp @right 4 | Exp * Exp @left 6";
const CTX =
  "syntax Ctx ::= [] | Ctx + Exp @left 5 | Int + Ctx @left 5 | Exp :: Ctx @right 4 | Ctx :: Exp @right 4";

function printed(more, name, text, options) {
  const { sorts, spelling } = loadLanguage(
    `${EXP}${more}\n${CTX}\nvariables e : Exp\njudgment ok  e ok`,
  ).value;
  const sort = sorts.find((one) => one.name === name);
  return valueText(readValue(spelling, sort, text), sort, options);
}

test.each([
  ["", "Exp", "1 + 5 + 4"],
  ["", "Exp", "1 + (5 + 4)"],
  ["", "Exp", "1 :: 2 * 3 + 5 + 4 :: 6"],
  ["", "Ctx", "[] + (1 + 5 + 4)"],
  [" | cont(Ctx)", "Exp", "1 + cont([] + 2) + 4"],
  ["\nsyntax Pair ::= <Ctx, Exp>", "Pair", "<[] + 1, 1 + 5 + 4>"],
  ["\nsyntax Either ::= Exp | Ctx", "Exp", "1 + 5 + 4"],
  ["\nsyntax Either ::= Exp | Ctx", "Either", "1 + 5 + 4"],
])("beside a second sort with its signs%s, the %s `%s` gains no parentheses", (more, sort, text) => {
  expect(printed(more, sort, text)).toBe(text);
});

test("nor does a term that is shortened, and so cannot be read back", () => {
  expect(printed("", "Exp", "100 + 200 + 300 + 400 + 500 + 600", { budget: 20 })).not.toContain("(");
});
