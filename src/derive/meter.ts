import { bytesMadeBy, CELL } from "../kernel/evaluation/bytes";
import type { Operation } from "../kernel/expression";
import { isBasic } from "../kernel/sort";
import { compare, equal, identical, mayBeEqual, Pairs } from "../kernel/values/equality";
import { itemsOf, sizeOf } from "../kernel/values/list";
import { List, partsOf, Table, type Term, type Value } from "../kernel/values/value";

// A goal is one unit of fuel however large its values are, and an operation on them may take any
// time. So that work is measured too, as bytes: those that are made, and those that are gone through.

/** A search may do this much work for each unit of its fuel, and this much in all beside that. Ordinary goals take far less. */
const BYTES_PER_FUEL = 4096;
const FREE_BYTES = 32_000_000;

/** The least fuel that a search has spent once it has done this much work. */
export const fuelFor = (work: number): number =>
  work > FREE_BYTES ? Math.ceil((work - FREE_BYTES) / BYTES_PER_FUEL) : 0;
export const workFor = (fuel: number): number => FREE_BYTES + BYTES_PER_FUEL * fuel;

/** Comparing narrower values takes no longer than a few goals. */
const WIDE = 256;
const isWide = (value: Value): boolean => typeof value === "object" && value.width >= WIDE;

/** How many pairs of parts a comparison looks at: those that are not shared, up to the first that differ. */
function pairsCompared(first: Value, second: Value): number {
  const [pending, pairs] = [[first, second], new Pairs()];
  let count = 0;
  for (; pending.length > 0; count++) {
    const right = pending.pop()!;
    const left = pending.pop()!;
    if (left === right || pairs.isOld(left, right)) continue;
    const [leftParts, rightParts] = [partsOf(left), partsOf(right)];
    const isOneForm = leftParts.length === rightParts.length && (left as Term).ctor === (right as Term).ctor;
    if (!isOneForm || (typeof left !== "object" && !mayBeEqual(first, second))) break;
    for (let at = leftParts.length - 1; at >= 0; at--) pending.push(leftParts[at], rightParts[at]);
  }
  return count;
}

const equalityWork = (first: Value, second: Value): number =>
  first !== second && isWide(first) && mayBeEqual(first, second) ? pairsCompared(first, second) : 0;

export function searchWork(sought: Value, among: Value): number {
  if (among instanceof List)
    return isWide(sought)
      ? itemsOf(among).reduce<number>((sum, item) => sum + 1 + equalityWork(item, sought), 0)
      : among.length;
  let count = 0;
  for (let node = among; isWide(sought) && node instanceof Table && node.count > 0;) {
    count += pairsCompared(sought, node.key);
    const order = compare(sought, node.key);
    node = order !== 0 && (order < 0 ? node.left : node.right);
  }
  return count;
}

/** How many parts an operation goes through without making anything, if that can grow with its operands. */
export function partsVisitedBy({ operator, args }: Operation): ((operands: Value[]) => number) | undefined {
  switch (operator) {
    case "equal":
    case "unequal":
      return isBasic(args[0].sort) ? undefined : ([a, b]) => equalityWork(a, b);
    case "member":
    case "notMember":
      return isBasic(args[0].sort) && args[1].sort.kind !== "list" ? undefined : ([a, b]) => searchWork(a, b);
    case "lookUp":
    case "update":
      return isBasic(args[1].sort) ? undefined : ([map, key]) => searchWork(key, map);
    case "fresh":
      // A number is sought from the count of those in use, and a name from the start.
      return ([stem, ...used]) => {
        const isName = typeof (partsOf(stem)[0] ?? stem) === "string";
        return used.reduce<number>(
          (sum, one) => sum + (isName || one instanceof List ? 8 * sizeOf(one) : 0),
          0,
        );
      };
    default:
      return undefined;
  }
}

/** Counts the work that is done on values. */
export abstract class Meter {
  work = 0;

  /** Call before a value is made, since one operation can double the memory. It adds to the work. */
  abstract make(bytes: number, isKept: boolean): void;

  visit(parts: number): void {
    this.work += CELL * parts;
  }

  equal(first: Value, second: Value): boolean {
    if (first !== second && isWide(first)) this.visit(equalityWork(first, second));
    return equal(first, second);
  }

  identical(first: Value, second: Value): boolean {
    if (first !== second && isWide(first)) this.visit(equalityWork(first, second));
    return identical(first, second);
  }

  /** For an operation that is not compiled. */
  operate(operation: Operation, operands: Value[]): void {
    this.make(bytesMadeBy(operation)?.(operands[0], operands[1]) || 0, true);
    this.visit(partsVisitedBy(operation)?.(operands) || 0);
  }
}
