import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { handoutLatex } from "../../src/export/latex/lesson.ts";
import { lessonHandout } from "../../src/export/lessonHandout.ts";
import { taskKey } from "../../src/formats/exercise.ts";
import { BUILT_IN_LESSONS, builtInLesson } from "../../src/formats/lesson/builtIn.ts";
import { checkLesson, unsolvable } from "../../src/formats/lesson/check.ts";
import { withoutPart, withPartAdded, withPartsSwapped } from "../../src/formats/lesson/edit.ts";
import { piecesOf, plainText, problemsOf } from "../../src/formats/lesson/lesson.ts";
import { mathsProblems } from "../../src/formats/lesson/maths.ts";
import { readLesson } from "../../src/formats/lesson/read.ts";
import { locate } from "../../src/text/diagnostics.ts";
import { forAll } from "../support/forAll.js";
import { fence, SHEET } from "../support/lessons.js";
import { pageText } from "../support/manual.js";
import { EVEN } from "../support/rules/ruleFiles.js";

async function mistakesIn(text) {
  const lesson = readLesson(text);
  return [...(await checkLesson(lesson)).problems, ...mathsProblems(lesson)].map(({ start, message }) => {
    const { line, column } = locate(text, start);
    return `${line}:${column}: ${message}`;
  });
}

const outline = (text) => readLesson(text).parts.map(({ title, notes }) => [title, plainText(notes)]);

test("a block is a derivation or a problem, under its heading and with its prose", () => {
  const { title, parts } = readLesson(SHEET);
  expect(title).toBe("Sheet 1");
  expect(outline(SHEET)).toEqual([
    ["An example", ""],
    ["Sums", "What is the value?"],
    ["Nothing", ""],
  ]);
  expect(parts).toMatchObject([
    { request: { language: "imp", program: "Y := X + X", inputs: { state: "X=4" } }, folded: ["aeval"] },
    { request: { judgment: "aeval" }, exercise: { given: [], hints: true } },
    { exercise: { hints: false } },
  ]);
});

test("the key that work is stored under never changes", () => {
  expect(problemsOf(readLesson(SHEET)).map(({ key }) => key)).toEqual(["1y0eg1l", "6spif7"]);
});

test("work stays with its problem when the prose or the order changes", () => {
  const keys = (text) => problemsOf(readLesson(text)).map(({ task }) => taskKey(task));
  const changed = withPartsSwapped(readLesson(SHEET.replace("What is", "Find")), 1);
  expect(keys(changed)).toEqual(keys(SHEET).reverse());
});

test("parts have titles of their own without a heading, under a shared one, and in a list", () => {
  const indented = (text) => text.replace(/^(?=.)/gm, "   ");
  const list = `1. First\n\n${indented(fence("imp exercise", "skip"))}\n2. Second\n\n${indented(fence("day8 exercise", "add 1"))}`;
  expect(outline(`${fence("even", "2")}\n## Problems\n\n${list}`)).toEqual([
    ["Derivation 1", ""],
    ["Problems", "First"],
    ["Problems (2)", "Second"],
  ]);
});

test("other blocks stay code, HTML stays text, and nothing is fetched or run", () => {
  const text = `<img src=x onerror=alert(1)>\n\n![a tree](https://example.org/t.png) [go](javascript:alert(1)) [d](data:image/png;base64,AA) [web](https://example.org)\n\n${fence('js title="x"', "1")}`;
  const { prose, parts, problems } = readLesson(text);
  expect([parts, problems]).toEqual([[], []]);
  expect(plainText(prose)).toContain("<img src=x onerror=alert(1)>[a tree]");
  expect(piecesOf(prose).flatMap(({ href }) => href ?? [])).toEqual(["https://example.org"]);
  expect(piecesOf(prose).flatMap(({ tag }) => tag ?? [])).toEqual(["p", "p", "a"]);
});

test("front matter is left out, and a comment that hides nothing is warned of", async () => {
  const { lesson, warnings } = await checkLesson(readLesson("---\nauthor: A\n---\n# T\n<!-- no -->"));
  expect([plainText(lesson.prose), warnings.length]).toEqual(["T<!-- no -->", 1]);
});

test("a no-break space after a heading's marks is a space", () => {
  const { title, parts } = readLesson(`#\u00A0Week\n\n##\u00A0Sums\n\n${fence("imp", "skip")}`);
  expect([title, parts[0].title]).toEqual(["Week", "Sums"]);
});

test("a table's row that would lose a cell is warned of", () => {
  const text = "| a | b |\n| - | - |\n| 1 | $\\|y\\|$ |\n| $|x|$ | c |\n";
  expect(readLesson(text).warnings.map(({ start }) => locate(text, start).line)).toEqual([4]);
});

