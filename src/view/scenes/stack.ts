import { lastIndexAtMost } from "../../text/collections";
import type { Fold } from "../navigation/loops";
import type { Walk } from "../navigation/walk";
import type { TreeSource } from "../tree/inference";
import type { Figure } from "../tree/layout";
import { Partition } from "../tree/partition";
import { SCREEN } from "../tree/room";

export interface StackQuery {
  time: number;
  /** The room, in em. */
  width: number;
  height: number;
  /** The entry at the bottom edge. Its fraction is the part of it that is out of view. */
  position: number;
  /** Move as little as it takes to bring the cursor's row into view. */
  follow: boolean;
  /** Rounds of loops to keep unfolded. */
  open: number[] | "all";
}

/** `y` is its bottom edge above the view's, in em. */
type StackRow = { y: number; height: number } & (
  | { kind: "row"; root: number; number?: number; current: boolean; figure: Figure; round?: number }
  | { kind: "fold"; fold: Fold }
);

/** An entry keeps its `key` while it stays in view. One that comes takes that of one that has gone. */
export type StackEntry = StackRow & { key: number };

export interface StackScene {
  entries: StackEntry[];
  position: number;
  /** The position at which the top entry is in view. */
  lastPosition: number;
}

// All in em.
const TALLEST_ROW = 9;
/** A derivation with no more nodes than this may be one tree as tall as the view, in steps of `TALLEST_ROW / 3`. */
const FEW_NODES = 16;
const ROW_PADDING = 0.9;
const FOLD_HEIGHT = 2.4;
/** How much stays in view under the cursor's row, if it can: that is where the result goes next. */
const BELOW_CURSOR = 5;

/** A round of a loop, or the rest of a sequence, is a row even where it would fit in place, so that a run reads row by row. */
function carriesOn({ outcome: { derivation }, outline, loops }: Walk, node: number): boolean {
  const parent = outline.parents[node];
  const rule = derivation.rule(node);
  if (!rule || rule !== derivation.rule(parent) || derivation.end(node) !== derivation.end(parent))
    return loops.isRound(node);
  const isTimed = rule.conclusion.judgment.timeline ?? derivation.judgment(parent + 1).timeline;
  return loops.isRound(node) || (isTimed !== undefined && rule.premises.length > 1);
}

/** A derivation as a column of rows, of which only those in view are ever made. */
export class Stack {
  private partition!: Partition;
  /** Where the listed entries start. In a large derivation, one entry is all the rows up to the next landmark. */
  private starts!: Int32Array;
  private landmarks?: Int32Array;
  /** Those of the last scene's entries, in order. */
  private keys = new Map<string, number>();
  private keyCount = 0;
  private readonly figures = new WeakMap<object, Figure>();

  constructor(
    private readonly walk: Walk,
    private readonly source: TreeSource,
  ) {}

  scene(query: StackQuery): StackScene {
    const { outline, folds, loops } = this.walk;
    this.fit(query);
    const node = folds.shownFor(outline.at(query.time).node);
    const latest = outline.latest(query.time);
    const listing = loops.list(this.starts, latest, query.open === "all" ? "all" : [...query.open, node]);
    const current = this.partition.rootOf(node);

    const made = new Map<number, StackRow[]>();
    const entriesAt = (index: number): StackRow[] => {
      if (!made.has(index)) made.set(index, this.entriesOf(listing.at(index), latest, current));
      return made.get(index)!;
    };
    const heightAt = (index: number): number => entriesAt(index).reduce((sum, { height }) => sum + height, 0);
    /** The position that is `drop` under a height within an entry. */
    const under = (entry: number, height: number, drop: number): number => {
      let [index, y] = [entry, height - drop];
      while (y < 0 && index > 0) y += heightAt(--index);
      return index + Math.max(0, y) / heightAt(index);
    };

    const lastPosition = under(listing.length - 1, heightAt(listing.length - 1), query.height);
    let position = Math.max(0, query.position);
    if (query.follow) {
      const index = listing.indexOf(this.startOf(current));
      const row =
        entriesAt(index).find((entry) => entry.kind === "row" && entry.current) ?? entriesAt(index)[0];
      position = Math.max(
        Math.min(position, under(index, row.y, BELOW_CURSOR)),
        under(index, row.y + row.height, query.height),
      );
    }
    position = Math.min(position, lastPosition);

    const entries: StackRow[] = [];
    let floor = -(position % 1) * heightAt(Math.floor(position));
    for (
      let index = Math.floor(position);
      index < listing.length && floor < query.height;
      floor += heightAt(index++)
    )
      entries.push(...entriesAt(index).map((entry) => ({ ...entry, y: floor + entry.y })));
    return {
      entries: this.keyed(entries.filter(({ y, height }) => y + height > 0 && y < query.height)),
      position,
      lastPosition,
    };
  }

