import { expect, test } from "vitest";
import { goalIn, languageOf } from "../../../src/languages/library.ts";
import { markFiles } from "../../../src/problems/marking/markFiles.ts";
import { hasSameGoal } from "../../../src/problems/marking/marks.ts";
import { outcomeFor, savedCopy } from "../../support/derivations.js";
import { EVEN } from "../../support/rules/ruleFiles.js";

test("each hand-in is marked by its own rules, whichever were loaded for the one before", async () => {
  const [day8, even] = [
    { language: "day8", program: "add 1", inputs: {} },
    { rules: EVEN, program: "0", inputs: {} },
  ];
  const [builtIn, own] = await Promise.all(
    [day8, even].map(async (request) => savedCopy(await outcomeFor(request), request)),
  );
  const renamed = { ...own, request: { ...even, rules: EVEN.replace(own.nodes[0].rule, "Renamed") } };
  const files = [builtIn, own, builtIn, own, renamed, builtIn].map((saved, index) => ({
    path: `${index}.json`,
    bytes: async () => new TextEncoder().encode(JSON.stringify(saved)),
  }));
  const marks = await markFiles(files, undefined);
  expect(marks.map(({ result }) => result)).toEqual(["right", "right", "right", "right", "wrong", "right"]);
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

test("work is read once, however many diagnostics it is compared with", async () => {
  const { value: language } = await languageOf({ language: "imp" });
  const readings = async (diagnostics) => {
    const work = watched({ language: "imp", program: "X := (0)", inputs: {} }, "program");
    for (let at = 0; at < diagnostics; at++) {
      const request = { language: "imp", program: `X := ${at}`, inputs: {} };
      const { value: goal } = goalIn(language, request);
      expect(hasSameGoal(work.object, { request, goal })).toBe(at === 0);
    }
    return work.reads;
  };
  expect(await readings(10)).toBe(await readings(1));
});
