import { RecentCache } from "../../text/collections";
import { type Formula, formulaAt } from "../formula/formula";
import { type DrawnCondition, type Inference, judgmentAt, type Statement } from "./inference";
import { type Room, titleWidth } from "./room";

// `x` is a box's left edge, and `y` is its bottom edge, counted upwards.

interface Placed {
  x: number;
  y: number;
  width: number;
  height: number;
  node: number;
  /** The time at which it appears. */
  from: number;
  /** The time from which its place is held, because the bar under it is there. */
  awaited: number;
}

export type Box = Placed &
  (
    | ({ kind: "judgment"; elided: boolean } & Pick<
        Statement,
        "goal" | "conclusion" | "exit" | "mark" | "place"
      >)
    | { kind: "condition"; formula: Formula; failure?: string }
    /** Its rule's name stands to its right, and takes `label`. */
    | { kind: "bar"; rule: string; label: number }
    /** A derivation that is drawn elsewhere as D with this `number`, or not at all. In a column it stands `beside` its judgment. */
    | { kind: "elision"; number?: number; beside: boolean }
    /** The name of the part itself. */
    | { kind: "title"; number: number }
    /** On paper, a line of a definition or a sentence. It starts at its left edge. */
    | { kind: "text"; tex: string; framed?: boolean }
  );

/** Boxes come in reading order: a conclusion, then its premises from left to right. */
export interface Figure {
  /** Its corner, once it has been moved to a place among others. */
  x?: number;
  y?: number;
  width: number;
  height: number;
  boxes: Box[];
}

/** A laid-out subtree. Parts are placed relative to it, so moving it costs nothing. */
interface Block {
  width: number;
  height: number;
  /** The extent of what stands on the bar below. */
  left: number;
  right: number;
  boxes: Box[];
  parts: { block: Block; x: number; y: number }[];
  /** The time of its bar, from which its parts are awaited. */
  barred?: number;
}

const MOST_REMEMBERED = 200;

const linesOf = ({ lines, earlier }: Formula): number =>
  earlier?.reduce((most, { formula }) => Math.max(most, linesOf(formula)), lines?.length ?? 1) ??
  lines?.length ??
  1;

function single(boxes: Box[], width: number, height: number): Block {
  return { width, height, left: 0, right: width, boxes, parts: [] };
}

function sideBySide(blocks: Block[], gap: number): Block {
  let [x, height] = [-gap, 0];
  const parts: Block["parts"] = [];
  for (const block of blocks) {
    parts.push({ block, x: (x += block.width + gap) - block.width, y: 0 });
    height = Math.max(height, block.height);
  }
  const last = parts.at(-1);
  return {
    width: Math.max(0, x),
    height,
    left: blocks[0]?.left ?? 0,
    right: last ? last.x + last.block.right : 0,
    boxes: [],
    parts,
  };
}

/** The first on top. */
function stacked(blocks: Block[], centred: boolean): Block {
  const width = Math.max(0, ...blocks.map((block) => block.width));
  const height = blocks.reduce((sum, block) => sum + block.height, 0);
  let y = height;
  const parts = blocks.map((block) => ({
    block,
    x: centred ? (width - block.width) / 2 : 0,
    y: (y -= block.height),
  }));
  return { width, height, left: 0, right: width, boxes: [], parts };
}

/** Neighbours that `joins` says belong together. */
function runsOf<T>(items: T[], joins: (run: T[], item: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    if (runs.length > 0 && joins(runs[runs.length - 1], item)) runs[runs.length - 1].push(item);
    else runs.push([item]);
  }
  return runs;
}

/** Places inferences as they say they are arranged. Subtrees never overhang each other, so nothing stands over an axiom's bar. */
export class Layout {
  /** Most inferences are only tried, and a weak map of so many would take the collector longer than laying them out. */
  private readonly blocks = new RecentCache(MOST_REMEMBERED, (inference: Inference) => this.build(inference));

  constructor(readonly room: Room) {}

  /** With room for a title. */
  size(inference: Inference): { width: number; height: number } {
    const { width, height, left } = this.blocks.get(inference);
    return { width: width + Math.max(0, titleWidth(this.room) - left), height };
  }

  /** `numberOf` names the parts, this one included. The tree is centred in `spread`, if that is wider. */
  figure(inference: Inference, numberOf?: (node: number) => number | undefined, spread = 0): Figure {
    const whole = this.blocks.get(inference);
    const { metrics, digits } = this.room;
    const { node, enter } = inference;
    const number = numberOf?.(node);
    // The title stands clear of the tree if there is room, and else under the left end of its bar.
    const title = number === undefined ? 0 : titleWidth(this.room);
    const shift = Math.max(
      0,
      title - whole.left,
      Math.min(title, this.room.width - whole.width),
      (spread - whole.width) / 2,
    );
    const boxes: Box[] = [];
    const pending = [{ block: whole, x: shift, y: 0, awaited: Infinity }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { block, x, y, awaited } = next;
      for (const box of block.boxes) {
        const placed = { ...box };
        [placed.x, placed.y, placed.awaited] = [x + box.x, y + box.y, awaited];
        if (placed.kind === "elision" && placed.number !== undefined) placed.number = numberOf?.(box.node);
        boxes.push(placed);
      }
      for (const part of block.parts.toReversed())
        pending.push({ block: part.block, x: x + part.x, y: y + part.y, awaited: block.barred ?? awaited });
    }
    if (number !== undefined)
      boxes.push({
        kind: "title",
        number,
        x: 0,
        y: 0,
        width: metrics.name(digits),
        height: metrics.line,
        node,
        from: enter,
        awaited: Infinity,
      });
    return { width: Math.max(spread, shift + whole.width), height: whole.height, boxes };
  }

