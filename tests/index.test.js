import { describe, expect, test } from "vitest";
import * as library from "../src/index.ts";
import { commandAmong } from "./support/command.js";

const { BigstepError, check, derive, load, render, renderRules } = library;
const { bigstep, write } = commandAmong({});
const imp = await load({ lang: "imp" });
const SUM = "X := X + 2";
const sum = derive(imp, SUM, { inputs: { state: "X=1" } });
const printed = async (args) => (await bigstep(`derive - --lang imp --with state=X=1 ${args}`, SUM)).stdout;

test("only what the manual describes is exported", () =>
  expect(Object.keys(library).sort().join(" ")).toBe(
    "BigstepError check derive languages load render renderRules test",
  ));

test.each([
  ...["text", "summary", "json", "copl", "svg"].map((format) => [format, {}, ""]),
  ["coq", { node: 1 }, " --node 1"],
  ["latex", { style: "beamer", fold: ["aeval"] }, " --style beamer --fold aeval"],
])("%s is what the command prints", async (format, options, flags) => {
  expect(await render(sum, format, options)).toBe(await printed(`--format ${format}${flags}`));
});

test("the summary has just the keys that are printed", async () => {
  expect(sum.summary).toStrictEqual(JSON.parse(await render(sum, "summary")));
});

test("a text is read as a file is, whatever its line ends", async () => {
  const rules = (await renderRules(imp, "text")).replaceAll("\n", "\r\n");
  const { summary } = derive(await load({ rules: `\uFEFF${rules}` }), "\uFEFFX := 1;\r\nY := X\r\n");
  expect(summary.outputs).toEqual({ state: { X: "1", Y: "1" } });
});

test("a language's own reader serves derive and check", async () => {
  const dawn = await load({ lang: "dawn" });
  const definition = "{fn twice = clone compose}\n";
  const result = derive(dawn, `${definition}[drop] twice`);
  expect(result.summary.outputs).toEqual({ stack: ["[drop drop]"] });
  expect(check(dawn, definition + (await render(result, "copl"))).mark).toBe("right");
});

test("a warning has its place", async () => {
  const { warnings } = derive(await load({ lang: "while" }), "while x > 0 do\n  x := 0;\n  y := 1");
  expect(warnings).toMatchObject([{ source: "program", line: 3, column: 3 }]);
});

describe("check", () => {
  const ANSWER = "Dear Dr. Example,\n\n∅ ⊢ 1 + 2 ⇓ 3 by E_APlus {\n  ∅ ⊢ 1 ⇓ 1 by E_ANum {};\n  STEP\n}";
  const answer = (step) => ANSWER.replace("STEP", step);
  const RIGHT = answer("∅ ⊢ 2 ⇓ 2 by E_ANum {}");

  test.each([
    ["right", RIGHT, []],
    ["wrong", answer("∅ ⊢ 2 ⇓ 2 by E_AId {}"), [5]],
    ["unfinished", answer("∅ ⊢ 2 ⇓ 2 ?"), [5]],
    ["unreadable", answer("∅ ⊢ * ⇓ 2 by E_ANum {}"), [5]],
    ["unreadable", "", [1]],
  ])("gives the mark %s, and the lines", (mark, text, lines) => {
    expect(check(imp, text)).toMatchObject({
      mark,
      notes: lines.map((line) => ({ source: "written", line })),
    });
  });

  test("holds a derivation to the goal that was set", () => {
    const markFor = (program) => check(imp, RIGHT, { judgment: "aeval", program }).mark;
    expect(["1 + 2", "2 + 1"].map(markFor)).toEqual(["right", "wrong"]);
  });

  test("the command names the rule file that a written derivation was marked by", async () => {
    write("mine.rules", "extends imp");
    expect((await bigstep("check - --rules mine.rules", RIGHT)).stdout).toBe(
      "<stdin>: right: 3 right, 0 wrong, 0 open, by the rules in mine.rules\n",
    );
  });
});

test.each([
  [/is not a sort/, () => load({ rules: "title A\nvariables x : Nope" }), "rules", 2, 15],
  [/expected/, () => derive(imp, "skip;\nX := *"), "program", 2, 6],
  [/expected/, () => derive(imp, "skip", { inputs: { state: "X=*" } }), "input:state", 1, 3],
  [/expected/, () => check(imp, "", { program: "X := *" }), "program", 1, 6],
  [/no language `nope`/, () => load({ lang: "nope" })],
  [/name a language/, () => load({})],
  [/await load/, () => derive(load({ lang: "imp" }), "skip")],
  [/must be a string/, () => derive(imp, "skip", { inputs: { state: { X: 1 } } })],
  [/no input `heap`/, () => derive(imp, "skip", { inputs: { heap: "" } })],
  [/no input `heap`/, () => check(imp, "∅ ⊢ 1 ⇓ 1 by E_ANum {}", { inputs: { heap: "" } })],
  [/fuel must be/, () => derive(imp, "skip", { fuel: NaN })],
  [/answers must be/, () => derive(imp, "skip", { answers: 0 })],
  [/no format `pdf`/, () => render(sum, "pdf")],
  [/no style `beamer`/, () => renderRules(imp, "latex", { style: "beamer" })],
  [/^style goes with format latex/, () => render(sum, "svg", { style: "beamer" })],
  [/no node 9/, () => render(sum, "svg", { node: 9 })],
  [/no judgment `j` to fold/, () => render(sum, "svg", { fold: ["j"] })],
  [/fuel/, () => render(derive(imp, SUM, { fuel: 1 }), "coq")],
  [/no claim `nope`/, () => library.test(imp, "nope")],
])("%s is thrown as the one class, with its place", async (message, work, source, line, column) => {
  const error = await (async () => work())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BigstepError);
  expect(error).toMatchObject({ message: expect.stringMatching(message), source, line, column });
  expect(error.mistakes[0]).toEqual({ message: error.message, source, line, column });
});
