import { lastIndexAtMost } from "./lastAtMost";
import type { Outline } from "./outline";

/** A premise with more nodes than this is named, and drawn as an instance of its own. */
const LARGEST_IN_PLACE = 5;

/** The nodes that get a row of their own in the Stack view. The one at index k is called D_k. */
export class Rows {
  readonly nodes: Int32Array;
  private readonly foldedIds: boolean[];

  /** Instances of the `folded` judgments are shown like side conditions, with nothing above them. */
  constructor(
    readonly outline: Outline,
    readonly folded: readonly string[],
  ) {
    const { derivation, parents } = outline;
    this.foldedIds = derivation.goal.language.judgments.map(({ name }) => folded.includes(name));
    const rows = new Int32Array(derivation.count);
    const isRow = new Uint8Array(derivation.count).fill(1, 0, 1);
    let count = 1;
    for (let node = 1; node < derivation.count; node++) {
      if (this.isFolded(node)) {
        node = derivation.end(node) - 1;
        continue;
      }
      const judgment = derivation.judgment(node);
      const parent = parents[node];
      const isTimed =
        judgment.timeline ?? (outline.size(node) > 1 ? derivation.judgment(node + 1).timeline : undefined);
      const premiseCount = (one: number): number => derivation.rule(one)?.premises.length ?? 0;
      const carriesOn =
        isTimed &&
        judgment === derivation.judgment(parent) &&
        premiseCount(node) > 0 &&
        premiseCount(parent) > 1;
      if (outline.size(node) <= LARGEST_IN_PLACE && !(carriesOn && isRow[parent])) continue;
      isRow[node] = 1;
      rows[count++] = node;
    }
    this.nodes = rows.slice(0, count);
  }

  /** A failure is never hidden, so an open node is not folded. */
  isFolded(node: number): boolean {
    const { derivation } = this.outline;
    return node > 0 && this.foldedIds[derivation.judgment(node).id] && !derivation.isOpen(node);
  }

  /** A node's index among the rows, or -1. */
  indexOf(node: number): number {
    const index = lastIndexAtMost(this.nodes, node);
    return this.nodes[index] === node ? index : -1;
  }

  /** The row that a node is drawn in, and the node that stands for it there: itself, or a folded ancestor. */
  find(node: number): { row: number; shown: number } {
    let shown = node;
    for (let ancestor = node; ; ancestor = this.outline.parents[ancestor]) {
      const row = this.indexOf(ancestor);
      if (row >= 0) return { row, shown };
      if (this.isFolded(ancestor)) shown = ancestor;
    }
  }
}
