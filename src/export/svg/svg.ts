import { LIMITS } from "../../core/limits";
import { symbol } from "../../core/print/phrase";
import type { Condition, Inference } from "../../view/tree/inference";
import { type Figure, LABEL_GAP, LABEL_SIZE, layOut } from "../../view/tree/layout";
import { breakable, type Room, type Sheet } from "../../view/scenes/sheet";
import { codeTex, derivationTex, phraseTex } from "../../view/formula/tex";
import type { Formula } from "../../view/formula/typesetter";
import { FAILURE_COLOUR } from "../colours";
import { Canvas, INK, round } from "./canvas";

export const SVG_ROOM: Room = { width: 130, height: 60, mostNodes: LIMITS.exportedNodes };

const MARGIN = 1;
const GAP = 1.6;
const NAME_WIDTH = 4;
const BASELINE = 0.56;
const NARROWEST_LEGEND = 32;
const PIXELS_PER_EM = 18;

/** The inference with its true widths in place of our estimates. */
function measured(inference: Inference, canvas: Canvas): Inference {
  const exact = (formula: Formula): Formula => ({ ...formula, width: canvas.widthOf(formula.tex) });
  const premise = (one: Inference | Condition): Inference | Condition =>
    one.kind === "condition" ? { ...one, formula: exact(one.formula) } : measured(one, canvas);
  const { above } = inference;
  const conclusion = exact(inference.conclusion);
  return {
    ...inference,
    goal: conclusion,
    conclusion,
    above: above.kind === "rule" ? { ...above, premises: above.premises.map(premise) } : above,
  };
}

function draw(canvas: Canvas, { boxes }: Figure, left: number, bottom: number): void {
  for (const box of boxes) {
    const [x, y] = [left + box.x, bottom - box.y];
    if (box.kind === "bar") {
      canvas.path(`M${round(x)} ${round(y)}h${round(box.width)}`, INK, 0.05);
      canvas.write(codeTex(box.rule), x + box.width + LABEL_GAP, y + 0.17, LABEL_SIZE);
      continue;
    }
    const tex =
      box.kind === "judgment"
        ? box.conclusion.tex
        : box.kind === "condition"
          ? box.formula.tex
          : box.index === undefined
            ? "\\cdots "
            : derivationTex(box.index);
    canvas.write(
      tex,
      x + (box.width - canvas.widthOf(tex)) / 2,
      y - (box.kind === "elision" ? 0.15 : BASELINE),
    );
    const marked = box.kind === "judgment" ? box.mark : box.kind === "condition" && box.failed;
    if (marked)
      canvas.path(
        `M${round(x - 0.15)} ${round(y - 0.15)}h${round(box.width + 0.3)}v-1.35h${round(-box.width - 0.3)}z`,
        `#${FAILURE_COLOUR}`,
        0.07,
      );
  }
}

/** A sheet as one picture: its trees from the top down, and then its legend. */
export function svgOf(sheet: Sheet): string {
  const canvas = new Canvas();
  let [right, y] = [0, MARGIN - GAP];
  for (const { inference, name, heading } of sheet.parts) {
    if (heading) {
      const width = canvas.widthOf(heading.tex) + 0.8;
      y += GAP + 2;
      canvas.write(heading.tex, MARGIN + 0.4, y - 0.6);
      canvas.path(`M${MARGIN} ${round(y)}h${round(width)}v-1.8h${round(-width)}z`, INK, 0.04);
      right = Math.max(right, MARGIN + width);
    }
    const figure = layOut(measured(inference, canvas));
    const left = MARGIN + (name === undefined ? 0 : NAME_WIDTH);
    y += GAP + figure.height;
    if (name !== undefined) canvas.write(derivationTex(name), MARGIN, y - 1.4);
    draw(canvas, figure, left, y);
    right = Math.max(right, left + figure.width);
  }

  const edge = Math.max(right, NARROWEST_LEGEND);
  y += sheet.legend.length > 0 ? 0.8 : 0;
  for (const { name, value } of sheet.legend) {
    let x = MARGIN;
    y += 1.5;
    for (const { phrase, spaced } of [
      { phrase: name, spaced: true },
      { phrase: [symbol("=")], spaced: true },
      ...breakable(value),
    ]) {
      const tex = phraseTex(phrase, sheet.palette);
      if (x + canvas.widthOf(tex) > edge && x > MARGIN + 2) [x, y] = [MARGIN + 2, y + 1.4];
      canvas.write(tex, x, y);
      right = Math.max(right, (x += canvas.widthOf(tex)));
      x += spaced ? 0.4 : 0;
    }
  }
  return canvas.finish(sheet.title, right + MARGIN, Math.max(0, y) + MARGIN, PIXELS_PER_EM);
}