test("maths stands between dollars, and prices do not", () => {
  const formulas = (text) => piecesOf(readLesson(text).prose).flatMap(({ tex }) => tex ?? []);
  expect(formulas("$a_1 * b_2 * c$, $5 and $6, \\$x\\$, `$y$`\n\n$$\nz\n$$")).toEqual([
    "a_1 * b_2 * c",
    "\nz\n",
  ]);
});

test.each([
  [`# T\n\n${fence("imp", "X := 1;\nY := )")}`, /^5:6: expected an arithmetic expression/],
  [`> - a\n>\n>   \`\`\`day8\n>   add 1\n>   mul 2\n>   \`\`\`\n`, /^5:5: `mul` is not an instruction/],
  [`\n${fence('imp state="X="', "skip")}`, /^2:8: expected a natural number/],
  [fence('imp fold=aeval stat="X=1"', "skip"), /^1:19: run has no input `stat`/],
  [fence("imp judgment=walk", "skip"), /^1:8: `walk` is not a judgment/],
  [fence("imp exercise fold=eval", "skip"), /^1:17: there is no judgment `eval` to fold/],
  [fence("imp excercise", "skip"), /^1:8: `excercise` is not an option/],
  [fence('imp state="X=1', "skip"), /^1:8: the text of `state` has no closing quote/],
  [fence("impp exercise", "skip"), /^1:4: there is no language `impp`/],
  [fence("own", "2"), /^1:4: `own` needs a `rules` block/],
  [`text\n\n${fence("rules", "variables n : Nat\nvariables b : Boo")}`, /^5:15: /],
  [`---\ntitle: T\n---\n${fence("day8", "mul")}`, /^5:1: /],
  ["```imp\nskip\n", /^1:4: this block has no closing line/],
  [fence("imp", ""), /^1:1: expected a command/],
  [
    "One\ntwo $x$ and $\\foo{x}$\n",
    /^2:13: this formula cannot be typeset: Undefined control sequence: \\foo/,
  ],
])("the mistake in %j is reported at its place", async (text, mistake) => {
  expect((await mistakesIn(text))[0]).toMatch(mistake);
});

test("all mistakes are found in one pass, and a problem with no derivation is warned of", async () => {
  expect(await mistakesIn(`${fence("imp", "(")}\n${fence("day8", "x")}\n$^^$`)).toHaveLength(3);
  const checked = await checkLesson(readLesson(fence("imp exercise", "while true do skip end")));
  expect(unsolvable(checked)).toEqual([expect.objectContaining({ start: 3 })]);
});

