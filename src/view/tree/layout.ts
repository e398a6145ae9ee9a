import type { Condition, Inference } from "./inference";
import type { Formula } from "../formula/typesetter";

// All lengths are in em. `x` is a box's left edge, and `y` is its bottom edge, counted upwards.

export const LINE_HEIGHT = 1.65;
/** The size of a rule's name, and an upper bound on its letters' average width in that size. */
export const LABEL_SIZE = 0.62;
const LABEL_LETTER = 0.61;
export const LABEL_GAP = 0.3;
const PREMISE_GAP = 1.5;
const BAR_OVERHANG = 0.15;
const ELISION_HEIGHT = 1.15;

interface Placed {
  x: number;
  y: number;
  width: number;
  node: number;
  /** The time at which it appears. */
  from: number;
  /** The time from which its place is held, because the bar under it is there. */
  awaited: number;
}

export type Box = Placed &
  (
    | {
        kind: "judgment";
        goal: Formula;
        conclusion: Formula;
        exit: number;
        mark?: Inference["mark"];
        rule?: string;
        elided: boolean;
      }
    | { kind: "condition"; formula: Formula; failed: boolean }
    /** Its rule's name stands to its right. */
    | { kind: "bar"; rule: string }
    | { kind: "elision"; index?: number }
  );

/** Boxes come in reading order: a conclusion, then its premises from left to right. */
export interface Figure {
  width: number;
  height: number;
  boxes: Box[];
}

/** A laid-out subtree. Parts are placed relative to it, so moving it costs nothing. */
interface Block {
  width: number;
  height: number;
  /** The extent of its lowest line. */
  left: number;
  right: number;
  boxes: Box[];
  parts: { block: Block; x: number; y: number }[];
}

function labelWidth(rule: string): number {
  const wide = rule.replace(/[^A-Zmw]/g, "").length + 2 * rule.replace(/\p{ASCII}/gu, "").length;
  return LABEL_GAP + LABEL_SIZE * (LABEL_LETTER * rule.length + 0.18 * wide);
}

function conditionBlock({ formula, from, failed }: Condition, node: number, awaited: number): Block {
  const { width } = formula;
  const box: Box = { kind: "condition", x: 0, y: 0, width, node, from, formula, failed, awaited };
  return { width, height: LINE_HEIGHT, left: 0, right: width, boxes: [box], parts: [] };
}

/** Premises side by side. Where they pass `room`, the earlier ones go on a line above. */
function arrange(blocks: Block[], room: number): Block {
  const lines: Block[][] = [[]];
  const widthOf = (line: Block[]): number =>
    line.reduce((sum, block) => sum + block.width + PREMISE_GAP, -PREMISE_GAP);
  for (const block of blocks) {
    const line = lines[lines.length - 1];
    if (line.length > 0 && widthOf([...line, block]) > room) lines.push([block]);
    else line.push(block);
  }
  const width = Math.max(0, ...lines.map(widthOf));
  const parts: Block["parts"] = [];
  let height = 0;
  for (const line of lines.toReversed()) {
    let x = (width - widthOf(line)) / 2;
    parts.unshift(
      ...line.map((block) => ({
        block,
        x: (x += block.width + PREMISE_GAP) - block.width - PREMISE_GAP,
        y: height,
      })),
    );
    height += Math.max(0, ...line.map((block) => block.height));
  }
  const left = Math.min(width, ...parts.map(({ block, x }) => x + block.left));
  const right = Math.max(0, ...parts.map(({ block, x }) => x + block.right));
  return { width, height, left, right, boxes: [], parts };
}

/** Puts the one-line premises before the last in a column, the first at the bottom. A long run then leans less. */
function piled(blocks: Block[]): Block[] {
  const small = blocks.slice(0, -1);
  if (
    small.length < 2 ||
    small.some(({ height }) => height >= 2 * LINE_HEIGHT) ||
    blocks[blocks.length - 1].height < LINE_HEIGHT + ELISION_HEIGHT
  )
    return blocks;
  // An axiom's bar must have nothing above it.
  const [conditions, axioms] = [
    small.filter(({ height }) => height === LINE_HEIGHT),
    small.filter(({ height }) => height > LINE_HEIGHT),
  ];
  if (axioms.length > 1) return blocks;
  const line = arrange(conditions, axioms.length > 0 ? Infinity : 0);
  const column = arrange([...axioms, line], 0);
  return [{ ...column, parts: column.parts.toReversed() }, blocks[blocks.length - 1]];
}

function inferenceBlock(inference: Inference, room: number, compact: boolean, awaited: number): Block {
  const { node, enter, exit, goal, conclusion, above, mark } = inference;
  // Room is kept for the result from the start, so that nothing moves when it arrives.
  const width = Math.max(goal.width, conclusion.width, above.kind === "elided" ? 3 : 0);
  const rule = above.kind === "rule" ? above.name : undefined;
  const judgment = (x: number): Box => ({
    kind: "judgment",
    x,
    y: 0,
    width,
    node,
    from: enter,
    goal,
    conclusion,
    exit,
    awaited,
    mark,
    rule,
    elided: above.kind === "elided",
  });
  if (above.kind !== "rule") {
    const elision: Box[] =
      above.kind === "elided"
        ? [{ kind: "elision", x: 0, y: LINE_HEIGHT, width, node, from: enter, awaited, index: above.index }]
        : [];
    return {
      width,
      height: LINE_HEIGHT + elision.length * ELISION_HEIGHT,
      left: 0,
      right: width,
      boxes: [judgment(0), ...elision],
      parts: [],
    };
  }

  const label = labelWidth(above.name);
  const inner = room - label - 2 * BAR_OVERHANG;
  const blocks = above.premises.map((premise) =>
    premise.kind === "condition"
      ? conditionBlock(premise, node, above.from)
      : inferenceBlock(premise, inner, compact, above.from),
  );
  const premises = arrange(compact ? piled(blocks) : blocks, Math.max(inner, width));
  const middle = (premises.left + premises.right) / 2;
  const barLeft = Math.min(premises.left, middle - width / 2) - BAR_OVERHANG;
  const barRight = Math.max(premises.right, middle + width / 2) + BAR_OVERHANG;
  const shift = Math.max(0, -barLeft);
  const left = shift + middle - width / 2;
  const bar: Box = {
    kind: "bar",
    x: shift + barLeft,
    y: LINE_HEIGHT,
    width: barRight - barLeft,
    node,
    from: above.from,
    awaited,
    rule: above.name,
  };
  return {
    width: shift + Math.max(premises.width, barRight + label),
    height: LINE_HEIGHT + Math.max(premises.height, LABEL_SIZE),
    left,
    right: left + width,
    boxes: [judgment(left), bar],
    parts: [{ block: premises, x: shift, y: LINE_HEIGHT }],
  };
}

/** Lays out a tree. With `room`, premises wrap to stay within that width where they can. `compact` saves width. */
export function layOut(inference: Inference, room = Infinity, compact = false): Figure {
  const whole = inferenceBlock(inference, room, compact, 0);
  const boxes: Box[] = [];
  const pending = [{ block: whole, x: 0, y: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { block, x, y } = next;
    for (const box of block.boxes) boxes.push({ ...box, x: x + box.x, y: y + box.y });
    for (const part of block.parts.toReversed())
      pending.push({ block: part.block, x: x + part.x, y: y + part.y });
  }
  return { width: whole.width, height: whole.height, boxes };
}
