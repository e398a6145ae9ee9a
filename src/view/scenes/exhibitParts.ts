import type { Outcome } from "../../derive/outcome";
import { Typesetter } from "../formula/typesetter";
import { Names } from "../naming/names";
import { Walk } from "../navigation/walk";
import { derivationSource } from "../tree/derivationSource";
import { cutsOf, type TreeSource } from "../tree/inference";
import { type Figure, formulasAt } from "../tree/layout";
import { Partition } from "../tree/partition";
import { SCREEN } from "../tree/room";
import { heightOf, shelved } from "../tree/shelves";
import { marking } from "../tree/sources";

/** A derivation in a frame. */
export interface Parts {
  /** The frame's, in em. */
  width: number;
  /** The root's first. */
  figures: Figure[];
  leftOut: number;
  /** How many names they take. */
  named: number;
}

/** In em, as in claims.css: what a frame takes of its width, and the space between frames and between parts. */
const [FRAME, BETWEEN, ACROSS] = [1.8, 0.8, 1.6];
const NARROWEST_FRAME = 18;
const TALLEST_PART = 16;
const MOST_PARTS = 12;
/** Of a row's width: what the smaller of two derivations may be given. */
const SHARES = [0.5, 0.44, 0.38, 0.32, 0.26];

/** Draws one derivation of a counterexample, whole, in frames of any width. */
export class Framer {
  private readonly walk: Walk;
  private readonly source: TreeSource;
  private readonly marked: number;

  constructor(outcome: Outcome, parted?: number) {
    const { derivation, verdict } = outcome;
    // The values are as small as they can be, and names would hide just how they differ.
    const names = Names.none(derivation.goal);
    this.walk = new Walk(outcome);
    const plain = derivationSource(
      this.walk,
      names,
      new Typesetter(derivation.goal.language, "screen", names),
    );
    this.source = parted === undefined ? plain : marking(plain, parted, "parted");
    this.marked = parted ?? (verdict.status === "derived" ? 0 : derivation.frontier);
  }

  get size(): number {
    return this.walk.outline.size(0);
  }

  /** Names count from `firstNumber`. The part with the mark is never left out. */
  parts(width: number, firstNumber: number): Parts {
    const { source, walk } = this;
    const room = { width: width - FRAME, height: TALLEST_PART, metrics: SCREEN };
    const whole = new Partition(source, walk.outline, room, { unnamed: true });
    if (cutsOf(whole.part(0)).length === 0)
      return { width, figures: [whole.fitter.layout.figure(whole.part(0))], leftOut: 0, named: 0 };
    const partition = new Partition(source, walk.outline, room, { mostCounted: Infinity, firstNumber });
    const roots = [...partition.numbers!.keys()];
    const marked = partition.rootOf(this.marked);
    const shown = roots.filter((root, index) => index < MOST_PARTS || root === marked);
    const figures = shown.map((root) => partition.figure(root));
    return { width, figures, leftOut: roots.length - shown.length, named: roots.length };
  }
}

/** No two parts have one name. */
export function inTurn(framers: Framer[], widths: number[], firstNumber: number): Parts[] {
  let next = firstNumber;
  return framers.map((framer, index) => {
    const parts = framer.parts(widths[index], next);
    next += parts.named;
    return parts;
  });
}

const heightOfParts = ({ width, figures: [root, ...others] }: Parts): number =>
  heightOf([root, ...shelved(others, width - FRAME, ACROSS)], BETWEEN);

const breaksLines = ({ figures }: Parts): boolean =>
  figures.flatMap((figure) => formulasAt(figure)).some(({ lines }) => lines);

/**
 * Two derivations in one row, shared out so that it is lowest, with their conclusions level.
 * Nothing if that would break their judgments, which one above the other may not.
 */
export function sideBySide(pair: Framer[], width: number): Parts[] | undefined {
  const both = width - BETWEEN;
  const height = (row: Parts[]): number => Math.max(...row.map(heightOfParts));
  const [best] = SHARES.map((share) => share * both)
    .filter((narrow) => narrow >= NARROWEST_FRAME)
    .map((narrow) => (pair[0].size <= pair[1].size ? [narrow, both - narrow] : [both - narrow, narrow]))
    .map((widths) => inTurn(pair, widths, 0))
    .filter((row) => !row.some(breaksLines))
    .sort((a, b) => height(a) - height(b));
  if (!best) return undefined;
  const level = Math.max(...best.map(({ figures }) => figures[0].height));
  return best.map((parts) => ({
    ...parts,
    figures: parts.figures.with(0, { ...parts.figures[0], height: level }),
  }));
}
