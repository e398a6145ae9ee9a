import { learnSharedNames } from "../../kernel/evaluation/patterns";
import type { Bindings } from "../../kernel/expression";
import { grouped, LimitPassed } from "../../kernel/limits";
import { CHOICES } from "../../kernel/rules";
import { type Sort, sortsReachedFrom } from "../../kernel/sort";
import { itemAt } from "../../kernel/values/list";
import { holdsUnknown, type List, type Value } from "../../kernel/values/value";
import { equivalent, hasSeveralReadings } from "../../syntax/equivalent";
import type { Goal } from "../../syntax/goal";
import { remembered } from "../../text/collections";
import { LIMITS } from "../../text/limits";
import { type DeadEndKind, DeadEnds } from "../deadEnds";
import type { Memory } from "../memory";
import { fuelFor } from "../meter";
import { type Clause, clausesFor, type Condition, type Predicate, type Subgoal } from "./clauses";
import { Conditions, type Constraint, constraintOf, type Picking } from "./conditions";
import { Labelling } from "./labelling";
import { built, builtAll, matches, type Slots } from "./patterns";
import { SearchGoal } from "./searchGoal";
import { type Linked, Substitution } from "./substitution";

/** The step of a goal that has no rule yet. */
export const NO_RULE = -1;
/** Looking at this many parts of values takes about as long as a goal. */
export const WORK_PER_FUEL = 16;
const CONCLUSION_WORK = 2;

/** A given result of such a sort must not decide the search's grouping, or its bound names. */
const isComparedLast = remembered(
  (sort: Sort) =>
    hasSeveralReadings(sort) ||
    [...sortsReachedFrom([sort])].some((one) => one.kind === "syntax" && one.variable),
);

/** Where the search can go on from: at a goal's rules, or a condition's ways, from `way` on. */
interface DescentPoint {
  node: SearchGoal;
  step: number;
  picking: Picking | undefined;
  way: number;
  awake: Linked<Constraint> | undefined;
  mark: number;
  nodeCount: number;
  size: number;
  time: number;
  decidingTime: number;
  chosen: number;
  keptBytes: number;
}

/** Why `advance` returned. It has `forked` when it first has two ways to go, and then needs a bound. */
export type DescentStop = "derived" | "paused" | "halted" | "forked";

/** Depth-first search with unknowns, through the derivations that are no larger than a bound. */
export class Descent {
  readonly substitution: Substitution;
  readonly conditions: Conditions;
  /** In preorder. */
  readonly nodes: SearchGoal[] = [];
  node: SearchGoal;
  /** The next step of the node's rule. */
  step = NO_RULE;
  bound = Infinity;
  /** The size of the smallest derivation that the bound has cut off in this round. */
  smallestCut = Infinity;
  deadEnds = new DeadEnds();
  /** The number of the dead end to stop at. */
  haltAt = -1;
  /** At a dead end: the constraint that failed, the ancestor that the goal repeats, or the given result that is not met. */
  failed: Constraint | undefined;
  repeated: SearchGoal | undefined;
  refused: { hole: number; stated: Value } | undefined;
  lastDeadEnd: DeadEndKind | undefined;

  private readonly labelling: Labelling;
  private steps = 0;
  private round = 1;
  /** The goals that have been set, and those that their rules have yet to set. */
  private size = 1;
  private time = 0;
  private chosen = 0;
  private way = 0;
  /** The present dead end only says that a goal has no more ways. The earlier ones have met their own. */
  private isExplained = false;
  private picking: Picking | undefined;
  private choicePoints: DescentPoint[] = [];
  /** Up to here there was only one way, so each round starts here. */
  private fork: DescentPoint | undefined;

  constructor(
    private readonly goal: Goal,
    root: Predicate,
    private readonly memory: Memory,
  ) {
    const { judgment, inputs, results = [], sought = [] } = goal;
    this.substitution = new Substitution(memory);
    const args = judgment.variables.map(({ sort }, hole) => {
      const result = isComparedLast(sort) ? undefined : results[hole - inputs.length];
      return (sought.includes(hole) ? undefined : (inputs[hole] ?? result)) ?? this.substitution.fresh(sort);
    });
    memory.kept = memory.work = 0;
    this.conditions = new Conditions(goal, this.substitution, memory);
    this.labelling = new Labelling(goal, this.conditions);
    this.nodes.push((this.node = new SearchGoal(root, args, 0, undefined, 0, false, 0, 0)));
  }

