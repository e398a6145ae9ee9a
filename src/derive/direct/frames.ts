export const UNUSABLE = 0;
/** It was concluded, and has no other derivation. */
export const SETTLED = 1;
export const FAILED = 2;

/**
 * What is known of the nodes that backtracking has left past the derivation's end. If the next rule
 * sets the same goal at the same place, its fate is taken from here. So rules that share a premise
 * derive it once even where the plan could not merge them, as with the rules that pass an exception on.
 */
export class GoalMemo {
  private fates = new Uint8Array(0);

  note(node: number, fate: number): void {
    if (node >= this.fates.length) {
      const fates = new Uint8Array(2 * node + 64);
      fates.set(this.fates);
      this.fates = fates;
    }
    this.fates[node] = fate;
  }

  fateOf(node: number): number {
    return node < this.fates.length ? this.fates[node] : UNUSABLE;
  }
}

// The search's stack. A frame is a goal in progress: a run of integers in one array, named by its
// offset. A frame that a choice point can return to is kept, even after its goal has an answer.

/** The goal's node in the derivation. */
export const NODE = 0;
export const PARENT = 1;
/** The id of the branch that set this goal. */
export const CALLER = 2;
/** Its slots are those from BASE up to TOP. */
export const BASE = 3;
export const TOP = 4;
export const DEPTH = 5;
/** The ancestor that its premises are compared with, to find a goal that needs itself. */
export const LANDMARK = 6;
export const FLAGS = 7;
/** How many of the user's choices had been used when it was set. */
export const CHOSEN = 8;
/** How many dead ends were on record when it was set. */
export const RECORDED = 9;
export const FRAME_SIZE = 10;

/** It has had an answer. */
export const ANSWERED = 1;
/** It was set while looking for a second answer to an ancestor. */
export const RETRY = 2;
/** A descendant was cut off for being the same goal. */
export const REPEATED = 4;
/** It has been put on the search's `DistinctPath`. */
export const DISTINCT = 8;

/** Frame 0 stands for the user, who sets the first goal. */
export const USER = 0;
