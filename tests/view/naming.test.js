import { describe, expect, test } from "vitest";
import { INT } from "../../src/kernel/sort.ts";
import { listOf } from "../../src/kernel/values/list.ts";
import { Term } from "../../src/kernel/values/value.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { NameFamily } from "../../src/view/naming/family.ts";
import { formulasAt } from "../../src/view/tree/layout.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { deriveText, goalFor, mistakesIn, outcomeFor } from "../support/derivations.js";
import { FACTORIAL, ignoring } from "../support/exports.js";

const viewerOf = async (request) => new Viewer(await outcomeFor(request), request.program, []);
const stackOf = (viewer, time, width = 56) =>
  viewer.stack({ time, names: [], width, height: 28, position: 0, follow: true, open: [] });

describe("a program is shortened from the inside", () => {
  test.each([
    ["imp", FACTORIAL.program, 24, "Z := X; Y := 1; while …"],
    ["imp", "while Z <> 0 do Y := Y * Z; Z := Z - 1 end", 24, "while Z <> 0 do … end"],
    ["imp", "while Z <> 0 do Y := Y * Z; Z := Z - 1 end", 36, "while Z <> 0 do Y := Y * Z; … end"],
    ["imp", "if X <= 1 then Y := 300 else Z := 400 end", 16, "if X <= 1 then … else … end"],
    ["imp", "X := 1 + 2 + 3 + 4 + 5 + 6 + 7 + 8", 20, "X := … + 6 + 7 + 8"],
    ["imp", `X := ${"9".repeat(40)}`, 24, "X := …"],
    ["lambda", "let twice = λf. λx. f (f x) in twice twice", 30, "let twice = … in twice twice"],
    ["brainfuck", "[>++++++++++++++++<-]>.", 12, "[>+++++…]…"],
    ["brainfuck", "++++++++++++++++++", 12, "++++++++++…"],
  ])("%s: %s, in %i characters", async (language, program, budget, expected) => {
    const { judgment, inputs } = await goalFor({ language, program });
    expect(valueText(inputs[judgment.subject], judgment.variables[judgment.subject].sort, { budget })).toBe(
      expected,
    );
  });

  test("its dots know what they stand for, and where that is", async () => {
    const { entries } = stackOf(await viewerOf(FACTORIAL), 24);
    const shorthands = entries
      .flatMap(({ figure }) => formulasAt(figure, 24))
      .flatMap((formula) => formula.shorthands);
    const { meaning, place } = shorthands.find(({ name }) => name === undefined);
    expect([meaning, FACTORIAL.program.slice(place.start, place.end)]).toEqual(["Z := Z - 1", "Z := Z - 1"]);
  });
});

