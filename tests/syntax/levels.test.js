import { describe, expect, test } from "vitest";
import { judgmentText, valueHoles } from "../../src/syntax/print/printExpression.ts";
import { deriveText, goalFor, summaryFor } from "../support/derivations.js";

test("an operator that is a hole needs no more parentheses than a literal one", async () => {
  const program = "fun f -> f 1 2 + f 3 - (4 - 5)";
  expect((await summaryFor({ language: "ml", program })).outputs.result).toBe(program.replace("->", "→"));
});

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
