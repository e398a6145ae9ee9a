import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { forAll } from "../support/forAll.js";
import { checkedSummary, expectPrintedToReadBack } from "../support/languageProperties.js";
import { runBrainfuck } from "../support/oracles/brainfuck.js";
import { dawnText, runDawn } from "../support/oracles/dawn.js";
import { brainfuckPrograms, dawnExpressions, sums } from "../support/programs/otherPrograms.js";

describe("the first systems", () => {
  async function expectDerivedIf(holds, language, program) {
    expect((await checkedSummary({ language, program })).status).toBe(holds ? "derived" : "stuck");
    await expectPrintedToReadBack({ language, program });
  }

  test("even", () => forAll(fc.nat(200), (n) => expectDerivedIf(n % 2 === 0, "even", String(n))));

  test("fin", () =>
    forAll(fc.nat(8), fc.nat(8), (n, bound) =>
      expectDerivedIf(n < bound, "fin", `${"S ".repeat(n)}Z : Fin ${bound}`),
    ));

  test("vec", () =>
    forAll(fc.array(fc.nat(), { maxLength: 3 }), fc.nat(3), (items, n) =>
      expectDerivedIf(items.length === n, "vec", `${[...items, "[]"].join(" :: ")} : Vec nat ${n}`),
    ));

  test("tinylang", () =>
    forAll(sums, async ({ text, total }) => {
      const request = { language: "tinylang", program: text };
      expect((await checkedSummary(request)).outputs).toEqual({ n: String(total) });
      await expectPrintedToReadBack(request);
    }));
});

describe("brainfuck", () => {
  const settings = fc.record({
    input: fc.string({ unit: fc.constantFrom(..."a –é\0"), maxLength: 3 }),
    cells: fc.integer({ min: 1, max: 6 }),
    eof: fc.constantFrom("stop", "zero", "keep", "255"),
  });

  test("agrees with a plain interpreter", () =>
    forAll(brainfuckPrograms, settings, async (program, given) => {
      const outputs = runBrainfuck(`>${program}`, given);
      fc.pre(outputs !== undefined);
      const summary = await checkedSummary({
        language: "brainfuck",
        program: `>${program}`,
        inputs: { ...given, cells: String(given.cells) },
      });
      expect(summary).toMatchObject({ status: "derived", outputs });
    }));

  test("a printed program reads back", () =>
    forAll(brainfuckPrograms, (program) => expectPrintedToReadBack({ language: "brainfuck", program })));
});

describe("dawn", () => {
  const stacks = fc.array(dawnExpressions, { minLength: 2, maxLength: 5 });
  const dawn = (program, stack, judgment) =>
    checkedSummary({ language: "dawn", judgment, program, inputs: { stack: `⟨${stack}⟩` } });

  test("agrees with a plain interpreter", () =>
    forAll(dawnExpressions, stacks, async (expression, start) => {
      const stack = runDawn(expression, start);
      fc.pre(stack !== undefined);
      const expected =
        stack === "stuck"
          ? { status: "stuck" }
          : { status: "derived", outputs: { stack: stack.map((value) => dawnText([value])) } };
      expect(await dawn(dawnText(expression), dawnText(start))).toMatchObject(expected);
    }));

  test("what is derived of unknown values holds of any in their place", () =>
    forAll(dawnExpressions, stacks, async (expression, start) => {
      const general = await dawn(dawnText(expression), "V, x, y");
      fc.pre(general.status === "derived");
      const [x, y] = start.slice(-2).map((value) => dawnText([value]));
      const instance = general.outputs.stack
        .join(" ")
        .replace(/\b[Vxy]\b/g, (name) => ({ V: dawnText(start.slice(0, -2)), x, y })[name]);
      expect(instance.trim()).toBe(dawnText(runDawn(expression, start)));
    }));

  test("the law comp_assoc holds wherever the expression runs", () =>
    forAll(dawnExpressions, dawnExpressions, dawnExpressions, stacks, async (first, second, third, start) => {
      fc.pre(Array.isArray(runDawn([...first, ...second, ...third], start)));
      const program = [first, second, third].map((part) => `(${dawnText(part) || "ε"})`).join(" ");
      expect((await dawn(program, dawnText(start), "comp_assoc")).status).toBe("derived");
    }));

  test("numerals count, add and multiply", () =>
    forAll(fc.nat(3), fc.nat(3), fc.constantFrom("add", "mul"), async (m, n, operator) => {
      const { outputs } = await dawn(`[] [[a] compose] n${m} n${n} ${operator} apply`, "");
      expect(outputs.stack).toEqual([
        `[${Array(operator === "add" ? m + n : m * n)
          .fill("a")
          .join(" ")}]`,
      ]);
    }));

  test("a printed expression reads back, with its nesting", () =>
    forAll(dawnExpressions, dawnExpressions, (first, second) =>
      expectPrintedToReadBack({
        language: "dawn",
        program: `${dawnText(first)} (${dawnText(second) || "ε"})`,
      }),
    ));
});
