import { grouped, LimitPassed, VALUE_LIMITS } from "../limits";
import { withoutDefaults } from "./treap";
import { holdsUnknown, List, partsOf, Table, Term, Unknown, type Value, widthOf } from "./value";

/** The one equality of values: the same, but for the choice of bound names. Unknowns are equal only to themselves. */
export function equal(first: Value, second: Value): boolean {
  if (typeof first !== "object" || typeof second !== "object") return first === second;
  return first === second || (first.hash === second.hash && compareParts(first, second, "equal") === 0);
}

/** Equal, and with the same bound names. It is for caches, which must give back what was written, and decides nothing. */
export function identical(first: Value, second: Value): boolean {
  if (typeof first !== "object" || typeof second !== "object") return first === second;
  return first === second || (first.hash === second.hash && compareParts(first, second, "identical") === 0);
}

/** As far as can be told without looking at any part. */
export function mayBeEqual(first: Value, second: Value): boolean {
  return typeof first === "object" && typeof second === "object"
    ? first.hash === second.hash
    : first === second;
}

/** A total order on the values of one sort, which is 0 for `equal` ones: numeric on numbers, alphabetical on names. */
export function compare(first: Value, second: Value): number {
  if (first === second) return 0;
  // Keys are mostly names and numbers. Separate comparisons let each be compiled for its type.
  if (typeof first === "string" && typeof second === "string") return first < second ? -1 : 1;
  if (typeof first === "bigint" && typeof second === "bigint") return first < second ? -1 : 1;
  return compareParts(first, second, "order");
}

export const isBinding = (value: Value): value is Term =>
  value instanceof Term && value.ctor !== undefined && value.ctor.binders.length > 0;

export const isOccurrence = (value: Value): value is Term =>
  value instanceof Term && value.ctor !== undefined && value.ctor === value.ctor.sort.variable;

function outline(value: Value): bigint | boolean | string | number {
  if (value instanceof Term) return value.ctor?.id ?? -1;
  if (value instanceof List) return value.length;
  if (value instanceof Table) return value.count;
  return value instanceof Unknown ? value.serial || value.name : value;
}

/** The order before any part is looked at. */
function compareOutlines(left: Value, right: Value): number {
  if (left instanceof Unknown !== right instanceof Unknown) return left instanceof Unknown ? -1 : 1;
  const [one, other] = [outline(left), outline(right)];
  return one === other ? 0 : one < other ? -1 : 1;
}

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

function compareParts(first: Value, second: Value, purpose: "identical" | "equal" | "order"): number {
  const pending: Value[] = [first, second];
  const pairs = new Pairs();
  while (pending.length > 0) {
    let right = pending.pop()!;
    let left = pending.pop()!;
    if (left === right || pairs.isOld(left, right)) continue;
    if (left instanceof Table && right instanceof Table && left.defaults + right.defaults > 0) {
      // Maps with one key at the top are equal if their parts are, and those are mostly shared.
      if (purpose !== "order" && left.count > 0 && right.count > 0 && left.key === right.key) {
        pending.push(left.value, right.value, left.left, right.left, left.right, right.right);
        continue;
      }
      [left, right] = [withoutDefaults(left), withoutDefaults(right)];
    }
    const isBound = purpose !== "identical" && isBinding(left);
    if (isBound && identical(left, right)) continue;
    const order = isBound ? compareUnderBinders(left, right) : compareOutlines(left, right);
    if (order !== 0) return order;
    if (isBound) continue;
    const [leftParts, rightParts] = [partsOf(left), partsOf(right)];
    for (let index = leftParts.length - 1; index >= 0; index--)
      pending.push(leftParts[index], rightParts[index]);
  }
  return 0;
}

/** The binders around two parts that are being compared, innermost first. */
interface BinderPairs {
  names: [left: Value, right: Value];
  outer: BinderPairs | undefined;
  /** One of them has different names on the two sides. */
  renames: boolean;
}

/** An occurrence stands for its nearest binder, as with de Bruijn's indices, and a free one for its name. */
function compareUnderBinders(first: Value, second: Value): number {
  const pending: [Value, Value, BinderPairs | undefined][] = [[first, second, undefined]];
  for (let next = pending.pop(), steps = 0; next; next = pending.pop()) {
    const [left, right, around] = next;
    if (left === right && !around?.renames) continue;
    // Whether a shared part is bound alike depends on where it stands, so it is visited each time.
    if (++steps > VALUE_LIMITS.comparedParts)
      throw new LimitPassed(
        `two terms with other bound names have more than ${grouped(VALUE_LIMITS.comparedParts)} parts to compare, the limit`,
      );
    // No variable stands in a map or a set under a binder.
    const order = left instanceof Table ? compare(left, right) : compareOutlines(left, right);
    if (order !== 0) return order;
    if (left instanceof Table) continue;
    // An unknown may stand for any of the names.
    if (around?.renames && left instanceof Unknown) return 1;
    if (isOccurrence(left)) {
      const [one, other] = [left.args[0], (right as Term).args[0]];
      let binder = around;
      for (; binder && binder.names[0] !== one && binder.names[1] !== other; steps++) binder = binder.outer;
      if (!binder || holdsUnknown(left)) pending.push([one, other, around]);
      else if (binder.names[0] !== one) return 1;
      else if (binder.names[1] !== other) return -1;
      continue;
    }
    const [leftParts, rightParts] = [partsOf(left), partsOf(right)];
    const binders = isBinding(left) ? left.ctor!.binders : [];
    for (let part = leftParts.length - 1; part >= 0; part--) {
      const isName = binders.some(({ hole }) => hole === part);
      if (isName && !holdsUnknown(leftParts[part]) && !holdsUnknown(rightParts[part])) continue;
      const inner = binders.reduce((outer, { hole, scope }) => {
        const names: BinderPairs["names"] = [leftParts[hole], rightParts[hole]];
        return scope.includes(part) ? { names, outer, renames: outer?.renames || !equal(...names) } : outer;
      }, around);
      pending.push([leftParts[part], rightParts[part], inner]);
    }
  }
  return 0;
}
