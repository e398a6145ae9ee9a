import { RecentCache } from "../../text/collections";
import { Fitter, USUAL } from "./fitter";
import { cutsOf, type Inference, type TreeSource } from "./inference";
import type { Figure } from "./layout";
import type { Room } from "./room";

/** The shape of a tree whose nodes are numbered in preorder. */
export interface TreeShape {
  parents: ArrayLike<number>;
  depths: ArrayLike<number>;
  size(node: number): number;
}

export interface PartitionOptions {
  root?: number;
  /** Nodes that start a part even where they would fit in place. */
  startsPart?: (node: number) => boolean;
  /** Up to this many nodes, parts are numbered 0, 1, 2. Past it, counting them would take too long, and each has its node's number. */
  mostCounted?: number;
  /** Where the count starts, if other trees on the screen have taken the numbers before it. */
  firstNumber?: number;
  /** Its parts are only wanted one by one, and need no room for names. */
  unnamed?: boolean;
  /** How many parts are worth remembering, if only a few. */
  capacity?: number;
}

const MOST_COUNTED = 600;
/** No part holds more nodes than this beside its tallest branch, nor more levels of such a branch. */
const BUSHIEST = 40;
const TALLEST = 8;
const MOST_REMEMBERED = 3000;

/**
 * Cuts a tree into parts that each fit a room. A part grows from the leaves down, taking in each premise's
 * part if that fits. Some nodes start a part by their place in the tree alone, so a part of a tree
 * with millions of nodes is found by looking at a few dozen.
 */
export class Partition {
  readonly fitter: Fitter;
  readonly root: number;
  private readonly grown: RecentCache<number, Inference>;
  private readonly parts: RecentCache<number, Inference>;
  /** Each part's number, by its root and in order, if they are counted. */
  readonly numbers?: Map<number, number>;

  constructor(
    private readonly source: TreeSource,
    private readonly shape: TreeShape,
    room: Omit<Room, "digits">,
    private readonly options: PartitionOptions = {},
  ) {
    const { root = 0, mostCounted = MOST_COUNTED, firstNumber = 0, unnamed } = options;
    const size = shape.size(root);
    const counted = size <= mostCounted && !unnamed;
    this.root = root;
    const capacity = Math.min(MOST_REMEMBERED, options.capacity ?? Infinity);
    this.grown = new RecentCache(capacity, (node) => this.fitter.instance(node, this.derivationsAbove(node)));
    this.parts = new RecentCache(capacity, (node) => this.fitter.spelledOut(this.grown.get(node)));
    this.fitter = new Fitter(source, {
      ...room,
      digits: unnamed ? 0 : String(counted ? firstNumber + size - 1 : root + size).length,
    });
    if (counted)
      this.numbers = new Map([...this.rootsFrom(root)].map((node, index) => [node, firstNumber + index]));
  }

  /** The k of D_k. A tree in one part has no name. */
  readonly numberOf = (root: number): number | undefined => {
    if (this.numbers) return this.numbers.size > 1 ? this.numbers.get(root) : undefined;
    return root;
  };

  part(root: number): Inference {
    return this.parts.get(root);
  }

  figure(root: number, spread?: number): Figure {
    return this.fitter.layout.figure(this.part(root), this.numberOf, spread);
  }

  /** A part with some of those above it drawn in place, however wide that makes it. */
  joined(root: number, isJoined: (node: number) => boolean): Inference {
    return this.fitter.joined(this.part(root), (node) => (isJoined(node) ? this.grown.get(node) : undefined));
  }

  /** The roots of a part and of those above it, in the order of time. It does not go past one that `stops`. */
  *rootsFrom(root: number, stops?: (node: number) => boolean): Generator<number> {
    for (const pending = [root]; pending.length > 0;) {
      const next = pending.pop()!;
      yield next;
      pending.push(
        ...cutsOf(this.grown.get(next))
          .filter((node) => !stops?.(node))
          .reverse(),
      );
    }
  }

  /** The root of the part in which a node's rule is drawn, or the node itself if it has none. */
  rootOf(node: number): number {
    let root =
      node === this.root || typeof this.source.above(node, USUAL) === "object"
        ? node
        : this.shape.parents[node];
    while (!this.isLandmark(root)) root = this.shape.parents[root];
    for (;;) {
      const cut = cutsOf(this.grown.get(root)).find(
        (one) => one <= node && node < one + this.shape.size(one),
      );
      if (cut === undefined) return root;
      root = cut;
    }
  }

  /** Whether a node starts a part whatever the room. */
  isLandmark(node: number): boolean {
    const { shape } = this;
    if (node === this.root || this.options.startsPart?.(node)) return true;
    const size = shape.size(node);
    return (
      size > BUSHIEST &&
      (shape.depths[node] % TALLEST === 0 || shape.size(shape.parents[node]) - size > BUSHIEST)
    );
  }

  /** What can be drawn in place above a node, the narrowest first. */
  derivationsAbove(node: number, except = -1): Inference[] {
    const use = this.source.above(node, USUAL);
    const { layout } = this.fitter;
    return (typeof use === "object" ? use.premises : [])
      .filter((one): one is number => typeof one === "number" && one !== except && !this.isLandmark(one))
      .map((one) => this.grown.get(one))
      .filter(({ above }) => above.kind === "rule")
      .sort((a, b) => layout.size(a).width - layout.size(b).width);
  }
}
