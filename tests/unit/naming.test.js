import { describe, expect, test } from "vitest";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { formulasAt } from "../../src/view/tree/layout.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { deriveText, goalFor, loadedLanguage, mistakesIn, outcomeFor } from "../support/derivations.js";
import { FACTORIAL, ignoring } from "../support/exports.js";

const viewerOf = async (request) => new Viewer(await outcomeFor(request), request.program, []);
const stackOf = (viewer, time, width = 56) =>
  viewer.stack({ time, names: [], width, height: 28, position: 0, follow: true, open: [] });
const textsIn = (figures, time) =>
  figures.flatMap((figure) => formulasAt(figure, time)).map(({ text }) => text);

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

describe("the presenter", () => {
  const board = async (request, time) =>
    (await viewerOf(request)).presenter({ time, names: [], width: 50, height: 12 }).figures;

  test("goes down to the enclosing loop, and shows nothing that is still to come", async () => {
    const figures = await board(FACTORIAL, 24);
    expect(figures).toHaveLength(1);
    expect(textsIn(figures)[0]).toMatch(/^σ₂ =\[ while Z <> 0 do .* \]=> \?$/);
    expect(textsIn(figures)).toContain("σ₂ ⊢ Y * Z ⇓ 3");
    expect(textsIn(figures).join()).not.toMatch(/σ[₃-₉]/);
  });

  test("and to the enclosing call, however deep the cursor is in its body", async () => {
    const program = `(λx. ${"1 + (".repeat(12)}x${")".repeat(12)}) 5`;
    const figures = await board({ language: "lambda", program }, 41);
    expect(figures.at(-1).boxes[1]).toMatchObject({ node: 0, rule: "E_App" });
    expect(textsIn(figures)).toContain("η₁ ⊢ x ⇓ ?");
  });
});

test("a run with no positions has a band for each node, the root at the bottom", async () => {
  const viewer = await viewerOf({ language: "lambda", program: "(λx. x + 1) 2" });
  const { ticks, nodes } = viewer.overview();
  const { bands, axis } = viewer.timeline({ from: 0, to: ticks, width: 1000, height: 100 });
  const [root, ...others] = Object.values(bands.byNode).map((path) => path.match(/[\d.]+/g).map(Number));
  expect([axis, others.length + 1, bands.rules[0].text]).toEqual([[], nodes, "E_App"]);
  for (const [left, y, right] of others)
    expect([left > root[0], y < root[1], right < root[2]]).toEqual([true, true, true]);
});

test.each([70, 106, 200])("the word for how a run ends stays inside a timeline %i high", async (height) => {
  const viewer = await viewerOf({ language: "imp", program: "W := 1;\nX := 2;\nY := 3;\nZ := 4" });
  const { end } = viewer.timeline({ from: 0, to: viewer.overview().ticks, width: 1000, height });
  expect(end.y).toBeGreaterThan(10);
  expect(end.y).toBeLessThan(height - 2);
});

test.each([
  [String.raw`\mathbb{k}`, String.raw`{\Bbbk }`],
  [String.raw`\mathbb{Nat}`, String.raw`{\mathbb{N}at}`],
  [String.raw`\mathcal{x1}`, "{x1}"],
  [String.raw`\mathcal{E}`, String.raw`{\mathcal{E}}`],
  [String.raw`\mathcal{n}`, "{0}"],
  [String.raw`\text{<ok>}`, String.raw`{{<}\text{ok}{>}}`],
  [String.raw`\texttt{<ok>}`, String.raw`{\texttt{<}\texttt{ok}\texttt{>}}`],
])("%s asks a font only for what it has in LaTeX too", async (tex, expected) => {
  const { judgments } = await loadedLanguage({
    rules: `variables n : Nat\njudgment j  n ok\n  program n\n  tex ${tex}+n\n\n--- r\nn ok`,
  });
  expect(judgments[0].tex.join("")).toBe(`${expected}+0`);
});
