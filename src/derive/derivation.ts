import { Checker, type Instance, isInstance, type Step } from "../kernel/check";
import { type Calls, isSameCall } from "../kernel/evaluation/evaluate";
import { type Invocation, NoValue } from "../kernel/evaluation/meaning";
import type { Bindings } from "../kernel/expression";
import type { Judgment, Rule } from "../kernel/rules";
import type { Sort } from "../kernel/sort";
import type { Value } from "../kernel/values/value";
import type { Goal, WrittenStep } from "../syntax/goal";
import { judgmentsReachedFrom } from "../syntax/language";
import { remembered } from "../text/collections";
import { LIMITS } from "../text/limits";
import type { Demand, Diagnosis } from "./diagnosis";
import { Work } from "./work";

const CHUNK_BITS = 10;
const CHUNK_MASK = (1 << CHUNK_BITS) - 1;

const mostHoles = (judgments: Judgment[]): number =>
  Math.max(...judgments.map(({ variables }) => variables.length));
const strideUnder = remembered((root: Judgment) => mostHoles(judgmentsReachedFrom(root)));

/** What a search with unknowns knew at each moment of the derivation that it found. */
export interface Guesswork {
  /** Why each rule does not apply at the frontier, if the search has failed there. */
  readonly diagnoses?: Diagnosis[];
  /** The condition that nothing decided, if that is all that the derivation lacks. */
  readonly undecided?: Demand;
  /** A condition at the node or above it has not been seen to hold. */
  isConditional(node: number): boolean;
  /** A result that is yet to come has no value. */
  valuesAt(node: number, time: number): (Value | undefined)[];
  /** What a rule's metavariables stand for, given what they do in the end. */
  bindingsAt(node: number, time: number, final: Bindings): Bindings;
  /** The unknowns that have been seen, and are decided at a moment. */
  decidedAt(time: number): { unknown: Value; value: Value; sort: Sort }[];
  /** The moments, in order, at which something is decided that shows in a node's judgment, or in its conditions. */
  changesOf(node: number, part: "args" | "met"): number[];
}

/**
 * A derivation as columns. A node is its number in preorder: the root is 0, a node's first premise
 * is the next number, and its subtree stops before `end(node)`. Only judgments' values are kept.
 *
 * A partial derivation has a `frontier`. That node and its ancestors are open: they have no outputs.
 */
export class Derivation {
  count = 0;
  frontier = -1;
  /** If hidden nodes were left out of it: the derivation that has them, and each node's number there. */
  source: { whole: Derivation; nodes: Int32Array } | undefined;
  /** If a search with unknowns made it: what was known when. */
  guesswork: Guesswork | undefined;
  /** The call that was under way when the fuel ran out. */
  endless: Invocation | undefined;
  /** The fuel that its search spent, which is enough for any call in it. */
  spent = 0;
  readonly stride: number;
  private ownChecker: Checker | undefined;
  /** Per node: its rule's id, or the complement of its judgment's id if it has no rule; then its end. */
  private readonly links: Int32Array[] = [];
  private readonly values: Value[][] = [];

  /** One that is `written` may have any judgment at any node, and wrong steps. A node whose result is `?` is open. */
  constructor(
    readonly goal: Goal,
    readonly written?: Work<WrittenStep>,
  ) {
    this.stride = written ? mostHoles(goal.language.judgments) : strideUnder(goal.judgment);
  }

  get checker(): Checker {
    const fuel = Math.max(LIMITS.callFuel, this.spent);
    return (this.ownChecker ??= this.written?.checker ?? new Checker(this.goal.parameters, fuel));
  }

  /** For showing and explaining it. The call that the fuel did not last for is not made again. */
  readonly calls: Calls = (call, args) =>
    this.endless && isSameCall(this.endless, call.callee, args)
      ? new NoValue("endless", call)
      : this.checker.calls(call, args);

  /** A node as the checker sees it. */
  readonly step = (node: number): Step & Instance => ({
    ...this.instance(node),
    rule: this.rule(node),
    premises: this.premises(node),
  });

  rule(node: number): Rule | undefined {
    const id = this.link(node, 0);
    return id < 0 ? undefined : this.goal.language.rules[id];
  }

  judgment(node: number): Judgment {
    return this.rule(node)?.conclusion.judgment ?? this.goal.language.judgments[~this.link(node, 0)];
  }

  end(node: number): number {
    return this.link(node, 1);
  }

