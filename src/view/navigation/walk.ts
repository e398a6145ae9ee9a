import type { Outcome } from "../../derive/outcome";
import { Folds } from "./folds";
import { Loops } from "./loops";
import { Outline } from "./outline";
import { Ticks } from "./ticks";

const COUNT_EVERY = 1024;

/** An outcome with the indexes that make every step through it cheap. */
export class Walk {
  readonly outline: Outline;
  readonly ticks: Ticks;
  folds: Folds;
  loops: Loops;
  /** How often each rule is used before every `COUNT_EVERY`th node. */
  private readonly counts: Int32Array[] = [];

  constructor(
    readonly outcome: Outcome,
    folded: readonly string[] = [],
  ) {
    const { derivation } = outcome;
    this.outline = new Outline(derivation);
    this.ticks = new Ticks(derivation);
    this.folds = new Folds(this.outline, folded);
    this.loops = new Loops(this.folds);
    this.counts.push(new Int32Array(derivation.goal.language.rules.length));
    for (let last = COUNT_EVERY - 1; last < derivation.count; last += COUNT_EVERY)
      this.counts.push(this.usesUpTo(last));
  }

  fold(judgments: readonly string[]): void {
    if (judgments.join() === this.folds.judgments.join()) return;
    this.folds = new Folds(this.outline, judgments);
    this.loops = new Loops(this.folds);
  }

  /** How often each rule is used, up to and including a node. */
  usesUpTo(last: number): Int32Array {
    const block = Math.floor(last / COUNT_EVERY);
    const counts = this.counts[block].slice();
    for (let node = block * COUNT_EVERY; node <= last; node++) {
      const rule = this.outcome.derivation.rule(node);
      if (rule) counts[rule.id]++;
    }
    return counts;
  }

  /** The node itself, or its nearest ancestor, for which `find` gives something. */
  nearest<T>(node: number, find: (node: number) => T | undefined): T | undefined {
    // A term that was built, not read, has no place; a long chain of such goals is not climbed to its end.
    for (
      let ancestor = node, climbed = 0;
      ancestor >= 0 && climbed < 5000;
      ancestor = this.outline.parents[ancestor], climbed++
    ) {
      const found = find(ancestor);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}