describe("states", () => {
  test("are numbered in the order of time, and the table has those in view, with each change marked", async () => {
    const [{ columns, rows }] = stackOf(await viewerOf(FACTORIAL), 24).tables;
    const marked = ({ text, tone }) =>
      tone === "changed" ? `*${text}` : tone === "unset" ? `(${text})` : text;
    expect([
      columns.join(" "),
      ...rows.map(
        ({ name, cells, current }) => `${name.text} ${cells.map(marked).join(" ")}${current ? " now" : ""}`,
      ),
    ]).toEqual(["X Y Z", "σ₀ 3 (0) (0)", "σ₁ 3 (0) *3", "σ₂ 3 *1 3 now"]);
  });

  test("are named always or never", async () => {
    const [named] = (await deriveText({ language: "imp", program: "X := 1; Y := X" })).split("where");
    expect(named).not.toMatch(/[∅{]/);
    expect(await deriveText({ language: "imp", program: "X := 1" })).toContain("∅ =[ X := 1 ]=> {X ↦ 1}");
  });

  test.each([
    ["a closure", { language: "lambda", program: "let y = 1 in λx. y" }, "η₁ ⊢ λx. y ⇓ ⟨λx. y, η₁⟩"],
    ["a side condition", { language: "stlc", program: "λx:Bool. x" }, "Δ₁(x) = Bool"],
  ])("are named if only %s repeats them", async (_, request, expected) =>
    expect(await deriveText(request)).toContain(expected),
  );

  test("stay numbers where they are numbers", async () =>
    expect(await deriveText({ language: "day8", program: `add 2${"; nop 0".repeat(6)}` })).toContain(
      "(1, 2, V₁) ⇒[P] (7, 2, V₇)",
    ));

  test("stay current at a goal that does not hold them", async () => {
    const viewer = await viewerOf({ language: "day8", program: `add 2${"; nop 0".repeat(6)}` });
    const [{ rows }] = viewer.tables({ time: 4, names: [] });
    expect(viewer.frame(4, [], []).rule.name).toBe("step_nop");
    expect(
      rows.filter(({ current }) => current).map(({ name, cells }) => [name.text, cells[0].text]),
    ).toEqual([["V₁", "{1..6}"]]);
  });

  test.each([
    ["Map Nat Nat", "{n |-> 2}", ["2"]],
    ["(Nat, Nat, Nat, Nat)", "(n, 2, 3, 4)", ["1", "2", "3", "4"]],
  ])("do not count a %s that nothing decides", async (sort, value, texts) => {
    const viewer = await viewerOf({ rules: ignoring(sort, "s", value, value), program: "1" });
    const [{ rows }] = stackOf(viewer, viewer.overview().last).tables;
    expect(rows.map(({ name, cells }) => [name.text, cells.map(({ text }) => text)])).toEqual([
      ["σ₀", texts],
    ]);
  });

  test("in a tuple, a part is named after the whole", async () =>
    expect(await deriveText({ language: "brainfuck", program: "+[-]" })).toMatch(
      /σ₁\.t\(0\) ≠ 0[^]*σ = \(t, h, i, o\)/,
    ));

  const counting = (declarations, letter) => `${declarations}
syntax C ::= Name | C; C @right 1
variables ${letter} : S    c : C    x : Name
judgment run  c, ${letter} ==> ${letter}'
  gives ${letter}'
  program c
  input ${letter} = {}

--- set
x, ${letter} ==> ${letter}[x |-> 1]

c1, ${letter} ==> ${letter}1    c2, ${letter}1 ==> ${letter}2
--- seq
c1; c2, ${letter} ==> ${letter}2`;
  test.each([
    ["σ, by default", "sort S = Map Name Nat", "s", "a; b", "σ"],
    ["the letter that the rule file asks for", "sort S = Map Name Nat @letter μ", "s", "a; b", "μ"],
    ["no metavariable", "sort S = Map Name Nat", "σ", "a; b", "ρ"],
    [
      "not even one that is asked for, if the rules number it",
      "sort S = Map Name Nat @letter σ",
      "σ",
      "a; b",
      "ρ",
    ],
    ["no name of the program's", "sort S = Map Name Nat", "s", "σ1; ρ", "μ"],
  ])("take %s", async (_, declarations, letter, program, expected) =>
    expect(await deriveText({ rules: counting(declarations, letter), program })).toContain(
      `where\n  ${expected}₀ = ∅`,
    ),
  );

  test.each([
    ["sort S = Map Name Nat @letter sigma", "rules:1:23: @letter takes one letter, as in `@letter σ`"],
    [
      "sort T = Nat @letter n\nsort S = Map Name Nat",
      "rules:1:14: @letter is for a List, a Set, a Map or a tuple",
    ],
  ])("%j is refused at its place", async (declarations, message) =>
    expect(await mistakesIn({ rules: counting(declarations, "s"), program: "a" })).toEqual([message]),
  );
});

/** The object, with a count of how often one of its fields is read. */
function watched(object, field) {
  const { [field]: value } = object;
  const watch = { reads: 0 };
  watch.object = Object.defineProperty({ ...object }, field, {
    enumerable: true,
    get: () => (watch.reads++, value),
  });
  return watch;
}

test("the tails of two equal blocks share their names, and are not each compared in full", () => {
  const comparisons = (length) => {
    const ctor = watched({ id: 0, width: 1, binders: [] }, "id");
    const blocks = [0, 1].map(() => listOf(Array.from({ length }, () => new Term(ctor.object, []))));
    const family = new NameFamily({ letter: "P", sort: { kind: "list", element: INT } });
    ctor.reads = 0;
    const [first, second] = blocks.map((block) => {
      const indexes = [];
      for (let tail = block; tail.length > 0; tail = tail.tail) indexes.push(family.indexOf(tail));
      return indexes;
    });
    expect(second).toEqual(first);
    return ctor.reads;
  };
  expect(comparisons(3000)).toBeLessThanOrEqual(12 * comparisons(300));
});
