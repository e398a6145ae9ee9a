import { addsAtHead, type Operation } from "../expression";
import type { ListSort, MapSort } from "../sort";
import { equal } from "../values/equality";
import { itemsOf, unknownRest } from "../values/list";
import { isEqualityOpen } from "../values/unknowns";
import { holdsUnknown, List, Unknown, type Value } from "../values/value";
import { NoValue } from "./meaning";
import { meaningOf } from "./operators";

/**
 * Whether an operation's result depends on what an unknown value is. If not, the result holds for
 * all values, and Coq can see that. Where a comparison is itself the condition, it is `asserted`:
 * Coq then proves it, and need not compute it.
 */
export function isUndecided(operation: Operation, args: readonly Value[], asserted: boolean): boolean {
  const [first, second, third] = args;
  const isOpen = (all: Value): boolean =>
    all instanceof Unknown || (all instanceof List && unknownRest(all) !== undefined);
  switch (operation.operator) {
    case "cons":
    case "push":
      return !addsAtHead(operation) && isOpen(operation.operator === "cons" ? second : first);
    case "append":
      return isOpen((operation.sort as ListSort).rightward ? second : first);
    case "list":
    case "tuple":
    case "unknown":
      return false;
    case "update":
      // A total map must know whether a value is its default.
      if ((operation.sort as MapSort).total !== undefined && holdsUnknown(third)) return true;
      return isOpen(first) || holdsUnknown(second);
    case "lookUp":
    case "item":
    case "withItem":
      return isOpen(first) || holdsUnknown(second);
    case "domain":
    case "length":
    case "reverse":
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

export function operated(operation: Operation, args: Value[], asserted = false): Value | NoValue {
  if (args.some(holdsUnknown) && isUndecided(operation, args, asserted))
    return new NoValue("undecided", operation);
  return meaningOf(operation)(...args) ?? new NoValue("undefined", operation);
}
