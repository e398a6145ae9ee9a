import { describe, expect, test } from "vitest";
import { goalIn, languageOf } from "../../src/languages/library.ts";
import { deriveText, mistakesIn, outcomeFor, summaryFor } from "../support/derivations.js";

describe("imp", () => {
  test.each([
    ["X := 1; Y := X + 1;", {}, { X: "1", Y: "2" }],
    ["(X ::= 2;; IFB !(X ≤ 1) THEN SKIP ELSE X ::= 0 FI)%imp", {}, { X: "2" }],
    [
      "<{ if X ≥ 1 ∨ ¬true ∧ X ≠ 0 then Y := 2 × 3 else skip end }>",
      { state: "(X !-> 1 ; X !-> 0 ; empty_st)" },
      { X: "1", Y: "6" },
    ],
    ["(* a (* nested *) comment *) X := 10 - 3 - 2 * 2", {}, { X: "3" }],
    ["while X < 2 do X := X + 1; end", {}, { X: "2" }],
  ])("reads %s", async (program, inputs, state) => {
    expect((await summaryFor({ language: "imp", program, inputs })).outputs).toEqual({ state });
  });

  test.each([
    ["X := 1;\nwhile X > 0 do X := X - 1", "program:2:1: this `while` has no `end`"],
    ["X = 1", "program:1:3: expected `:=`, but found `=`"],
    ["skip (* never closed", "program:1:6: this comment has no `*)`"],
  ])("locates the mistake in %j", async (program, message) => {
    expect(await mistakesIn({ language: "imp", program })).toEqual([message]);
  });

  test("refuses a state that gives a variable two values", async () => {
    expect(await mistakesIn({ language: "imp", program: "skip", inputs: { state: "X=1, X=2" } })).toEqual([
      "input:state:1:6: this already has a value; give it only one",
    ]);
  });

  test("the inside of a long loop is not written again in each round", async () => {
    const body = Array.from({ length: 12 }, (_, index) => `Y := ${100 + index}`).join("; ");
    const program = `while X > 0 do X := X - 1; if false then ${body} else skip end end`;
    const [parts, definitions] = (
      await deriveText({ language: "imp", program, inputs: { state: "X=3" } })
    ).split("where");
    expect([parts.includes("Y := 111"), definitions.includes("Y := 111")]).toEqual([false, true]);
  });
});

describe("imp-break derives shared premises once", () => {
  const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, "break");

  test.each([
    ["60 sequences", nested(60, (inner) => `(${inner}); skip`)],
    ["40 loops", nested(40, (inner) => `while true do ${inner}; break end`)],
  ])("%s", async (_, program) => {
    const { verdict, spent, derivation } = await outcomeFor({ language: "imp-break", program });
    expect(verdict.status).toBe("derived");
    expect(spent).toBe(derivation.count);
  });
});

describe("dawn", () => {
  test("a definition may come after its use, and a comment may hold braces", async () => {
    const { outputs } = await summaryFor({
      language: "dawn",
      program: "[a] twice -- {not one\n{fn twice = clone compose}",
    });
    expect(outputs).toEqual({ stack: ["[a a]"] });
  });

  test.each([
    ["apply", "<V, v>", "gave-up"],
    ["drop drop", "<V, v>", "gave-up"],
    ["drop drop", "<v>", "stuck"],
    ["quote apply foo", "<V, v>", "stuck"],
  ])("%s on %s is %s", async (program, stack, status) => {
    expect((await summaryFor({ language: "dawn", program, inputs: { stack } })).status).toBe(status);
  });

  test.each([
    ["{fn swap = drop}", "", "program:1:5: `swap` cannot be defined; choose another name"],
    ["{fn f = drop} {fn f = swap}", "", "program:1:19: `f` is defined twice; remove one"],
    ["{fn f = [drop}", "", "program:1:9: this `[` has no `]`"],
    ["{fn f = drop", "", "program:1:1: this `{` has no `}`"],
    ["", "⟨[a], or⟩", "input:stack:1:7: a stack holds only quotations; put this in `[ ]`"],
  ])("locates the mistake in %j with %j", async (program, stack, message) => {
    expect(await mistakesIn({ language: "dawn", program, inputs: { stack } })).toEqual([message]);
  });
});

test("a mistake in a late Dawn definition has its place in the untidied program", async () => {
  const { value: language } = await languageOf({ language: "dawn" });
  const program = "{fn a\u200B =\u00A0[drop]}\n{fn b = a ]}\nb";
  const { diagnostics } = goalIn(language, { program, inputs: {} });
  expect(diagnostics[0].start).toBe(program.lastIndexOf("]"));
});

const outputsOf = async (request) => (await summaryFor(request)).outputs;

test.each([
  ["false", "⟨false⟩"],
  ["false true or", "⟨true⟩"],
  ["n2 [a]", "⟨n2, [a]⟩"],
  ["{fn true = [a]} true", "⟨[a]⟩"],
])("Dawn shows %s as %s", async (program, stack) => {
  expect(await deriveText({ language: "dawn", program })).toContain(`The stack ends as ${stack}.`);
});

test("Dawn's summary spells a named result out", async () => {
  expect(await outputsOf({ language: "dawn", program: "false" })).toEqual({ stack: ["[drop]"] });
});

test("Brainfuck names a setting that goes on past the end of the input", async () => {
  const request = { language: "brainfuck", program: ",[.,]", inputs: { input: "hi" } };
  expect(await deriveText(request)).toContain("set eof to zero");
  expect(await deriveText({ ...request, inputs: { input: "hi", eof: "zero" } })).toContain(
    "The program ends.",
  );
});
