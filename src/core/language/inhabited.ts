import { type Sort, sortsReachedFrom } from "./sort";

/** Whether a sort has any value. One whose every form holds the sort again has none. */
export function isInhabited(wanted: Sort): boolean {
  const inhabited = new Set<Sort>();
  const all = (sorts: readonly Sort[]): boolean => sorts.every((sort) => inhabited.has(sort));
  const hasValue = (sort: Sort): boolean =>
    sort.kind === "syntax"
      ? sort.constructors.some(({ holes }) => all(holes))
      : sort.kind !== "tuple" || all(sort.parts);
  const sorts = [...sortsReachedFrom([wanted])].reverse();
  for (let known = -1; known < inhabited.size;) {
    known = inhabited.size;
    for (const sort of sorts) if (hasValue(sort)) inhabited.add(sort);
  }
  return inhabited.has(wanted);
}
