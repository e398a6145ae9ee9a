import { lastIndexAtMost } from "../../text/collections";
import type { Outline } from "./outline";

/** The nodes of some judgments, shown like side conditions, with nothing above them. */
export class Folds {
  private readonly foldedIds: boolean[];
  /** The folded nodes that are inside no other, in order. */
  private readonly outermost: number[] = [];

  constructor(
    readonly outline: Outline,
    readonly judgments: readonly string[],
  ) {
    const { goal, count } = outline.derivation;
    this.foldedIds = goal.language.judgments.map(({ name }) => judgments.includes(name));
    for (let node = 0; judgments.length > 0 && node < count; node = this.after(node))
      if (this.isFolded(node)) this.outermost.push(node);
  }

  /** A failure is never hidden, so an open or wrong node is not folded. */
  isFolded(node: number): boolean {
    const { derivation } = this.outline;
    return (
      node > 0 &&
      this.judgments.length > 0 &&
      this.foldedIds[derivation.judgment(node).id] &&
      derivation.proves(node)
    );
  }

  /** The next node that is shown. */
  after(node: number): number {
    return this.isFolded(node) ? this.outline.derivation.end(node) : node + 1;
  }

  /** The node that stands for another: itself, or a folded ancestor. */
  shownFor(node: number): number {
    const folded = this.outermost[lastIndexAtMost(this.outermost, node)];
    return folded !== undefined && this.outline.holds(folded, node) ? folded : node;
  }
}