  /** A step through a loop's conclusions swaps a whole round for the next, which the page can then draw in its place. */
  private keyed(entries: StackRow[]): StackEntry[] {
    const names = entries.map((entry) =>
      entry.kind === "row" ? `row ${entry.root}` : `fold ${entry.fold.loop} ${entry.fold.first}`,
    );
    const free = [...this.keys].filter(([name]) => !names.includes(name));
    const keys = entries.map(({ kind }, index) => {
      if (this.keys.has(names[index])) return this.keys.get(names[index])!;
      const at = free.findIndex(([name]) => name.startsWith(kind));
      return at < 0 ? this.keyCount++ : free.splice(at, 1)[0][1];
    });
    this.keys = new Map(names.map((name, index) => [name, keys[index]]));
    return entries.map((entry, index) => ({ ...entry, key: keys[index] }));
  }

  private fit({ width, height: view }: StackQuery): void {
    const { outline, folds } = this.walk;
    const whole = view - ROW_PADDING - ((view - ROW_PADDING) % (TALLEST_ROW / 3));
    const height = outline.size(0) <= FEW_NODES ? Math.max(TALLEST_ROW, whole) : TALLEST_ROW;
    if (this.partition?.fitter.room.width === width && this.partition.fitter.room.height === height) return;
    const room = { width, height, metrics: SCREEN };
    const partition = new Partition(this.source, outline, room, {
      startsPart: (node) => carriesOn(this.walk, node),
    });
    this.partition = partition;
    if (!partition.numbers && !this.landmarks) {
      const found: number[] = [];
      for (let node = 0; node < outline.derivation.count; node = folds.after(node))
        if (partition.isLandmark(node) && !folds.isFolded(node)) found.push(node);
      this.landmarks = Int32Array.from(found);
    }
    this.starts = this.landmarks ?? Int32Array.from(partition.numbers!.keys());
  }

  /** The index among `starts` of the entry that holds a row. */
  private startOf(root: number): number {
    let start = root;
    while (this.landmarks && !this.partition.isLandmark(start)) start = this.walk.outline.parents[start];
    return lastIndexAtMost(this.starts, start);
  }

  /** `y` counts from the first of them. */
  private entriesOf(listed: number | Fold, latest: number, current: number): StackRow[] {
    if (typeof listed !== "number") return [{ kind: "fold", fold: listed, y: 0, height: FOLD_HEIGHT }];
    const { partition } = this;
    const roots = partition.rootsFrom(
      this.starts[listed],
      (node) => !this.landmarks || node > latest || partition.isLandmark(node),
    );
    let y = 0;
    return [...roots].map((root) => {
      const part = partition.part(root);
      if (!this.figures.has(part))
        this.figures.set(part, partition.figure(root, partition.fitter.room.width));
      const figure = this.figures.get(part)!;
      const height = figure.height + ROW_PADDING;
      const round = this.walk.loops.roundOf(root)?.round;
      return {
        kind: "row",
        root,
        number: partition.numberOf(root),
        current: root === current,
        figure,
        round,
        height,
        y: (y += height) - height,
      };
    });
  }
}
