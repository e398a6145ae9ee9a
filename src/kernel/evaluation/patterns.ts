import { type Bindings, type Expression, isOperation, patternParts } from "../expression";
import type { ListSort } from "../sort";
import { equal } from "../values/equality";
import { itemsOf, unknownRest } from "../values/list";
import { unknownIn } from "../values/unknowns";
import { holdsUnknown, List, Term, type Value } from "../values/value";

/** The values that stand opposite a pattern's parts, if the value has the pattern's form. */
function oppositeParts(pattern: Expression, value: Value): readonly Value[] | undefined {
  if (pattern.kind === "construction")
    return value instanceof Term && value.ctor === pattern.ctor ? value.args : undefined;
  if (pattern.kind !== "operation") return undefined;
  const { operator, args, sort } = pattern;
  if (operator === "tuple") return value instanceof Term ? value.args : undefined;
  if (operator === "add" && args[1].kind === "literal" && typeof value === "bigint") {
    const rest = value - (args[1].value as bigint);
    return rest >= 0n || sort.kind === "int" ? [rest] : undefined;
  }
  if (!(value instanceof List)) return undefined;
  if (operator === "list") {
    if (value.length !== args.length || unknownRest(value)) return undefined;
    return (sort as ListSort).rightward ? itemsOf(value).reverse() : itemsOf(value);
  }
  if (value.length === 0) return undefined;
  return operator === "cons" ? [value.head, value.tail] : [value.tail, value.head];
}

/** Gives values to the pattern's metavariables that have none, as far as the value has its form and their sorts. */
export function learn(pattern: Expression, value: Value, bindings: Bindings): void {
  // A Nat may stand where an Int is needed. No other sorts overlap.
  const inSort = pattern.sort.kind !== "nat" || typeof value !== "bigint" || value >= 0n;
  if (pattern.kind === "variable" && inSort && !bindings.has(pattern.name)) bindings.set(pattern.name, value);
  const parts = patternParts(pattern);
  if (parts) oppositeParts(pattern, value)?.forEach((part, index) => learn(parts[index], part, bindings));
}

/** Whether a value's own form is too little known to say if it is the pattern's. */
function isFormOpen(pattern: Expression, value: Value): boolean {
  if (!(value instanceof List) || !isOperation(pattern, "list")) return unknownIn(value) !== undefined;
  return value.length <= pattern.args.length && unknownRest(value) !== undefined;
}

/**
 * Whether a value has a pattern's forms and literals; nothing, if that depends on an unknown. With
 * `bindings`, its metavariables must fit too, and get values.
 */
export function fits(pattern: Expression, value: Value, bindings?: Bindings): boolean | undefined {
  if (pattern.kind === "variable") {
    const known = bindings?.get(pattern.name);
    if (known !== undefined)
      return holdsUnknown(known) || holdsUnknown(value) ? undefined : equal(known, value);
    bindings?.set(pattern.name, value);
    return true;
  }
  const parts = patternParts(pattern);
  if (!parts && pattern.kind !== "literal") return true;
  if (holdsUnknown(value) && isFormOpen(pattern, value)) return undefined;
  if (pattern.kind === "literal") return equal(pattern.value, value);
  const values = oppositeParts(pattern, value);
  if (!values) return false;
  for (let at = 0; at < values.length; at++) {
    const fit = fits(parts![at], values[at], bindings);
    if (!fit) return fit;
  }
  return true;
}
