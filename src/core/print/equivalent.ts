import type { Sort } from "../language/sort";
import { equal } from "../values/compare";
import type { Value } from "../values/value";
import { isElision, phraseText } from "./phrase";
import { printValue } from "./printValue";

/** In characters: longer values count as one only if they are equal. */
const LONGEST_COMPARED = 200_000;

/** Equal as far as a result shows: but for the grouping of associative forms, and for entries that only repeat a default. */
export function equivalent(first: Value, second: Value, sort: Sort): boolean {
  if (equal(first, second)) return true;
  const options = { flat: true, withoutDefaults: true, budget: LONGEST_COMPARED };
  const [one, other] = [first, second].map((value) => printValue(value, sort, options));
  return !one.some(isElision) && phraseText(one) === phraseText(other);
}
