import { type Sort, sortsReachedFrom } from "../../kernel/sort";
import { withNumberedBinders } from "../../kernel/values/boundNames";
import { equal } from "../../kernel/values/equality";
import { type Value, widthOf } from "../../kernel/values/value";
import { remembered } from "../../text/collections";
import { LIMITS } from "../../text/limits";
import { isElision, phraseText } from "./phrase";
import { printValue } from "./printValue";

/** In characters: longer values count as one only if they are equal, but for their bound names. */
const LONGEST_COMPARED = 200_000;

const hasBinders = (sort: Sort): boolean =>
  [...sortsReachedFrom([sort])].some(
    (one) => one.kind === "syntax" && one.constructors.some(({ binders }) => binders.length > 0),
  );

/** Whether values of a sort may be `equivalent` without being equal. Unification would tell them apart. */
export const hasSeveralSpellings = remembered(
  (sort: Sort) =>
    hasBinders(sort) ||
    [...sortsReachedFrom([sort])].some((one) =>
      one.kind === "syntax"
        ? one.constructors.some(({ flat }) => flat)
        : one.kind === "map" && one.fallback !== undefined && one.total === undefined,
    ),
);

/**
 * Equal as far as a result shows: but for bound names, for the grouping of associative forms, and for
 * entries that only repeat a default.
 */
export function equivalent(first: Value, second: Value, sort: Sort): boolean {
  if (equal(first, second)) return true;
  const renames = hasBinders(sort) && Math.max(widthOf(first), widthOf(second)) <= LIMITS.valueCharacters;
  const values = renames ? [first, second].map(withNumberedBinders) : [first, second];
  if (renames && equal(values[0], values[1])) return true;
  const options = { flat: true, withoutDefaults: true, budget: LONGEST_COMPARED, allOrNothing: true };
  const [one, other] = values.map((value) => printValue(value, sort, options));
  return !one.some(isElision) && phraseText(one) === phraseText(other);
}
