import type { Application } from "../../explain/recover";
import type { Span } from "../../kernel/limits";
import type { Judgment } from "../../kernel/rules";
import type { Value } from "../../kernel/values/value";
import type { Prose } from "../print/prose";

/** One `JUDGMENT by RULE { … }`, or one open goal. Its span is that of its judgment and its rule's name. */
export interface Step extends Span {
  /** Of its judgment, with no comments. */
  text: string;
  judgment: Judgment;
  /** Its inputs; then its results, unless one of them is `?`. */
  values: Value[];
  /** The rule's usual name; or, if there is no such rule, what is written. An open goal has none. */
  rule?: string;
  /** Steps are numbered in preorder, as a derivation's nodes are. Those above this one stop before this number. */
  after: number;
}

export const lacksResults = ({ judgment, values }: Step): boolean =>
  values.length < judgment.variables.length;

/** Why a step is not right. */
export interface Fault {
  status: "wrong" | "open";
  reason: Prose;
  /** Its rule, as far as that fits. */
  application?: Application;
}

/** A derivation as someone wrote it, with the verdict on each step. */
export class Written {
  private readonly faultsBefore: Int32Array;

  /** `faults` is in the order of the steps. */
  constructor(
    readonly steps: readonly Step[],
    readonly faults: ReadonlyMap<number, Fault>,
  ) {
    this.faultsBefore = new Int32Array(steps.length + 1);
    steps.forEach((_, node) => (this.faultsBefore[node + 1] = this.faultsBefore[node] + +faults.has(node)));
  }

  /** Whether a step, and every step above it, is right. */
  isRightFrom(node: number): boolean {
    return this.faultsBefore[node] === this.faultsBefore[this.steps[node].after];
  }

  tally(): Record<"right" | Fault["status"], number> {
    const wrong = [...this.faults.values()].filter(({ status }) => status === "wrong").length;
    return { right: this.steps.length - this.faults.size, wrong, open: this.faults.size - wrong };
  }
}
