import fc from "fast-check";
import { expect, test } from "vitest";
import { withoutPart, withPartAdded, withPartsSwapped } from "../../src/formats/lesson/edit.ts";
import { isHeading, plainText } from "../../src/formats/lesson/lesson.ts";
import { readLesson } from "../../src/formats/lesson/read.ts";
import { forAll } from "../support/forAll.js";
import { fence } from "../support/lessons.js";

const lessonOf = (...blocks) => `${blocks.map((block) => block.trimEnd()).join("\n\n")}\n`;
const problem = (program) => fence("imp exercise", program);
const newPart = (program, isProblem = true) => ({
  request: { language: "imp", program, inputs: {} },
  folded: [],
  exercise: isProblem ? { given: [], hints: true } : undefined,
});
const swapped = (text, index) => withPartsSwapped(readLesson(text), index);
const removed = (text, index) => withoutPart(readLesson(text), index);
const added = (text, part) => withPartAdded(readLesson(text), part);
const headings = (text) =>
  readLesson(text)
    .prose.filter(isHeading)
    .map((one) => plainText([one]));

const [ONE, TWO] = [lessonOf("## Problem 1", problem("a")), lessonOf("## Problem 2", problem("b"))];

test.each(["Good luck.", "## Summary\n\nThat is all.", "Good luck.\n\n---\n\nA footnote."])(
  "the closing words %j stay at the end",
  (closing) => {
    const text = lessonOf("# T", ONE, TWO, closing);
    expect(swapped(text, 0)).toBe(lessonOf("# T", TWO, ONE, closing));
    expect(added(text, newPart("c"))).toBe(lessonOf("# T", ONE, TWO, "## Problem 3", problem("c"), closing));
    expect(added(removed(removed(text, 0), 0), newPart("a"))).toBe(lessonOf("# T", ONE, closing));
  },
);

test.each([[[]], [["Good luck."]]])(
  "a remark after a block goes to the end and back with its part",
  (closing) => {
    const text = lessonOf("# T", ONE, "A remark.", TWO, ...closing);
    expect(plainText(readLesson(swapped(text, 0)).prose)).toBe(`TProblem 2Problem 1A remark.${closing}`);
    expect(swapped(swapped(text, 0), 0)).toBe(text);
  },
);

test("a new part's number is past every heading's", () => {
  expect(headings(added(removed(lessonOf(ONE, TWO), 0), newPart("c")))).toEqual(["Problem 2", "Problem 3"]);
  expect(headings(added("## *problem* 7: reading\n\nRead.\n", newPart("c"))).at(-1)).toBe("Problem 8");
});

test("a new part goes under a heading that ends the text", () => {
  expect(headings(added(lessonOf(ONE, "# More"), newPart("c")))).toEqual(["Problem 1", "More", "Problem 2"]);
});

test("a shared heading stays over its parts, and one that leaves it keeps its title", () => {
  const text = lessonOf("## Both", "First", problem("x"), "Second", problem("y"), ONE);
  expect(swapped(text, 0)).toBe(lessonOf("## Both", "Second", problem("y"), "First", problem("x"), ONE));
  expect(removed(text, 0)).toBe(lessonOf("## Both", "Second", problem("y"), ONE));
  expect(headings(swapped(text, 1))).toEqual(["Both", "Problem 1", "Both (2)"]);
});

test("removing a part from a list leaves the other items", () => {
  const text = "1. Read.\n2. Solve.\n   ```imp\n   skip\n   ```\n3. Rest.\n";
  expect(removed(text, 0)).toBe("1. Read.\n2. Solve.\n3. Rest.\n");
});

test("no edits move the closing words, repeat a heading, or lose any words but a removed part's own", () => {
  const section = fc.tuple(
    fc.constantFrom("", "## @", "### Problem #", "## Example #", "## @\n\n@\n\n## @"),
    fc.constantFrom("", "@", "- @\n- @"),
    fc.constantFrom(problem("@"), fence("imp", "@"), "> @\n> ```imp\n> @\n> ```\n> @"),
    fc.constantFrom("", "@"),
  );
  const edit = fc.tuple(fc.constantFrom("add", "swap", "swap", "remove"), fc.nat());
  const words = (text) => text.match(/w\d+x/g) ?? [];
  return forAll(
    fc.constantFrom("", "# T", "# T\n\n@"),
    fc.array(section, { minLength: 1, maxLength: 4 }),
    fc.constantFrom("", "Farewell", "## End\n\nFarewell"),
    fc.array(edit, { maxLength: 10 }),
    (opening, sections, closing, edits) => {
      let count = 0;
      const word = () => `w${count++}x`;
      const blocks = [opening, ...sections.flat(), closing].filter(Boolean);
      let text = lessonOf(...blocks)
        .replaceAll("@", word)
        .replace(/(?<=\w )#/g, () => ++count);
      const ending = text.slice(readLesson(text).closing).trim();
      expect(ending.endsWith(closing)).toBe(true);
      for (const [kind, number] of edits) {
        const { parts } = readLesson(text);
        const programs = parts.map(({ request }) => request.program);
        const at = number % (kind === "swap" ? parts.length - 1 : parts.length);
        let [kept, expected] = [words(text), programs];
        if (kind === "add") {
          expected = [...programs, word()];
          text = added(text, newPart(expected.at(-1), number % 2 === 0));
        } else if (kind === "swap" && parts.length > 1) {
          expected = programs.toSpliced(at, 2, programs[at + 1], programs[at]);
          text = swapped(text, at);
        } else if (kind === "remove" && parts.length > 0) {
          const own = words(`${parts[at].title} ${plainText(parts[at].notes)} ${programs[at]}`);
          [kept, expected] = [kept.filter((one) => !own.includes(one)), programs.toSpliced(at, 1)];
          text = removed(text, at);
        }
        expect(readLesson(text).parts.map(({ request }) => request.program)).toEqual(expected);
        expect(words(text)).toEqual(expect.arrayContaining(kept));
        expect(headings(text)).toEqual([...new Set(headings(text))]);
        expect(text.trim().endsWith(ending)).toBe(true);
      }
    },
  );
});
