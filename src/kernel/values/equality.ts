import { withoutDefaults } from "./treap";
import { List, partsOf, Table, Term, Unknown, type Value, widthOf } from "./value";

/** As far as can be told without looking at any part. */
export function mayBeEqual(first: Value, second: Value): boolean {
  return typeof first === "object" && typeof second === "object"
    ? first.hash === second.hash
    : first === second;
}

export function equal(first: Value, second: Value): boolean {
  if (typeof first !== "object" || typeof second !== "object") return first === second;
  return first === second || (first.hash === second.hash && compareParts(first, second) === 0);
}

/** What decides the order before any part is looked at. */
function outline(value: Value): bigint | boolean | string | number {
  if (value instanceof Term) return value.ctor?.id ?? -1;
  if (value instanceof List) return value.length;
  if (value instanceof Table) return value.count;
  return value instanceof Unknown ? value.serial || value.name : value;
}

/** A total order on the values of one sort: numeric on numbers, alphabetical on names. */
export function compare(first: Value, second: Value): number {
  if (first === second) return 0;
  // Keys are mostly names and numbers. Separate comparisons let each be compiled for its type.
  if (typeof first === "string" && typeof second === "string") return first < second ? -1 : 1;
  if (typeof first === "bigint" && typeof second === "bigint") return first < second ? -1 : 1;
  return compareParts(first, second);
}

const essence = (value: Value): Value => (value instanceof Table ? withoutDefaults(value) : value);

/** After this many pairs, wide ones are remembered, since shared parts come up again. */
const FEW_PAIRS = 10_000;

/** The pairs of parts that have been met in a walk over two values. */
export class Pairs {
  private count = 0;
  private partners: Map<Value, Set<Value>> | undefined;

  /** Where unknowns have values, a width says nothing, and `narrowest` must be 0. */
  constructor(private readonly narrowest = FEW_PAIRS) {}

  /** Notes the pair. A narrow or early one is always new. */
  isOld(left: Value, right: Value): boolean {
    if (++this.count < FEW_PAIRS || widthOf(left) < this.narrowest) return false;
    this.partners ??= new Map();
    const partners = this.partners.get(left) ?? new Set();
    this.partners.set(left, partners);
    return partners.size === partners.add(right).size;
  }
}

function compareParts(first: Value, second: Value): number {
  const pending: Value[] = [first, second];
  const pairs = new Pairs();
  while (pending.length > 0) {
    const right = essence(pending.pop()!);
    const left = essence(pending.pop()!);
    if (left === right || pairs.isOld(left, right)) continue;
    if (left instanceof Unknown !== right instanceof Unknown) return left instanceof Unknown ? -1 : 1;
    const leftOutline = outline(left);
    const rightOutline = outline(right);
    if (leftOutline !== rightOutline) return leftOutline < rightOutline ? -1 : 1;
    const [leftParts, rightParts] = [partsOf(left), partsOf(right)];
    for (let index = leftParts.length - 1; index >= 0; index--)
      pending.push(leftParts[index], rightParts[index]);
  }
  return 0;
}
