import { type Interpreter, type Invocation, NoValue, valueIn } from "../../kernel/evaluation/meaning";
import { contains } from "../../kernel/evaluation/operators";
import { isUndecided, operated } from "../../kernel/evaluation/undecided";
import {
  type Bindings,
  type Call,
  type Expression,
  isOperation,
  type Operation,
} from "../../kernel/expression";
import type { Rule, Split } from "../../kernel/rules";
import type { Sort } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { dropItems, unknownRest } from "../../kernel/values/list";
import { asValueOf } from "../../kernel/values/unknowns";
import { holdsUnknown, List, type Table, type Term, Unknown, type Value } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { remembered } from "../../text/collections";
import { type Evaluator, evaluatorOf } from "../calls/evaluator";
import type { Memory } from "../memory";
import { searchWork } from "../meter";
import { binderTestedBy, type Hint } from "../outcome";
import type { Condition } from "./clauses";
import { built, builtAll, type Slots } from "./patterns";
import { Polymorphism } from "./polymorphism";
import type { SearchGoal } from "./searchGoal";
import {
  type Change,
  current,
  type Linked,
  type LogicVariable,
  type Substitution,
  variableIn,
} from "./substitution";
import { namesInResults } from "./unknownNames";

/** A condition of one rule instance. */
export interface Constraint {
  condition: Condition;
  rule: Rule;
  owner: SearchGoal;
  operands: Value[];
  target: Value;
  /** How many of a list's elements have been tried, while its rest was not known. */
  skipped: number;
  /** The target is an unknown that is nowhere else yet, which spares an occurs check of a whole context. */
  isTargetNew: boolean;
}

export function constraintOf(
  condition: Condition,
  rule: Rule,
  owner: SearchGoal,
  slots: Slots,
  substitution: Substitution,
): Constraint {
  const operands = builtAll(condition.operands, slots, substitution);
  const isTargetNew = condition.target.kind === "variable" && slots[condition.target.slot] === undefined;
  const target = built(condition.target, slots, substitution);
  return { condition, rule, owner, operands, target, skipped: 0, isTargetNew };
}

/** The ways in which a condition may hold. A way with no value is to wait for the rest of a list. */
export interface Picking {
  constraint: Constraint;
  count: number;
  at: (way: number) => Value | undefined;
  /** They differ only in a fresh name, so all lead to derivations of one size. */
  isNaming?: boolean;
  /** They are values to try for this unknown, which the condition waits for and nothing else decides. */
  labelled?: LogicVariable;
}

/** A constraint that cannot be decided yet. It is woken by the first of its unknowns that is. */
export class Waiting implements Change {
  private isWoken = false;

  constructor(
    readonly constraint: Constraint,
    readonly awaited: LogicVariable[],
    private readonly conditions: Conditions,
  ) {
    for (const variable of awaited) variable.watchers = { first: this, rest: variable.watchers };
    conditions.waits.push(this);
  }

  /** Whether it still waits, and a derivation cannot do without it. */
  get isPending(): boolean {
    const { premise } = this.constraint.condition;
    return !this.isWoken && !(premise?.kind === "test" && premise.hint);
  }

  notice(): void {
    if (this.isWoken) return;
    const { conditions } = this;
    this.isWoken = true;
    conditions.substitution.trail.push({ undo: () => (this.isWoken = false) });
    conditions.awake = { first: this.constraint, rest: conditions.awake };
    conditions.events++;
  }

  undo(): void {
    for (const variable of this.awaited) variable.watchers = variable.watchers!.rest;
    this.conditions.waits.pop();
  }
}

/** Whether enough of a value is known to list the ways through it. */
function canSplit(source: Value, split: Split | undefined): boolean {
  if (!holdsUnknown(source)) return true;
  if (split?.kind === "entry" && split.keyed) {
    const [table, key] = (source as Term).args;
    return !(table instanceof Unknown) && !holdsUnknown(key);
  }
  if (source instanceof List) return !split || unknownRest(source) === undefined;
  return split?.kind !== "context" && !(source instanceof Unknown);
}