  /** Goals set, ways retried, conditions woken, calls made, and what unification took; or more, if the work on values has outgrown that. */
  get spent(): number {
    return Math.max(
      this.steps + Math.floor(this.substitution.work / WORK_PER_FUEL),
      fuelFor(this.memory.work),
    );
  }

  get hasForked(): boolean {
    return this.fork !== undefined;
  }

  /** Whether the first goal's rule has no step left. */
  private get isThrough(): boolean {
    return !this.node.parent && this.step === this.node.clause?.steps.length;
  }

  /** Whether a way was left that has not been seen to fail. */
  get isInconclusive(): boolean {
    return this.substitution.isDoubtful;
  }

  /** Searches until `spent` reaches `limit`. Calls may take all the `fuel`. May throw `LimitPassed`. */
  advance(limit: number, fuel: number): DescentStop {
    const { conditions } = this;
    for (;;) {
      if (this.spent > limit || conditions.endless) return "paused";
      const left = (conditions.fuel = fuel - this.steps);
      const event = this.proceed();
      this.steps += left - conditions.fuel;
      if (event === "derived" || event === "forked") return event;
      if (event && !conditions.endless && (this.meet(event) || !this.backtrack())) return "halted";
    }
  }

  /** Goes back to the fork, for a round with another bound. */
  restart(bound: number): void {
    this.bound = bound;
    this.smallestCut = Infinity;
    this.deadEnds = new DeadEnds();
    this.round++;
    this.labelling.restart();
    this.choicePoints = [];
    this.restore(this.fork!);
  }

  /** Returns to the latest untried way, if there is one. */
  backtrack(): boolean {
    const point = this.choicePoints.pop();
    if (point) this.restore(point);
    return point !== undefined;
  }

  /** Other fresh names lead to nothing smaller. */
  keepNames(): void {
    this.choicePoints = this.choicePoints.filter(({ picking }) => !picking?.isNaming);
  }

  /** Unifies the present goal with a rule's conclusion, and meets its leading conditions. Gives the step that fails, if one does. */
  fit(clause: Clause, slots: Slots): Subgoal | "head" | undefined {
    const { substitution, node } = this;
    const { head, steps, leading, cost } = clause;
    // An axiom is written at the moment of its result.
    substitution.time = this.time + (cost === 0 ? 1 : 0);
    if (clause.sharesBinders) this.nameBinders(clause, slots);
    for (let hole = 0; hole < head.length; hole++)
      if (!matches(head[hole], node.args[hole], slots, substitution)) return "head";
    for (let at = 0; at < leading; at++) if (!this.holds(steps[at], clause, slots)) return steps[at];
    return undefined;
  }

  /** Where a goal's inputs are known, a binder that its rule writes twice gets a name that both can take. */
  private nameBinders({ rule: { conclusion }, names }: Clause, slots: Slots): void {
    const patterns = conclusion.args.slice(0, conclusion.judgment.inputCount);
    const inputs = patterns.map((_, hole) => this.substitution.resolved(this.node.args[hole]));
    const bindings: Bindings = new Map();
    if (!inputs.some(holdsUnknown)) learnSharedNames(patterns, inputs, bindings);
    for (const [name, value] of bindings) slots[names.indexOf(name)] = value;
  }

  private proceed(): DeadEndKind | "derived" | "forked" | undefined {
    const { node, conditions, substitution, picking } = this;
    if (picking || this.step === NO_RULE) return this.takeWay();
    const { awake } = conditions;
    if (awake) {
      conditions.awake = awake.rest;
      this.steps++;
      return this.follow(this.constrain(awake.first));
    }
    const naming = this.labelling.ofLatestName();
    if (naming) return this.follow(naming);
    const clause = node.clause!;
    const step = clause.steps[this.step];
    if (!step) return this.conclude();
    this.step++;
    for (const slot of step.introduces) node.slots[slot] = undefined;
    const isNextMoment =
      step.kind === "goal" || clause.cost === 0 || step.position === clause.rule.premises.length;
    substitution.time = this.time + Number(isNextMoment);
    if (step.kind === "goal")
      return this.setGoal(step.predicate, builtAll(step.args, node.slots, substitution));
    return this.follow(this.holds(step, clause, node.slots));
  }

