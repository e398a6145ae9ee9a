import fc from "fast-check";
import { expect, test } from "vitest";
import { forAll } from "../support/forAll.js";
import { checkedSummary } from "../support/languageProperties.js";
import { functionalText, runFunctional } from "../support/oracles/functional.js";
import { typeOf } from "../support/oracles/types.js";
import { form, functionalPrograms, name } from "../support/programs/functionalPrograms.js";

const peano = (number) => `${"S(".repeat(number)}Z${")".repeat(number)}`;
const small = fc.nat(4);

test("Peano's numbers add and multiply as numbers do", () =>
  forAll(small, small, small, async (a, b, c) => {
    const program = `${peano(a)} + ${peano(b)} * ${peano(c)} evalto ?`;
    const { outputs } = await checkedSummary({ language: "copl-evalnatexp", program });
    expect(outputs.value).toBe(peano(a + b * c));
  }));

test.each([1, 2, 3])("copl-comparenat%i derives just the true comparisons", (system) =>
  forAll(small, small, async (a, b) => {
    const program = `${peano(a)} is less than ${peano(b)}`;
    const { status } = await checkedSummary({ language: `copl-comparenat${system}`, program, fuel: 3000 });
    expect(status === "derived").toBe(a < b);
  }),
);

const programs = functionalPrograms((term) => [
  form("-", term, term),
  form("*", term, term),
  form("if", form("<", term, term), term, term),
  form("app", form("app", form("fun", name, form("fun", name, term)), term), term),
]);

async function valueIn(system, text) {
  const { status, outputs } = await checkedSummary({
    language: `copl-${system}`,
    program: `|- ${text} evalto ?`,
  });
  return status === "derived" ? outputs.value : status;
}

test.each(["evalml3", "evalml5", "evalcontml4", "evalrefml3"])(
  "copl-%s agrees with an interpreter",
  (system) =>
    forAll(programs, async (program) => {
      const expected = runFunctional(program);
      fc.pre(expected !== undefined);
      expect(await valueIn(system, functionalText(program))).toBe(expected);
    }),
);

test("so does a program's nameless translation", () =>
  forAll(programs, async (program) => {
    const expected = runFunctional(program);
    fc.pre(expected !== undefined);
    const { outputs } = await checkedSummary({
      language: "copl-namelessml3",
      program: `|- ${functionalText(program)} ==> ?`,
    });
    expect(await valueIn("evalnamelessml3", outputs.translation)).toBe(expected);
  }));

/** Terms in which a function that let binds is used at several types. */
const higherOrder = fc
  .letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      form("var", fc.constantFrom("x", "y", "same")),
      form("<", fc.constant(["num", 0]), tie("term")),
      form("fun", name, tie("term")),
      form("app", fc.constant(["var", "same"]), tie("term")),
      form("app", tie("term"), tie("term")),
      form("let", name, form("fun", name, tie("term")), tie("term")),
    ),
  }))
  .term.map((body) => ["let", "same", ["fun", "z", ["var", "z"]], ["fun", "x", ["fun", "y", body]]]);

test.each([
  ["typingml4", false],
  ["polytypingml4", true],
])("copl-%s infers what Milner's algorithm does", (system, polymorphic) =>
  forAll(higherOrder, async (program) => {
    const { status, outputs } = await checkedSummary({
      language: `copl-${system}`,
      program: `|- ${functionalText(program)} : ?`,
    });
    const found =
      status === "derived"
        ? outputs.type.replace(/[^\s()>-]+/g, (word) => (/^(int|bool)$/.test(word) ? word : "?"))
        : status;
    expect(found).toBe(typeOf(program, { polymorphic }));
  }),
);

test("copl-while divides by repeated subtraction", () =>
  forAll(fc.nat(30), fc.integer({ min: 1, max: 9 }), async (a, b) => {
    const program = `while (!(r < ${b}) && true) do r := r - ${b}; q := q + 1 changes q = 0, r = ${a} to ?`;
    const { outputs } = await checkedSummary({ language: "copl-while", program });
    expect(outputs.store.toSorted()).toEqual([`q = ${Math.floor(a / b)}`, `r = ${a % b}`]);
  }));
