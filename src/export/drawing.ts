import type { Formula } from "../view/formula/formula";
import { codeTex, derivationTex } from "../view/formula/tex";
import { FRAME, type Strip } from "../view/scenes/sheet/page";
import type { Box } from "../view/tree/layout";
import { LABEL_GAP, PAPER } from "../view/tree/room";

/** One mark on paper, there from the time `from` until just before `until`. Lengths are in em, and `y` counts upwards. */
export type Stroke = { x: number; y: number; from: number; until: number } & (
  | { kind: "bar"; width: number }
  | { kind: "frame"; width: number; height: number }
  /** `y` is its baseline, and `x` its middle or its left edge. */
  | { kind: "maths"; tex: string; centred: boolean; isLabel?: boolean }
);

const BASELINE = 0.42;

/** What to put on paper for a box. Only slides, which are `stepped`, have anything that goes away again. */
function strokesOf(box: Box, stepped: boolean): Stroke[] {
  const { x, y, width, height } = box;
  const always = { from: box.from, until: Infinity };
  const lines = (formula: Pick<Formula, "tex" | "lines">, times: typeof always): Stroke[] =>
    (formula.lines ?? [formula.tex]).map((tex, index) => ({
      kind: "maths",
      tex,
      centred: true,
      x: x + width / 2,
      y: y + height - (index + 1) * PAPER.line + BASELINE,
      ...times,
    }));
  // Without these dots, a rule whose premises are still to come would look like an axiom.
  const awaited =
    stepped && box.awaited < box.from
      ? lines({ tex: "\\cdots " }, { from: box.awaited, until: box.from })
      : [];
  switch (box.kind) {
    case "judgment":
      return stepped && box.goal.tex !== box.conclusion.tex
        ? [
            ...awaited,
            ...lines(box.goal, { from: box.from, until: box.exit }),
            ...lines(box.conclusion, { ...always, from: box.exit }),
          ]
        : [...awaited, ...lines(box.conclusion, always)];
    case "condition":
      return [...awaited, ...lines(box.formula, always)];
    case "bar":
      return [
        { kind: "bar", x, y, width, ...always },
        {
          kind: "maths",
          tex: codeTex(box.rule),
          centred: false,
          isLabel: true,
          x: x + width + LABEL_GAP,
          y: y - 0.2,
          ...always,
        },
      ];
    case "elision": {
      const at = box.beside
        ? { x, y: y + BASELINE }
        : { x: x + width / 2, y: y + (box.number === undefined ? 0 : 0.2) };
      return [
        { kind: "maths", tex: derivationTex(box.number, box.beside), centred: !box.beside, ...at, ...always },
      ];
    }
    case "title":
      return [
        { kind: "maths", tex: derivationTex(box.number), centred: false, x, y: y + BASELINE, ...always },
      ];
    case "text": {
      const frame: Stroke = {
        kind: "frame",
        x: x - FRAME,
        y: y - 0.1,
        width: width + 2 * FRAME,
        height: height + 0.1,
        ...always,
      };
      return [
        { kind: "maths", tex: box.tex, centred: false, x, y: y + BASELINE, ...always },
        ...(box.framed ? [frame] : []),
      ];
    }
  }
}

export function strokesOn({ figures }: Strip, stepped: boolean): Stroke[] {
  return figures.flatMap(({ boxes }) => boxes.flatMap((box) => strokesOf(box, stepped)));
}
