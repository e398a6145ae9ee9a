import type { Bindings } from "../language/expression";
import { CHOICES } from "../language/language";
import { isNumeric, type Sort, sortName } from "../language/sort";
import { itemsOf } from "../values/list";
import { everyPart, type Sorted } from "../values/sorted";
import { type List, Unknown, type Value } from "../values/value";
import type { Instance } from "./checkInstance";

/**
 * Candidates for a value that a rule leaves free, and writes only inside what it computes, as in
 * `st[x ↦ n]`: the one that the engine would take, the user's choices, and any in the instance.
 */
export function* witnesses(
  sort: Sort,
  usual: Value | undefined,
  parameters: Bindings,
  instances: readonly Instance[],
): Generator<Value> {
  const choices = parameters.get(CHOICES) as List | undefined;
  const chosen = isNumeric(sort) ? [...(choices ? itemsOf(choices) : []), 0n] : [];
  const met = new Set<Value>(usual === undefined ? chosen : [usual]);
  yield* met;
  const isOfSort = ([value, own]: Sorted): boolean =>
    typeof value === "bigint"
      ? isNumeric(sort) && (value >= 0n || sort.kind === "int")
      : sortName(own) === sortName(sort) && !(own.kind === "list" && value instanceof Unknown);
  const all = instances.flatMap(({ judgment, values }) =>
    values.map((value, hole): Sorted => [value, judgment.variables[hole].sort]),
  );
  for (const part of everyPart(all)) {
    if (!isOfSort(part) || met.has(part[0])) continue;
    met.add(part[0]);
    yield part[0];
  }
  // A total map leaves out an entry that repeats its default.
  for (const [, own] of everyPart(all))
    if (
      own.kind === "map" &&
      own.fallback !== undefined &&
      !met.has(own.fallback) &&
      isOfSort([own.fallback, own.value])
    ) {
      met.add(own.fallback);
      yield own.fallback;
    }
}
