import { describe, expect, test } from "vitest";
import { equal } from "../../src/kernel/values/equality.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { locate } from "../../src/text/diagnostics.ts";
import { goalFor, mistakesIn, summaryFor } from "../support/derivations.js";

async function inputsOf(request) {
  const { judgment, inputs } = await goalFor(request);
  return { inputs, texts: inputs.map((input, hole) => valueText(input, judgment.variables[hole].sort)) };
}

async function expectSame(source, typed, usual) {
  const [one, other] = await Promise.all([typed, usual].map((program) => inputsOf({ ...source, program })));
  expect(one.texts).toEqual(other.texts);
  expect(one.inputs.every((input, hole) => equal(input, other.inputs[hole]))).toBe(true);
}

const outputsOf = async (request) => (await summaryFor(request)).outputs;

test.each([
  ["if not x == 1 or x < 2 and true then skip else skip", "if ¬x = 1 ∨ x < 2 ∧ true then skip else skip"],
  ["x := -y * -(z + 1)", "x := (0 - y) * (0 - (z + 1))"],
  ["while x > 0 do begin x := 1; y := 2 end; z := 3", "(while x > 0 do (x := 1; y := 2)); z := 3"],
  ["while x > 0 do x := 1; y := 2 od; z := 3", "(while x > 0 do (x := 1; y := 2)); z := 3"],
  ["while (x > 0) { x := 1; y := 2; }", "while x > 0 do (x := 1; y := 2;)"],
  [
    "if x > 0 then x := 1; y := 2 else y := 3; z := 4 fi",
    "if x > 0 then (x := 1; y := 2) else (y := 3; z := 4)",
  ],
  ["if x > 0 then x := 1 fi; y := 2", "(if x > 0 then x := 1 else skip); y := 2"],
  ["if x > 0 { x := 1 } else { x := 2 }", "if x > 0 then x := 1 else x := 2"],
  [
    "x := 1; while (x > 0) { while y > 0 do { y := 0 } x := 0; }\nif x = 0 { y := 1 } else { y := 2 }\nz := 3; z := 4",
    "x := 1; (while x > 0 do ((while y > 0 do y := 0); x := 0)); (if x = 0 then y := 1 else y := 2); z := 3; z := 4",
  ],
  [
    "if x > 0 then { x := 1 } else { x := 2 } if x = 1 { y := 1 } z := 3",
    "(if x > 0 then x := 1 else x := 2); (if x = 1 then y := 1 else skip); z := 3",
  ],
  [
    "while x > 0 do /* (; */ if y > 0 then x := 1 endif endwhile",
    "while x > 0 do if y > 0 then x := 1 else skip",
  ],
  ["If X > 0 Then Skip ELSE x := 1 // then x := 2", "if X > 0 then skip else x := 1"],
  [
    "while a > 0 do while b > 0 do b := 0 done; a := 0 done",
    "while a > 0 do ((while b > 0 do b := 0); a := 0)",
  ],
])("while reads %s", (typed, usual) => expectSame({ language: "while" }, typed, usual));

test.each([
  ["od := 2; fi := od; begin := fi; end := begin", { od: "2", fi: "2", begin: "2", end: "2" }],
  ["WHILE := 1; Skip := WHILE; and := 3", { WHILE: "1", Skip: "1", and: "3" }],
  ["done := 2; while x < 1 do x := done; y := y + 1", { done: "2", x: "2", y: "1" }],
  ["x := 5 -3", { x: "2" }],
])("%s keeps the meaning that it has without the dialect", async (program, state) => {
  expect(await outputsOf({ language: "while", program })).toEqual({ state });
});

test.each([
  ["imp", 'CSeq (CAsgn "X" (AMult (ANum 2) (AId "Y"))) CSkip', "X := 2 * Y; skip"],
  [
    "imp",
    "CWhile (BNot (BLe (AId X) (ANum 3))) (CAss X (AMinus (AId X) (ANum 1)))",
    "while ~(X <= 3) do X := X - 1 end",
  ],
  [
    "imp",
    "IFB BAnd BTrue (BEq (AId X) (ANum 0)) THEN SKIP ELSE SKIP FI",
    "if true && X = 0 then skip else skip end",
  ],
  ["imp-break", "CSeq CBreak CSkip", "break; skip"],
  ["stack", '[SPush 2; SLoad "Y"; SMult]', "[SPush 2; SLoad Y; SMult]"],
  ["stlc", "<{ \\f:Nat->Bool, \\y:Nat, f y }>", "\\f:Nat -> Bool. \\y:Nat. f y"],
  ["lambda", "\\f g x. f (g x)", "\\f. \\g. \\x. f (g x)"],
  ["lambda", "let k = fun a b -> a in k 1", "let k = \\a. \\b. a in k 1"],
  ["lambda", "let fun = 1 in fun + fun", "let fun = 1 in (fun) + (fun)"],
])("%s reads %s", (language, typed, usual) => expectSame({ language }, typed, usual));

test("a loop's place does not take in what follows its brace", async () => {
  const program = "while x > 0 { x := 0 }\ny := 1";
  const { inputs } = await inputsOf({ language: "while", program });
  expect(inputs[0].args.map(({ start, end }) => program.slice(start, end))).toEqual([
    "while x > 0 { x := 0",
    "y := 1",
  ]);
});

