import { lastAtMost, lastIndexAtMost } from "../../text/collections";
import type { Folds } from "./folds";

/** Fewer rounds than this are never folded. */
const SHORTEST_LOOP = 16;
/** The same for a chain that goes along the program, not round in it. */
const SHORTEST_SEQUENCE = 64;
/** In nodes: a round that is about one row. */
const SMALL_ROUND = 6;
/** Where rounds are small: those kept in view at each end of a loop, and on each side of the cursor. */
const MARGIN = 2;

/** A run of rows, or rounds of a loop that are folded into one. */
type Stretch = { firstRow: number; length: number } | { fold: Fold; length: 1 };

export interface Fold {
  rule: string;
  /** The loop's first node, and which of its rounds are hidden, counted from 1. */
  loop: number;
  first: number;
  last: number;
}

/** The Stack view's entries, bottom first. */
export interface Listing {
  length: number;
  at: (index: number) => number | Fold;
  /** The index of the entry that shows a row. */
  indexOf: (row: number) => number;
}

/** A loop is a chain of instances of one rule, each the last premise of the one before. */
export class Loops {
  /** Each loop's rounds, as nodes. In the order of their first nodes. */
  private readonly loops: Int32Array[] = [];
  /** For a round, one more than its loop's index; -1 in a chain that is too short. */
  private readonly loopOf: Int32Array;

  constructor(private readonly folds: Folds) {
    const { derivation } = folds.outline;
    const nextRound = (node: number): number => {
      let last = node + 1;
      if (last === derivation.end(node)) return -1;
      while (derivation.end(last) < derivation.end(node)) last = derivation.end(last);
      if (derivation.written && [node, last].some((one) => derivation.written!.statuses[one] !== "right"))
        return -1;
      return derivation.rule(last) === derivation.rule(node) && !folds.isFolded(last) ? last : -1;
    };
    this.loopOf = new Int32Array(derivation.count);
    for (let start = 0; start < derivation.count; start = folds.after(start)) {
      if (this.loopOf[start] !== 0 || folds.outline.size(start) < SHORTEST_LOOP || folds.isFolded(start))
        continue;
      const rounds: number[] = [];
      for (let node = start; node >= 0; node = nextRound(node)) rounds.push(node);
      const [first, last] = [start, rounds[rounds.length - 1]].map((node) =>
        derivation.value(node, derivation.judgment(start).subject),
      );
      const shortest = first === last || typeof first === "bigint" ? SHORTEST_LOOP : SHORTEST_SEQUENCE;
      const mark = rounds.length >= shortest ? this.loops.push(Int32Array.from(rounds)) : -1;
      for (const node of rounds) this.loopOf[node] = mark;
    }
  }

  isRound(node: number): boolean {
    return this.loopOf[node] > 0;
  }

  /** The loop that a node is a round of, with the round counted from 1. */
  roundOf(node: number): { loop: number; round: number; rounds: number } | undefined {
    if (!this.isRound(node)) return undefined;
    const rounds = this.loops[this.loopOf[node] - 1];
    return { loop: rounds[0], round: lastIndexAtMost(rounds, node) + 1, rounds: rounds.length };
  }

  nodeOfRound(loop: number, round: number): number {
    const rounds = this.loops[this.lastStartingBy(loop)];
    return rounds[Math.max(0, Math.min(rounds.length, round) - 1)];
  }

  /**
   * The rows up to the node `latest`, with loops folded but for the rounds around the `open` nodes.
   * `nodes` are those at which rows start, in order; every round must be among them.
   */
  list(nodes: Int32Array, latest: number, open: readonly number[] | "all"): Listing {
    const { outline } = this.folds;
    const rowsBefore = (node: number): number => lastIndexAtMost(nodes, node - 1) + 1;
    const hidden = open === "all" ? [] : this.hiddenRounds(latest, open);
    const stretches: Stretch[] = [];
    const starts: number[] = [];
    const firstRows: number[] = [];
    let [length, row] = [0, 0];
    const add = (stretch: Stretch, nextRow: number): void => {
      if (stretch.length > 0) {
        stretches.push(stretch);
        starts.push(length);
        firstRows.push(row);
      }
      [length, row] = [length + stretch.length, nextRow];
    };
    for (const { rounds, from, to } of hidden) {
      add({ firstRow: row, length: rowsBefore(rounds[from]) - row }, rowsBefore(rounds[from]));
      const fold = {
        rule: outline.derivation.rule(rounds[0])!.name,
        loop: rounds[0],
        first: from + 1,
        last: to,
      };
      add({ fold, length: 1 }, rowsBefore(rounds[to]));
    }
    add({ firstRow: row, length: rowsBefore(latest + 1) - row }, 0);
    return {
      length,
      at: (index) => {
        const found = lastIndexAtMost(starts, index);
        const stretch = stretches[found];
        return "fold" in stretch ? stretch.fold : stretch.firstRow + index - starts[found];
      },
      indexOf: (wanted) => {
        const found = lastIndexAtMost(firstRows, wanted);
        return starts[found] + ("fold" in stretches[found] ? 0 : wanted - firstRows[found]);
      },
    };
  }

  private lastStartingBy(node: number): number {
    return lastAtMost(this.loops.length, (index) => this.loops[index][0], node);
  }

  /** Rounds `from` up to `to` are hidden. Loops inside hidden rounds are never visited. */
  private hiddenRounds(
    latest: number,
    open: readonly number[],
  ): { rounds: Int32Array; from: number; to: number }[] {
    const hidden: { rounds: Int32Array; from: number; to: number }[] = [];
    const ahead: typeof hidden = [];
    for (let index = 0; ;) {
      const rounds =
        index < this.loops.length && this.loops[index][0] <= latest ? this.loops[index] : undefined;
      const next = ahead.at(-1);
      if (next && (!rounds || next.rounds[next.from] <= rounds[0])) {
        hidden.push(ahead.pop()!);
        index = Math.max(index, this.lastStartingBy(next.rounds[next.to] - 1) + 1);
        continue;
      }
      if (!rounds) return hidden;
      index++;
      const end = this.folds.outline.derivation.end(rounds[0]);
      const held = open.filter((node) => node >= rounds[0] && node < end && node <= latest);
      const kept = [rounds[0], ...held, latest]
        .map((node) => lastIndexAtMost(rounds, node))
        .sort((a, b) => b - a);
      const margin = rounds[1] - rounds[0] <= SMALL_ROUND ? MARGIN : 0;
      for (let one = 1; one < kept.length; one++) {
        const [from, to] = [kept[one] + margin + 1, kept[one - 1] - margin];
        if (to - from > MARGIN) ahead.push({ rounds, from, to });
      }
    }
  }
}
