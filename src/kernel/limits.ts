/** Offsets into a text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A user's mistake, as data. */
export interface Diagnostic extends Span {
  message: string;
}

/** Carries a diagnostic out of a reader to the nearest `catchMistake`. Any other exception is a bug. */
export class Mistake extends Error {
  readonly diagnostic: Diagnostic;

  constructor(message: string, { start, end }: Span = { start: 0, end: 0 }) {
    super(message);
    this.diagnostic = { message, start, end };
  }
}

/** A value outgrew a limit. A reader reports it as a mistake; the engine gives up. */
export class LimitPassed extends Mistake {}

/** What keeps the evaluation of a stranger's rules within a computer's means. */
export const VALUE_LIMITS = {
  digits: 10_000,
  rangeElements: 500_000,
  /** The calls, or the goals, that are in progress at once. */
  derivationDepth: 4_000_000,
  /** For one call of a function: the values that it may make, and its fuel where no search gives it any. */
  callBytes: 250_000_000,
  callFuel: 20_000_000,
  /** The ways to split one value. */
  splits: 2_000_000,
  /** Of two terms that differ in their bound names. */
  comparedParts: 50_000_000,
} as const;

/** For our own counts. A program's numbers are never grouped. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