  private condition({ formula, from, failure }: DrawnCondition, node: number): Block {
    const [width, height] = [formula.width, linesOf(formula) * this.room.metrics.line];
    return single(
      [{ kind: "condition", x: 0, y: 0, width, height, node, from, awaited: 0, formula, failure }],
      width,
      height,
    );
  }

  /** Room is kept for the result from the start, so that nothing moves when it arrives. */
  private judgment({ node, enter, exit, goal, conclusion, mark, place, above }: Inference, x = 0): Box {
    const width = Math.max(goal.width, conclusion.width);
    const height = Math.max(linesOf(goal), linesOf(conclusion)) * this.room.metrics.line;
    const elided = above.kind === "cut" || above.kind === "folded";
    return {
      kind: "judgment",
      x,
      y: 0,
      width,
      height,
      node,
      from: enter,
      awaited: 0,
      goal,
      conclusion,
      exit,
      mark,
      place,
      elided,
    };
  }

  private elision(
    { node, enter, above }: Inference,
    { y, width, height }: Pick<Placed, "y" | "width" | "height">,
    beside: boolean,
  ): Box {
    return {
      kind: "elision",
      x: 0,
      y,
      width,
      height,
      node,
      from: enter,
      awaited: 0,
      number: above.kind === "cut" ? node : undefined,
      beside,
    };
  }

  private bare(inference: Inference): Block {
    const box = this.judgment(inference);
    if (inference.above.kind === "nothing") return single([box], box.width, box.height);
    const { metrics, digits } = this.room;
    const width = Math.max(box.width, metrics.name(digits));
    const elision = this.elision(inference, { y: box.height, width, height: metrics.elision }, false);
    box.x = (width - box.width) / 2;
    return single([box, elision], width, box.height + metrics.elision);
  }

  /** Names have a margin of their own, so that none stands above or between the premises. */
  private column(premises: (Inference | DrawnCondition)[], node: number, most: number): Block {
    const { metrics } = this.room;
    const margin = columnMargin(premises, this.room);
    const lineOf = (run: (Inference | DrawnCondition)[]): Block => {
      const [first] = run;
      if (first.kind === "condition") {
        const line = sideBySide(
          run.map((one) => this.condition(one as DrawnCondition, node)),
          metrics.gap,
        );
        return { ...single([], margin + line.width, line.height), parts: [{ block: line, x: margin, y: 0 }] };
      }
      const box = this.judgment(first, margin);
      const name = { y: box.height - metrics.line, width: margin, height: metrics.line };
      return single(
        first.above.kind === "nothing" ? [box] : [box, this.elision(first, name, true)],
        margin + box.width,
        box.height,
      );
    };
    const widthOf = (one: Inference | DrawnCondition): number =>
      one.kind === "condition" ? one.formula.width + metrics.gap : Infinity;
    const lines = runsOf(
      premises,
      (run, next) => [...run, next].reduce((sum, one) => sum + widthOf(one), -metrics.gap) <= most,
    );
    return stacked(lines.map(lineOf), margin === 0);
  }

  private build(inference: Inference): Block {
    const { node, above } = inference;
    if (above.kind !== "rule") return this.bare(inference);
    const { metrics } = this.room;
    const blockOf = (one: Inference | DrawnCondition): Block =>
      one.kind === "inference" ? this.blocks.get(one) : this.condition(one, node);
    const piles = (): Block[] =>
      runsOf(above.premises, ([first], next) => first.kind === "condition" && next.kind === "condition").map(
        (run) => (run[0].kind === "inference" ? blockOf(run[0]) : stacked(run.map(blockOf), true)),
      );
    const premises =
      above.arrangement === "column"
        ? this.column(above.premises, node, above.fitting.width)
        : sideBySide(above.arrangement === "piled" ? piles() : above.premises.map(blockOf), metrics.gap);

    const conclusion = this.judgment(inference);
    const middle = (premises.left + premises.right) / 2;
    const half = Math.max(premises.right - middle, conclusion.width / 2) + metrics.overhang;
    const shift = Math.max(0, half - middle);
    const left = shift + middle - conclusion.width / 2;
    conclusion.x = left;
    const label = metrics.label(above.name);
    const bar: Box = {
      kind: "bar",
      x: shift + middle - half,
      y: conclusion.height,
      width: 2 * half,
      height: metrics.bar,
      node,
      from: above.from,
      awaited: 0,
      rule: above.name,
      label,
    };
    const floor = conclusion.height + metrics.bar;
    return {
      width: shift + Math.max(premises.width, middle + half + label),
      height: floor + Math.max(premises.height, metrics.labelRise),
      left,
      right: left + conclusion.width,
      boxes: [conclusion, bar],
      parts: [{ block: premises, x: shift, y: floor }],
      barred: above.from,
    };
  }
}

/** The width that the names take in a column of premises. */
export function columnMargin(premises: (Inference | DrawnCondition)[], { metrics, digits }: Room): number {
  const named = premises.some((one) => one.kind === "inference" && one.above.kind !== "nothing");
  return named ? metrics.name(digits) + metrics.colons : 0;
}

export function moved({ x = 0, y = 0, width, height, boxes }: Figure, right: number, up: number): Figure {
  return {
    x: x + right,
    y: y + up,
    width,
    height,
    boxes: boxes.map((box) => ({ ...box, x: box.x + right, y: box.y + up })),
  };
}

/** The formulas that have been written by a time. */
export function formulasAt({ boxes }: Figure, time = Infinity): Formula[] {
  const formulas: Formula[] = [];
  for (const box of boxes) {
    if (box.from > time) continue;
    if (box.kind === "judgment") formulas.push(judgmentAt(box, time));
    else if (box.kind === "condition") formulas.push(formulaAt(box.formula, time));
  }
  return formulas;
}
