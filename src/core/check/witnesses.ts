import type { Bindings } from "../language/expression";
import { CHOICES } from "../language/language";
import { isNumeric, type Sort } from "../language/sort";
import { itemsOf } from "../values/list";
import { type List, partsOf, Term, type Value } from "../values/value";

/**
 * Candidates for a number or a name that a rule leaves free, and writes only inside what it computes,
 * as in `st[x ↦ n]`: the one that the engine would take, the user's choices, and any in the instance.
 */
export function* witnesses(
  sort: Sort,
  usual: Value | undefined,
  parameters: Bindings,
  instances: readonly { values: readonly Value[] }[],
): Generator<Value> {
  const choices = parameters.get(CHOICES) as List | undefined;
  const likely = usual === undefined ? [...(choices ? itemsOf(choices) : []), 0n] : [usual];
  const isOfSort = (value: Value): boolean =>
    value instanceof Term
      ? value.former?.sort === sort
      : typeof value === "bigint"
        ? isNumeric(sort) && (value >= 0n || sort.kind === "int")
        : typeof value === "string" && sort.kind === "name";
  const met = new Set<Value>(likely);
  yield* met;
  const pending = instances.flatMap(({ values }) => values);
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (met.has(value)) continue;
    met.add(value);
    if (isOfSort(value)) yield value;
    pending.push(...partsOf(value));
  }
}
