import type { Walk } from "../../core/walk/walk";
import type { Cut, Inferences } from "../tree/inference";
import { type Figure, layOut } from "../tree/layout";

export interface TreeQuery {
  /** The node that must be in the picture. */
  anchor: number;
  /** The room, in em, in which the tree is legible. */
  width: number;
  height: number;
  /** What the user has unfolded and folded. */
  opened: number[];
  closed: number[];
  /** Unfold all that can be drawn, however wide. */
  whole: boolean;
}

export interface TreeWindow {
  figure: Figure;
  /** The lowest node drawn, and its parent, or -1. */
  base: number;
  parent: number;
  /** How many levels are below the base. */
  below: number;
  complete: boolean;
}

const MOST_NODES = 1000;
const MOST_TRIALS = 150;

/** The part of the tree around a node: it grows from there, upwards and downwards, while it fits. */
export function treeWindow(
  { outcome, outline, rows }: Walk,
  inferences: Inferences,
  query: TreeQuery,
): TreeWindow {
  const { derivation } = outcome;
  const { parents } = outline;
  const anchor = rows.find(Math.min(query.anchor, derivation.count - 1)).shown;
  const unfolded = new Set<number>();
  let closed = new Set<number>();
  let complete = true;
  let base = outline.size(anchor) === 1 || rows.isFolded(anchor) ? Math.max(0, parents[anchor]) : anchor;

  const cut: Cut = (node) => {
    if (rows.isFolded(node)) return { kind: "nothing" };
    if (outline.size(node) === 1 || (unfolded.has(node) && !closed.has(node))) return undefined;
    complete = false;
    return { kind: "elided", index: rows.indexOf(node) < 0 ? undefined : rows.indexOf(node) };
  };
  const draw = (compact = true): Figure => {
    complete = base === 0;
    return layOut(inferences.of(base, cut, closed.has(base) ? cut(base) : undefined), Infinity, compact);
  };
  let size = 0;
  const fits = (): boolean => {
    if (query.whole) return size <= MOST_NODES;
    const { width, height } = draw();
    return width <= query.width && height <= query.height;
  };

  // Nearest first. The conclusion below a node comes before its premises, which may not be written yet.
  const frontier: number[] = [];
  const unfold = (node: number): void => {
    unfolded.add(node);
    size += derivation.premises(node).length;
  };
  const reachFrom = (node: number): void => {
    if (node === base && base > 0) frontier.push(parents[base]);
    frontier.push(
      ...derivation
        .premises(node)
        .filter((one) => outline.size(one) > 1 && !rows.isFolded(one) && !unfolded.has(one)),
    );
  };
  unfold(base);
  reachFrom(base);
  for (const [trial, node] of frontier.entries()) {
    if (query.whole ? size > MOST_NODES : trial > MOST_TRIALS) break;
    const oldBase = base;
    base = Math.min(base, node);
    unfold(node);
    if (fits()) reachFrom(node);
    else {
      unfolded.delete(node);
      base = oldBase;
    }
  }
  for (const node of query.opened) unfolded.add(node);
  closed = new Set(query.closed);
  const plain = draw(false);
  const figure = plain.width <= query.width ? plain : draw();
  return { figure, base, parent: parents[base], below: outline.depths[base], complete };
}
