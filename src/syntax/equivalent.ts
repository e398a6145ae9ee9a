import { type Sort, sortsInside, sortsReachedFrom } from "../kernel/sort";
import { equal } from "../kernel/values/equality";
import { dropItems, itemsOf, listOf } from "../kernel/values/list";
import { everyPart, type Sorted } from "../kernel/values/parts";
import { EMPTY_TABLE, entriesOf, put, setOf } from "../kernel/values/table";
import { holdsUnknown, List, Table, Term, Unknown, type Value } from "../kernel/values/value";
import { remembered } from "../text/collections";
import { emptyForm, isInjection } from "./notation";
import { flatOperands } from "./print/layer";

// Text leaves some things unsaid: how an associative form groups, whether a map lists an entry that
// repeats its default, and whether a word is a name or an unknown. Rules can tell those apart, so they
// are no part of equality. They matter only where a result that a person wrote meets one that was derived.

const hasSilentDefault = (sort: Sort): boolean =>
  sort.kind === "map" && sort.fallback !== undefined && sort.total === undefined;

/** Whether one text may stand for several values of a sort that are not `equal`. */
export const hasSeveralReadings = remembered((sort: Sort) =>
  [...sortsReachedFrom([sort])].some((one) =>
    one.kind === "syntax" ? one.constructors.some(({ flat }) => flat) : hasSilentDefault(one),
  ),
);

/** In parts. Longer values count as one only if they are equal. */
const LONGEST = 200_000;

/** A value's parts as a reader sees them. A table's are its keys and values in turn. */
export function shownParts([value, sort]: Sorted): Sorted[] {
  const inside = sortsInside(sort);
  if (value instanceof Term) return value.args.map((arg, hole) => [arg, (value.ctor?.holes ?? inside)[hole]]);
  if (value instanceof List) return itemsOf(value).map((item) => [item, inside[0]]);
  if (!(value instanceof Table)) return [];
  return entriesOf(value).flatMap((entry) => inside.map((one, at): Sorted => [entry[at], one]));
}

function partsAsWritten(whole: Sorted): Sorted[] {
  const [value, sort] = whole;
  const isNest = value instanceof Term && value.ctor?.flat;
  return isNest ? flatOperands(value, LONGEST).map((one) => [one, sort]) : shownParts(whole);
}

function rebuilt([value, sort]: Sorted, parts: Value[], unknowns: Map<Value, Value>): Value {
  const [only] = parts;
  if (
    value instanceof Term &&
    value.ctor &&
    isInjection(value.ctor) &&
    (only instanceof Unknown || unknowns.has(only))
  )
    return unknowns.get(only) ?? only;
  if (value instanceof List) return listOf(parts, dropItems(value, value.length));
  if (value instanceof Term && value.ctor?.flat)
    return parts.length === 0
      ? new Term(emptyForm(value.ctor.sort), [])
      : parts.reduce((left, right) => new Term(value.ctor, [left, right]));
  if (value instanceof Term) return new Term(value.ctor, parts);
  if (!(value instanceof Table)) return value;
  if (sort.kind !== "map") return setOf(parts);
  let map = EMPTY_TABLE;
  for (let at = 0; at < parts.length; at += 2)
    if (sort.fallback === undefined || !equal(parts[at + 1], sort.fallback))
      map = put(map, parts[at], parts[at + 1]);
  return map;
}

/** Grouped to the left, with no entry that repeats a default, and with the `unknowns` for their names. Nothing if it is too long. */
function normalForm(whole: Sorted, unknowns: Map<Value, Value>): Value | undefined {
  const done: Value[] = [];
  const pending: { part: Sorted; from?: number }[] = [{ part: whole }];
  for (let next = pending.pop(), count = 0; next; next = pending.pop()) {
    const { part, from } = next;
    if (from !== undefined) done.push(rebuilt(part, done.splice(from), unknowns));
    else if (unknowns.size === 0 && !hasSeveralReadings(part[1])) done.push(part[0]);
    else {
      const parts = partsAsWritten(part);
      if ((count += parts.length) >= LONGEST) return undefined;
      pending.push({ part, from: done.length });
      for (const inner of parts.reverse()) pending.push({ part: inner });
    }
  }
  return done[0];
}

/** Whether two values are `equal`, or two readings of one text. */
export function equivalent(first: Value, second: Value, sort: Sort): boolean {
  if (equal(first, second)) return true;
  const both = [first, second].map((value): Sorted => [value, sort]);
  const unknowns = new Map<Value, Value>();
  for (const [part] of everyPart(both, holdsUnknown))
    if (part instanceof Unknown) unknowns.set(part.name, part);
  const [one, other] = both.map((whole) => normalForm(whole, unknowns));
  return one !== undefined && other !== undefined && equal(one, other);
}
