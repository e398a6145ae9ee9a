import { type Sort, sortsInside } from "../../kernel/sort";
import { compare, equal } from "../../kernel/values/equality";
import type { Sorted } from "../../kernel/values/parts";
import { List, Table, Term, type Value } from "../../kernel/values/value";
import { shownParts } from "../../syntax/equivalent";
import { isInjection } from "../../syntax/notation";
import { remembered } from "../../text/collections";
import type { Alphabet } from "./alphabet";
import { partsWithin, withPartsReplaced, withShownParts } from "./parts";
import { SmallValues } from "./smallValues";

/** How many of its sort's smallest values are tried in the place of each part. */
const STAND_INS = 16;
/** A form with more ways than this to fill its holes is not tried. */
const MOST_FILLINGS = 150;

type Measure = [parts: bigint, distance: bigint];

/** The values that differ from one in a single change, and are smaller. */
export class Smaller {
  private readonly smallest: (sort: Sort) => Value[];

  constructor(private readonly alphabet: Alphabet) {
    const small = new SmallValues(alphabet);
    this.smallest = remembered((sort: Sort) => {
      const values: Value[] = [];
      for (const [value] of small.tuples([sort])) if (values.push(value) === STAND_INS) break;
      return values;
    });
  }

  /** A change in one place, the outermost first; then one in all the places of a value, which keeps names and types in step. */
  *than(whole: Sorted): Generator<Value> {
    yield* this.inOnePlace(whole);
    for (const part of partsWithin(whole)) {
      const isSame = (value: Value, sort: Sort): boolean => sort === part[1] && equal(value, part[0]);
      for (const other of this.substitutes(part))
        yield withPartsReplaced(whole, (value, sort) => (isSame(value, sort) ? other : undefined));
    }
  }

  /** With one of the outermost values made anew, in any form, from its own parts: a `let` may do what a `case` did. */
  *reformed(whole: Sorted): Generator<Value> {
    const parts = shownParts(whole);
    for (const [at, part] of parts.entries()) {
      const within = partsWithin(part);
      const fillers = (sort: Sort): Value[] =>
        within
          .flatMap(([value, own]) => (own === sort ? [value] : []))
          .filter((value, index, all) => all.findIndex((one) => equal(one, value)) === index);
      for (const ctor of part[1].kind === "syntax" ? part[1].constructors : []) {
        const choices = ctor.holes.map(fillers);
        if (choices.reduce((count, { length }) => count * length, 1) > MOST_FILLINGS) continue;
        const fillings = choices.reduce<Value[][]>(
          (earlier, values) => earlier.flatMap((args) => values.map((value) => [...args, value])),
          [[]],
        );
        for (const args of fillings)
          yield withShownParts(whole, parts.map(([value]) => value).with(at, new Term(ctor, args)));
      }
    }
  }

  /** By their parts, then by how far their numbers and names are from the first, then by the order of forms. */
  isSmaller(one: Value, other: Value, sort: Sort): boolean {
    const [[parts, distance], [otherParts, otherDistance]] = [one, other].map((side) =>
      this.measure([side, sort]),
    );
    if (parts !== otherParts) return parts < otherParts;
    return distance === otherDistance ? compare(one, other) < 0 : distance < otherDistance;
  }

  private measure(whole: Sorted): Measure {
    const [value] = whole;
    if (typeof value === "bigint") return [1n, value < 0n ? 1n - 2n * value : 2n * value];
    if (typeof value === "string") return [1n, BigInt(this.alphabet.names.indexOf(value))];
    const isCounted = !(value instanceof Term && value.ctor && isInjection(value.ctor));
    return shownParts(whole)
      .map((part) => this.measure(part))
      .reduce(([a, b], [c, d]) => [a + c, b + d], [BigInt(isCounted), 0n]);
  }

  private *inOnePlace(whole: Sorted): Generator<Value> {
    const parts = shownParts(whole);
    const values = parts.map(([value]) => value);
    for (const [at, part] of parts.entries())
      for (const other of this.substitutes(part)) yield withShownParts(whole, values.with(at, other));
    for (const [at, part] of parts.entries())
      for (const other of this.inOnePlace(part)) yield withShownParts(whole, values.with(at, other));
  }

  private substitutes(whole: Sorted): Value[] {
    const [value, sort] = whole;
    const all = [
      ...this.smallest(sort),
      ...partsWithin(whole).flatMap(([part, own]) => (own === sort ? [part] : [])),
    ];
    if (typeof value === "bigint")
      for (let step = value / 2n; step !== 0n; step /= 2n) all.push(value - step);
    if (value instanceof List || value instanceof Table) {
      const [parts, width] = [shownParts(whole).map(([part]) => part), sortsInside(sort).length];
      // Some elements can go only in pairs, as a push and its pop.
      for (const length of [width, 2 * width])
        for (let at = 0; at + length <= parts.length; at += width)
          all.push(withShownParts(whole, parts.toSpliced(at, length)));
    }
    return all.filter((other) => this.isSmaller(other, value, sort));
  }
}
