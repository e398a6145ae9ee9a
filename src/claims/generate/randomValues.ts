import { type Expression, subexpressionsOf } from "../../kernel/expression";
import {
  type Constructor,
  isBasic,
  type Sort,
  sortsInside,
  sortsReachedFrom,
  type SyntaxSort,
} from "../../kernel/sort";
import { listOf } from "../../kernel/values/list";
import type { Sorted } from "../../kernel/values/parts";
import { setOf } from "../../kernel/values/table";
import { Term, type Value } from "../../kernel/values/value";
import { isInjection } from "../../syntax/notation";
import { remembered } from "../../text/collections";
import { type Alphabet, instanceOf } from "./alphabet";
import type { Dice } from "./dice";
import { mapOf, partsWithin, withPartsReplaced } from "./parts";

/** A sort whose every value has more parts gives no cases. */
const MOST_PARTS = 2000;
const REPEATS = 0.08;

const sortsWithin = remembered((sort: Sort) => sortsReachedFrom(sortsInside(sort)));
const holds = (outer: Sort, inner: Sort): boolean => sortsWithin(outer).has(inner);

/** The fewest parts that a value of each sort has. */
function leastSizes(sorts: Set<Sort>): Map<Sort, number> {
  const least = new Map([...sorts].map((sort) => [sort, Infinity]));
  const sum = (parts: readonly Sort[]): number => parts.reduce((all, part) => all + least.get(part)!, 0);
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const sort of [...sorts].reverse()) {
      const size =
        sort.kind === "syntax"
          ? Math.min(...sort.constructors.map((ctor) => Number(!isInjection(ctor)) + sum(ctor.holes)))
          : sort.kind === "tuple"
            ? sum(sort.parts)
            : 1;
      if (size >= least.get(sort)! || size > MOST_PARTS) continue;
      least.set(sort, size);
      isSettled = false;
    }
  }
  return least;
}

/** Values from the grammar. Each case favours other forms, so that some cases are full of one and lack another. */
export class RandomValues {
  private readonly least: Map<Sort, number>;
  private readonly weights = new Map<object, number>();
  private readonly made = new Map<Sort, { value: Value; spare: number }[]>();
  private nameCount = 1;
  /** In a case of closed terms: the names that are bound around the part that is being made. */
  private bound: string[] | undefined;
  private moreNumbers = 0;
  /** How often a term in this case is an instance of one of the rules' patterns. */
  private patterned = 0;

  constructor(
    sorts: Iterable<Sort>,
    private readonly alphabet: Alphabet,
    readonly dice: Dice,
  ) {
    this.least = leastSizes(sortsReachedFrom(sorts));
  }

  canMake(sort: Sort): boolean {
    return this.least.get(sort) !== Infinity;
  }

  /** The more cases have just been `repeats`, the larger the numbers. */
  startCase(repeats: number): void {
    this.moreNumbers = 10 * repeats;
    this.weights.clear();
    this.made.clear();
    this.patterned = this.dice.chance(0.5) ? 0.5 : 0;
    this.bound = this.dice.chance(0.6) ? [] : undefined;
    this.nameCount = this.dice.chance(0.5) ? this.alphabet.names.length : 1 + this.dice.below(2);
  }

  /** How much this case favours a form or a rule. Of many that are `alike`, it favours few, which then meet each other and leave room for the rest. */
  weightOf(option: object, alike = 0): number {
    const power = Math.max(2, alike / 2);
    if (!this.weights.has(option)) this.weights.set(option, 0.04 / power + this.dice.fraction() ** power);
    return this.weights.get(option)!;
  }

  /** Those of this case, in any order. */
  names(): string[] {
    return this.dice.shuffled(this.alphabet.names.slice(0, this.nameCount));
  }

  /** Values with about `spare` parts more than the fewest, in all. Sorts that can hold that of their `owner` get the most. */
  several(sorts: readonly Sort[], spare: number, owner?: Constructor): Value[] {
    const { bound } = this;
    const weights = sorts.map((sort) => (isBasic(sort) ? 0 : holds(sort, owner?.sort ?? sort) ? 3 : 1));
    const values: Value[] = [];
    for (const [at, share] of this.dice.shares(spare, weights).entries()) {
      const binders = owner?.binders.filter(({ hole, scope }) => hole < at && scope.includes(at)) ?? [];
      this.bound = bound && [...bound, ...binders.map(({ hole }) => values[hole] as string)];
      values.push(this.one(sorts[at], share));
    }
    this.bound = bound;
    return values;
  }

  one(sort: Sort, spare: number): Value {
    const earlier = this.made.get(sort) ?? [];
    const repeated = earlier.length > 0 && this.dice.chance(REPEATS) ? this.dice.pick(earlier) : undefined;
    if (repeated && repeated.spare <= spare + 1) return repeated.value;
    const value = this.fresh(sort, spare);
    this.made.set(sort, [...(this.made.get(sort) ?? []), { value, spare }]);
    return value;
  }

