import { equal } from "../values/compare";
import { itemsOf, unknownRest } from "../values/list";
import { List, Term, type Value } from "../values/value";
import { type Bindings, type Expression, patternParts } from "./expression";
import type { ListSort } from "./sort";

/** The values that stand opposite a pattern's parts, if the value has the pattern's form. */
function oppositeParts(pattern: Expression, value: Value): readonly Value[] | undefined {
  if (pattern.kind === "construction")
    return value instanceof Term && value.former === pattern.former ? value.args : undefined;
  if (pattern.kind !== "operation") return undefined;
  const { operator, args, sort } = pattern;
  if (operator === "tuple") return value instanceof Term ? value.args : undefined;
  if (operator === "add" && args[1].kind === "literal") {
    const rest = (value as bigint) - (args[1].value as bigint);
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
  const inSort = pattern.sort.kind !== "nat" || (value as bigint) >= 0n;
  if (pattern.kind === "variable" && inSort && !bindings.has(pattern.name)) bindings.set(pattern.name, value);
  const parts = patternParts(pattern);
  if (parts) oppositeParts(pattern, value)?.forEach((part, index) => learn(parts[index], part, bindings));
}

/** Whether a value has a pattern's forms and literals. With `bindings`, its metavariables must fit too, and get values. */
export function fits(pattern: Expression, value: Value, bindings?: Bindings): boolean {
  if (pattern.kind === "literal") return equal(pattern.value, value);
  if (pattern.kind === "variable") {
    const known = bindings?.get(pattern.name);
    if (known === undefined) bindings?.set(pattern.name, value);
    return known === undefined || equal(known, value);
  }
  const parts = patternParts(pattern);
  const values = parts && oppositeParts(pattern, value);
  if (!values) return !parts;
  for (let at = 0; at < values.length; at++) if (!fits(parts[at], values[at], bindings)) return false;
  return true;
}
