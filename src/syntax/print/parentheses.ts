import type { Constructor, Neighbour, Sort } from "../../kernel/sort";
import type { Value } from "../../kernel/values/value";
import { remembered } from "../../text/collections";
import { ARGUMENT_LEVEL, isInjection } from "../notation";
import { bareSeparator, HOLE, separatorNeighbours } from "./findEdges";

/** The text around a term, as far as it could be confused with the term's own. */
export interface Surroundings {
  before?: Neighbour;
  after?: Neighbour;
  /** The signs that a form around it would take for its own. */
  barred?: readonly string[];
}

/** `numeral` is the number that the term is, if it is only that. `own` is the term's level. */
export function needsParentheses(
  ctor: Constructor,
  level: number,
  { before, after, barred }: Surroundings = {},
  numeral?: Value,
  own = ctor.level,
): boolean {
  if (own < level) return true;
  if (level === ARGUMENT_LEVEL && typeof numeral === "bigint" && numeral < 0n && isInjection(ctor))
    return true;
  // A sign belongs to the number after it, unless an operand comes before.
  if (typeof numeral === "bigint" && ctor.holes[0].kind === "int" && isInjection(ctor) && before)
    if (numeral < 0n ? before.shape === HOLE : before.shape === "-" || before.shape === "+") return true;
  const { takesBefore, takesAfter, shyBefore, shyAfter, exposes } = ctor.edges!;
  return (
    (before !== undefined && (takesBefore.has(before.shape) || (shyBefore && before.isOperator))) ||
    (after !== undefined && (takesAfter.has(after.shape) || (shyAfter && after.isOperator))) ||
    (barred !== undefined && exposes.some((sign) => barred.includes(sign)))
  );
}

/** Those of a hole, given those of the whole term. */
export function surroundingsOf(ctor: Constructor, hole: number, outer: Surroundings = {}): Surroundings {
  const { before, after, bars } = ctor.edges!.holes[hole];
  const isEnclosed = before && after && before.shape !== HOLE && after.shape !== HOLE;
  const inherited = isEnclosed ? undefined : outer.barred;
  const added = bars.filter((sign) => !inherited?.includes(sign));
  return {
    before: before ?? outer.before,
    after: after ?? outer.after,
    barred: added.length > 0 ? [...(inherited ?? []), ...added] : inherited,
  };
}

/** Those of an element of a list, a set, a map or a tuple that has brackets. */
export const AMONG_ELEMENTS: Surroundings = { barred: [",", ";", "↦"] };

const neighboursInList = remembered((sort: Sort) => separatorNeighbours(bareSeparator(sort)!));

export function surroundingsInList(
  sort: Sort,
  isFirst: boolean,
  isLast: boolean,
  outer: Surroundings = {},
): Surroundings {
  const separator = bareSeparator(sort);
  if (separator === undefined) return AMONG_ELEMENTS;
  const { before, after } = neighboursInList(sort);
  return {
    before: isFirst ? outer.before : before,
    after: isLast ? outer.after : after,
    barred: outer.barred?.includes(separator) ? outer.barred : [...(outer.barred ?? []), separator],
  };
}