  private follow(met: boolean | Picking): "failed" | undefined {
    if (typeof met === "object") this.picking = met;
    return met ? undefined : "failed";
  }

  private holds(step: Subgoal, { rule }: Clause, slots: Slots): boolean | Picking {
    const { substitution } = this;
    this.failed = substitution.clash = undefined;
    if (step.kind === "unify")
      return substitution.unify(
        built(step.right, slots, substitution),
        built(step.left, slots, substitution),
      );
    if (step.kind === "choose") {
      const choices = this.goal.parameters.get(CHOICES) as List | undefined;
      const choice = choices ? (itemAt(choices, this.chosen++) ?? 0n) : substitution.fresh(step.target.sort);
      return matches(step.target, choice, slots, substitution);
    }
    return this.constrain(constraintOf(step as Condition, rule, this.node, slots, substitution));
  }

  private constrain(constraint: Constraint): boolean | Picking {
    this.failed = constraint;
    this.substitution.clash = undefined;
    return this.conditions.meet(constraint);
  }

  private setGoal(predicate: Predicate, args: Value[]): DeadEndKind | undefined {
    const { nodes, node: parent } = this;
    if (nodes.length >= LIMITS.searchedGoals)
      throw new LimitPassed(
        `a derivation that needs a guess may have ${grouped(LIMITS.searchedGoals)} goals, the limit`,
      );
    const isRetry = parent.isRetry || parent.answeredIn === this.round;
    const { recorded } = this.deadEnds;
    const node = new SearchGoal(
      predicate,
      args,
      nodes.length,
      parent,
      this.step,
      isRetry,
      recorded,
      this.conditions.events,
    );
    nodes.push((this.node = node));
    this.step = NO_RULE;
    this.steps++;
    if (predicate.judgment.hidden) return undefined;
    this.time++;
    // With other choices left, the same goal is another one.
    this.repeated = this.goal.parameters.has(CHOICES) ? undefined : node.repeatedAncestor(this.substitution);
    return this.repeated && "cycle";
  }

  /** Takes the first of the goal's rules, or of a condition's ways, that fits. */
  private takeWay(): DeadEndKind | "forked" | undefined {
    const { picking, node, conditions, substitution, size } = this;
    const clauses = picking ? undefined : clausesFor(node.predicate, node.args);
    const count = picking ? picking.count : clauses!.length;
    const [mark, { awake }, first] = [substitution.trail.length, conditions, this.way];
    let only: number | undefined;
    this.way = 0;
    for (let way = first; way < count; way++) {
      const needed = size + (clauses ? clauses[way].cost : 0);
      if (needed > this.bound && needed >= this.smallestCut) continue;
      if (this.tries(clauses, way)) {
        const isLast = way === count - 1;
        if (needed > this.bound) this.smallestCut = needed;
        else if (this.fork || (isLast && only === undefined)) {
          if (!isLast) this.choicePoints.push(this.choicePoint(way + 1, mark, awake));
          return this.take(clauses?.[way]);
        } else if (only === undefined) only = way;
        else {
          this.fork = this.choicePoint(only, mark, awake);
          this.bound = size;
          return "forked";
        }
      }
      substitution.undoTo(mark);
      conditions.awake = awake;
    }
    if (only !== undefined && this.tries(clauses, only)) return this.take(clauses?.[only]);
    this.failed = picking?.constraint;
    substitution.clash = undefined;
    if (!picking) node.clause = undefined;
    if (picking?.labelled && this.isThrough) return "unknown";
    this.isExplained = first > 0;
    return "failed";
  }

  private tries(clauses: Clause[] | undefined, way: number): boolean {
    this.substitution.work++;
    if (!clauses) return this.conditions.take(this.picking!, way);
    return (
      this.fit(clauses[way], (this.node.slots = new Array<undefined>(clauses[way].names.length))) ===
      undefined
    );
  }

  private take(clause: Clause | undefined): undefined {
    this.picking = undefined;
    if (!clause) return;
    this.node.clause = clause;
    this.step = clause.leading;
    this.size += clause.cost;
  }

