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
