import fc from "fast-check";
import { expect, test } from "vitest";
import { summaryFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { checkedSummary } from "../support/languageProperties.js";
import { functionalText, runFunctional } from "../support/oracles/functional.js";
import { form, functionalPrograms, name } from "../support/programs/functionalPrograms.js";

async function expectAgreed(request, program, options) {
  const expected = runFunctional(program, options);
  fc.pre(expected !== undefined);
  const { status, outputs } = await checkedSummary({ ...request, program: functionalText(program) });
  const result =
    status === "derived"
      ? outputs.result.replace(/\(?(λ|fun|rec).*/, "a function").replace(/\((-\d+)\)/, "$1")
      : status;
  expect(result).toBe(expected);
}

test.each([
  ["by_value", false],
  ["by_name", true],
])("lambda-subst's %s agrees with an interpreter that has environments", (judgment, byName) =>
  forAll(
    functionalPrograms((term) => [form("if0", term, term, term), form("fun", name, term)]),
    (program) => expectAgreed({ language: "lambda-subst", judgment }, program, { byName }),
  ),
);

test("ml agrees with an interpreter that has environments", () => {
  const cell = fc.constantFrom(["var", "r"], ["var", "q"]);
  const forms = (term) => [
    ...["-", "*"].map((sign) => form(sign, term, term)),
    form("if", form("<", term, term), term, term),
    form(";", form(":=", cell, term), term),
    form("!", fc.oneof(cell, form("ref", term))),
    form("raise", term),
    form("try", term, name, term),
    form("app", form("rec", fc.constant("f"), name, term), term),
  ];
  return forAll(functionalPrograms(forms), (body) =>
    expectAgreed({ language: "ml" }, [
      "let",
      "r",
      ["ref", ["num", 5]],
      ["let", "q", ["ref", ["num", 6]], body],
    ]),
  );
});

test("an exception passes through a deep recursion without deriving it twice", async () => {
  const program = "let rec f n = if n < 1 then raise 9 else 1 + f (n - 1) in f 200";
  expect((await summaryFor({ language: "ml", program, fuel: 10_000 })).outputs.result).toBe("raise 9");
});
