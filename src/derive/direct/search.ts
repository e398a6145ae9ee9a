import { Caller } from "../../kernel/evaluation/calls";
import { type Interpreter, type Invocation, NoValue, valueIn } from "../../kernel/evaluation/meaning";
import { type Ways, waysOf } from "../../kernel/evaluation/ways";
import { type Expression, variablesOf } from "../../kernel/expression";
import { grouped, LimitPassed } from "../../kernel/limits";
import { CHOICES } from "../../kernel/rules";
import { identical, mayBeEqual } from "../../kernel/values/equality";
import { itemsOf } from "../../kernel/values/list";
import { isEqualityOpen } from "../../kernel/values/unknowns";
import type { List, Term, Value } from "../../kernel/values/value";
import { equivalent } from "../../syntax/equivalent";
import type { Goal } from "../../syntax/goal";
import { LIMITS } from "../../text/limits";
import { type DeadEndKind, DeadEnds } from "../deadEnds";
import { Derivation } from "../derivation";
import { type Memory, SLOT_BYTES } from "../memory";
import type { Closure } from "./closures";
import { Cycles } from "./cycles";
import {
  ANSWERED,
  BASE,
  CALLER,
  CHOSEN,
  DEPTH,
  FAILED,
  FLAGS,
  FRAME_SIZE,
  GoalMemo,
  LANDMARK,
  NODE,
  PARENT,
  RECORDED,
  REPEATED,
  RETRY,
  SETTLED,
  TOP,
  UNUSABLE,
  USER,
} from "./frames";
import type { Branch, Plan } from "./plan";

/** A replay has no limit, and fuel is counted down. */
const AMPLE = Number.MAX_SAFE_INTEGER;

interface Computed {
  value: Value | NoValue;
  spent: number;
  /** The call that the fuel did not last for. */
  endless?: Invocation;
}

/** An expression that calls a file's own functions, given its metavariables' values in the order of writing. */
function computed(expression: Expression, values: Value[], fuel: number, memory: Memory): Computed {
  const allowed = Math.min(fuel, AMPLE);
  const caller = new Caller(allowed);
  let endless: Invocation | undefined;
  const interpreter: Interpreter = {
    operate: (operation, args) => caller.operate(operation, args),
    call(call, args) {
      const value = caller.run(call, args);
      if (value instanceof NoValue && value.reason === "endless") endless = { callee: call.callee, args };
      return value;
    },
  };
  const bindings = new Map(variablesOf(expression).map(({ name }, index) => [name, values[index]]));
  const value = valueIn(expression, bindings, interpreter);
  memory.make(caller.bytes, typeof value === "object");
  return { value, spent: allowed - caller.fuel, endless };
}

/** A way not yet tried: the branches from `index` on, or the elements of `index`'s search from `element` on. */
interface ChoicePoint {
  frame: number;
  branches: Branch[];
  index: number;
  element: number;
  ways: Ways | undefined;
  nodeCount: number;
  frameTop: number;
  chosen: number;
  keptBytes: number;
}

/** Why `advance` returned. `halted` is at the dead end that was asked for, or at the last one. */
export type Stop = "derived" | "paused" | "halted" | "needs a guess";

function passes(step: Closure | undefined, slots: Value[], base: number): boolean {
  return step === undefined || step(slots, base);
}

/** Depth-first search on an explicit stack, with backtracking. It is deterministic, so it can be replayed. */
export class Search {
  readonly derivation: Derivation;
  readonly deadEnds = new DeadEnds();
  /** Goals set, ways retried, and calls made. */
  spent = 0;
  /** A call is not made in slices, so it must know all the fuel that there is. */
  fuel = Infinity;
  endless: Invocation | undefined;
  /** The number of the dead end to stop at. */
  haltAt = -1;
  /** A goal's second derivation with the same outputs cannot rescue a failed search. */
  skipsRepeatedAnswers = true;
  /** The ancestor that the present goal repeats, at a dead end of that kind. */
  repeatedNode = -1;

