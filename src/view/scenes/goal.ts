import type { Goal } from "../../syntax/goal";
import type { Formula } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";

/** In characters. The program is written out beside its goal. */
const PROGRAM = 44;

/** A goal as it is set, with `?` for its results. Nothing is derived for it. */
export function goalFormula({ judgment, inputs, results = [] }: Goal, typesetter: Typesetter): Formula {
  return typesetter.instance(judgment, [...inputs, ...results], PROGRAM);
}
