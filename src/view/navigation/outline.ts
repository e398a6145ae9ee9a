import type { Derivation } from "../../derive/derivation";
import { lastAtMost } from "../../text/collections";

/** What happens at one time: a node's goal is set, or it is concluded. */
export interface Moment {
  node: number;
  concluded: boolean;
}

/**
 * A derivation in the order that a person writes it. Time counts moments from 0, two to a node, and
 * the cursor is a time. Every question here takes constant or logarithmic time.
 */
export class Outline {
  readonly parents: Int32Array;
  readonly depths: Int32Array;
  /** The last time. A partial derivation ends where its frontier would have been concluded. */
  readonly last: number;
  private readonly postorder: Int32Array;

  constructor(readonly derivation: Derivation) {
    const { count, frontier } = derivation;
    const parents = (this.parents = new Int32Array(count));
    const depths = (this.depths = new Int32Array(count));
    this.postorder = new Int32Array(count);
    parents[0] = -1;
    for (let node = 0; node < count; node++) {
      const end = derivation.end(node);
      this.postorder[end - 1 - depths[node]] = node;
      for (let premise = node + 1; premise < end; premise = derivation.end(premise)) {
        parents[premise] = node;
        depths[premise] = depths[node] + 1;
      }
    }
    this.last = this.exit(Math.max(0, frontier));
  }

  enter(node: number): number {
    return 2 * node - this.depths[node];
  }

  exit(node: number): number {
    return 2 * this.derivation.end(node) - this.depths[node] - 1;
  }

  /** The last node whose goal has been set by `time`. */
  latest(time: number): number {
    return lastAtMost(this.derivation.count, (node) => this.enter(node), time);
  }

  at(time: number): Moment {
    const latest = this.latest(time);
    if (this.enter(latest) === time) return { node: latest, concluded: false };
    return { node: this.postorder[time - latest - 1], concluded: true };
  }

  size(node: number): number {
    return this.derivation.end(node) - node;
  }

  holds(ancestor: number, node: number): boolean {
    return ancestor <= node && node < this.derivation.end(ancestor);
  }
}
