import { expect, test } from "vitest";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { outcomeFor, summaryFor } from "../support/derivations.js";

/** Puts `z` into a form, as many times as the program says. */
const nesting = (form) => `
sort Trees = List Tree
syntax Tree ::= z | s Tree @level 5 | Trees | Tree + Tree @left 1 @flat | Tree * Tree @left 2 @flat
variables t : Tree    ts : Trees    n : Nat
judgment nest  n ==> t
  gives t
  program n

--- zero
0 ==> z

n ==> t    ts = [t]    t' = ${form}
--- more
n + 1 ==> t'
`;

async function shortened(form, budget) {
  const { derivation } = await outcomeFor({ rules: nesting(form), program: "10000" });
  const { judgment, values } = derivation.instance(0);
  return valueText(values[1], judgment.variables[1].sort, { budget, flat: true });
}

test.each([
  ["ts", "[[[[[[[…]]]]]]]"],
  ["(t + z) * z", "((… * … + …) * … + …) * …"],
])("first elements that nest as in %s are left out once the budget is spent", async (form, expected) => {
  expect(await shortened(form, 14)).toBe(expected);
});

test("a deep term is shortened to a large budget without recursion", async () => {
  expect(await shortened("s t", 4000)).toMatch(/^(s )+…$/);
});

test("a result too long to compare as text is told from the one that was stated", async () => {
  const summary = await summaryFor({ rules: nesting("s t"), program: "110000 ==> s z" });
  expect(summary.status).toBe("stuck");
});
