import { madeUpJudgment } from "../../derive/hidden";
import { Memory } from "../../derive/memory";
import { SIDE_HEAP } from "../../derive/run";
import { type Clause, clausesFor, type Predicate, predicateOf } from "../../derive/unify/clauses";
import { Conditions, type Constraint, constraintOf, type Picking } from "../../derive/unify/conditions";
import { WORK_PER_FUEL } from "../../derive/unify/descent";
import { built, builtAll, matches, type Pattern, type Slots } from "../../derive/unify/patterns";
import { SearchGoal } from "../../derive/unify/searchGoal";
import { current, type LogicVariable, Substitution, variableIn } from "../../derive/unify/substitution";
import { variable } from "../../kernel/build";
import { NoValue, valueIn } from "../../kernel/evaluation/meaning";
import { callsOf } from "../../kernel/expression";
import type { DefinedFunction } from "../../kernel/rules";
import { isBasic, type Sort, sortsInside } from "../../kernel/sort";
import { listOf } from "../../kernel/values/list";
import { asValueOf } from "../../kernel/values/unknowns";
import { Term, type Value } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { expressionsOfRule } from "../../syntax/language";
import { remembered } from "../../text/collections";
import type { RandomValues } from "./randomValues";

/** One try takes at most this many steps, and about this many for each rule that it is to apply. */
const MOST_STEPS = 900;
const STEPS_PER_RULE = 35;
/** It recurses for each step that it keeps, and a worker has half a megabyte of stack. */
const DEEPEST = 250;
const CALL_FUEL = 500;
const CALLS_PER_STEP = 4;
/** The values that are tried for a number or a table. */
const TRIES = 3;
const MOST_WAYS = 12;
const WORK_PER_WAY = 2;

/** What is left to do: a rule's steps from one on, and then those of the rules under it. */
interface Continuation {
  clause: Clause;
  slots: Slots;
  at: number;
  /** For each goal that it has yet to set: about how many rules to apply there. A goal with none listed is left out. */
  sizes: number[];
  next: Continuation | undefined;
}

/** Unification builds terms and lists, but only a value that is picked can decide any other unknown. */
const isBuilt = ({ kind }: Sort): boolean => kind === "syntax" || kind === "list" || kind === "tuple";

/** A function as a relation, with a rule for each equation. That costs as many goals as it makes calls. */
const equationsOf = remembered((goal: Goal) =>
  remembered(({ name, variables, sort, subject, equations }: DefinedFunction): Predicate => {
    const holes = [...variables, variable("#result", sort)];
    const judgment = { ...madeUpJudgment(name, 0, holes, variables.length), subject };
    judgment.rules = equations.map(({ patterns, conditions, result }, id) => ({
      name,
      id,
      premises: conditions,
      conclusion: { judgment, args: [...patterns, result] },
    }));
    const predicate = predicateOf({ ...goal, judgment, parameters: new Map() }, true);
    for (const clause of predicate.all) clause.cost = expressionsOfRule(clause.rule).flatMap(callsOf).length;
    return predicate;
  }),
);

/** One derivation of a goal whose values are all unknown, with its rules picked at random. */
export class RandomDescent {
  private taken = 0;
  private depth = 0;
  private readonly memory = new Memory(SIDE_HEAP);
  readonly substitution = new Substitution(this.memory);
  private readonly conditions: Conditions;
  private readonly owner: SearchGoal;
  /** No condition that had to wait before this one waits for a pick. */
  private settled = 0;
  /** The forms that may still be picked for terms that only conditions speak of. */
  private spare: number;

  constructor(
    private readonly goal: Goal,
    root: Predicate,
    private readonly random: RandomValues,
    private readonly size: number,
  ) {
    this.conditions = new Conditions(goal, this.substitution, this.memory);
    this.owner = new SearchGoal(root, [], 0, undefined, 0, false, 0, 0);
    this.conditions.fuel = CALL_FUEL;
    this.spare = size;
  }

