import type { Goal } from "../goal";
import { type Sort, sortName, sortsInside } from "../language/sort";
import { entriesOf } from "../values/table";
import { holdsUnknown } from "../values/unknowns";
import { List, Table, Term, Unknown, type Value } from "../values/value";

/** The unknown values that a goal is about, each as its name, a space and its sort. */
export function unknownsOf({ language, judgment, inputs, parameters }: Goal): Set<string> {
  const found = new Set<string>();
  const pending: [Value, Sort][] = [
    ...inputs.map((input, hole): [Value, Sort] => [input, judgment.variables[hole].sort]),
    ...language.parameters.map(({ variable: { name, sort } }): [Value, Sort] => [
      parameters.get(name)!,
      sort,
    ]),
  ].filter(([value]) => holdsUnknown(value));
  for (const [value, sort] of pending) {
    const inside = sortsInside(sort);
    if (value instanceof Unknown) found.add(`${value.name} ${sortName(sort)}`);
    else if (value instanceof Term)
      value.args.forEach((arg, hole) => pending.push([arg, (value.former?.holes ?? inside)[hole]]));
    else if (value instanceof Table && sort.kind === "map")
      for (const [, held] of entriesOf(value)) pending.push([held, sort.value]);
    else if (value instanceof List && value.length === 0) pending.push([value.head, sort]);
    else if (value instanceof List) pending.push([value.head, inside[0]], [value.tail, sort]);
  }
  return found;
}
