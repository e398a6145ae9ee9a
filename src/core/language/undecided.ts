import { equal } from "../values/compare";
import { itemsOf, unknownRest } from "../values/list";
import { holdsUnknown, isEqualityOpen } from "../values/unknowns";
import { List, type Value } from "../values/value";
import type { Operation } from "./expression";

/**
 * Whether an operation's result depends on what an unknown value is. If not, the result holds for
 * all values, and Coq can see that. Where a comparison is itself the condition, it is `asserted`:
 * Coq then proves it, and need not compute it.
 */
export function isUndecided({ operator }: Operation, args: readonly Value[], asserted: boolean): boolean {
  const [first, second] = args;
  switch (operator) {
    case "cons":
    case "push":
    case "list":
    case "tuple":
    case "unknown":
    case "domain":
      return false;
    case "lookUp":
    case "update":
      return holdsUnknown(second);
    case "length":
    case "append":
    case "item":
    case "withItem":
      return first instanceof List && unknownRest(first) !== undefined;
    case "equal":
    case "unequal":
      return asserted ? isEqualityOpen(first, second) : args.some(holdsUnknown);
    case "member": {
      const isListed = (): boolean =>
        asserted && second instanceof List && itemsOf(second).some((item) => equal(item, first));
      return args.some(holdsUnknown) && !isListed();
    }
    default:
      return args.some(holdsUnknown);
  }
}
