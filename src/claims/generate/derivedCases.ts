import { plainGoal } from "../../derive/hidden";
import { type Clause, type Predicate, predicateOf } from "../../derive/unify/clauses";
import { builtAll, type Slots } from "../../derive/unify/patterns";
import type { Sort } from "../../kernel/sort";
import { EMPTY_LIST } from "../../kernel/values/list";
import type { Value } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { smallestOf } from "../../syntax/smallest";
import { catchMistake } from "../../text/diagnostics";
import type { ImplicationGoals } from "../goals";
import { instanceOf } from "./alphabet";
import { RandomDescent } from "./randomDescent";
import type { RandomValues } from "./randomValues";

/** Values for the free variables, in which `unknown` makes the parts that are left open. */
export type PartialCase = (unknown: (sort: Sort) => Value) => readonly Value[];

/** How many rules a mended case may need for its open parts. */
const MENDING_SIZE = 24;

/**
 * Makes cases by deriving a hypothesis with unknowns, which gives well-typed terms and whatever else the
 * grammar seldom hits on. It only proposes them: each is then tested like any other case.
 */
export class DerivedCases {
  /** The steps taken so far. */
  steps = 0;
  private readonly goal: Goal;
  private readonly root: Predicate;
  /** The hypothesis, with its premises in their order and in reverse. */
  private readonly forwards: Clause;
  private readonly backwards: Clause;

  constructor(
    private readonly goals: ImplicationGoals,
    private readonly random: RandomValues,
  ) {
    this.goal = plainGoal(goals.hypothesisAt({ values: [], choices: EMPTY_LIST }));
    this.root = predicateOf(this.goal, true);
    [this.forwards] = this.root.all;
    const steps = this.forwards.steps.toReversed().map((step) => ({ ...step, introduces: [] }));
    this.backwards = { ...this.forwards, steps };
  }

  /** One that takes about `size` rules. Nothing, if the derivation loses its way. */
  made(size: number): Value[] | undefined {
    const { random, forwards, backwards } = this;
    const { dice } = random;
    const { cost } = forwards;
    const few = (most: number): number => dice.below(2) * dice.below(most);
    const fill = (sort: Sort): Value | undefined =>
      random.canMake(sort) ? random.one(sort, few(6)) : undefined;
    const { free } = this.goals.implication;
    const shaped = free.length > 0 && dice.chance(0.25) ? dice.pick(free) : undefined;
    const pattern = shaped && random.pattern(shaped.sort);
    const outline: PartialCase = (unknown) =>
      free.map((one) => (pattern && one === shaped ? instanceOf(pattern, unknown) : unknown(one.sort)));
    // The later premises often follow from the first, and then only cost steps.
    if (cost < 2 || dice.chance(0.4))
      return this.derived(forwards, new Array<number>(1 + dice.below(cost)).fill(size), size, fill, outline);
    // Or they ask for a shape that the first seldom gives, as a step does for a redex.
    const sizes = [...Array.from({ length: cost - 1 }, () => few(4)), size];
    return this.derived(backwards, sizes, size, fill, outline);
  }

  /** With the open parts as the hypothesis needs them, and otherwise as small as can be. */
  mended(outline: PartialCase): Value[] | undefined {
    const sizes = new Array<number>(this.forwards.cost).fill(0);
    return this.derived(this.forwards, sizes, MENDING_SIZE, smallestOf, outline);
  }

  private derived(
    clause: Clause,
    sizes: number[],
    size: number,
    fill: (sort: Sort) => Value | undefined,
    outline: PartialCase,
  ): Value[] | undefined {
    const descent = new RandomDescent(this.goal, this.root, this.random, size);
    const { substitution } = descent;
    const slots: Slots = [];
    const { goals } = this;
    const free = goals
      .valuesIn(builtAll(clause.head, slots, substitution))
      .slice(0, goals.implication.free.length);
    outline((sort) => substitution.fresh(sort)).forEach((value, at) => substitution.unify(free[at], value));
    const derived = catchMistake(() => descent.proceed({ clause, slots, at: 0, sizes, next: undefined }));
    this.steps += descent.steps;
    if (!derived.ok || !derived.value) return undefined;
    for (const variable of substitution.variablesIn(free)) {
      const value = fill(variable.sort);
      if (value === undefined) return undefined;
      substitution.bind(variable, value);
    }
    return free.map((value) => substitution.resolved(value));
  }
}
