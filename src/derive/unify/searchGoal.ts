import { identical } from "../../kernel/values/equality";
import { hashOf, mix, type Value } from "../../kernel/values/value";
import type { Clause, Predicate } from "./clauses";
import type { Slots } from "./patterns";
import type { Substitution } from "./substitution";

/** A goal is compared with this many of its ancestors, and with one landmark further down. */
const NEAR = 12;

interface GoalAnswer {
  values: Value[];
  size: number;
}

/** A node of the derivation that is being tried. */
export class SearchGoal {
  /** The rule that is being tried, and its metavariables. */
  clause: Clause | undefined = undefined;
  slots: Slots = [];
  /** Where its subtree stopped when it was last concluded. */
  end = 0;
  /** The last round of the search in which it had an answer. */
  answeredIn = 0;
  /** Its answers in that round, by hash. */
  private answers: Map<number, GoalAnswer> | undefined = undefined;
  private readonly depth: number;
  /** As in Brent's method: the last ancestor whose depth is a power of two. */
  private readonly landmark: SearchGoal | undefined;

  /** `resume` is the step with which its parent goes on. */
  constructor(
    readonly predicate: Predicate,
    readonly args: Value[],
    readonly index: number,
    readonly parent: SearchGoal | undefined,
    readonly resume: number,
    /** It was set while looking for another answer to an ancestor. */
    readonly isRetry: boolean,
    /** What the search had counted when it was set: dead ends on record, and conditions' events. */
    readonly recorded: number,
    readonly events: number,
  ) {
    this.depth = parent ? parent.depth + 1 : 1;
    this.landmark = (this.depth & (this.depth - 1)) === 0 ? this : parent!.landmark;
  }

  /** An ancestor that is the very same goal. No smallest derivation has one. */
  repeatedAncestor(substitution: Substitution): SearchGoal | undefined {
    let ancestor = this.parent;
    for (let count = 0; ancestor && count < NEAR; count++, ancestor = ancestor.parent)
      if (this.isSame(ancestor, substitution)) return ancestor;
    const landmark = ancestor && this.parent!.landmark;
    return landmark && this.isSame(landmark, substitution) ? landmark : undefined;
  }

  /** Notes an answer. False if it has had the same one, by a derivation that was no larger. */
  noteAnswer(values: Value[], round: number): boolean {
    if (this.answeredIn !== round || !this.answers) this.answers = new Map();
    const hash = values.reduce<number>((sum, value) => mix(sum, hashOf(value)), 0);
    const [earlier, size] = [this.answers.get(hash), this.end - this.index];
    if (
      earlier &&
      earlier.size <= size &&
      earlier.values.every((value, hole) => identical(value, values[hole]))
    )
      return false;
    this.answers.set(hash, { values, size });
    return true;
  }

  private isSame({ predicate, args }: SearchGoal, substitution: Substitution): boolean {
    if (predicate !== this.predicate) return false;
    const { subject } = predicate.judgment;
    if (!substitution.isIdentical(args[subject], this.args[subject])) return false;
    for (let hole = args.length - 1; hole >= 0; hole--)
      if (hole !== subject && !substitution.isIdentical(args[hole], this.args[hole])) return false;
    return true;
  }
}