  private frames = new Int32Array(64 * FRAME_SIZE);
  private readonly slots: Value[];
  private readonly choicePoints: ChoicePoint[] = [];
  private readonly memo = new GoalMemo();
  private readonly cycles: Cycles;
  private readonly choices: Value[];
  /** A goal that brings none asks whether any choices would do. */
  private readonly hasChoices: boolean;
  private chosen = 0;
  /** The memory's estimate before the last backtracking, which covers the nodes that were left over. */
  private leftoverBytes = 0;
  private frameTop = FRAME_SIZE;
  /** Frames below this belong to a choice point. */
  private keptTop = FRAME_SIZE;
  private frame = USER;
  private branches: Branch[];
  private index = 0;
  private element = 0;
  private ways: Ways | undefined;

  constructor(
    goal: Goal,
    private readonly plan: Plan,
  ) {
    this.derivation = new Derivation(goal);
    plan.memory.kept = 0;
    this.slots = [...goal.inputs];
    this.cycles = new Cycles(plan.branches, this.slots);
    this.frames[TOP] = goal.judgment.variables.length;
    const choices = goal.parameters.get(CHOICES);
    this.hasChoices = choices !== undefined;
    this.choices = choices === undefined ? [] : itemsOf(choices as List);
    this.branches = [];
    this.setGoal(plan.root);
  }

  get hasUntriedWays(): boolean {
    return this.choicePoints.length > 0;
  }

  /** What the nodes and the stack take, without the values in them. */
  get columnBytes(): number {
    const { derivation, slots, frames, choicePoints } = this;
    return (
      SLOT_BYTES * (derivation.count * (derivation.stride + 1) + slots.length + 6 * choicePoints.length) +
      frames.byteLength
    );
  }

  /** Searches until `spent` reaches `limit`. May throw `LimitPassed`. */
  advance(limit: number): Stop {
    const { slots, plan } = this;
    for (;;) {
      if (this.spent > limit) return "paused";
      const base = this.frames[this.frame + BASE];
      if (plan.unknownFlag) plan.unknownFlag.raised = false;
      const branch = this.takeBranch(base);
      let failure: DeadEndKind | undefined;
      if (branch === undefined) failure = plan.unknownFlag?.raised ? "unknown" : "failed";
      else {
        // Another way may have worked for some values of an unknown. That matters unless this one does.
        if (plan.unknownFlag?.raised && this.meet("unknown")) return "halted";
        passes(branch.work, slots, base);
        if (branch.action === "derive") failure = this.setGoal(branch);
        else if (branch.action === "conclude") {
          failure = this.conclude(branch, base);
          if (this.frame === USER) return "derived";
        } else if (branch.action === "guess" || (branch.action === "choose" && !this.hasChoices))
          return "needs a guess";
        else failure = branch.action === "compute" ? this.compute(branch, base) : this.pick(branch, base);
      }
      if (failure === undefined) continue;
      if (this.meet(failure) || !this.backtrack()) return "halted";
    }
  }

  /** Notes a dead end, and says whether it is the one to halt at. */
  private meet(kind: DeadEndKind): boolean {
    const { frames, frame, deadEnds } = this;
    const isUnanswered = (frames[frame + FLAGS] & (ANSWERED | RETRY)) === 0;
    // The first goal is not done with an answer that is refused.
    const counts = isUnanswered || (kind !== "failed" && frames[frame + PARENT] === USER);
    deadEnds.meet(kind, this.derivation.count, counts);
    return deadEnds.count === this.haltAt;
  }

  /** Returns to the latest untried way, if there is one. */
  backtrack(): boolean {
    const point = this.choicePoints.pop();
    if (!point) return false;
    this.spent++;
    this.noteFailures(point);
    this.keptTop = this.choicePoints.at(-1)?.frameTop ?? FRAME_SIZE;
    this.derivation.count = point.nodeCount;
    this.frameTop = point.frameTop;
    this.chosen = point.chosen;
    this.leftoverBytes = this.plan.memory.kept;
    this.plan.memory.kept = point.keptBytes;
    this.frame = point.frame;
    this.branches = point.branches;
    this.index = point.index;
    this.element = point.element;
    this.ways = point.ways;
    return true;
  }

