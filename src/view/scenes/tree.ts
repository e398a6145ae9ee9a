import type { Walk } from "../navigation/walk";
import { cutsOf, type Inference, premisesOf, type TreeSource } from "../tree/inference";
import { type Figure, moved } from "../tree/layout";
import { Partition } from "../tree/partition";
import { SCREEN } from "../tree/room";
import { heightOf, shelved } from "../tree/shelves";
import { closing } from "../tree/sources";

export interface TreeQuery {
  /** The node that must be in the picture. */
  anchor: number;
  /** The room, in em. */
  width: number;
  height: number;
  /** What the user has unfolded and folded. */
  opened: number[];
  closed: number[];
  /** Unfold all that can be drawn, however wide. */
  whole: boolean;
}

export interface TreeScene {
  width: number;
  height: number;
  /** Their boxes are placed in the scene as a whole. */
  figures: Figure[];
  /** The parent of the lowest node drawn, or -1, and how many levels are below that node. */
  parent: number;
  below: number;
  /** How many of the derivation's nodes are drawn with all that stands directly above them. */
  drawn: number;
  /** It is one tree, with nothing cut off or folded. */
  complete: boolean;
}

const MOST_NODES = 1000;
const MOST_TRIALS = 40;
const [ACROSS, BETWEEN] = [1.4, 0.75];

const drawnIn = (inference: Inference): number =>
  premisesOf(inference).reduce(
    (sum, premise) => sum + drawnIn(premise),
    ["cut", "folded"].includes(inference.above.kind) ? 0 : 1,
  );

/** The Tree view: the largest tree that fits around a node, and in the room that is left, the trees that were cut from it. */
export class Board {
  private fitted?: { key: string; partition: Partition };

  constructor(
    private readonly walk: Walk,
    private readonly source: TreeSource,
  ) {}

  scene(query: TreeQuery): TreeScene {
    const { outline, folds } = this.walk;
    const { parents, derivation } = outline;
    const partition = this.partitionFor(query);
    const node = folds.shownFor(Math.min(query.anchor, derivation.count - 1));
    const anchor = Math.min(
      node,
      ...query.closed.filter((one) => one < derivation.count && outline.holds(one, node)),
    );
    const opened = query.whole ? this.allAround(partition, anchor) : new Set<number>();
    for (const one of query.opened) opened.add(one);
    const rootOf = (one: number): number => {
      let root = partition.rootOf(one);
      while (root > 0 && opened.has(root)) root = partition.rootOf(parents[root]);
      return root;
    };

    const chosen = new Map<number, { inference: Inference; figure: Figure }>();
    const draw = (root: number): void => {
      const inference = partition.joined(root, (one) => opened.has(one));
      const isAll = root === 0 && cutsOf(inference).length === 0;
      chosen.set(root, {
        inference,
        figure: partition.fitter.layout.figure(inference, isAll ? undefined : partition.numberOf),
      });
    };
    const inOrder = (): Figure[] => [...chosen].sort(([a], [b]) => a - b).map(([, { figure }]) => figure);

    // Nearest first: the part below, then those above in the order of time, then further down.
    let base = rootOf(anchor);
    draw(base);
    const width = Math.max(query.width, chosen.get(base)!.figure.width);
    const below = (): number[] => (base > 0 ? [rootOf(parents[base])] : []);
    const pending = query.whole ? [] : [...below(), ...cutsOf(chosen.get(base)!.inference)];
    for (let trial = 0; trial < MOST_TRIALS && pending.length > 0; trial++) {
      const root = pending.shift()!;
      draw(root);
      const { inference, figure } = chosen.get(root)!;
      const above = cutsOf(inference).filter((one) => !chosen.has(one));
      if (figure.width > width || heightOf(shelved(inOrder(), width, ACROSS), BETWEEN) > query.height)
        chosen.delete(root);
      else if (root > base) pending.unshift(...above);
      else {
        base = root;
        pending.push(
          ...above.filter((one) => one > anchor),
          ...below(),
          ...above.filter((one) => one < anchor),
        );
      }
    }

    const drawn = [...chosen.values()].reduce((sum, { inference }) => sum + drawnIn(inference), 0);
    return {
      ...stackedUp(inOrder(), width),
      parent: parents[base],
      below: outline.depths[base],
      drawn,
      complete:
        base === 0 &&
        chosen.size === 1 &&
        cutsOf(chosen.get(0)!.inference).length === 0 &&
        query.closed.length === 0,
    };
  }

  private partitionFor({ width, height, closed }: TreeQuery): Partition {
    const key = `${width} ${height} ${closed}`;
    if (this.fitted?.key !== key)
      this.fitted = {
        key,
        partition: new Partition(closing(this.source, closed), this.walk.outline, {
          width,
          height,
          metrics: SCREEN,
        }),
      };
    return this.fitted.partition;
  }

  /** The cuts to close up, so that as many nodes as can be drawn around one are a single tree. */
  private allAround(partition: Partition, anchor: number): Set<number> {
    const { parents } = this.walk.outline;
    let base = partition.rootOf(anchor);
    let size = drawnIn(partition.part(base));
    const opened = new Set<number>();
    const pending = cutsOf(partition.part(base));
    for (let index = 0; size < MOST_NODES && (base > 0 || index < pending.length);) {
      const reached = index < pending.length ? [pending[index++]] : [];
      if (base > 0) {
        opened.add(base);
        reached.push((base = partition.rootOf(parents[base])));
      }
      for (const root of reached) {
        if (root !== base) opened.add(root);
        size += drawnIn(partition.part(root));
        pending.push(...cutsOf(partition.part(root)).filter((one) => !opened.has(one)));
      }
    }
    return opened;
  }
}

/** Shelves from the bottom up, as narrow as they can be. */
function stackedUp(figures: Figure[], most: number): Pick<TreeScene, "width" | "height" | "figures"> {
  const width = Math.max(...shelved(figures, most, ACROSS).map((shelf) => shelf.width));
  const shelves = shelved(figures, width + 1e-6, ACROSS);
  let y = -BETWEEN;
  const placed = shelves.flatMap((shelf) => {
    const floor = (y += BETWEEN + shelf.height) - shelf.height;
    return shelf.figures.map((figure) => moved(figure, 0, floor));
  });
  return { width, height: y, figures: placed };
}
