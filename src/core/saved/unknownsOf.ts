import type { Goal } from "../goal";
import { sortName } from "../language/sort";
import { everyPart, type Sorted } from "../values/sorted";
import { holdsUnknown, Unknown } from "../values/value";

/** The unknown values that a goal is about, each as its name, a space and its sort. */
export function unknownsOf({ language, judgment, inputs, parameters, sought = [] }: Goal): Set<string> {
  const given = [
    ...inputs.flatMap((input, hole): Sorted[] =>
      sought.includes(hole) ? [] : [[input, judgment.variables[hole].sort]],
    ),
    ...language.parameters.map(({ variable: { name, sort } }): Sorted => [parameters.get(name)!, sort]),
  ];
  return new Set(
    [...everyPart(given, holdsUnknown)].flatMap(([value, sort]) =>
      value instanceof Unknown ? `${value.name} ${sortName(sort)}` : [],
    ),
  );
}