  isOpen(node: number): boolean {
    if (this.written) return !isInstance(this.written.steps[node]);
    return node <= this.frontier && this.frontier < this.end(node);
  }

  /** Whether the subtree at a node derives its judgment. */
  proves(node: number): boolean {
    return this.written?.isDerived(node) ?? !(this.isOpen(node) || this.guesswork?.isConditional(node));
  }

  value(node: number, hole: number): Value {
    return this.values[node >> CHUNK_BITS][(node & CHUNK_MASK) * this.stride + hole];
  }

  inputs(node: number): Value[] {
    return Array.from({ length: this.judgment(node).inputCount }, (_, hole) => this.value(node, hole));
  }

  /** Its inputs, then its outputs unless it is open. */
  instance(node: number): { judgment: Judgment; values: Value[] } {
    const judgment = this.judgment(node);
    const values = this.isOpen(node)
      ? this.inputs(node)
      : judgment.variables.map((_, hole) => this.value(node, hole));
    return { judgment, values };
  }

  /** A node's goal: its inputs, and the results that it must have. Those are the user's, or what a search had come to need. */
  asked(node: number): (Value | undefined)[] {
    if (this.guesswork && this.isOpen(node)) return this.askedAt(node, Infinity);
    return [...this.inputs(node), ...((node === 0 && this.goal.results) || [])];
  }

  /** As `instance`, with the unknowns that are not yet decided at a moment. */
  valuesAt(node: number, time: number): (Value | undefined)[] {
    return this.guesswork?.valuesAt(node, time) ?? this.instance(node).values;
  }

  /** As `asked`, likewise. */
  askedAt(node: number, time: number): (Value | undefined)[] {
    const { inputs, results } = this.goal;
    if (!this.guesswork) return this.asked(node);
    return this.guesswork
      .valuesAt(node, time)
      .map((value, hole) => (node === 0 ? results?.[hole - inputs.length] : undefined) ?? value);
  }

  /** Whatever is in a node's holes while the search is under way, outputs of earlier attempts included. */
  everValues(node: number): Value[] {
    return Array.from({ length: this.stride }, (_, hole) => this.value(node, hole));
  }

  premises(node: number): number[] {
    const premises: number[] = [];
    for (let premise = node + 1; premise < this.end(node); premise = this.end(premise))
      premises.push(premise);
    return premises;
  }

  // The search calls the next two for every node. Each also copies the values on to where the search
  // needs them, at `slots[to]`.

  /** Adds a goal whose inputs are `slots[base + from[i]]`. After backtracking, nodes are written again. */
  append(slots: Value[], base: number, from: readonly number[], to: number): number {
    const node = this.count++;
    if (node >> CHUNK_BITS === this.links.length) {
      this.links.push(new Int32Array(2 << CHUNK_BITS));
      this.values.push(new Array<Value>(this.stride << CHUNK_BITS).fill(false));
    }
    const chunk = this.values[node >> CHUNK_BITS];
    const offset = (node & CHUNK_MASK) * this.stride;
    for (let index = 0; index < from.length; index++)
      chunk[offset + index] = slots[to + index] = slots[base + from[index]];
    return node;
  }

  /** Gives a node its rule, and its outputs from `firstOutput` on. */
  conclude(
    node: number,
    ruleId: number,
    firstOutput: number,
    slots: Value[],
    base: number,
    from: readonly number[],
    to: number,
  ): void {
    const chunk = this.values[node >> CHUNK_BITS];
    const offset = (node & CHUNK_MASK) * this.stride + firstOutput;
    for (let index = 0; index < from.length; index++)
      chunk[offset + index] = slots[to + index] = slots[base + from[index]];
    this.close(node, ruleId);
  }

  /** Ends a node's subtree at the present count. */
  close(node: number, ruleId: number): void {
    const links = this.links[node >> CHUNK_BITS];
    links[(node & CHUNK_MASK) * 2] = ruleId;
    links[(node & CHUNK_MASK) * 2 + 1] = this.count;
  }

  /** Leaves only the goal, open and with no rule. */
  cutToRoot(): void {
    [this.count, this.frontier, this.guesswork] = [1, 0, undefined];
    this.close(0, ~this.goal.judgment.id);
  }

  private link(node: number, field: number): number {
    return this.links[node >> CHUNK_BITS][(node & CHUNK_MASK) * 2 + field];
  }
}
