import { EMPTY_LIST } from "../values/list";
import { assign, EMPTY_TABLE, entriesOf, setOf } from "../values/table";
import { holdsUnknown, List, type Table, Term, Unknown, type Value } from "../values/value";
import { type Sort, sortsReachedFrom } from "./sort";

const BASIC: Partial<Record<Sort["kind"], Value>> = {
  int: 0n,
  nat: 0n,
  bool: false,
  name: "x",
  list: EMPTY_LIST,
  set: EMPTY_TABLE,
  map: EMPTY_TABLE,
};

/** A value of the least depth, by the first form that gives one. A sort whose every form holds itself has none. */
function smallestOf(wanted: Sort): Value | undefined {
  const sorts = [...sortsReachedFrom([wanted])];
  const found = new Map(sorts.map((sort) => [sort, BASIC[sort.kind]]));
  for (let round = 0; round < sorts.length && found.get(wanted) === undefined; round++) {
    const shallower = new Map(found);
    const fits = (holes: Sort[]): boolean => holes.every((hole) => shallower.get(hole) !== undefined);
    const fill = (holes: Sort[]): Value[] => holes.map((hole) => shallower.get(hole)!);
    for (const sort of sorts.filter((one) => shallower.get(one) === undefined)) {
      if (sort.kind === "tuple" && fits(sort.parts)) found.set(sort, new Term(undefined, fill(sort.parts)));
      const forms = sort.kind === "syntax" ? sort.constructors.filter(({ holes }) => fits(holes)) : [];
      const [former] = forms.sort((a, b) => a.holes.length - b.holes.length);
      if (former) found.set(sort, new Term(former, fill(former.holes)));
    }
  }
  return found.get(wanted);
}

type Sorted = [Value, Sort];

function sortedParts([value, sort]: Sorted): Sorted[] {
  if (value instanceof Term) {
    const holes = sort.kind === "tuple" ? sort.parts : value.former!.holes;
    return value.args.map((arg, hole) => [arg, holes[hole]]);
  }
  if (value instanceof Unknown) return [];
  if (sort.kind === "list") {
    const { head, tail, length } = value as List;
    return length > 0
      ? [
          [head, sort.element],
          [tail, sort],
        ]
      : [];
  }
  return entriesOf(value as Table).flatMap(([key, held]): Sorted[] =>
    sort.kind === "map"
      ? [
          [key, sort.key],
          [held, sort.value],
        ]
      : sort.kind === "set"
        ? [[key, sort.element]]
        : [],
  );
}

function rebuilt([value, sort]: Sorted, parts: Value[]): Value {
  if (value instanceof Unknown) return smallestOf(sort) ?? value;
  if (value instanceof Term) return new Term(value.former, parts);
  if (value instanceof List) return parts.length > 0 ? new List(parts[0], parts[1] as List) : EMPTY_LIST;
  if (sort.kind !== "map") return setOf(parts);
  let map = EMPTY_TABLE;
  for (let index = 0; index < parts.length; index += 2)
    map = assign(sort, map, parts[index], parts[index + 1]);
  return map;
}

/** The value with its sort's smallest in the place of each unknown. All the unknowns of a sort get the same. */
export function withoutUnknowns(value: Value, sort: Sort): Value {
  if (!holdsUnknown(value)) return value;
  const done = new Map<Value, Value>();
  const pending: Sorted[] = [[value, sort]];
  while (pending.length > 0) {
    const next = pending.at(-1)!;
    const parts = done.has(next[0]) ? [] : sortedParts(next);
    const waiting = parts.filter(([part]) => typeof part === "object" && !done.has(part));
    for (const part of waiting) pending.push(part);
    if (waiting.length > 0) continue;
    pending.pop();
    if (!done.has(next[0]))
      done.set(
        next[0],
        rebuilt(
          next,
          parts.map(([part]) => done.get(part) ?? part),
        ),
      );
  }
  return done.get(value)!;
}
