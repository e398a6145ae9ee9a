import type { Derivation } from "../engine/derivation";
import { withoutUnknowns } from "../language/smallest";
import type { Sort } from "../language/sort";
import { holdsUnknown, type Value } from "../values/value";

/** A student cannot type an unknown that a search left open, and any value does in its place. */
export function typable({ guesswork, goal }: Derivation, value: Value, sort: Sort): Value {
  const hasOwn = goal.inputs.some((input, hole) => !goal.sought?.includes(hole) && holdsUnknown(input));
  return guesswork && !hasOwn ? withoutUnknowns(value, sort) : value;
}

export function answerOf(derivation: Derivation): Value[] {
  const { judgment, values } = derivation.instance(0);
  return values.map((value, hole) => typable(derivation, value, judgment.variables[hole].sort));
}