  /** Makes the derivation readable where the search stands. The search can still go on. */
  seal(): void {
    const { frames, derivation, plan } = this;
    derivation.frontier = this.frame === USER ? -1 : frames[this.frame + NODE];
    const begun = derivation.count > derivation.frontier + 1;
    let rule = begun ? this.branches[0]?.rule : undefined;
    for (let frame = this.frame; frame !== USER; frame = frames[frame + PARENT]) {
      const caller = plan.branches[frames[frame + CALLER]];
      derivation.close(frames[frame + NODE], rule ?? ~caller.callee!.judgment.id);
      rule = caller.rule;
    }
  }

  /** The first branch whose guard passes. A choice point is left only if a later one passes too. */
  private takeBranch(base: number): Branch | undefined {
    const { branches, slots } = this;
    let index = this.index;
    while (index < branches.length && !passes(branches[index].guard, slots, base)) index++;
    if (index === branches.length) return undefined;
    const branch = branches[index];
    this.index = index;
    if (index + 1 === branches.length || this.element > 0) return branch;
    let other = index + 1;
    while (other < branches.length && !passes(branches[other].guard, slots, base)) other++;
    if (other < branches.length) this.leaveChoicePoint(other, 0);
    // The other guards wrote over this one's slots.
    passes(branch.guard, slots, base);
    return branch;
  }

  private leaveChoicePoint(index: number, element: number, ways?: Ways): void {
    const { frame, branches, frameTop, chosen } = this;
    this.choicePoints.push({
      frame,
      branches,
      index,
      element,
      ways,
      nodeCount: this.derivation.count,
      frameTop,
      chosen,
      keptBytes: this.plan.memory.kept,
    });
    this.keptTop = frameTop;
  }

  /** A goal's fate is its own, unless it depends on the choices made or on a cycle cut off above it. */
  private get fatesHold(): boolean {
    return (
      this.choices.length === 0 &&
      this.deadEnds.firstCycle === undefined &&
      this.plan.unknownFlag === undefined
    );
  }

  /** The goals that backtracking leaves without an answer have no derivation. */
  private noteFailures({ nodeCount }: ChoicePoint): void {
    const { frames } = this;
    for (
      let frame = this.frame;
      this.fatesHold && frame !== USER && frames[frame + NODE] >= nodeCount;
      frame = frames[frame + PARENT]
    ) {
      if ((frames[frame + FLAGS] & ANSWERED) !== 0) return;
      this.derivation.close(
        frames[frame + NODE],
        ~this.plan.branches[frames[frame + CALLER]].callee!.judgment.id,
      );
      this.memo.note(frames[frame + NODE], FAILED);
    }
  }

  /** The fate of the leftover node at the derivation's end, if it is the goal that `caller` sets. */
  private leftoverFate({ callee, from }: Branch, base: number): number {
    const { derivation, slots, memo } = this;
    const node = derivation.count;
    let same = derivation.judgment(node) === callee!.judgment;
    // Hashes first: comparing two large equal inputs is wasted if a third differs.
    for (let hole = 0; same && hole < from.length; hole++)
      same = mayBeEqual(slots[base + from[hole]], derivation.value(node, hole));
    for (let hole = 0; same && hole < from.length; hole++)
      same = identical(slots[base + from[hole]], derivation.value(node, hole));
    if (!same) memo.note(node, UNUSABLE);
    return memo.fateOf(node);
  }

  private takeOverAnswer(caller: Branch, base: number): void {
    const { derivation } = this;
    const { inputCount, variables } = caller.callee!.judgment;
    for (let hole = inputCount; hole < variables.length; hole++)
      this.slots[base + caller.to + hole - inputCount] = derivation.value(derivation.count, hole);
    derivation.count = derivation.end(derivation.count);
    this.plan.memory.kept = Math.max(this.plan.memory.kept, this.leftoverBytes);
    this.spent++;
    this.branches = caller.next;
    this.index = 0;
  }

