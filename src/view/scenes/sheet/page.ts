import { texLines } from "../../formula/breaking";
import type { Formula } from "../../formula/formula";
import type { Figure } from "../../tree/layout";
import { PAPER } from "../../tree/room";
import { type Shelf, shelved } from "../../tree/shelves";
import type { Definition } from "./legend";

/** The size of a page, in em. With no end to its height, there is one page. */
export interface Paper {
  width: number;
  height: number;
  /** What the title takes of the first page. */
  heading?: number;
  /** Each part has a page, on which it appears step by step, and so has the closing sentence. */
  slides?: boolean;
  /** An endless page is made no wider than its trees need. */
  trimmed?: boolean;
}

/** A stretch across a page, with the space before it. */
export interface Strip extends Shelf {
  gap: number;
}

/** What goes on paper, in any format: pages of strips, from the top down. All of it is in one size of type. */
export interface Sheet {
  title: string;
  /** In em. */
  width: number;
  pages: Strip[][];
}

const [ACROSS, BETWEEN, BEFORE_TEXT] = [2, 0.9, 0.9];

const BEFORE_HEADING = 2;
/** The space between a heading and its frame. */
export const FRAME = 0.4;

export function heightOfPage(strips: readonly Strip[]): number {
  return strips.reduce((sum, { gap, height }) => sum + gap + height, 0);
}

/** The first tree on a strip has its name in the left margin, where the eye looks for it. */
export function treeStrips(figures: readonly Figure[], width: number): Strip[] {
  const pinned = (figure: Figure): Figure => ({
    ...figure,
    boxes: figure.boxes.map((box) => (box.kind === "title" ? { ...box, x: 0 } : box)),
  });
  return shelved(figures, width, ACROSS).map((shelf) => ({
    ...shelf,
    figures: shelf.figures.with(0, pinned(shelf.figures[0])),
    gap: BETWEEN,
  }));
}

/** Formulas that follow each other from the left. One that is too wide has lines of its own, all but the first set in by `indent`. */
export function textStrips(entries: readonly Definition[], width: number, indent = 2): Strip[] {
  const figures = entries.flatMap(({ formula, from }) => {
    const line = ({ tex, width: own }: Pick<Formula, "tex" | "width">, x: number, taken: number): Figure => ({
      width: taken,
      height: PAPER.line,
      boxes: [
        { kind: "text", tex, x, y: 0, width: own, height: PAPER.line, node: -1, from, awaited: Infinity },
      ],
    });
    if (formula.width <= width) return [line(formula, 0, formula.width)];
    return texLines(formula.tex, width - indent).map((one, index) =>
      line(one, index > 0 ? indent : 0, width),
    );
  });
  return shelved(figures, width, ACROSS, false).map((shelf, index) => ({
    ...shelf,
    gap: index === 0 ? BEFORE_TEXT : 0,
  }));
}

/** Formulas that each start a line, with space only before the first. */
export function paragraphStrips(formulas: readonly Formula[], width: number): Strip[] {
  return formulas.flatMap((formula, index) =>
    textStrips([{ formula, from: 0 }], width).map((strip) => (index > 0 ? { ...strip, gap: 0 } : strip)),
  );
}

/** A judgment's form, in a frame if it is one line. */
export function headingStrips(form: Formula, width: number): Strip[] {
  const [first, ...rest] = textStrips([{ formula: form, from: 0 }], width - 2 * FRAME);
  const figures = first.figures.map((figure) => ({
    ...figure,
    boxes: figure.boxes.map((box) => ({ ...box, x: FRAME, framed: rest.length === 0 })),
  }));
  return [{ ...first, figures, gap: BEFORE_HEADING }, ...rest];
}

/** Fills pages with strips, in order. The first page may have some already. */
export function flowed(strips: readonly Strip[], height: number, first: Strip[] = []): Strip[][] {
  const pages = [[...first]];
  let used = heightOfPage(first);
  for (const strip of strips) {
    const needed = strip.gap + strip.height;
    if (used > 0 && used + needed > height) [used] = [0, pages.push([])];
    pages[pages.length - 1].push(strip);
    used += needed;
  }
  return pages.filter((page) => page.length > 0);
}
