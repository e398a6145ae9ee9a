import { describe, expect, test } from "vitest";
import { loadedLanguage } from "../support/derivations.js";
import { exportOf, FACTORIAL } from "../support/exports.js";

const LATEX = { format: "latex", style: "fragment" };
const WORKSHEET = { format: "latex", style: "worksheet" };
const ASSIGNMENT = { language: "imp", program: "X := 1 + 2" };

const rulesIn = (tex) => [...tex.matchAll(/label\$\\texttt\{E\\char95\{\}(\w+)/g)].map(([, name]) => name);
/** The mathematics in a document, without the places where it is put. */
const mathsIn = (tex) => [...tex.matchAll(/\$(.*?)\$/g)].map(([, maths]) => maths).join("\n");
const NAME = /(?:\\sigma |\\eta |(?<![a-z])[A-Z])_\{\d+\}/g;
const namesIn = (tex) => new Set(tex.match(NAME));
const definedIn = (tex) =>
  new Set(
    [
      ...tex.matchAll(new RegExp(String.raw`\)\{\$(?:\\textcolor\{hue.\}\{)?(${NAME.source})\}? = `, "g")),
    ].map(([, name]) => name),
  );

test("an export respects folds, the selection and the cursor", async () => {
  expect(rulesIn(await exportOf(ASSIGNMENT, LATEX))).toEqual(["Asgn", "APlus", "ANum", "ANum"]);
  expect(rulesIn(await exportOf(ASSIGNMENT, LATEX, { folded: ["aeval"] }))).toEqual(["Asgn"]);
  expect(await exportOf(ASSIGNMENT, LATEX, { closed: [1] })).toContain("$\\vdots$");
  expect(rulesIn(await exportOf(ASSIGNMENT, LATEX, { node: 1 }))).toEqual(["APlus", "ANum", "ANum"]);
  const halfway = await exportOf(ASSIGNMENT, LATEX, { time: 3 });
  expect(rulesIn(halfway)).toEqual(["Asgn", "APlus", "ANum"]);
  expect(halfway).not.toContain("{3}");
});

describe("a worksheet gives no answer away", () => {
  test.each([
    [
      "in a result, or its definition",
      { language: "imp", program: "A := 6 * 7", inputs: { state: "A=0, B=0" } },
      "42",
      "6\\ *\\ 7",
    ],
    ["in a later goal's state", { language: "imp", program: "A := 6 * 7; B := A; skip" }, "42", "B\\ :=\\ A"],
    ["in a side condition", { language: "lambda", program: "(λx. x + 55) 22" }, "77", "22"],
    ["in what is looked up", { language: "lambda", program: "let y = 30 + 8 in y" }, "38", "30"],
    ["in a later goal's counter", { language: "day8", program: "add 31; add 31; nop 0" }, "62", "add\\ 31"],
    ["in a note of failure", { language: "imp-div", program: "X := 5 / 0" }, "no rule applies", "5\\ /\\ 0"],
    ["in a tuple", { language: "brainfuck", program: ",+>", inputs: { input: "A" } }, "66", '"A"'],
  ])("%s", async (_, request, answer, given) => {
    expect(mathsIn(await exportOf(request, LATEX))).toContain(answer);
    const worksheet = mathsIn(await exportOf(request, WORKSHEET));
    expect(worksheet).not.toContain(answer);
    expect(worksheet).toContain(given);
  });
});

test("every named part is defined once", async () => {
  const tex = await exportOf({ language: "imp", program: "while X < 9 do X := X + 1 end" }, LATEX);
  const [defined, used] = [
    /\)\{\$\\mathcal\{D\}_\{(\d+)\}\$/g,
    /pt\]\{\$\\mathcal\{D\}_\{(\d+)\}|\\mathcal\{D\}_\{(\d+)\}\\,/g,
  ].map((pattern) => [...tex.matchAll(pattern)].map(([, above, beside]) => Number(above ?? beside)));
  expect(defined.length).toBeGreaterThan(9);
  expect(defined).toEqual([0, ...used.sort((a, b) => a - b)]);
});

test.each([
  ["page", { format: "latex" }, { ...FACTORIAL, inputs: { state: "X=9" } }, "\\newpage"],
  ["frame", { format: "latex", style: "beamer" }, FACTORIAL, "\\begin{frame}"],
  [
    "frame of a term with closures",
    { format: "latex", style: "beamer" },
    { language: "lambda", program: "let t = λf. λx. f (f x) in t t (λn. n + 1) 0" },
    "\\begin{frame}",
  ],
])("each %s defines the names that it uses", async (_, format, request, separator) => {
  const pages = (await exportOf(request, format)).split(separator).filter((page) => namesIn(page).size > 0);
  expect(pages.length).toBeGreaterThan(2);
  for (const page of pages) expect(definedIn(page)).toEqual(namesIn(page));
});

test("on slides, no bar comes before its judgment or stands bare, and the last frame says how the run ended", async () => {
  const frames = (await exportOf(FACTORIAL, { format: "latex", style: "beamer" }))
    .split("\\begin{frame}")
    .slice(1);
  expect(frames.at(-1)).toContain("The program ends in the state");
  let bars = 0;
  for (const frame of frames) {
    const marks = [
      ...frame.matchAll(/\\only<(\d+)-(\d*)>\{\\put\(([\d.]+),([\d.]+)\)\{(?:\\rule\{([\d.]+)em|\\makebox)/g),
    ].map((match) => {
      const [from, until, x, y, width] = match.slice(1).map(Number);
      return { from, until: until || Infinity, x, y, width };
    });
    for (const bar of marks.filter(({ width }) => width)) {
      const beside = (low, high) =>
        marks.filter(
          ({ width, x, y }) =>
            !width && x > bar.x && x < bar.x + bar.width && y > bar.y + low && y < bar.y + high,
        );
      const showing = ({ from, until }) => from <= bar.from && bar.from <= until;
      expect(beside(-1.4, 0).some(showing)).toBe(true);
      expect(beside(0, 1).some(showing)).toBe(beside(0, 1).length > 0);
      bars++;
    }
  }
  expect(bars).toBe(49);
});

test("a picture has the closing sentence too", async () => {
  const heightOf = (svg) => Number(/height="(\d+)"/.exec(svg)[1]);
  const [whole, part] = await Promise.all(
    [0, 1].map((node) => exportOf({ language: "even", program: "2" }, { format: "svg" }, { node })),
  );
  // One more rule is one line. The sentence is another, with the space before it.
  expect(heightOf(whole) - heightOf(part)).toBeGreaterThan(18 * 3.5);
});

test("a large export is refused with advice, and folding lets it through", async () => {
  const request = { language: "imp", program: "while X < 600 do X := X + 1 + 0 end" };
  await expect(exportOf(request, LATEX)).rejects.toThrow(
    "more than 5,000 rule applications, the limit; fold a judgment, or select a part",
  );
  expect(await exportOf(request, LATEX, { folded: ["aeval", "beval"] })).toContain("WhileFalse");
});

test("a letter that pdflatex lacks has its code in typewriter type, where the angles are right", async () => {
  const rules = "variables n : Nat\njudgment j  n ok\n  program n\n  outcome Déjà þar.\n\n--- r\nn ok";
  expect(await exportOf({ rules, program: "1" }, LATEX)).toContain(
    String.raw`\text{Déjà }\texttt{<U+FE>}\text{ar.}`,
  );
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
