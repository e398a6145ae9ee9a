import { symbol } from "../../core/print/phrase";
import type { Walk } from "../../core/walk/walk";
import { Inferences } from "../tree/inference";
import { type Figure, layOut } from "../tree/layout";
import { briefLegend } from "../naming/legend";
import type { Names } from "../naming/names";
import { rowCut } from "./stack";
import { type Formula, Typesetter } from "../formula/typesetter";

/** The Stack view's rows, for printing. `more` counts those that are left out. */
export interface Handout {
  rows: Figure[];
  more: number;
  legend: Formula[];
}

const MOST_ROWS = 250;
const WIDTH = 58;

export function handoutOf({ outcome, outline, rows }: Walk, names: Names): Handout {
  const typesetter = new Typesetter(outcome.derivation.goal.language, names);
  const inferences = new Inferences(outcome, outline, typesetter);
  const figures = Array.from(rows.nodes.subarray(0, MOST_ROWS), (node) =>
    layOut(inferences.of(node, rowCut(rows)), WIDTH),
  );
  const legend = briefLegend(typesetter, 4 * MOST_ROWS, 160).map(({ name, change, value }) =>
    typesetter.phrase([...name, symbol(" = "), ...(change ?? value)]),
  );
  return { rows: figures, more: rows.nodes.length - figures.length, legend };
}
