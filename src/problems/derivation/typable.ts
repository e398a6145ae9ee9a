import type { Derivation } from "../../derive/derivation";
import type { Sort } from "../../kernel/sort";
import { holdsUnknown, type Value } from "../../kernel/values/value";
import { withoutUnknowns } from "../../syntax/smallest";

/** A student cannot type an unknown that a search left open, and any value does in its place. */
export function typable({ guesswork, goal }: Derivation, value: Value, sort: Sort): Value {
  const hasOwn = goal.inputs.some((input, hole) => !goal.sought?.includes(hole) && holdsUnknown(input));
  return guesswork && !hasOwn ? withoutUnknowns(value, sort) : value;
}

export function answerOf(derivation: Derivation): Value[] {
  const { judgment, values } = derivation.instance(0);
  return values.map((value, hole) => typable(derivation, value, judgment.variables[hole].sort));
}
