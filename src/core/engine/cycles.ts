import { equal } from "../values/compare";
import { hashOf, mix, type Value } from "../values/value";
import { DistinctPath } from "./distinctPath";
import { BASE, CALLER, CHOSEN, DEPTH, DISTINCT, FLAGS, PARENT, USER } from "./frames";
import type { Branch } from "./plan";

/** Compares the goals on the search's stack, to find one that needs itself. */
export class Cycles {
  private readonly distinct = new DistinctPath();

  constructor(
    private readonly branches: readonly Branch[],
    private readonly slots: readonly Value[],
  ) {}

  sameGoal(frames: Int32Array, first: number, second: number): boolean {
    const { branches, slots } = this;
    const callee = branches[frames[first + CALLER]].callee!;
    if (callee !== branches[frames[second + CALLER]].callee) return false;
    const a = frames[first + BASE];
    const b = frames[second + BASE];
    if (!equal(slots[a + callee.subject], slots[b + callee.subject])) return false;
    for (let index = 0; index < callee.inputCount; index++)
      if (!equal(slots[a + index], slots[b + index])) return false;
    return frames[first + CHOSEN] === frames[second + CHOSEN];
  }

  /**
   * Of `last` and its ancestors, the one nearest the root that repeats an ancestor; there must be one.
   * Cutting at any later repeat would let a search with several cycles wander among them for ever.
   */
  firstRepeat(frames: Int32Array, last: number): { repeat: number; original: number } {
    const { distinct } = this;
    const isKnown = (frame: number): boolean =>
      (frames[frame + FLAGS] & DISTINCT) !== 0 && distinct.frameAt(frames[frame + DEPTH]) === frame;
    const unchecked: number[] = [];
    let known = last;
    for (; known !== USER && !isKnown(known); known = frames[known + PARENT])
      if (this.branches[frames[known + CALLER]].callee!.height > 0) unchecked.push(known);
    distinct.cutTo(frames[known + DEPTH]);
    for (;;) {
      const frame = unchecked.pop()!;
      const hash = this.hashOfGoal(frames, frame);
      const original = distinct.find(hash, (ancestor) => this.sameGoal(frames, frame, ancestor));
      if (original !== undefined) return { repeat: frame, original };
      distinct.add(frame, hash);
      frames[frame + FLAGS] |= DISTINCT;
    }
  }

  private hashOfGoal(frames: Int32Array, frame: number): number {
    const callee = this.branches[frames[frame + CALLER]].callee!;
    let hash = mix(callee.judgment.id, frames[frame + CHOSEN]);
    for (let index = 0; index < callee.inputCount; index++)
      hash = mix(hash, hashOf(this.slots[frames[frame + BASE] + index]));
    return hash;
  }
}
