import { type Sort, sortsReachedFrom } from "../kernel/sort";
import { EMPTY_LIST } from "../kernel/values/list";
import { everyPart, Replacer } from "../kernel/values/parts";
import { EMPTY_TABLE } from "../kernel/values/table";
import { unknownIn } from "../kernel/values/unknowns";
import { holdsUnknown, Term, type Value } from "../kernel/values/value";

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
export function smallestOf(wanted: Sort): Value | undefined {
  const sorts = [...sortsReachedFrom([wanted])];
  const found = new Map(sorts.map((sort) => [sort, BASIC[sort.kind]]));
  for (let round = 0; round < sorts.length && found.get(wanted) === undefined; round++) {
    const shallower = new Map(found);
    const fits = (holes: Sort[]): boolean => holes.every((hole) => shallower.get(hole) !== undefined);
    const fill = (holes: Sort[]): Value[] => holes.map((hole) => shallower.get(hole)!);
    for (const sort of sorts.filter((one) => shallower.get(one) === undefined)) {
      if (sort.kind === "tuple" && fits(sort.parts)) found.set(sort, new Term(undefined, fill(sort.parts)));
      const forms = sort.kind === "syntax" ? sort.constructors.filter(({ holes }) => fits(holes)) : [];
      const [ctor] = forms.sort((a, b) => a.holes.length - b.holes.length);
      if (ctor) found.set(sort, new Term(ctor, fill(ctor.holes)));
    }
  }
  return found.get(wanted);
}

/** The value with its sort's smallest in the place of each unknown. All the unknowns of a sort get the same. */
export function withoutUnknowns(value: Value, sort: Sort): Value {
  if (!holdsUnknown(value)) return value;
  const unknowns = new Map([...everyPart([[value, sort]], holdsUnknown)].filter(([part]) => unknownIn(part)));
  return new Replacer((part) => (unknowns.has(part) ? smallestOf(unknowns.get(part)!) : undefined)).of(value);
}
