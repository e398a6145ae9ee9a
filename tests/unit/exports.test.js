import { expect, test } from "vitest";
import { exportOf } from "../support/exports.js";

const LATEX = { format: "latex", style: "fragment" };
const ASSIGNMENT = { language: "imp", program: "X := 1 + 2" };
const rulesIn = (tex) =>
  [...tex.matchAll(/scriptsize\$\\texttt\{E\\char95\{\}(\w+)/g)].map(([, name]) => name);

test("an export respects folds, the selection and the cursor", async () => {
  expect(rulesIn(await exportOf(ASSIGNMENT, LATEX))).toEqual(["ANum", "ANum", "APlus", "Asgn"]);
  expect(rulesIn(await exportOf(ASSIGNMENT, LATEX, { folded: ["aeval"] }))).toEqual(["Asgn"]);
  expect(await exportOf(ASSIGNMENT, LATEX, { closed: [1] })).toContain("\\hypo{\\vdots}");
  expect(rulesIn(await exportOf(ASSIGNMENT, LATEX, { node: 1 }))).toEqual(["ANum", "ANum", "APlus"]);
  const halfway = await exportOf(ASSIGNMENT, LATEX, { time: 3 });
  expect(rulesIn(halfway)).toEqual(["ANum", "APlus", "Asgn"]);
  expect(halfway).not.toContain("{3}");
});

test("a worksheet shows no result, in its legend either", async () => {
  const request = { language: "imp", program: "A := 6 * 7", inputs: { state: "A=0, B=0, C=0, D=0" } };
  expect(await exportOf(request, LATEX)).toContain("42");
  expect(await exportOf(request, { format: "latex", style: "worksheet" })).not.toContain("42");
});

test("every named part is defined once", async () => {
  const tex = await exportOf({ language: "imp", program: "while X < 9 do X := X + 1 end" }, LATEX);
  const [defined, used] = [/\\mathcal\{D\}_\{(\d+)\}\$:/g, /\\mathcal\{D\}_\{(\d+)\}(?!\$:)/g].map(
    (pattern) => [...tex.matchAll(pattern)].map(([, name]) => Number(name)),
  );
  expect(defined.length).toBeGreaterThan(9);
  expect(defined).toEqual([0, ...used.sort((a, b) => a - b)]);
});

test("a large export is refused with advice, and folding lets it through", async () => {
  const request = { language: "imp", program: "while X < 600 do X := X + 1 + 0 end" };
  await expect(exportOf(request, LATEX)).rejects.toThrow(
    "more than 5,000 rule applications, the limit; fold a judgment, or select a part",
  );
  expect(await exportOf(request, LATEX, { folded: ["aeval", "beval"] })).toContain("WhileFalse");
});