  private setGoal(caller: Branch): DeadEndKind | undefined {
    const { slots, derivation } = this;
    const parent = this.frame;
    const parentBase = this.frames[parent + BASE];
    const fate =
      this.memo.fateOf(derivation.count) === UNUSABLE ? UNUSABLE : this.leftoverFate(caller, parentBase);
    if (fate === SETTLED) return void this.takeOverAnswer(caller, parentBase);

    if (this.frameTop + FRAME_SIZE > this.frames.length) this.growFrames();
    const callee = caller.callee!;
    const base = this.frames[this.frameTop - FRAME_SIZE + TOP];
    const top = base + callee.slotCount;
    while (slots.length < top) slots.push(false);
    const node = derivation.append(slots, parentBase, caller.from, base);
    this.spent++;
    const ctor = callee.indexed === undefined ? undefined : (slots[base + callee.subject] as Term).ctor;
    const branches = ctor === undefined ? callee.all : callee.indexed![ctor.id];
    this.index = 0;

    // Half of a typical derivation is axioms. One that is the only rule for its goal needs no frame.
    const only = branches.length === 1 && parent !== USER ? branches[0] : undefined;
    if (only?.action === "conclude" && this.concludeAxiom(only, caller, base, parentBase)) return undefined;

    const landmark = this.frames[parent + LANDMARK];
    this.pushFrame(caller, node, base, top);
    this.branches = branches;
    if (fate === FAILED) return "failed";
    return landmark !== USER && this.cycles.sameGoal(this.frames, this.frame, landmark)
      ? this.cutCycle()
      : undefined;
  }

  private concludeAxiom(axiom: Branch, caller: Branch, base: number, parentBase: number): boolean {
    const { slots, derivation } = this;
    const node = derivation.count - 1;
    try {
      if (!passes(axiom.guard, slots, base) || !passes(axiom.work, slots, base)) return false;
    } catch {
      // It is tried again with a frame, so that a limit is reported at the right goal.
      return false;
    }
    derivation.conclude(
      node,
      axiom.rule,
      caller.from.length,
      slots,
      base,
      axiom.from,
      parentBase + caller.to,
    );
    this.branches = caller.next;
    return true;
  }

  private pushFrame(caller: Branch, node: number, base: number, top: number): void {
    const { frame: parent, frameTop: frame } = this;
    const { frames } = this;
    const { height } = caller.callee!;
    const depth = frames[parent + DEPTH] + height;
    frames[frame + NODE] = node;
    frames[frame + PARENT] = parent;
    frames[frame + CALLER] = caller.id;
    frames[frame + BASE] = base;
    frames[frame + TOP] = top;
    frames[frame + DEPTH] = depth;
    // Brent's method: comparing with the last ancestor whose depth is a power of two finds every cycle.
    frames[frame + LANDMARK] = (depth & (depth - 1)) === 0 && height > 0 ? frame : frames[parent + LANDMARK];
    frames[frame + FLAGS] = (frames[parent + FLAGS] & (ANSWERED | RETRY)) === 0 ? 0 : RETRY;
    frames[frame + CHOSEN] = this.chosen;
    frames[frame + RECORDED] = this.deadEnds.recorded;
    this.frameTop = frame + FRAME_SIZE;
    this.frame = frame;
  }

  private growFrames(): void {
    if (this.frameTop >= LIMITS.derivationDepth * FRAME_SIZE) {
      throw new LimitPassed(
        `more than ${grouped(LIMITS.derivationDepth)} goals are in progress at once, the limit`,
      );
    }
    const frames = new Int32Array(Math.min(2 * this.frames.length, LIMITS.derivationDepth * FRAME_SIZE));
    frames.set(this.frames);
    this.frames = frames;
  }