  get steps(): number {
    return this.taken + Math.floor(this.substitution.work / WORK_PER_FUEL);
  }

  private get isSpent(): boolean {
    return (
      this.steps > Math.min(MOST_STEPS, STEPS_PER_RULE * (this.size + 2)) ||
      this.conditions.endless !== undefined
    );
  }

  proceed(task: Continuation | undefined): boolean {
    if (this.depth === DEEPEST) return false;
    this.depth++;
    const isDone = this.step(task);
    this.depth--;
    return isDone;
  }

  private step(task: Continuation | undefined): boolean {
    const { conditions, substitution } = this;
    this.taken += 1 + (CALL_FUEL - conditions.fuel) / CALLS_PER_STEP;
    conditions.fuel = CALL_FUEL;
    if (this.isSpent) return false;
    const { awake } = conditions;
    if (awake) {
      conditions.awake = awake.rest;
      return this.follow(conditions.meet(awake.first), task);
    }
    const awaited = this.awaited(task === undefined);
    if (awaited) return this.decide(awaited, task);
    if (!task) return true;
    const { clause, slots, at, sizes, next } = task;
    const step = clause.steps[at];
    if (!step || (step.kind === "goal" && sizes.length === 0)) return this.proceed(next);
    for (const slot of step.introduces) slots[slot] = undefined;
    const rest = { clause, slots, at: at + 1, sizes: step.kind === "goal" ? sizes.slice(1) : sizes, next };
    const value = (shape: Pattern): Value => built(shape, slots, substitution);
    switch (step.kind) {
      case "goal":
        return this.derive(step.predicate, builtAll(step.args, slots, substitution), sizes[0], rest);
      case "unify":
        return substitution.unify(value(step.left), value(step.right)) && this.proceed(rest);
      case "choose":
        return (
          substitution.unify(value(step.target), this.random.one(step.target.sort, 0)) && this.proceed(rest)
        );
      default:
        return this.meet(constraintOf(step, clause.rule, this.owner, slots, substitution), rest);
    }
  }

  /**
   * A call that waits for its arguments is narrowed: one of its equations gives them a shape, and the result that
   * is wanted picks among those. The call still waits, and so refuses an equation that an earlier one hides.
   */
  private meet(constraint: Constraint, rest: Continuation): boolean {
    const { conditions, random } = this;
    const { condition, operands, target } = constraint;
    const { expression } = condition;
    const waited = conditions.waits.length;
    const met = conditions.meet(constraint);
    if (met !== true || condition.kind !== "compute" || expression.kind !== "call")
      return this.follow(met, rest);
    const { callee } = expression;
    // Otherwise a later premise may yet build the arguments, so only some cases narrow.
    const isWanted = !variableIn(current(target)) || random.weightOf(callee) > 0.25;
    if (callee.origin !== "own" || !isWanted || conditions.pending(waited).length === 0)
      return this.proceed(rest);
    const bindings = new Map(condition.names.map((name, at) => [name, operands[at]]));
    const args = expression.args.map((arg) => valueIn(arg, bindings, conditions));
    if (args.some((arg) => arg instanceof NoValue)) return this.proceed(rest);
    const size = rest.sizes[0] ?? random.dice.below(this.size + 1);
    return this.derive(equationsOf(this.goal)(callee), [...(args as Value[]), target], size, rest);
  }

