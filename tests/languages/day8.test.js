import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { summaryOf } from "../../src/export/summary.ts";
import { equal } from "../../src/kernel/values/equality.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { goalFor, outcomeFor, summaryFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { countersOf, repairs, run, valid } from "../support/oracles/day8.js";
import { dialects, programs, programText, validPrograms } from "../support/programs/day8Programs.js";

const anyPrograms = fc.oneof(programs, validPrograms);
const counters = fc.bigInt({ min: -2n, max: 21n });

function expectSummary({ status, rules, outputs }, expected, outputsOf) {
  if (!expected) expect(status).toBe("stuck");
  else
    expect({ status, rules, outputs }).toEqual({
      status: "derived",
      rules: expected.rules,
      outputs: outputsOf(expected),
    });
}

const stateOf = ({ c, a, v }) => ({ c: String(c), a: String(a), v: v.map(String) });

describe.each([
  ["day8", false],
  ["day8-strict", true],
])("%s agrees with a plain interpreter", (language, strict) => {
  test("on run", () =>
    forAll(anyPrograms, async (program) => {
      const summary = await summaryFor({ language, program: programText(program) });
      expectSummary(summary, run(program, { strict }), stateOf);
    }));

  test("on run from any state", () =>
    forAll(
      anyPrograms,
      counters,
      fc.bigInt(),
      fc.array(counters, { size: "+1" }),
      async (program, c, a, v) => {
        const inputs = { c: String(c), a: String(a), v: `{${v.join(", ")}}` };
        const summary = await summaryFor({ language, program: programText(program), inputs });
        expectSummary(summary, run(program, { c, a, v, strict }), stateOf);
      },
    ));

  test("on valid", () =>
    forAll(anyPrograms, async (program) => {
      const summary = await summaryFor({ language, judgment: "valid", program: programText(program) });
      expectSummary(summary, valid(program), () => ({}));
    }));

  test("on the first repair, and the later ones", () =>
    forAll(anyPrograms, fc.constantFrom(0, 0, 1, 3), async (program, skip) => {
      const summary = await summaryFor({ language, judgment: "repair", program: programText(program), skip });
      const all = repairs(program, { strict });
      expectSummary(summary, all[skip] ?? all.at(-1), ({ index, a }) => ({ index: `${index}`, a: `${a}` }));
    }));
});

describe("a valid program", () => {
  test("can step from any of its instructions, to a counter within it or just past it", () =>
    forAll(dialects, validPrograms, fc.nat(), async (language, program, place) => {
      fc.pre(program.length > 0);
      const c = String(place % program.length);
      const summary = await summaryFor({ language, program: programText(program), inputs: { c, v: c } });
      expect(summary).toMatchObject({ status: "derived", rules: { run_trans: 1 } });
      expect(Number(summary.outputs.c)).toBeGreaterThanOrEqual(0);
      expect(Number(summary.outputs.c)).toBeLessThanOrEqual(program.length);
    }));

  const validStates = validPrograms.chain((program) =>
    fc.tuple(fc.constant(program), fc.nat(program.length), fc.subarray(countersOf(program))),
  );

  test("has exactly one rule that applies, in any state", () =>
    forAll(dialects, validStates, async (language, [program, c, v]) => {
      const inputs = { c: String(c), v: `{${v.join(", ")}}` };
      const { verdict, derivation } = await outcomeFor({ language, program: programText(program), inputs });
      const expected = c === program.length ? "run_ok" : v.includes(BigInt(c)) ? "run_trans" : "run_fail";
      expect(verdict).toEqual({ status: "derived", more: false });
      expect(derivation.rule(0).name).toBe(expected);
    }));

  test("ends, with at most one step for each instruction", () =>
    forAll(dialects, validPrograms, async (language, program) => {
      const request = { language, program: programText(program) };
      expect((await summaryFor({ ...request, judgment: "valid" })).status).toBe("derived");
      const { status, rules } = summaryOf(await outcomeFor({ ...request, fuel: 2 * program.length + 1 }));
      expect(status).toBe("derived");
      expect(rules.run_trans ?? 0).toBeLessThanOrEqual(program.length);
    }));
});

test("a program and a set of counters read back as they print", () =>
  forAll(programs, fc.array(counters, { size: "+1" }), async (program, v) => {
    const request = { language: "day8", program: programText(program), inputs: { v: `{${v.join(",")}}` } };
    const { judgment, inputs } = await goalFor(request);
    const texts = Object.fromEntries(
      inputs.map((value, hole) => {
        const { name, sort } = judgment.variables[hole];
        return [name, valueText(value, sort)];
      }),
    );
    const again = await goalFor({ language: "day8", program: texts.p, inputs: { v: texts.v } });
    expect(again.inputs.map((value, hole) => equal(value, inputs[hole]))).toEqual([true, true, true, true]);
  }));
