import { describe, expect, test } from "vitest";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { deriveText, goalFor, mistakesIn } from "../support/derivations.js";

const language = "day8";

describe("spellings", () => {
  test.each([
    ["acc +3\nnop -0\njmp -2\n", "add 3; nop 0; jmp -2"],
    ["ADD 1; Acc 2; jMp 3", "add 1; add 2; jmp 3"],
    ["jmp −3\njmp –4\njmp - 5\njmp+6", "jmp -3; jmp -4; jmp -5; jmp 6"],
    ["\n# start\n\n  add 1 # one; nop 9\n\n;;\tnop 2;\n# end", "add 1; nop 2"],
    ["add 1\r\nadd 2\radd 3", "add 1; add 2; add 3"],
    ["\uFEFFadd\u00A01\n\u200Bnop 2", "add 1; nop 2"],
    ["add 007; add 123456789012345678901234567890", "add 7; add 123456789012345678901234567890"],
    ["", "ε"],
    ["# nothing\n\n", "ε"],
  ])("%j is %s", async (program, printed) => {
    const { judgment, inputs } = await goalFor({ language, judgment: "valid", program });
    expect(valueText(inputs[0], judgment.variables[0].sort)).toBe(printed);
  });
});

describe("mistakes", () => {
  test.each([
    ["mul 3", "1:1: `mul` is not an instruction; use add (or acc), nop or jmp"],
    ["add 1\r\n\r\n  mul 3", "3:3: `mul` is not an instruction; use add (or acc), nop or jmp"],
    ["# first\nmul 3", "2:1: `mul` is not an instruction; use add (or acc), nop or jmp"],
    ["0: add 1", "1:1: `0` is not an instruction; use add (or acc), nop or jmp"],
    ["add\nnop 1", "1:3: expected a whole number after this"],
    ["add 1\nadd", "2:3: expected a whole number after this"],
    ["add # how much?\n", "1:3: expected a whole number after this"],
    ["add x", "1:5: expected a whole number, but found `x`"],
    ["add 0x10", "1:5: expected a whole number, but found `0x10`"],
    ["add 1.5", "1:6: numbers here are whole; remove the fraction"],
    ["add 1 nop 2", "1:7: expected a new line, `;` or the end, but found `nop`"],
    ["add 1)", "1:6: this `)` closes nothing; remove it"],
  ])("%j", async (program, message) => {
    expect(await mistakesIn({ language, program })).toEqual([`program:${message}`]);
  });

  test.each(["", "-", "- "])("a number has at most 10,000 digits, after the sign %j", async (sign) => {
    const program = `add ${sign}${"9".repeat(10_000)}`;
    expect(await mistakesIn({ language, program })).toEqual([]);
    expect(await mistakesIn({ language, program: `${program}9` })).toEqual([
      "program:1:5: this number has more than 10,000 digits, the limit",
    ]);
  });

  test.each([
    [{ inputs: { v: "{1," } }, ["input:v:1:1: this `{` has no `}`"]],
    [{ inputs: { v: "0..999999" } }, ["input:v:1:1: a range has more than 500,000 elements, the limit"]],
    [
      { inputs: { c: "1 2", a: "x" } },
      ["input:c:1:3: expected the end, but found `2`", "input:a:1:1: expected a whole number, but found `x`"],
    ],
    [{ inputs: { z: "1" } }, ["run has no input `z`; use c, a or v"]],
    [{ judgment: "valid", inputs: { c: "1" } }, ["valid has no input `c`; it takes none"]],
    [{ judgment: "step" }, ["`step` is not a judgment that takes a program; use run, valid or repair"]],
  ])("%j", async (request, messages) => {
    expect(await mistakesIn({ language, program: "add 1", ...request })).toEqual(messages);
  });
});

describe("derivations", () => {
  test("a loop shows each side condition as it was met", async () => {
    expect(await deriveText({ language, program: "add 1\njmp -1" })).toBe(`\
                                ────────────────────── step_add               D₁
    0 ∈ {0, 1}   P[0] = add 1   (0, 0) →[add 1] (1, 1)            (1, 1, {1}) ⇒[P] (0, 1, ∅)
    ──────────────────────────────────────────────────────────────────────────────────────── run_trans
D₀                               (0, 0, {0, 1}) ⇒[P] (0, 1, ∅)

                                                                  0 ∉ ∅   0 ≠ length(P)
                              ─────────────────────── step_jmp   ──────────────────────── run_fail
    1 ∈ {1}   P[1] = jmp -1   (1, 1) →[jmp -1] (0, 1)            (0, 1, ∅) ⇒[P] (0, 1, ∅)
    ───────────────────────────────────────────────────────────────────────────────────── run_trans
D₁                               (1, 1, {1}) ⇒[P] (0, 1, ∅)

where
  P = add 1; jmp -1

The program would repeat instruction 0. The accumulator is 1.
`);
  });

  test.each([
    [{ program: "add 2" }, "The program ended. The accumulator is 2."],
    [{ program: "" }, "The program ended. The accumulator is 0."],
    [{ program: "jmp -5" }, "The program jumped outside, to -5. The accumulator is 0."],
    [{ program: "jmp 2" }, "The program jumped outside, to 2. The accumulator is 0."],
    [{ program: "add 1", inputs: { v: "{}" } }, "Instruction 0 is not allowed to run. The accumulator is 0."],
    [
      { program: "add 3; jmp 0", judgment: "repair" },
      "With instruction 1 swapped, the program ends. The accumulator is 3.",
    ],
    [
      { program: "add 1; nop 9", judgment: "valid" },
      "No rule derives nop 9 is valid at 1 in P: valid_inst_nop needs 0 ≤ c + n ≤ length(p), but c + n is 10 and length(p) is 2. So there is no derivation.",
    ],
    [
      { program: "add 1; jmp -5", language: "day8-strict" },
      "No rule derives (1, 1) →[jmp -5, P] (?, ?): step_jmp needs 0 ≤ c + n ≤ length(p), but c + n is -4 and length(p) is 2. So there is no derivation.",
    ],
  ])("%j ends with its sentence", async (request, sentence) => {
    expect((await deriveText({ language, ...request })).split("\n").at(-2)).toBe(sentence);
  });
});
