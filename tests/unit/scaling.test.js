// These count work, which does not depend on the machine. The benchmark has the times.
import { expect, test } from "vitest";
import { INT } from "../../src/kernel/sort.ts";
import { listOf } from "../../src/kernel/values/list.ts";
import { Term } from "../../src/kernel/values/value.ts";
import { goalIn, languageOf } from "../../src/languages/library.ts";
import { hasSameGoal } from "../../src/problems/marking/marks.ts";
import { NameFamily } from "../../src/view/naming/family.ts";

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
    const ctor = watched({ id: 0, width: 1 }, "id");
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

test("work is read once, however many diagnostics it is compared with", async () => {
  const { value: language } = await languageOf({ language: "imp" });
  const readings = async (diagnostics) => {
    const work = watched({ language: "imp", program: "X := (0)", inputs: {} }, "program");
    for (let at = 0; at < diagnostics; at++) {
      const request = { language: "imp", program: `X := ${at}`, inputs: {} };
      const { value: goal } = await goalIn(language, request);
      expect(await hasSameGoal(work.object, { request, goal })).toBe(at === 0);
    }
    return work.reads;
  };
  expect(await readings(10)).toBe(await readings(1));
});

test("a mistake in a late Dawn definition has its place in the untidied program", async () => {
  const { value: language } = await languageOf({ language: "dawn" });
  const program = "{fn a\u200B =\u00A0[drop]}\n{fn b = a ]}\nb";
  const { diagnostics } = await goalIn(language, { program, inputs: {} });
  expect(diagnostics[0].start).toBe(program.lastIndexOf("]"));
});
