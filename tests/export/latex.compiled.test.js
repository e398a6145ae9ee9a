import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { documentOf } from "../../src/export/documents.ts";
import { handoutLatex, MATHS_PREAMBLE, PASSED_COMMANDS } from "../../src/export/latex/lesson.ts";
import { lessonHandout } from "../../src/export/lessonHandout.ts";
import { BUILT_IN_LESSONS, builtInLesson } from "../../src/formats/lesson/builtIn.ts";
import { checkLesson } from "../../src/formats/lesson/check.ts";
import { readLesson } from "../../src/formats/lesson/read.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { TEX_COMMANDS, TEX_FONTS } from "../../src/syntax/texCommands.ts";
import { goalFor, loadedLanguage } from "../support/derivations.js";
import { exportOf, FACTORIAL, SIX_PREMISES } from "../support/exports.js";
import { fence } from "../support/lessons.js";
import { AWKWARD } from "../support/rules/awkward.js";
import { NOTATION } from "../support/rules/samples.js";
import { SUBTRACTIONS } from "../support/rules/subtleRules.js";
import { sampled } from "../support/sweep.js";

/** Compiles with pdflatex, expects nothing to run off the page, and gives the count of pages, or what `read` makes of the PDF. */
async function compiled(tex, read) {
  const folder = mkdtempSync(join(tmpdir(), "bigstep-"));
  try {
    writeFileSync(join(folder, "export.tex"), tex);
    await promisify(execFile)(
      "pdflatex",
      ["-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "export.tex"],
      { cwd: folder },
    ).catch((error) => {
      if (error.code === "ENOENT") throw new Error("pdflatex is not installed; see docs/exports.md.");
    });
    const log = readFileSync(join(folder, "export.log"), "latin1");
    expect(log.match(/^(!.*\n.*\n.*\n.*|Overfull.*|Missing character.*)/gm) ?? []).toEqual([]);
    if (read) return await read(join(folder, "export.pdf"));
    return Number(/Output written on .*\((\d+) page/.exec(log)[1]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const latex = (request, style, selection) => exportOf(request, { format: "latex", style }, selection);
const inArticle = (...fragments) =>
  `\\documentclass{article}\\usepackage{amsmath,amssymb,xcolor}\\begin{document}\n${fragments.join("\n")}\n\\end{document}`;

test("the log is read for boxes that are too wide", () =>
  expect(compiled(inArticle("\\noindent\\rule{30cm}{1pt}"))).rejects.toMatchObject({
    actual: [expect.stringContaining("Overfull")],
  }));

describe.each(
  sampled(
    "latex",
    CATALOGUE.map(({ name }) => name),
  ),
)("%s", (language) => {
  test("its first example compiles as a document, and its rules and others as fragments", async () => {
    const [first, ...others] = (await builtInExamples(language)).filter(
      ({ title }) => !/thousand|600|Hello|2 × 3|judge/.test(title),
    );
    expect(await compiled(await latex({ language, ...first }))).toBeGreaterThan(0);
    const rules = await documentOf(await goalFor({ language, ...first }), {
      format: "latex",
      style: "fragment",
    });
    expect(
      await compiled(
        inArticle(
          rules,
          ...(await Promise.all(others.map((example) => latex({ language, ...example }, "fragment")))),
        ),
      ),
    ).toBeGreaterThan(0);
  });
});

test.each(Object.entries(NOTATION))("the notation in %s compiles, with its definitions", async (_, rules) => {
  const { examples } = await loadedLanguage({ rules });
  const reference = await documentOf(await goalFor({ rules, ...examples[0] }), {
    format: "latex",
    style: "fragment",
  });
  const trees = await Promise.all(examples.map((example) => latex({ rules, ...example }, "fragment")));
  expect(await compiled(inArticle(reference, ...trees))).toBeGreaterThan(0);
});

test("a 600-line Day 8 program is cut into parts that fit", async () => {
  const example = (await builtInExamples("day8")).find(({ title }) => title === "600 lines");
  expect(await compiled(await latex({ language: "day8", ...example }))).toBeGreaterThan(10);
});

test("so is an IMP loop of 100 rounds", async () => {
  const request = {
    language: "imp",
    program: "while ~(X = 0) do Y := Y + X; X := X - 1 end",
    inputs: { state: "X=100" },
  };
  expect(await compiled(await latex(request))).toBeGreaterThan(10);
});

test.each(["document", "worksheet", "beamer"])(
  "six premises, awkward text and long numbers compile as a %s",
  async (style) => {
    for (const request of [
      SIX_PREMISES,
      AWKWARD,
      { language: "imp", program: `my_var := ${"9".repeat(900)}` },
    ]) {
      expect(await compiled(await latex(request, style))).toBeGreaterThan(0);
    }
  },
);

test("subtraction that stops at 0 is set with its dot", async () => {
  const request = { rules: SUBTRACTIONS, program: "1 minus 3" };
  const tex = await latex(request);
  expect(tex).toContain("\\dot{-}");
  expect(await compiled(tex)).toBe(1);
  expect((await exportOf(request, { format: "svg" })).match(/<text.*?<\/text>|merror/g)).toBeNull();
});

test("a lesson's handout compiles, whatever its prose holds", async () => {
  const awkward = [
    "# 100% of $\\alpha$ & `x_1 # y`, “quoted” — naïve 日本 <b>{\\par}</b> ~^|",
    "A [link](https://example.org/a_b%20c#d)  \n[next] line, **bold _and_ `code`**, ~~gone~~ and ![a picture](x.png).",
    "1. one\n   - [two]\n     - three\n       - four\n         - five\n\n> quoted\n\n---",
    "| a | b |\n| - | - |\n| $x \\le y$ | `z` |",
    "$$\\llbracket e \\rrbracket σ = \\begin{cases} \\frac{1}{2} & \\text{if } x \\\\ 0 \\end{cases}$$ and $\\def\\a{b}\\a$",
    fence("text", `\\end{document} ${"long ".repeat(60)}\n\n\ttab`),
    fence("rules", "extends imp\n\n--- E_Skip\nst =[ skip ]=> st"),
    fence("own exercise", "skip"),
  ].join("\n\n");
  const builtIn = await Promise.all(BUILT_IN_LESSONS.map(({ name }) => builtInLesson(name)));
  for (const text of [awkward, ...builtIn]) {
    const checked = await checkLesson(readLesson(text));
    const { tex } = handoutLatex(checked.lesson, lessonHandout(checked, "latex"));
    expect(await compiled(tex)).toBeGreaterThan(0);
  }
});

test("every command that a lesson's formula may pass on compiles", async () => {
  const uses = [...PASSED_COMMANDS].map((name) => {
    const special = {
      begin: "",
      end: "",
      hline: "",
      left: "",
      right: "",
      middle: "",
      limits: "\\sum\\limits",
    };
    return special[name] ?? (/^big+[lr]?$/i.test(name) ? `\\${name}(` : `\\${name}{A}{B}`);
  });
  expect(
    await compiled(inArticle(MATHS_PREAMBLE, ...uses.map((tex) => `\\(${tex}\\)\\par`))),
  ).toBeGreaterThan(0);
});

test("a Beamer frame has a slide for each step, and one for the outcome", async () => {
  expect(await compiled(await latex({ language: "tinylang", program: "1 [] 2" }, "beamer"))).toBe(6 + 1);
});

test("every TeX command that a rule file may use compiles", async () => {
  const commands = [
    ...[...TEX_COMMANDS.keys()].map((name) => `\\${name} `),
    ...TEX_FONTS.map((name) => `\\${name}{A}`),
  ];
  const judgments = commands.map(
    (command, index) =>
      `judgment j${index}  n is${index}\n  program n\n  tex n ${command} x\n\n--- r${index}\nn is${index}\n`,
  );
  const goal = await goalFor({ rules: `variables n : Nat\n${judgments.join("\n")}`, program: "1" });
  expect(await compiled(await documentOf(goal, { format: "latex" }))).toBeGreaterThan(1);
  expect((await documentOf(goal, { format: "svg" })).match(/<text.*?<\/text>/g)).toBeNull();
});

test("with several frames, each pauses for its named premises", async () => {
  const tex = await latex({ language: "day8", program: "add 0; nop 2; jmp -2" }, "beamer");
  expect(tex.match(/bigstep\d/g).join(" ")).toBe("bigstep0 bigstep1 bigstep2 bigstep1 bigstep0");
  // The 14 steps, a second look at each named premise's goal and result, and the outcome.
  expect(await compiled(tex)).toBe(14 + 2 * 2 + 1);
});

const poppler = async (command, ...args) => (await promisify(execFile)(command, args)).stdout;

test("the factorial of 3 is one page, with its states, in one size of type", async () => {
  const tex = await latex(FACTORIAL);
  expect(await compiled(tex)).toBe(1);
  const xml = await compiled(tex, (pdf) => poppler("pdftohtml", "-xml", "-stdout", "-zoom", "1", pdf));
  const sizes = [...xml.matchAll(/<fontspec .*?size="(\d+)"/g)].map(([, size]) => Number(size));
  // Subscripts and rules' names, the text, and the title.
  expect([...new Set(sizes)].sort((a, b) => a - b)).toEqual([7, 10, 14]);
  expect((await compiled(tex, (pdf) => poppler("pdftotext", pdf, "-"))).replace(/\s/g, "")).toMatch(
    /σ7=\{X.{1,2}3,Y.{1,2}6,Z.{1,2}0\}/,
  );
});

test.each([
  ["a plain Beamer frame", "beamer", "", (tex) => `\\begin{frame}\n${tex}\\end{frame}`],
  [
    "bussproofs",
    "article",
    "bussproofs",
    (tex) => String.raw`${tex}\begin{prooftree}\AxiomC{A}\UnaryInfC{B}\end{prooftree}`,
  ],
  ["mathpartir", "article", "mathpartir", (tex) => String.raw`${tex}$\infer{A}{B}$`],
  ["proof.sty", "article", "proof", (tex) => String.raw`${tex}$\infer{B}{A}$`],
])("a fragment compiles as pasted, with %s", async (_, kind, other, around) => {
  const fragment = await latex({ language: "imp", program: "X := 1; Y := X + 2" }, "fragment");
  const preamble = /^% Needs (.*)/.exec(fragment)[1];
  const tex = `\\documentclass{${kind}}${other && `\\usepackage{${other}}`}\n${preamble}\n\\begin{document}\n${around(fragment)}\n\\end{document}`;
  expect(await compiled(tex)).toBe(1);
});

test("a rule file's fonts give the characters that were written", async () => {
  const rules = String.raw`variables n : Nat
judgment j  n ok
  program n
  tex n \mathcal{x2} \mathbb{ab} \text{<ok|>} \textbf{a<b} \mathcal{n}

--- r
n ok`;
  const text = await compiled(await latex({ rules, program: "75" }), (pdf) => poppler("pdftotext", pdf, "-"));
  expect(text.replace(/\s/g, "")).toContain("75x2ab<ok|>a<b75");
});
