import fc from "fast-check";
import { expect, test } from "vitest";
import { piecesOf, plainText } from "../../src/formats/lesson/lesson.ts";
import { readLesson } from "../../src/formats/lesson/read.ts";
import { slidesOf } from "../../src/formats/lesson/slides.ts";
import { forAll } from "../support/forAll.js";
import { fence } from "../support/lessons.js";

const [DERIVATION, PROBLEM, RULES] = [
  fence("imp", "skip"),
  fence("imp exercise", "skip"),
  fence("rules", "extends imp"),
];
const indented = (text) => text.replace(/^(?=.)/gm, "   ");
const slidesIn = (...blocks) => slidesOf(readLesson(blocks.join("\n\n")));
const outline = (...blocks) =>
  slidesIn(...blocks).map(({ kind, index, title, prose }) =>
    kind === "part" ? index : `${title}: ${prose[0]?.kind === "rules" ? "rules" : plainText(prose)}`,
  );

test("the title and the opening come first, and all other prose under its heading", () => {
  expect(
    outline(
      "# Week",
      "Opening",
      "## A",
      "Notes",
      DERIVATION,
      "After",
      "## Aside",
      "Alone",
      "## B",
      DERIVATION,
    ),
  ).toEqual(["Week: Opening", "A: Notes", 0, "A: After", "Aside: Alone", 1]);
  expect(outline(DERIVATION, "Closing")).toEqual(["A lesson: ", 0, "A lesson: Closing"]);
  expect(outline("")).toEqual(["A lesson: "]);
});

test("a problem's instructions are left to its own slide, but a rule file among them is not", () => {
  expect(outline("# Week", "## P", "Do it", RULES, "Now", PROBLEM)).toEqual(["Week: ", "P: rules", 0]);
  expect(outline("# Week", "Do it", PROBLEM)).toEqual(["Week: ", 0]);
});

test("a heading over other headings is a slide, and a break or a rule file starts one", () => {
  expect(outline("# Week", "## Part", "### A", "One", "---", "Two", RULES, "Three")).toEqual([
    "Week: ",
    "Part: ",
    "A: One",
    "A: Two",
    "A: rules",
    "A: Three",
  ]);
});

test("long prose is divided between paragraphs and items, and a list keeps its numbers", () => {
  const long = "word ".repeat(50).trim();
  const slides = slidesIn("# Week", long, [3, 4, 5, 6].map((number) => `${number}. *a* ${long}`).join("\n"));
  expect(
    slides.map(({ prose }) =>
      prose.map(({ tag, start, children }) => (tag === "ol" ? [start, children.length] : tag)),
    ),
  ).toEqual([["p", [3, 1]], [[4, 2]], [[6, 1]]]);
});

test("parts in a list are presented between its items", () => {
  const list = `1. Look\n${indented(DERIVATION)}2. Solve\n${indented(PROBLEM)}3. Rest`;
  expect(outline("# Week", list)).toEqual(["Week: Look", 0, 1, "Week: Rest"]);
});

test("no prose is lost or shown twice, and the order is the file's", () => {
  const leaf = fc.constantFrom(
    "@",
    "@ *@* $x$ @",
    `@ ${"long ".repeat(70)}`,
    "***",
    DERIVATION,
    PROBLEM,
    RULES,
  );
  const { block } = fc.letrec((tie) => {
    const some = fc.array(tie("block"), { minLength: 1, maxLength: 3 }).map((all) => all.join("\n\n"));
    return {
      block: fc.oneof(
        { maxDepth: 2 },
        leaf,
        some.map((text) => text.replace(/^/gm, "> ")),
        fc
          .array(some, { minLength: 1, maxLength: 3 })
          .map((items) => items.map((item) => `1. @\n${indented(item)}`).join("\n")),
      ),
    };
  });
  const words = (prose) => plainText(prose).match(/w\d+/g) ?? [];
  return forAll(fc.array(fc.oneof(block, fc.constant("## Heading")), { maxLength: 10 }), (blocks) => {
    let count = 0;
    const lesson = readLesson(blocks.join("\n\n").replaceAll("@", () => `w${count++};`));
    const slides = slidesOf(lesson);
    const instructions = new Set(
      lesson.parts.flatMap(({ exercise, notes }) => (exercise ? words(notes) : [])),
    );
    const inOrder = (prose) =>
      piecesOf(prose).flatMap((one) =>
        typeof one === "string" ? words([one]) : "index" in one ? [one] : [],
      );
    expect(slides.flatMap((slide) => inOrder(slide.prose ?? [slide]))).toEqual(
      inOrder(lesson.prose).filter((one) => !instructions.has(one)),
    );
    expect(slides[0].kind).toBe("prose");
  });
});
