import { describe, expect, test } from "vitest";
import { formulasAt } from "../../src/view/tree/layout.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { outcomeFor } from "../support/derivations.js";
import { FACTORIAL } from "../support/exports.js";

const viewerOf = async (request) => new Viewer(await outcomeFor(request), request.program, []);
const textsIn = (figures, time) =>
  figures.flatMap((figure) => formulasAt(figure, time)).map(({ text }) => text);

describe("the presenter", () => {
  const board = async (request, time) =>
    (await viewerOf(request)).presenter({ time, names: [], width: 50, height: 12 }).figures;

  test("goes down to the enclosing loop, and shows nothing that is still to come", async () => {
    const figures = await board(FACTORIAL, 24);
    expect(figures).toHaveLength(1);
    expect(textsIn(figures)[0]).toMatch(/^σ₂ =\[ while Z <> 0 do .* \]=> \?$/);
    expect(textsIn(figures)).toContain("σ₂ ⊢ Y * Z ⇓ 3");
    expect(textsIn(figures).join()).not.toMatch(/σ[₃-₉]/);
  });

  test("and to the enclosing call, however deep the cursor is in its body", async () => {
    const program = `(λx. ${"1 + (".repeat(12)}x${")".repeat(12)}) 5`;
    const figures = await board({ language: "lambda", program }, 41);
    expect(figures.at(-1).boxes[1]).toMatchObject({ node: 0, rule: "E_App" });
    expect(textsIn(figures)).toContain("η₁ ⊢ x ⇓ ?");
  });
});

test("a run with no positions has a band for each node, the root at the bottom", async () => {
  const viewer = await viewerOf({ language: "lambda", program: "(λx. x + 1) 2" });
  const { ticks, nodes } = viewer.overview();
  const { bands, axis } = viewer.timeline({ from: 0, to: ticks, width: 1000, height: 100 });
  const [root, ...others] = Object.values(bands.byNode).map((path) => path.match(/[\d.]+/g).map(Number));
  expect([axis, others.length + 1, bands.rules[0].text]).toEqual([[], nodes, "E_App"]);
  for (const [left, y, right] of others)
    expect([left > root[0], y < root[1], right < root[2]]).toEqual([true, true, true]);
});

test.each([70, 106, 200])("the word for how a run ends stays inside a timeline %i high", async (height) => {
  const viewer = await viewerOf({ language: "imp", program: "W := 1;\nX := 2;\nY := 3;\nZ := 4" });
  const { end } = viewer.timeline({ from: 0, to: viewer.overview().ticks, width: 1000, height });
  expect(end.y).toBeGreaterThan(10);
  expect(end.y).toBeLessThan(height - 2);
});