  private conclude(): DeadEndKind | "derived" | undefined {
    const { node, round } = this;
    const { parent } = node;
    node.end = this.nodes.length;
    // One answer may conclude all the goals under it, again and again.
    this.substitution.work += CONCLUSION_WORK;
    if (!parent) return this.finish();
    const isNew = this.isNewAnswer(node);
    if (node.answeredIn !== round) this.deadEnds.forgetSince(node.recorded);
    node.answeredIn = round;
    this.failed = undefined;
    if (!isNew) return "failed";
    if (!node.predicate.judgment.hidden) this.time++;
    this.node = parent;
    this.step = node.resume;
    return undefined;
  }

  /** What follows an answer has been tried, if it is the same as an earlier one in all that it decides. */
  private isNewAnswer(node: SearchGoal): boolean {
    const values: Value[] = [];
    for (let hole = node.args.length - 1; hole >= 0; hole--) {
      const value = this.substitution.grounded(node.args[hole]);
      if (value === undefined) return true;
      values.push(value);
    }
    const mayRecur =
      node.answeredIn === this.round || (this.choicePoints.at(-1)?.nodeCount ?? 0) > node.index;
    if (!mayRecur || node.events !== this.conditions.events || this.goal.parameters.has(CHOICES)) return true;
    return node.noteAnswer(values, this.round, this.substitution);
  }

  /** The first goal's rule is through. What is left is the results that could not be unified, and the conditions that wait. */
  private finish(): DeadEndKind | "derived" | undefined {
    const { substitution, conditions, node, goal } = this;
    const { variables, inputCount } = goal.judgment;
    substitution.time = this.time + 1;
    this.failed = undefined;
    for (const [index, given] of (goal.results ?? []).entries()) {
      const [mark, { awake }] = [substitution.trail.length, conditions];
      if (given === undefined || substitution.unify(node.args[inputCount + index], given)) continue;
      substitution.undoTo(mark);
      conditions.awake = awake;
      const found = substitution.resolved(node.args[inputCount + index]);
      if (equivalent(given, found, variables[inputCount + index].sort)) continue;
      substitution.isDoubtful ||= holdsUnknown(found);
      this.refused = { hole: inputCount + index, stated: given };
      return "result";
    }
    const pending = conditions.awake ? [] : conditions.pending();
    substitution.work += conditions.waits.length;
    if (conditions.awake || conditions.close(pending)) return undefined;
    if (pending.length === 0) return "derived";
    substitution.isDoubtful = true;
    const labels = this.labelling.ofFirst(pending);
    if (labels) return this.follow(labels);
    this.failed = pending[0].constraint;
    return "unknown";
  }

  /** Notes a dead end, and says whether it is the one to halt at. */
  private meet(kind: DeadEndKind): boolean {
    const { node, deadEnds } = this;
    // A repeated goal is only pruned, so any other dead end says more.
    const counts = kind !== "cycle" && !this.isExplained && !node.isRetry && node.answeredIn !== this.round;
    deadEnds.meet(kind, this.nodes.length, counts);
    this.isExplained = false;
    this.lastDeadEnd = kind;
    return deadEnds.count === this.haltAt;
  }

  private choicePoint(way: number, mark: number, awake: Linked<Constraint> | undefined): DescentPoint {
    const { node, step, picking, size, time, chosen } = this;
    const [nodeCount, keptBytes, decidingTime] = [
      this.nodes.length,
      this.memory.kept,
      this.substitution.time,
    ];
    return { node, step, picking, way, awake, mark, nodeCount, size, time, decidingTime, chosen, keptBytes };
  }

  private restore(point: DescentPoint): void {
    const { nodes } = this;
    this.steps++;
    this.failed = undefined;
    this.substitution.undoTo(point.mark);
    this.conditions.awake = point.awake;
    this.memory.kept = point.keptBytes;
    while (nodes.length > point.nodeCount) nodes.pop();
    this.node = point.node;
    this.step = point.step;
    this.picking = point.picking;
    this.way = point.way;
    this.size = point.size;
    this.time = point.time;
    this.substitution.time = point.decidingTime;
    this.chosen = point.chosen;
  }
}
