import { type Sort, sortsInside } from "../language/sort";
import { List, Table, Term, Unknown, type Value } from "./value";

export type Sorted = readonly [value: Value, sort: Sort];

function sortedParts([value, sort]: Sorted): Sorted[] {
  const inside = sortsInside(sort);
  if (value instanceof Term)
    return value.args.map((arg, hole) => [arg, (value.former?.holes ?? inside)[hole]]);
  if (value instanceof List && value.length === 0)
    return value.head instanceof Unknown ? [[value.head, sort]] : [];
  if (value instanceof List)
    return [
      [value.head, inside[0]],
      [value.tail, sort],
    ];
  if (!(value instanceof Table) || value.count === 0) return [];
  const entry = inside.map((one, index): Sorted => [index === 0 ? value.key : value.value, one]);
  return [[value.left, sort], ...entry, [value.right, sort]];
}

/** Some values and all their parts, from left to right and a shared one once. It goes only into those that `matter`. */
export function* everyPart(
  values: Sorted[],
  matter: (value: Value) => boolean = () => true,
): Generator<Sorted> {
  const seen = new Set<Value>();
  const pending = values.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value] = next;
    if (!matter(value) || seen.has(value)) continue;
    if (typeof value === "object") seen.add(value);
    yield next;
    pending.push(...sortedParts(next).reverse());
  }
}
