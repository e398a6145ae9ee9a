import type { Judgment } from "../../kernel/rules";
import { type MapSort, type Sort, sortKey } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { lookUp } from "../../kernel/values/table";
import { partsOf, type Table, type Value } from "../../kernel/values/value";
import { remembered } from "../../text/collections";

/** A key that a step uses, in maps of a sort. One that `isRead` matters even where it was never set. */
export interface KeyUse {
  sort: Sort;
  key: Value;
  isRead: boolean;
}

const keyOfSort = remembered(sortKey);

export const isSameSort = (one: Sort, other: Sort): boolean => keyOfSort(one) === keyOfSort(other);

/** Only so much of a goal's program is looked at, from the outside in. */
const MOST_PARTS = 24;

/** The names in a goal's program, as keys of its maps. A judgment that gives no new map can only read them. */
export function keysMentioned(
  { variables, inputCount, subject }: Judgment,
  values: readonly (Value | undefined)[],
): KeyUse[] {
  const [program, inputs] = [values[subject], variables.slice(0, inputCount)];
  const parts = program === undefined || variables[subject].sort.kind === "map" ? [] : [program];
  for (let at = 0; at < parts.length && parts.length < MOST_PARTS; at++) parts.push(...partsOf(parts[at]));
  return inputs.flatMap(({ sort }) => {
    if (sort.kind !== "map" || sort.key.kind !== "name") return [];
    const isRead =
      sort.fallback !== undefined &&
      !variables.slice(inputCount).some((output) => isSameSort(output.sort, sort));
    return parts.filter((part) => typeof part === "string").map((key) => ({ sort, key, isRead }));
  });
}

/** In a total map, to set a key to the default that it had changes nothing. */
export function isChanged({ total, fallback }: MapSort, before: Table, after: Table, key: Value): boolean {
  const [old, value] = [before, after].map(
    (map) => lookUp(map, key) ?? (total === undefined ? undefined : fallback),
  );
  return old === undefined || value === undefined ? old !== value : !equal(old, value);
}
