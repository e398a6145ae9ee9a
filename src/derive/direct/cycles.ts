import { identical } from "../../kernel/values/equality";
import { hashOf, mix, type Value } from "../../kernel/values/value";
import { BASE, CALLER, CHOSEN, DEPTH, DISTINCT, FLAGS, PARENT, USER } from "./frames";
import type { Branch } from "./plan";
/**
 * A chain of frames from the root down, whose goals are known to differ. It is kept from one cycle
 * to the next, so that finding a cycle's start costs only the frames that are new.
 */
class DistinctPath {
  private readonly frames: number[] = [];
  private readonly hashes: number[] = [];
  /** For each place, the one before it with the same hash. */
  private readonly earlier: (number | undefined)[] = [];
  private readonly latest = new Map<number, number>();

  /** The root has depth 1. */
  frameAt(depth: number): number | undefined {
    return this.frames[depth - 1];
  }

  cutTo(depth: number): void {
    while (this.frames.length > depth) {
      this.frames.pop();
      const [hash, earlier] = [this.hashes.pop()!, this.earlier.pop()];
      if (earlier === undefined) this.latest.delete(hash);
      else this.latest.set(hash, earlier);
    }
  }

  find(hash: number, matches: (frame: number) => boolean): number | undefined {
    for (let place = this.latest.get(hash); place !== undefined; place = this.earlier[place])
      if (matches(this.frames[place])) return this.frames[place];
    return undefined;
  }

  add(frame: number, hash: number): void {
    this.earlier.push(this.latest.get(hash));
    this.latest.set(hash, this.frames.length);
    this.frames.push(frame);
    this.hashes.push(hash);
  }
}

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
    if (!identical(slots[a + callee.subject], slots[b + callee.subject])) return false;
    for (let index = 0; index < callee.inputCount; index++)
      if (!identical(slots[a + index], slots[b + index])) return false;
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
