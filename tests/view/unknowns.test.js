import { expect, test } from "vitest";
import { formulasAt } from "../../src/view/tree/layout.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { outcomeFor } from "../support/derivations.js";
import { INFERENCE, ORDER, peano } from "../support/rules/searchRules.js";

test("stepping shows an unknown until the step that decides it", async () => {
  const viewer = new Viewer(await outcomeFor({ rules: ORDER, program: `Z < ${peano(2)}` }), "", []);
  const [figure] = viewer.tree({
    anchor: 0,
    width: 60,
    height: 30,
    opened: [],
    closed: [],
    whole: true,
  }).figures;
  const at = (time) => formulasAt(figure, time).map(({ text }) => text);
  expect(at(1)).toEqual(["Z < S(S(Z))", "Z < α"]);
  expect(at(2)).toEqual(["Z < S(S(Z))", "Z < S(Z)"]);
  const said = (time) =>
    viewer
      .frame(time, [], [])
      .sentence.map((part) => part.text ?? part.rule ?? part)
      .join("");
  expect(said(1)).toBe("The next goal is Z < α.");
  expect(said(2)).toContain("This decides α = S(Z).");
});

test("no panel gives a type away before it is decided", async () => {
  const viewer = new Viewer(await outcomeFor({ rules: INFERENCE, program: "λx. λy. (λz. z) y + x" }), "", []);
  const shown = (time) =>
    JSON.stringify([
      viewer.frame(time, [], []),
      viewer.stack({ time, width: 70, height: 40, position: 0, follow: true, open: "all", names: [] }).tables,
    ]);
  for (const time of [0, 1]) expect(shown(time)).not.toMatch(/\bnum\b(?! in)/);
  expect(shown(99)).toContain("num -> num -> num");
});

test("nor does a side condition that is presented", async () => {
  const viewer = new Viewer(await outcomeFor({ rules: INFERENCE, program: "λf. λx. f (x + 1)" }), "", []);
  const { figures } = viewer.presenter({ time: 4, width: 90, height: 30, names: [] });
  const conditions = figures.flatMap(({ boxes }) => boxes.filter(({ kind }) => kind === "condition"));
  expect(conditions[0].formula.text).toMatch(/\(f\) = \p{Script=Greek} -> α$/u);
});