  /**
   * The size only orders the rules, since a goal may leave no choice. Past it, the way out is a rule with
   * few premises, and above all one that takes apart what is known, as a pair does its type.
   */
  private derive(predicate: Predicate, args: Value[], size: number, next: Continuation): boolean {
    const { random, substitution } = this;
    const isKnown = args.map((arg) => !variableIn(current(arg)));
    const room = ({ cost, head }: Clause): number => {
      if (cost <= size) return cost === 0 ? 1 / (1 + size * size) : 1;
      const takesApart = head.some(({ kind }, hole) => kind !== "variable" && isKnown[hole]);
      return (takesApart ? 1e-3 : 1e-9) / (cost * cost);
    };
    const fitting = clausesFor(predicate, args);
    substitution.work += WORK_PER_WAY * fitting.length;
    const axioms = predicate.all.filter(({ cost }) => cost === 0).length;
    const clauses = random.dice.shuffled(
      fitting,
      (clause) => random.weightOf(clause, clause.cost === 0 ? axioms : 0) * room(clause),
    );
    return this.firstOf(clauses, (clause) => {
      const slots: Slots = new Array<undefined>(clause.names.length);
      if (!clause.head.every((shape, hole) => matches(shape, args[hole], slots, substitution))) return false;
      const shares = random.dice.shares(
        Math.max(0, size - clause.cost),
        new Array<number>(clause.cost).fill(1),
      );
      return this.proceed({ clause, slots, at: 0, sizes: shares, next });
    });
  }

  private follow(met: boolean | Picking, task: Continuation | undefined): boolean {
    if (typeof met === "boolean") return met && this.proceed(task);
    const { dice } = this.random;
    const start = dice.below(met.count);
    const ways = Array.from(
      { length: Math.min(met.count, MOST_WAYS) },
      (_, way) => (start + way) % met.count,
    );
    return this.firstOf(ways, (way) => this.conditions.take(met, way) && this.proceed(task));
  }

  /** An unknown that a condition waits for. A term may still be built by a later premise, so it waits until the end. */
  private awaited(isEnd: boolean): LogicVariable | undefined {
    const { substitution } = this;
    const waiting = this.conditions.pending(isEnd ? 0 : this.settled);
    const first = (isWanted: (sort: Sort) => boolean): LogicVariable | undefined => {
      for (const { awaited } of waiting) for (const one of awaited) if (isWanted(one.sort)) return one;
      return undefined;
    };
    if (isEnd) substitution.work += substitution.trail.length / 4;
    const found =
      waiting.length > 0 ? (first(isBasic) ?? first((sort) => isEnd || !isBuilt(sort))) : undefined;
    if (!found) this.settled = this.conditions.waits.length;
    return found;
  }

  private decide(variable: LogicVariable, task: Continuation | undefined): boolean {
    const { sort } = variable;
    return this.firstOf(
      this.candidates(sort),
      (value) => this.substitution.unify(asValueOf(sort, variable), value) && this.proceed(task),
    );
  }

  /** For a term, only its outermost form, and for a list its length, so that a condition refuses a wrong one early. */
  private candidates(sort: Sort): Value[] {
    const { random, substitution } = this;
    const unknowns = (sorts: readonly Sort[]): Value[] => sorts.map((one) => substitution.fresh(one));
    if (!random.canMake(sort)) return [];
    if (sort.kind === "name") return random.names();
    if (sort.kind === "tuple") return [new Term(undefined, unknowns(sort.parts))];
    if (!isBuilt(sort)) return Array.from({ length: TRIES }, () => random.one(sort, random.dice.below(7)));
    const spare = random.dice.below(Math.max(0, this.spare--) + 1);
    if (sort.kind === "syntax") {
      const forms = new Set([...random.forms(sort, spare), ...random.forms(sort, Number.MAX_SAFE_INTEGER)]);
      return [...forms].map((ctor) => new Term(ctor, unknowns(ctor.holes)));
    }
    const lengths = new Set([spare, random.dice.below(4), 0, 1, 2, 3]);
    return [...lengths].map((length) => listOf(unknowns(new Array<Sort>(length).fill(sortsInside(sort)[0]))));
  }

  private firstOf<T>(ways: readonly T[], works: (way: T) => boolean): boolean {
    const { substitution, conditions } = this;
    const [mark, { awake }, { settled }] = [substitution.trail.length, conditions, this];
    for (const way of ways) {
      substitution.work += WORK_PER_WAY;
      if (works(way)) return true;
      if (this.isSpent) break;
      substitution.undoTo(mark);
      conditions.awake = awake;
      this.settled = settled;
    }
    return false;
  }
}
