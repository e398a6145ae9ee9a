import { itemsOf } from "../../core/values/list";
import { entriesOf, type Entry } from "../../core/values/table";
import { withoutDefaults } from "../../core/values/treap";
import { List, Table, Term, type Value } from "../../core/values/value";

// The engine orders lists by length and tables by their shape in memory. Coq's orders are lexical.

const END = -1n;
const MORE = 0n;

/** Numbers whose lexical order is the order of the values, within one sort. */
function sortKey(value: Value): bigint[] {
  const key: bigint[] = [];
  const pending = [value];
  const sequence = (items: readonly (readonly Value[])[]): Value[] => [
    ...items.flatMap((item) => [MORE, ...item]),
    END,
  ];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    let parts: Value[] = [];
    if (typeof next === "bigint" || typeof next === "boolean") key.push(BigInt(next));
    else if (next instanceof Term) parts = [BigInt(next.former?.id ?? 0), ...next.args];
    else if (next instanceof List) parts = sequence(itemsOf(next).map((item) => [item]));
    else if (next instanceof Table) parts = sequence(sortedEntries(next));
    else if (typeof next === "string") parts = [...[...next].map((one) => BigInt(one.codePointAt(0)!)), END];
    for (const part of parts.reverse()) pending.push(part);
  }
  return key;
}

function compareKeys(first: bigint[], second: bigint[]): number {
  const index = first.findIndex((number, at) => number !== second[at]);
  return index < 0 ? 0 : first[index] < second[index] ? -1 : 1;
}

/** A table's entries in the order that the exported file keeps them in. */
export function sortedEntries(table: Table): Entry[] {
  return entriesOf(withoutDefaults(table))
    .map((entry) => ({ entry, key: sortKey(entry[0]) }))
    .sort((first, second) => compareKeys(first.key, second.key))
    .map(({ entry }) => entry);
}