test("a mistake in a dialect is reported where the dialect stops", async () => {
  expect(await mistakesIn({ language: "while", program: "while not x == 0 do {\n  x := \n}" })).toEqual([
    expect.stringMatching(/^program:3:1: /),
  ]);
});

describe("a file's own dialect", () => {
  const rules = (lines) => `extends while\n\ndialect\n${lines.map((line) => `  ${line}\n`).join("")}`;

  test("adds to the inherited one", () =>
    expectSame(
      { rules: rules(["x ++  means  x := x + 1", "spell skip pass"]) },
      "{ n ++; pass }",
      "n := n + 1; skip",
    ));

  test.each([
    ["x ++  means  x := y", "rules:4:21: `y` is neither"],
    ["S1 S2  means  S1; S2", "rules:4:3: this form needs a word or a symbol"],
    ["twice z  means  max(z, 0)", "rules:4:19: a form means a term of a `syntax`"],
    ["sideways", "rules:4:3: a dialect's line is"],
  ])("refuses %s", async (line, start) => {
    const [mistake] = await mistakesIn({ rules: rules([line]), program: "skip" });
    expect(mistake.slice(0, start.length)).toBe(start);
  });

  test("does not take `//` from a file that makes it an operator", async () => {
    const own = "extends while\nsyntax AExp ::= ... | AExp // AExp  @left 7\n";
    const { texts } = await inputsOf({ rules: own, program: "x := 6 // 2" });
    expect(texts).toContain("x := 6 // 2");
  });
});

describe("a state", () => {
  const from = (state) => ({ language: "imp", program: "skip", inputs: { state } });

  test.each([
    "X -> 1, Y -> 2",
    "{X --> 1; Y --> 2}",
    "[X := 1, Y := 2]",
    "(X: 1, Y: 2)",
    "<X ↦ 1, Y ↦ 2>",
    '{"X": 1, "Y": 2}',
    "[X ↦ 1][Y ↦ 2]",
    "X=1 Y=2",
    "(X !-> 1 ; Y !-> 2 ; _ !-> 0)",
    "(X !-> 1 ; Y !-> 2 ; X !-> 3 ; empty_st)",
    "{X -> 1, Y -> 2, _ -> 0}",
  ])("may be written %s", async (state) => {
    expect(await outputsOf(from(state))).toEqual({ state: { X: "1", Y: "2" } });
  });

  test("may not have another default", async () => {
    expect(await mistakesIn(from("X !-> 1; _ !-> 9"))).toEqual([
      expect.stringMatching(/^input:state:1:\d+: .*default/),
    ]);
  });

  test("keeps a variable named _ that is written with =", async () => {
    expect(await outputsOf(from("_=5"))).toEqual({ state: { _: "5" } });
  });
});

describe("indentation", () => {
  async function warnings(lines, language = "while") {
    const program = lines.join("\n");
    const goal = await goalFor({ language, program });
    return goal.warnings.map(({ start, message }) => `${locate(program, start).line}: ${message}`);
  }

  test.each([
    [
      ["if x > 0 then", "  x := 1", "else", "  x := 2;", "  y := 3"],
      /^5: .*indented .* `if` in line 1, but runs after/,
    ],
    [["while x > 0 do", "\tx := 1;", "\ty := 2;", "z := 3"], /^3: .*`while` in line 1/],
    [["while a > 0 do {", "  while b > 0 do", "    b := 0;", "    a := 0", "}"], /^4: .*`while` in line 2/],
    [["while x > 0 do (", "  x := 1;", "y := 2)"], /^3: this is still inside the `while` in line 1/],
  ])("that misleads is warned of: %j", async (lines, warning) => {
    expect(await warnings(lines)).toEqual([expect.stringMatching(warning)]);
  });

  test.each([
    [["while x > 0 do", "  x := 1;", "y := 2"]],
    [["while x > 0 do (", "  x := 1;", "  y := 2", ");", "z := 3"]],
    [["while x > 0 do", "  (x := 1;", "   y := 2);", "z := 3"]],
    [["while x > 0 do", "  x := 1;", "  y := 2", "done;", "z := 3"]],
    [["  x := 1;", "  while x > 0 do x := 0;", "  y := 2"]],
    [["while true do", "  X := 1;", "  Y := 2", "end"], "imp"],
  ])("that agrees is not: %j", async (lines, language) => {
    expect(await warnings(lines, language)).toEqual([]);
  });
});

describe("a rule file", () => {
  const rules = `
syntax Exp ::= Int | - Exp  @level 8 | Exp - Exp  @left 6
variables n : Int    e : Exp
judgment kind  e is n
  gives n
  program e

--- Literal
-3 is
  1
  says It is a literal.

--- Negation
- e
  is
  2

--- Difference
e1 - e2 is 3
`;

  test.each([
    ["-3", "1"],
    ["- 3", "2"],
    ["-(3)", "2"],
    ["4 -3", "3"],
    ["4 - -3", "3"],
  ])("with wrapped conclusions tells what %s is", async (program, n) => {
    expect(await outputsOf({ rules, program })).toEqual({ n });
  });
});