/** Decides side conditions and computes values, or makes them wait. */
export class Conditions implements Interpreter {
  /** The constraints that are to be looked at again. */
  awake: Linked<Constraint> | undefined;
  /** All that have had to wait, oldest first. */
  readonly waits: Waiting[] = [];
  /** Grows whenever one starts or stops waiting. */
  events = 0;
  /** What is left for calls. */
  fuel = 0;
  /** The call that the fuel did not last for. */
  endless: Invocation | undefined;
  /** The hints that may have kept the search from something. */
  readonly hints = new Map<object, Hint>();
  private readonly polymorphism: Polymorphism;
  private readonly evaluator: Evaluator;
  private readonly namesInResults = remembered((sort: Sort) => namesInResults(this.goal, sort));
  private asserted: Expression | undefined;

  constructor(
    private readonly goal: Goal,
    readonly substitution: Substitution,
    private readonly memory: Memory,
  ) {
    this.polymorphism = new Polymorphism(goal, substitution);
    this.evaluator = evaluatorOf(goal.language);
  }

  /** True also if it waits. */
  meet(constraint: Constraint): boolean | Picking {
    const { condition, rule, operands } = constraint;
    const { premise, expression, names } = condition;
    const met = this.decide(constraint, new Map(names.map((name, at) => [name, operands[at]])), expression);
    const cuts =
      premise?.kind === "test" ? !met && (premise.hint || binderTestedBy(rule, premise)) : premise?.hint;
    if (premise && cuts) this.hints.set(premise, { rule, premise });
    return met;
  }

  take({ constraint, at, count, labelled }: Picking, way: number): boolean {
    const value = at(way);
    if (labelled)
      return value !== undefined && this.substitution.unify(asValueOf(labelled.sort, labelled), value);
    if (value !== undefined) return this.substitution.unify(constraint.target, value);
    return this.wait({ ...constraint, skipped: constraint.skipped + count - 1 }, constraint.operands);
  }

  /** It looks at the `waits` from a place on. */
  pending(from = 0): Waiting[] {
    return this.waits.slice(from).filter(({ isPending }) => isPending);
  }

  /** The goals whose conditions have not all been seen to hold. */
  unsettledGoals(): SearchGoal[] {
    const goals = this.pending().map(({ constraint }) => constraint.owner);
    for (let chain = this.awake; chain; chain = chain.rest) goals.push(chain.first.owner);
    return goals;
  }

  /** Decides the unknowns that may be anything at all, and says whether there were any. */
  close(pending: Waiting[]): boolean {
    return this.polymorphism.close([...new Set(pending.flatMap(({ awaited }) => awaited))]);
  }

  operate(operation: Operation, given: Value[]): Value | NoValue {
    const { substitution, polymorphism } = this;
    let args = given.map(current);
    if (operation.operator === "generalize") return polymorphism.generalize(operation, args[0], args[1]);
    if (operation.operator === "instantiate")
      return polymorphism.instantiate(operation, args[0], args[1]) ?? new NoValue("undecided", operation);
    const asserted = operation === this.asserted;
    // What holds whatever an unknown is holds for its value too. That spares going through a whole context.
    if (args.some(holdsUnknown) && isUndecided(operation, args, asserted))
      args = args.map((arg) => substitution.resolved(arg));
    if (args.some(holdsUnknown) && isUndecided(operation, args, asserted))
      return new NoValue("undecided", operation);
    this.memory.operate(operation, args);
    return operated(operation, args, asserted);
  }

  call(call: Call, args: Value[]): Value | NoValue {
    const value = this.evaluator.called(call, args, this, this.memory);
    if (!(value instanceof NoValue && value.reason === "undecided")) return value;
    const resolved = args.map((arg) => this.substitution.resolved(arg));
    return resolved.every((arg, at) => arg === args[at])
      ? value
      : this.evaluator.called(call, resolved, this, this.memory);
  }