describe("editing", () => {
  const text = fc.string({
    unit: fc.constantFrom(..."ab =\"'\\`~$#\n".split(""), "```", "\\n"),
    maxLength: 12,
  });
  const part = fc
    .record({
      source: fc.constantFrom({ language: "imp" }, { rules: EVEN.trim() }, { rules: "extends imp" }),
      program: text.map((program) => `x${program}x`),
      input: text,
      folded: fc.constantFrom([], ["aeval", "beval"]),
      hints: fc.constantFrom(undefined, true, false),
    })
    .map(({ source, program, input, folded, hints }) => ({
      request: { ...source, program, inputs: { state: input } },
      folded,
      exercise: hints === undefined ? undefined : { given: folded, hints },
    }));
  const partsOf = (markdown) =>
    readLesson(markdown).parts.map(({ request, folded, exercise }) => ({ request, folded, exercise }));

  test("parts that are added, swapped and removed read back as a plain list's would", () =>
    forAll(
      fc.array(part, { minLength: 2, maxLength: 6 }),
      fc.array(fc.nat(), { maxLength: 6 }),
      (parts, edits) => {
        let markdown = parts.reduce(
          (before, one) => withPartAdded(readLesson(before), one),
          "# T\n\nIntro.\n",
        );
        let model = parts;
        for (const edit of edits) {
          const at = edit % (model.length - 1);
          const removes = edit % 5 === 0 && model.length > 2;
          markdown = (removes ? withoutPart : withPartsSwapped)(readLesson(markdown), at);
          model = removes ? model.toSpliced(at, 1) : model.toSpliced(at, 2, model[at + 1], model[at]);
        }
        expect(partsOf(markdown)).toEqual(model);
        expect(markdown).toMatch(/^# T\n\nIntro\.\n/);
      },
    ));

  test("removing a part leaves the prose after its block", () => {
    expect(withoutPart(readLesson(`${SHEET}\nDue on Friday.\n`), 2)).toMatch(
      /1 \+ 2\n```\n\nDue on Friday\.\n$/,
    );
  });

  test("a part takes its heading and its prose along", () => {
    expect(outline(withPartsSwapped(readLesson(SHEET), 0))).toEqual([
      ["Sums", "What is the value?"],
      ["An example", ""],
      ["Nothing", ""],
    ]);
  });
});

test.each(BUILT_IN_LESSONS)(
  "the lesson $name has no mistake, and ends in problems that can be solved",
  async ({ name, title }) => {
    const text = await builtInLesson(name);
    const checked = await checkLesson(readLesson(text));
    expect([await mistakesIn(text), checked.warnings, unsolvable(checked)]).toEqual([[], [], []]);
    expect(checked.lesson.title).toBe(title);
    expect(checked.lesson.parts.at(-1).exercise).toBeDefined();
  },
);

test("the manual's lesson has no mistake", async () => {
  const [, text] = /^````lesson\n(.*?)^````$/ms.exec(pageText("docs/teaching.md"));
  expect([await mistakesIn(text), readLesson(text).parts.length]).toEqual([[], 2]);
});

describe("a problem that holds a written derivation", () => {
  const ANSWER =
    "3 + 5 evalto 8 by E-Plus {\n  3 evalto 3 by E-Int {};\n  5 evalto 5 by E-Int {};\n  3 plus 5 is 8 by B-Plus {}\n}";
  const checkedWith = (info, text) => checkLesson(readLesson(fence(info, text)));

  test.each([
    ["copl-evalml1", ANSWER, "3 + 5 evalto 8"],
    ["copl-evalml1", `// by E-Plus {\n\n${ANSWER.replace(" by", "\n(* E-Plus *) by")}`, "3 + 5 evalto 8"],
    ["copl-evalml1", ANSWER.replace("3 by E-Int {}", "3 ?"), "3 + 5 evalto 8"],
    ["copl-evalml1", ANSWER.replace("5 evalto 5", "5 ("), "3 + 5 evalto 8"],
    ["imp", "skip (* by hand { *)", "skip (* by hand { *)"],
  ])("in %s, %j is stated as %j", async (language, text, statement) => {
    const checked = await checkedWith(`${language} exercise`, text);
    expect(lessonHandout(checked, "printer").statements).toEqual([statement]);
    expect(unsolvable(checked)).toEqual([]);
  });

  test("shows no rule in LaTeX, though a derivation does", async () => {
    const texOf = async (info) => {
      const checked = await checkedWith(info, ANSWER);
      return handoutLatex(checked.lesson, lessonHandout(checked, "latex")).tex;
    };
    expect(await texOf("copl-evalml1 exercise")).not.toMatch(/Plus|Int/);
    expect(await texOf("copl-evalml1")).toMatch(/Plus/);
  });

  test("is stored under the key of its whole block", () => {
    const [{ key }] = problemsOf(readLesson(fence("copl-evalml1 exercise", ANSWER)));
    const exercise = { given: [], hints: true };
    expect(key).toBe(taskKey({ language: "copl-evalml1", program: ANSWER, inputs: {}, exercise }));
  });
});

describe("a handout", () => {
  async function handout(text) {
    const checked = await checkLesson(readLesson(text));
    return handoutLatex(checked.lesson, lessonHandout(checked, "latex"));
  }

  test("has the derivations, and of a problem only the goal", async () => {
    const { tex } = await handout(SHEET);
    expect(tex).toContain("E\\char95{}Asgn");
    expect(tex).not.toMatch(/APlus|Skip/);
  });

  test("prints an accent that is stored apart from its letter", async () => {
    const text = `# Übung\n\nSee \`café\` ≠ tea.\n\n${fence("imp", "skip (* é *)")}`;
    expect(await handout(text.normalize("NFD"))).toEqual(await handout(text));
  });

  test("does not part an accent from its letter where a line is cut", async () => {
    const word = `x${"é".repeat(60)}`.normalize("NFD");
    const { tex } = await handout(`\`${word}\`\n\n${fence("text", word)}`);
    expect(tex.match(/é/g)).toHaveLength(120);
  });

  test("prints such an accent in a rule's name too", async () => {
    const rules = "variables n : Nat\njudgment ok  n ok\n  program n\n\n--- Règle\n0 ok".normalize("NFD");
    expect((await handout(fence("rules", rules))).tex).toContain("\\texttt{R}\\texttt{è}\\texttt{gle}");
  });

  test("says so where a derivation is too large", async () => {
    const { tex } = await handout(fence('imp state="X=500"', "while X > 0 do X := X - 1 end"));
    expect(tex).toContain("too large to print");
  });

  test.each([
    "\\def\\x{y}\\x",
    "\\includegraphics{secret}",
    "x % y",
    "\\href{a}{b}",
    "\\begin{align}x\\end{align}",
  ])("prints $%s$ as text", async (formula) => {
    const { tex, warnings } = await handout(`\\input{secret} $${formula}$`);
    expect(warnings).toHaveLength(1);
    expect(tex).not.toContain(formula);
    expect(tex).not.toContain("\\input");
  });
});
