import { equal } from "../values/compare";
import { itemsOf, unknownRest } from "../values/list";
import { holdsUnknown, isEqualityOpen } from "../values/unknowns";
import { List, type Value } from "../values/value";
import { addsAtHead, type Operation } from "./expression";
import type { ListSort } from "./sort";

/**
 * Whether an operation's result depends on what an unknown value is. If not, the result holds for
 * all values, and Coq can see that. Where a comparison is itself the condition, it is `asserted`:
 * Coq then proves it, and need not compute it.
 */
export function isUndecided(operation: Operation, args: readonly Value[], asserted: boolean): boolean {
  const [first, second] = args;
  const isOpen = (list: Value): boolean => list instanceof List && unknownRest(list) !== undefined;
  switch (operation.operator) {
    case "cons":
    case "push":
      return !addsAtHead(operation) && isOpen(operation.operator === "cons" ? second : first);
    case "append":
      return isOpen((operation.sort as ListSort).rightward ? second : first);
    case "list":
    case "tuple":
    case "unknown":
    case "domain":
      return false;
    case "lookUp":
    case "update":
      return holdsUnknown(second);
    case "length":
    case "reverse":
    case "item":
    case "withItem":
      return isOpen(first);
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
