import { List, partsOf, Table, Term, Unknown, type Value } from "./value";

export function equal(first: Value, second: Value): boolean {
  if (first === second) return true;
  if (typeof first !== "object" || typeof second !== "object") return false;
  return first.hash === second.hash && compare(first, second) === 0;
}

/** What decides the order before any part is looked at. */
function outline(value: Value): bigint | boolean | string | number {
  if (value instanceof Term) return value.former?.id ?? -1;
  if (value instanceof List) return value.length;
  if (value instanceof Table) return value.count;
  return value instanceof Unknown ? value.name : value;
}

/** A total order on the values of one sort: numeric on numbers, alphabetical on names. */
export function compare(first: Value, second: Value): number {
  if (first === second) return 0;
  // Keys are mostly names and numbers. Separate comparisons let each be compiled for its type.
  if (typeof first === "string" && typeof second === "string") return first < second ? -1 : 1;
  if (typeof first === "bigint" && typeof second === "bigint") return first < second ? -1 : 1;
  return compareParts(first, second);
}

function compareParts(first: Value, second: Value): number {
  const pending: Value[] = [first, second];
  while (pending.length > 0) {
    const right = pending.pop()!;
    const left = pending.pop()!;
    if (left === right) continue;
    if (left instanceof Unknown !== right instanceof Unknown) return left instanceof Unknown ? -1 : 1;
    const [leftOutline, rightOutline] = [outline(left), outline(right)];
    if (leftOutline !== rightOutline) return leftOutline < rightOutline ? -1 : 1;
    const [leftParts, rightParts] = [partsOf(left), partsOf(right)];
    for (let index = leftParts.length - 1; index >= 0; index--)
      pending.push(leftParts[index], rightParts[index]);
  }
  return 0;
}
