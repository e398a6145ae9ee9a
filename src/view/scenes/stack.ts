import type { Fold } from "../../core/walk/loops";
import type { Rows } from "../../core/walk/rows";
import type { Walk } from "../../core/walk/walk";
import type { Cut, Inferences } from "../tree/inference";
import { type Figure, layOut } from "../tree/layout";

export interface StackQuery {
  time: number;
  /** The room, in em. */
  width: number;
  height: number;
  /** How far rows may be shrunk before their premises are wrapped instead. */
  leastScale: number;
  /** The entry at the bottom edge. Its fraction is the part of it that is out of view. */
  position: number;
  /** Move as little as it takes to bring the cursor's row into view. */
  follow: boolean;
  /** Rounds of loops to keep unfolded. */
  open: number[] | "all";
}

/** `y` is its bottom edge above the view's, in em. */
export type StackEntry = { y: number; height: number } & (
  | { kind: "row"; row: number; figure: Figure; scale: number; round?: { round: number; rounds: number } }
  | { kind: "fold"; fold: Fold }
);

export interface StackWindow {
  entries: StackEntry[];
  position: number;
  /** The position at which the top entry is in view. */
  lastPosition: number;
}

const ROW_PADDING = 1.3;
const FOLD_HEIGHT = 2.6;
const SAMPLE = 12;

/** Within a row, a premise that has a row of its own is only named. */
export function rowCut(rows: Rows): Cut {
  return (node) => {
    if (rows.isFolded(node)) return { kind: "nothing" };
    return rows.indexOf(node) < 0 ? undefined : { kind: "elided", index: rows.indexOf(node) };
  };
}

/** The rows in view, of however many there are. A row that is too wide even when wrapped is shrunk. */
export function stackWindow(
  { outline, rows, loops }: Walk,
  inferences: Inferences,
  query: StackQuery,
): StackWindow {
  const { node } = outline.at(query.time);
  const listing = loops.list(
    outline.latest(query.time),
    query.open === "all" ? "all" : [...query.open, node],
  );
  const cut = rowCut(rows);
  // One size for all rows, found from a sample of them, so that it does not change while stepping.
  const sample = Array.from(
    { length: SAMPLE },
    (_, index) => rows.nodes[Math.floor((index * rows.nodes.length) / SAMPLE)],
  );
  const fitting = [...new Set(sample)].map((one) => query.width / layOut(inferences.of(one, cut)).width);
  const common = Math.min(
    rows.nodes.length <= 3 ? 1.3 : 1,
    ...fitting.map((scale) => 0.97 * scale).map((scale) => Math.max(scale, query.leastScale)),
  );
  const made = new Map<number, StackEntry>();
  const make = (index: number): StackEntry => {
    const row = listing.at(index);
    if (typeof row !== "number") return { kind: "fold", fold: row, y: 0, height: FOLD_HEIGHT };
    const figure = layOut(
      inferences.of(rows.nodes[row], cut),
      query.width / Math.max(query.leastScale, 0.9 * common),
    );
    const scale = Math.min(common, query.width / figure.width);
    return {
      kind: "row",
      row,
      figure,
      scale,
      round: loops.roundOf(rows.nodes[row]),
      y: 0,
      height: figure.height * scale + ROW_PADDING,
    };
  };
  const entry = (index: number): StackEntry => made.get(index) ?? made.set(index, make(index)).get(index)!;

  /** The position that puts an entry's top at the top of the view. */
  const toppedBy = (top: number): number => {
    let room = query.height;
    for (let index = top; index >= 0; index--) {
      if (entry(index).height >= room) return index + 1 - room / entry(index).height;
      room -= entry(index).height;
    }
    return 0;
  };

  const lastPosition = toppedBy(listing.length - 1);
  let position = Math.max(0, query.position);
  if (query.follow) {
    const current = listing.indexOf(rows.find(node).row);
    // The row below stays in view if it can: that is where the result goes next.
    position = Math.max(Math.min(position, current - 1), toppedBy(current), 0);
  }
  position = Math.min(position, lastPosition);

  const entries: StackEntry[] = [];
  let y = -(position % 1) * entry(Math.floor(position)).height;
  for (let index = Math.floor(position); index < listing.length && y < query.height; index++) {
    entries.push({ ...entry(index), y });
    y += entry(index).height;
  }
  return { entries, position, lastPosition };
}