  pattern(sort: Sort): Expression | undefined {
    const patterns = this.alphabet.patterns.get(sort);
    const pattern = patterns && this.dice.pick(patterns);
    return pattern && subexpressionsOf(pattern).every((part) => this.canMake(part.sort))
      ? pattern
      : undefined;
  }

  /** With one part replaced: by a small new one, by one of the `donors`, or by a form around it. */
  mutated(whole: Sorted, donors: Sorted[]): Value {
    const { dice } = this;
    const parts = partsWithin(whole);
    const like = (sort: Sort): Value => {
      const fitting = dice.chance(0.25) ? donors.filter(([, own]) => own === sort) : [];
      return fitting.length > 0
        ? dice.pick(fitting)[0]
        : this.one(sort, dice.chance(0.3) ? dice.below(5) : 0);
    };
    let ahead = dice.chance(0.5) ? 0 : dice.below(parts.length);
    return withPartsReplaced(whole, (part, sort) => {
      if (ahead-- !== 0) return undefined;
      const forms = sort.kind === "syntax" ? sort.constructors : [];
      const around = forms
        .filter(({ holes }) => holes.every((hole) => this.canMake(hole)))
        .flatMap((ctor) => ctor.holes.flatMap((hole, at) => (hole === sort ? [[ctor, at] as const] : [])));
      if (around.length === 0 || dice.chance(0.35)) return like(sort);
      const [ctor, kept] = dice.pick(around);
      return new Term(
        ctor,
        ctor.holes.map((hole, at) => (at === kept ? part : like(hole))),
      );
    });
  }

  /** The likeliest first. With room to spare, those that can use it. */
  forms(sort: SyntaxSort, spare: number): Constructor[] {
    const fitting = sort.constructors.filter((ctor) => this.extra(ctor) <= spare);
    const room = (ctor: Constructor): number =>
      ctor.holes.some((hole) => holds(hole, sort))
        ? 1 + spare / 2
        : ctor.holes.some((hole) => !isBasic(hole))
          ? 1
          : 1 / (1 + spare / 2);
    const constants = sort.constructors.filter(({ holes }) => holes.length === 0).length;
    const weightOf = (ctor: Constructor): number => {
      if (ctor === sort.variable && this.bound) return this.bound.length > 0 ? 1 : 1e-6;
      // A sort of constants stands for many forms.
      const inner =
        isInjection(ctor) && ctor.holes[0].kind === "syntax" ? ctor.holes[0].constructors.length : 1;
      return Math.sqrt(inner) * this.weightOf(ctor, ctor.holes.length === 0 ? constants : 0);
    };
    return this.dice.shuffled(fitting, (ctor) => weightOf(ctor) * room(ctor));
  }

  private fresh(sort: Sort, spare: number): Value {
    const { dice } = this;
    switch (sort.kind) {
      case "bool":
        return dice.chance(0.5);
      case "name":
        return this.alphabet.names[dice.below(this.nameCount)];
      case "nat":
      case "int":
        return this.number(sort.kind === "int");
      case "tuple":
        return new Term(undefined, this.several(sort.parts, spare));
      case "syntax": {
        const pattern = spare > 1 && dice.chance(this.patterned) ? this.pattern(sort) : undefined;
        if (pattern)
          return instanceOf(pattern, (hole) => this.one(hole, dice.below(2) * dice.below(spare / 2)));
        const [ctor] = this.forms(sort, spare);
        if (ctor === sort.variable && this.bound?.length) return new Term(ctor, [dice.pick(this.bound)]);
        return new Term(ctor, this.several(ctor.holes, spare - this.extra(ctor), ctor));
      }
      default:
        return this.collection(sort, spare);
    }
  }

  private collection(sort: Sort, spare: number): Value {
    const inside = sortsInside(sort);
    const each = this.sum(inside);
    const length = this.dice.below(Math.floor(spare / each) + 1);
    const entries = this.dice
      .shares(spare - (length && length * each), new Array<number>(length).fill(1))
      .map((share) => this.several(inside, Math.floor(share / 2)));
    if (sort.kind === "map") return mapOf(sort, entries);
    return (sort.kind === "list" ? listOf : setOf)(entries.map(([element]) => element));
  }

  private number(isSigned: boolean): bigint {
    const { dice, alphabet } = this;
    const roll = dice.fraction();
    const size =
      roll < 0.1 && alphabet.numbers.length > 0
        ? dice.pick(alphabet.numbers)
        : BigInt(dice.below(roll < 0.75 ? 4 : this.moreNumbers + (roll < 0.98 ? 12 : 300)));
    return (isSigned ? dice.chance(0.35) : size < 0n) ? -size : size;
  }

  private sum(sorts: readonly Sort[]): number {
    return sorts.reduce((all, sort) => all + (this.least.get(sort) ?? 1), 0);
  }

  /** How many more parts than its sort's smallest value a term of this form must have. */
  private extra(ctor: Constructor): number {
    return Number(!isInjection(ctor)) + this.sum(ctor.holes) - this.least.get(ctor.sort)!;
  }
}