  private conclude(branch: Branch, base: number): DeadEndKind | undefined {
    const { frames, frame, slots, derivation } = this;
    const { from } = branch;
    const caller = this.plan.branches[frames[frame + CALLER]];
    const node = frames[frame + NODE];
    const firstOutput = caller.from.length;
    const flags = frames[frame + FLAGS];
    if ((flags & ANSWERED) === 0) this.deadEnds.forgetSince(frames[frame + RECORDED]);
    else if (
      this.skipsRepeatedAnswers &&
      this.choices.length === 0 &&
      this.repeatsAnswer(node, firstOutput, base, from)
    )
      return "failed";
    if ((flags & REPEATED) !== 0 && from.length > 0) this.deadEnds.lostAnswers = true;
    frames[frame + FLAGS] = flags | ANSWERED;
    const parent = frames[frame + PARENT];
    derivation.conclude(node, branch.rule, firstOutput, slots, base, from, frames[parent + BASE] + caller.to);
    const refusal = parent === USER ? this.refusal() : undefined;
    if (refusal) return refusal;
    // Without a choice point below it, the search never comes back here.
    if (this.keptTop > FRAME_SIZE && this.keptTop <= frame && (flags & ANSWERED) === 0 && this.fatesHold)
      this.memo.note(node, SETTLED);

    this.frameTop = frame > this.keptTop ? frame : this.keptTop;
    this.frame = parent;
    this.branches = caller.next;
    this.index = 0;
    return undefined;
  }

  /** Why the first goal's answer will not do, if it is not the result that the goal gives. */
  private refusal(): DeadEndKind | undefined {
    const { derivation } = this;
    const { judgment, results = [] } = derivation.goal;
    const kinds = results.map((given, index) => {
      const hole = judgment.inputCount + index;
      const found = derivation.value(0, hole);
      if (given === undefined || equivalent(given, found, judgment.variables[hole].sort)) return undefined;
      return isEqualityOpen(given, found) ? "unknown" : "result";
    });
    return kinds.includes("result") ? "result" : kinds.find((kind) => kind);
  }

  private repeatsAnswer(node: number, firstOutput: number, base: number, from: number[]): boolean {
    return from.every((slot, index) =>
      identical(this.slots[base + slot], this.derivation.value(node, firstOutput + index)),
    );
  }

  /** Takes the user's next choice, or the next element of a search. */
  private pick(branch: Branch, base: number): DeadEndKind | undefined {
    const { slots, element } = this;
    this.element = 0;
    if (branch.action === "choose")
      slots[base + branch.to] = this.chosen < this.choices.length ? this.choices[this.chosen++] : 0n;
    else {
      const ways = element > 0 ? this.ways! : waysOf(branch.split, slots[base + branch.from[0]]);
      if (ways.count === 0) return "failed";
      if (element + 1 < ways.count) this.leaveChoicePoint(this.index, element + 1, ways);
      this.plan.memory.make(ways.bytes ?? 0, true);
      slots[base + branch.to] = ways.at(element);
    }
    this.branches = branch.next;
    this.index = 0;
    return undefined;
  }

  private compute(branch: Branch, base: number): DeadEndKind | undefined {
    const values = branch.from.map((slot) => this.slots[base + slot]);
    const { value, spent, endless } = computed(
      branch.expression!,
      values,
      this.fuel - this.spent,
      this.plan.memory,
    );
    this.spent += spent;
    this.endless = endless;
    if (value instanceof NoValue && !endless) return value.reason === "undecided" ? "unknown" : "failed";
    if (!(value instanceof NoValue)) this.slots[base + branch.to] = value;
    // With more fuel, the call is made again.
    this.branches = endless ? [branch] : branch.next;
    this.index = 0;
    return undefined;
  }

  /** The present goal repeats an ancestor. Goes back to where a goal first came up again, and fails there. */
  private cutCycle(): DeadEndKind {
    const { frames } = this;
    const { repeat, original } = this.cycles.firstRepeat(frames, this.frame);
    const node = frames[repeat + NODE];
    while ((this.choicePoints.at(-1)?.nodeCount ?? 0) > node) this.choicePoints.pop();
    // A goal with no answer by other ways has none by way of itself either. One with an answer may have more.
    if (((frames[original + FLAGS] | frames[repeat + FLAGS]) & ANSWERED) !== 0)
      this.deadEnds.lostAnswers = true;
    frames[original + FLAGS] |= REPEATED;
    this.derivation.count = node + 1;
    this.frame = repeat;
    this.repeatedNode = frames[original + NODE];
    return "cycle";
  }
}
