import { isInjection, type Sort, sortKey, sortsInside } from "../language/sort";
import { compare, equal } from "../values/compare";
import { itemsOf, listOf } from "../values/list";
import { everyPart, type Sorted } from "../values/sorted";
import { assign, EMPTY_TABLE, entriesOf, setOf } from "../values/table";
import { List, Table, Term, type Value } from "../values/value";
import { type Alphabet, alphabetOf } from "./cases/alphabet";
import { SmallValues } from "./cases/smallValues";
import type { Case, ImplicationGoals } from "./goals";

// The values here are those of generated cases, which are small. So these functions may recurse.

/** How many of its sort's smallest values are tried in the place of each part. */
const STAND_INS = 16;

/** A table's parts are its keys and values in turn. */
function partsOf([value, sort]: Sorted): Sorted[] {
  const inside = sortsInside(sort);
  if (value instanceof Term)
    return value.args.map((arg, hole) => [arg, (value.former?.holes ?? inside)[hole]]);
  if (value instanceof List) return itemsOf(value).map((item) => [item, inside[0]]);
  if (!(value instanceof Table)) return [];
  return entriesOf(value).flatMap((entry) => inside.map((one, at): Sorted => [entry[at], one]));
}

function rebuilt([value, sort]: Sorted, parts: Value[]): Value {
  if (value instanceof Term) return new Term(value.former, parts);
  if (sort.kind !== "map") return (sort.kind === "list" ? listOf : setOf)(parts);
  return parts.reduce<Table>(
    (map, key, at) => (at % 2 ? map : assign(sort, map, key, parts[at + 1])),
    EMPTY_TABLE,
  );
}

function replaced(whole: Sorted, [old, oldSort]: Sorted, other: Value): Value {
  const [value, sort] = whole;
  if (sortKey(sort) === sortKey(oldSort) && equal(value, old)) return other;
  const parts = partsOf(whole);
  return parts.length === 0
    ? value
    : rebuilt(
        whole,
        parts.map((part) => replaced(part, [old, oldSort], other)),
      );
}

class Shrinker {
  private readonly small: SmallValues;
  private readonly standIns = new Map<Sort, Value[]>();

  constructor(private readonly alphabet: Alphabet) {
    this.small = new SmallValues(alphabet);
  }

  /** Changes to one part at a time, the outermost first; then to all the places that hold one value, which keeps names and types in step. */
  *changes(whole: Sorted): Generator<Value> {
    yield* this.inOnePlace(whole);
    for (const part of [...everyPart([whole])].slice(1))
      for (const other of this.substitutes(part)) yield replaced(whole, part, other);
  }

  /** By their parts, then by how far their numbers and names are from the first, then by the order of forms. */
  isSmaller(one: Sorted, other: Sorted): boolean {
    const [[parts, distance], [otherParts, otherDistance]] = [one, other].map((side) => this.measure(side));
    if (parts !== otherParts) return parts < otherParts;
    return distance === otherDistance ? compare(one[0], other[0]) < 0 : distance < otherDistance;
  }

  private measure(whole: Sorted): [parts: bigint, distance: bigint] {
    const [value] = whole;
    if (typeof value === "bigint") return [1n, value < 0n ? 1n - 2n * value : 2n * value];
    if (typeof value === "string") return [1n, BigInt(this.alphabet.names.indexOf(value) + 1)];
    const isCounted = !(value instanceof Term && value.former && isInjection(value.former));
    return partsOf(whole)
      .map((part) => this.measure(part))
      .reduce(([a, b], [c, d]) => [a + c, b + d], [BigInt(isCounted), 0n]);
  }

  private *inOnePlace(whole: Sorted): Generator<Value> {
    const parts = partsOf(whole);
    const values = parts.map(([value]) => value);
    for (const [at, part] of parts.entries())
      for (const other of this.substitutes(part)) yield rebuilt(whole, values.with(at, other));
    for (const [at, part] of parts.entries())
      for (const other of this.inOnePlace(part)) yield rebuilt(whole, values.with(at, other));
  }

  private *substitutes(whole: Sorted): Generator<Value> {
    const [value, sort] = whole;
    yield* this.smallest(sort);
    if (typeof value === "bigint")
      for (let step = value / 2n || value; step !== 0n; step /= 2n) yield value - step;
    for (const [part, own] of [...everyPart([whole])].slice(1))
      if (sort.kind === "syntax" ? own === sort : sortKey(own) === sortKey(sort) && sort.kind === "list")
        yield part;
    if (!(value instanceof List || value instanceof Table)) return;
    const [parts, width] = [partsOf(whole).map(([part]) => part), sortsInside(sort).length];
    // Some elements can go only in pairs, as a push and its pop.
    for (const length of [width, 2 * width])
      for (let at = 0; at + length <= parts.length; at += width)
        yield rebuilt(whole, parts.toSpliced(at, length));
  }

  private smallest(sort: Sort): Value[] {
    if (!this.standIns.has(sort)) {
      const values: Value[] = [];
      for (const [value] of this.small.tuples([sort])) if (values.push(value) === STAND_INS) break;
      this.standIns.set(sort, values);
    }
    return this.standIns.get(sort)!;
  }
}

/** What `test` finds in a case from which no part can go, and in which none can give way to a smaller one. */
export function shrunk<Found>(
  goals: ImplicationGoals,
  start: Case,
  first: Found,
  test: (one: Case) => Found | undefined,
): Found {
  const shrinker = new Shrinker(alphabetOf(goals.language));
  const sort: Sort = { kind: "tuple", parts: goals.sorts };
  const tested = new Map<number, Term>();
  let best = new Term(undefined, [...start.values, start.choices].slice(0, goals.sorts.length));
  let found = first;
  for (let isSmallest = false; !isSmallest;) {
    isSmallest = true;
    for (const change of shrinker.changes([best, sort]) as Generator<Term>) {
      if (equal(tested.get(change.hash) ?? best, change) || !shrinker.isSmaller([change, sort], [best, sort]))
        continue;
      tested.set(change.hash, change);
      const still = test(goals.caseOf(change.args));
      if (still === undefined) continue;
      [best, found, isSmallest] = [change, still, false];
      break;
    }
  }
  return found;
}