  private decide(constraint: Constraint, bindings: Bindings, expression: Expression): boolean | Picking {
    const { substitution } = this;
    const { condition, target, operands } = constraint;
    const mark = substitution.trail.length;
    const { awake } = this;
    this.asserted =
      condition.premise?.kind === "test" && condition.target.kind === "constant" ? expression : undefined;
    const value = valueIn(expression, bindings, this);
    if (!(value instanceof NoValue)) {
      if (condition.kind === "pick") return this.ways(constraint, value);
      if (constraint.isTargetNew && !condition.branches)
        return substitution.bind(variableIn(target)!, current(value), true);
      return (
        (condition.branches && this.namings(constraint, bindings, value)) || substitution.unify(target, value)
      );
    }
    if (value.reason !== "undecided") return false;
    substitution.undoTo(mark);
    this.awake = awake;
    if (!isOperation(expression, "add")) return this.wait(constraint, operands);
    const [part, offset] = expression.args;
    const isOffset = part.kind === "variable" && offset.kind === "literal";
    return (
      this.solve(expression, current(target), bindings) ??
      ((!isOffset || substitution.relate(current(target), current(operands[0]), offset.value as bigint)) &&
        this.wait(constraint, [...operands, target]))
    );
  }

  /** Works back from a sum to the one part of it that is not known. */
  private solve(expression: Expression, sum: Value, bindings: Bindings): boolean | undefined {
    if (typeof sum !== "bigint") return undefined;
    if (expression.kind === "variable") return this.substitution.unify(bindings.get(expression.name)!, sum);
    if (!isOperation(expression, "add")) return undefined;
    const known = expression.args
      .map((arg) => valueIn(arg, bindings, this))
      .map((one) => (one instanceof NoValue ? one : current(one)));
    const side = known.findIndex((one) => typeof one === "bigint");
    return side < 0
      ? undefined
      : this.solve(expression.args[1 - side], sum - (known[side] as bigint), bindings);
  }

  private ways(constraint: Constraint, value: Value): boolean | Picking {
    const { substitution } = this;
    const { condition, operands, skipped } = constraint;
    const split = condition.premise?.kind === "each" ? condition.premise.split : undefined;
    let source = current(value);
    if (!canSplit(source, split) || (source instanceof List && unknownRest(source)))
      source = substitution.resolved(source);
    if (!canSplit(source, split)) return this.wait(constraint, operands);
    if (!split && source instanceof List) source = dropItems(source, skipped);
    const target = current(constraint.target);
    if (!split && !holdsUnknown(source) && !holdsUnknown(target)) {
      this.memory.visit(searchWork(target, source));
      return contains(target, source as List | Table);
    }
    const { count, at, bytes = 0, visited = 0 } = this.evaluator.ways(split, source, this.memory);
    this.memory.visit(visited);
    const made = (way: number): Value => {
      this.memory.make(bytes, true);
      this.memory.visit(visited);
      return at(way);
    };
    const waits = !split && source instanceof List && unknownRest(source) !== undefined;
    return { constraint, count: count + Number(waits), at: (way) => (way < count ? made(way) : undefined) };
  }

  /** A result that the goal gives has made its own choice of fresh names. Those come first. */
  private namings(constraint: Constraint, bindings: Bindings, usual: Value): Picking | undefined {
    const { args, sort } = constraint.condition.expression as Operation;
    const used = args
      .slice(1)
      .map((arg) => this.substitution.resolved(valueIn(arg, bindings, this) as Value));
    const given = this.namesInResults(sort);
    const names = [...given, ...(given.some((one) => equal(one, usual)) ? [] : [usual])].filter(
      (name) => !used.some((some) => contains(name, some as List | Table)),
    );
    for (const some of used) this.memory.visit(given.length * (1 + searchWork(usual, some)));
    return names.length > 1
      ? { constraint, count: names.length, at: (way) => names[way], isNaming: true }
      : undefined;
  }

  private wait(constraint: Constraint, values: Value[]): boolean {
    const { substitution } = this;
    const awaited = substitution.variablesIn(values);
    // Then it is the goal's own unknowns that are in the way, and nothing will decide those.
    if (awaited.length === 0) {
      substitution.isDoubtful = true;
      return false;
    }
    substitution.trail.push(new Waiting({ ...constraint, isTargetNew: false }, awaited, this));
    this.events++;
    return true;
  }
}
