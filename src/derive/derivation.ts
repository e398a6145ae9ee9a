import type { Judgment, Rule } from "../kernel/rules";
import type { Value } from "../kernel/values/value";
import type { Goal } from "../syntax/goal";
import { judgmentsReachedFrom } from "../syntax/language";
import { lacksResults, type Written } from "../syntax/written/steps";
import { remembered } from "../text/collections";
import type { Guesswork } from "./unify/guesswork";

const CHUNK_BITS = 10;
const CHUNK_MASK = (1 << CHUNK_BITS) - 1;

const mostHoles = (judgments: Judgment[]): number =>
  Math.max(...judgments.map(({ variables }) => variables.length));
const strideUnder = remembered((root: Judgment) => mostHoles(judgmentsReachedFrom(root)));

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
  readonly stride: number;
  /** Per node: its rule's id, or the complement of its judgment's id if it has no rule; then its end. */
  private readonly links: Int32Array[] = [];
  private readonly values: Value[][] = [];

  /** One that is `written` may have any judgment at any node, and faults. A node whose result is `?` is open. */
  constructor(
    readonly goal: Goal,
    readonly written?: Written,
  ) {
    this.stride = written ? mostHoles(goal.language.judgments) : strideUnder(goal.judgment);
  }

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
    if (this.written) return lacksResults(this.written.steps[node]);
    return node <= this.frontier && this.frontier < this.end(node);
  }

  /** Whether the subtree at a node derives its judgment. */
  proves(node: number): boolean {
    return this.written?.isRightFrom(node) ?? !(this.isOpen(node) || this.guesswork?.isConditional(node));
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

  private link(node: number, field: number): number {
    return this.links[node >> CHUNK_BITS][(node & CHUNK_MASK) * 2 + field];
  }
}
