import type { Sort } from "../sort";
import { equal, Pairs } from "./equality";
import { holdsUnknown, List, Term, Unknown, type Value } from "./value";

/** An unknown list is one whose rest is unknown from its start. */
export function asValueOf(sort: Sort, unknown: Unknown): Value {
  return sort.kind === "list" ? new List(unknown) : unknown;
}

/** The unknown that a value is, if it is one. */
export function unknownIn(value: Value): Unknown | undefined {
  const inner = value instanceof List && value.length === 0 ? value.head : value;
  return inner instanceof Unknown ? inner : undefined;
}

/** Whether two values differ whatever their unknown parts are: somewhere they have different forms. */
function clash(first: Value, second: Value): boolean {
  const pending = [[first, second]];
  const pairs = new Pairs();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [left, right] = next;
    if (left === right || unknownIn(left) || unknownIn(right) || pairs.isOld(left, right)) continue;
    if (left instanceof Term && right instanceof Term) {
      if (left.ctor !== right.ctor) return true;
      // Under binders that may have other names, other names inside say nothing.
      const isRenamed = left.ctor?.binders.some(({ hole }) => !equal(left.args[hole], right.args[hole]));
      if (!isRenamed) left.args.forEach((arg, index) => pending.push([arg, right.args[index]]));
      else if (!holdsUnknown(left) && !holdsUnknown(right) && !equal(left, right)) return true;
    } else if (left instanceof List && right instanceof List) {
      if (left.length > 0 !== right.length > 0) return true;
      if (left.length > 0) pending.push([left.head, right.head], [left.tail, right.tail]);
    } else if (!equal(left, right) && !holdsUnknown(left) && !holdsUnknown(right)) return true;
  }
  return false;
}

/** Whether it depends on their unknown parts if two values are equal, as far as can be seen. */
export function isEqualityOpen(first: Value, second: Value): boolean {
  return !equal(first, second) && (holdsUnknown(first) || holdsUnknown(second)) && !clash(first, second);
}
