import { columnsOf } from "../../text/words";
import { TYPEWRITER } from "../formula/texWidth";

/** The sizes of a drawing's parts, in em or in a terminal's cells. */
export interface Metrics {
  line: number;
  /** The height that a bar takes for itself, and how far its label rises above it. */
  bar: number;
  labelRise: number;
  overhang: number;
  /** Between premises. */
  gap: number;
  /** The line of a name above a premise. */
  elision: number;
  /** With the space before it. */
  label: (rule: string) => number;
  /** A part's name with this many digits, and the `::` after one in a column. */
  name: (digits: number) => number;
  colons: number;
}

export interface Room {
  width: number;
  height: number;
  metrics: Metrics;
  /** The most digits in a part's name, or 0 if parts have no names. */
  digits: number;
}

/** The size of a rule's name, as a share of the type's, and the space before it. */
export const LABEL_SIZE = 0.76;
export const LABEL_GAP = 0.25;

/** An upper bound for a letter of the page's sans serif. */
function letterWidth(letter: string): number {
  if (/[ijlI.']/.test(letter)) return 0.29;
  if (/[frt_1-]/.test(letter)) return 0.46;
  if (/[mwMW]|\P{ASCII}/u.test(letter)) return 1;
  return /[A-Z]/.test(letter) ? 0.72 : 0.61;
}

const TYPE = {
  bar: 0,
  labelRise: 0.45,
  overhang: 0.15,
  name: (digits: number) => 0.95 + 0.36 * digits,
  colons: 1.1,
};

export const SCREEN: Metrics = {
  ...TYPE,
  line: 1.55,
  gap: 1.25,
  elision: 1.1,
  label: (rule) => LABEL_GAP + LABEL_SIZE * [...rule].reduce((sum, letter) => sum + letterWidth(letter), 0),
};

/** A step's mark stands to its left, which in a column is after the `::`. */
export const WORKSHEET: Metrics = { ...SCREEN, colons: SCREEN.colons + 0.5 };

/** Labels are in typewriter type here. */
export const PAPER: Metrics = {
  ...TYPE,
  line: 1.4,
  gap: 1.1,
  elision: 1.05,
  label: (rule) =>
    LABEL_GAP + LABEL_SIZE * TYPEWRITER * (rule.length + 1.2 * rule.replace(/\p{ASCII}/gu, "").length),
};

export const TERMINAL: Metrics = {
  line: 1,
  bar: 1,
  labelRise: 0,
  overhang: 0,
  gap: 3,
  elision: 1,
  label: (rule) => 1 + columnsOf(rule),
  name: (digits) => 1 + digits,
  colons: 4,
};

/** The width that a part's name takes to the left of its conclusion. */
export function titleWidth({ metrics, digits }: Room): number {
  return digits > 0 ? metrics.name(digits) + metrics.gap * 0.7 : 0;
}
