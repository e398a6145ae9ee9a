import type { Goal } from "../goal";
import { type Expression, isOperation, subexpressionsOf } from "./expression";
import { expressionsOf, isGuess, isHint, type Premise } from "./language";

/** Whether it turns unknowns into type variables, or those into unknowns. */
function isPolymorphic(expression: Expression): boolean {
  return subexpressionsOf(expression).some((one) => isOperation(one, "generalize", "instantiate"));
}

/** Whether only a search with unknowns can get past it. */
export function needsSearch(premise: Premise): boolean {
  return isGuess(premise) || (isHint(premise) && expressionsOf(premise).some(isPolymorphic));
}

/** Whether a goal's derivation may hold unknowns that the goal does not. */
export function leavesUnknowns({ language, sought = [] }: Goal): boolean {
  return sought.length > 0 || language.rules.some(({ premises }) => premises.some(needsSearch));
}
