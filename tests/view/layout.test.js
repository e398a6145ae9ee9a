import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { terminalSheet } from "../../src/export/text.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { Names } from "../../src/view/naming/names.ts";
import { Walk } from "../../src/view/navigation/walk.ts";
import { languageInfo } from "../../src/view/scenes/rules.ts";
import { heightOfPage } from "../../src/view/scenes/sheet/page.ts";
import { derivationSheet } from "../../src/view/scenes/sheet/sheet.ts";
import { ruleFigure } from "../../src/view/tree/ruleFigure.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { loadedLanguage, mistakesIn, outcomeFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { generatedPrograms } from "../support/programs/generatedPrograms.js";
import { workFrom } from "../support/solve.js";
import { sampled } from "../support/sweep.js";
import { layoutFaults } from "./figures.js";

/** In em, from a phone to a wide screen. */
const rooms = fc.record({
  width: fc.integer({ min: 24, max: 90 }),
  height: fc.integer({ min: 12, max: 40 }),
});
const fractions = fc.noBias(fc.nat(100)).map((percent) => percent / 100);

const apart = (figures, width) => figures.flatMap((figure) => layoutFaults([figure], width));
const barsIn = (figures) =>
  figures
    .flatMap(({ boxes }) => boxes.filter(({ kind }) => kind === "bar").map(({ node }) => node))
    .sort((a, b) => a - b);
const shows = (figures, node) =>
  figures.some(({ boxes }) => boxes.some((box) => box.kind === "judgment" && box.node === node));

async function expectWellDrawn(request, room, fraction) {
  const outcome = await outcomeFor({ ...request, fuel: 120 });
  const { derivation } = outcome;
  const { width, height } = room;
  const viewer = new Viewer(outcome, request.program, []);
  const time = Math.round(fraction * viewer.overview().last);
  const { node } = viewer.frame(time, [], []);

  const rows = viewer
    .stack({ ...room, time, names: [], position: 0, follow: true, open: [] })
    .entries.flatMap(({ figure }) => figure ?? []);
  expect([apart(rows, width), shows(rows, node)], "Stack").toEqual([[], true]);

  const tree = viewer.tree({ ...room, anchor: node, opened: [], closed: [], whole: false });
  expect([layoutFaults(tree.figures, width), shows(tree.figures, node)], "Tree").toEqual([[], true]);
  if (tree.figures.length > 1) expect(tree.height).toBeLessThanOrEqual(height + 1e-6);
  const whole = viewer.tree({ ...room, anchor: node, opened: [], closed: [], whole: true });
  expect([layoutFaults(whole.figures, Infinity), whole.drawn], "the whole Tree").toEqual([
    [],
    derivation.count,
  ]);

  const { figures: board } = viewer.presenter({ ...room, time, names: [] });
  expect([apart(board, width), shows(board, node)], "presenter").toEqual([[], true]);

  const selection = {
    walk: new Walk(outcome),
    names: Names.of(derivation),
    node: 0,
    time: Infinity,
    closed: [],
  };
  const { pages } = derivationSheet(selection, {
    width: Math.max(30, width),
    height: 70,
    tallestPart: 20,
    mostNodes: 5000,
  });
  expect(
    pages.flat().flatMap(({ figures }) => layoutFaults(figures, Math.max(30, width))),
    "paper",
  ).toEqual([]);
  expect(Math.max(...pages.map(heightOfPage))).toBeLessThanOrEqual(70 + 1e-6);
  const terminal = [...terminalSheet(selection)].filter(({ boxes }) => boxes);
  expect(apart(terminal, Infinity), "terminal").toEqual([]);

  if (outcome.verdict.status !== "derived") return derivation.count;
  const everyNode = Array.from({ length: derivation.count }, (_, one) => one);
  expect(barsIn(pages.flat().flatMap(({ figures }) => figures)), "each rule once on paper").toEqual(
    everyNode,
  );
  expect(barsIn(terminal), "each rule once in the terminal").toEqual(everyNode);
  const work = workFrom(derivation).slice(0, Math.ceil(fraction * 40));
  const { figures } = await viewer.exercise({ exercise: { given: [], hints: false, work }, at: "", width });
  expect(apart(figures, width), "exercise").toEqual([]);
  return derivation.count;
}

describe.each(
  sampled(
    "layout",
    CATALOGUE.map(({ name }) => name),
  ),
)("%s", (language) => {
  test("nothing overlaps, leaves its room or misleads, in any scene", async () => {
    const programs = fc.oneof(
      { arbitrary: generatedPrograms(await loadedLanguage({ language })), weight: 2 },
      { arbitrary: fc.constantFrom(...(await builtInExamples(language))), weight: 1 },
    );
    const sizes = [];
    await forAll(programs, rooms, fractions, async (program, room, fraction) => {
      const request = { language, ...program };
      fc.pre((await mistakesIn(request)).length === 0);
      sizes.push(await expectWellDrawn(request, room, fraction));
    });
    expect(Math.max(...sizes)).toBeGreaterThan(3);
  });

  test("nor in a rule, however narrow its place", async () => {
    const rules = languageInfo(await loadedLanguage({ language }), []).judgments.flatMap(
      (judgment) => judgment.rules,
    );
    for (const width of [20, 26, 40])
      expect(
        apart(
          rules.map(({ form }) => ruleFigure(form, width)),
          width,
        ),
      ).toEqual([]);
  });
});

test("the check finds a chain of premises, an overlap, and a box outside its room", () => {
  const line = (node, y, x = 0) => ({ kind: "judgment", node, x, y, width: 5, height: 1.5 });
  const bar = (node, y) => ({ kind: "bar", node, x: 0, y, width: 5, height: 0, label: 1 });
  const faults = (...boxes) => layoutFaults([{ boxes: [line(0, 0), bar(0, 1.5), ...boxes] }], 10).join();
  expect(faults(line(1, 3), line(2, 1.5))).toBe("");
  expect(faults(line(1, 3), line(2, 1.5), bar(2, 3))).toContain("judgment 1 is off its bar");
  expect(faults(line(1, 2), line(2, 1.5))).toContain("judgment 1 overlaps judgment 2");
  expect(faults(line(1, 1.5, 6))).toContain("judgment 1 leaves the room");
});
