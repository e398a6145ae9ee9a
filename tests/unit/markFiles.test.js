import { expect, test } from "vitest";
import { markFiles } from "../../src/problems/marking/markFiles.ts";
import { outcomeFor, savedCopy } from "../support/derivations.js";
import { EVEN } from "../support/ruleFiles.js";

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
