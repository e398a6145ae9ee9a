import type { Goal } from "../goal";
import { type Sort, sortKey } from "../language/sort";
import { everyPart, type Sorted } from "../values/sorted";
import { holdsUnknown, type Value } from "../values/value";

export function givenValues({ inputs, results = [], parameters }: Goal): Value[] {
  return [...inputs, ...results.filter((one) => one !== undefined), ...parameters.values()];
}

/** The values of a sort in the results that a goal gives, oldest first where those are lists. */
export function namesInResults({ judgment, results = [] }: Goal, sort: Sort): Value[] {
  const given = results.flatMap((value, index): Sorted[] =>
    value === undefined ? [] : [[value, judgment.variables[judgment.inputCount + index].sort]],
  );
  const found = [...everyPart(given)].filter(
    ([value, one]) => sortKey(one) === sortKey(sort) && !holdsUnknown(value),
  );
  return found.map(([value]) => value).reverse();
}
