import { grouped, LimitPassed, VALUE_LIMITS } from "../limits";
import type { MapSort } from "../sort";
import { compare, equal, identical } from "./equality";
import { joined, withChildren } from "./treap";
import { hashOf, mix, Table, type Value, WIDEST, widthOf } from "./value";

// A treap is as deep as the logarithm of its size, so these functions may recurse.

export type TableEntry = readonly [key: Value, value: Value];

export const EMPTY_TABLE = new Table(false, false, -1, 0, 0, 0);

function entry(
  key: Value,
  value: Value,
  isDefault: boolean,
  priority: number,
  left: Table,
  right: Table,
): Table {
  const hash = isDefault ? 0 : mix(priority, hashOf(value));
  const width = Math.min(widthOf(key) + widthOf(value) + 3, WIDEST);
  return new Table(key, value, priority, hash, width, isDefault ? 1 : 0, left, right);
}

/** The same keys, with other things at the top one and under it. */
export function withParts(node: Table, value: Value, left: Table, right: Table): Table {
  return value === node.value
    ? withChildren(node, left, right)
    : entry(node.key, value, false, node.priority, left, right);
}

export function lookUp(table: Table, key: Value): Value | undefined {
  for (let node = table; node.count > 0;) {
    const order = compare(key, node.key);
    if (order === 0) return node.value;
    node = order < 0 ? node.left : node.right;
  }
  return undefined;
}

// Of two equal priorities the smaller key is on top, which keeps the shape unique.
export function put(table: Table, key: Value, value: Value, isDefault = false): Table {
  if (table.count === 0) return entry(key, value, isDefault, hashOf(key), table, table);
  const order = compare(key, table.key);
  if (order === 0) return entry(key, value, isDefault, table.priority, table.left, table.right);
  if (order < 0) {
    const left = put(table.left, key, value, isDefault);
    if (left.priority < table.priority) return withChildren(table, left, table.right);
    return withChildren(left, left.left, withChildren(table, left.right, table.right));
  }
  const right = put(table.right, key, value, isDefault);
  if (right.priority <= table.priority) return withChildren(table, table.left, right);
  return withChildren(right, withChildren(table, table.left, right.left), right.right);
}

/** `put` for a map, which knows of its default. */
export function assign({ total, fallback }: MapSort, map: Table, key: Value, value: Value): Table {
  return put(map, key, value, total !== undefined && equal(value, fallback!));
}

export function updated(sort: MapSort, map: Table, changes: Table): Table {
  return entriesOf(changes).reduce((before, [key, value]) => assign(sort, before, key, value), map);
}

export function remove(table: Table, key: Value): Table {
  if (table.count === 0) return table;
  const order = compare(key, table.key);
  if (order === 0) return joined(table.left, table.right);
  if (order < 0) return withChildren(table, remove(table.left, key), table.right);
  return withChildren(table, table.left, remove(table.right, key));
}

/** In the order of their keys. */
export function entriesOf(table: Table, most = Infinity, entries: TableEntry[] = []): TableEntry[] {
  if (table.count === 0 || entries.length >= most) return entries;
  entriesOf(table.left, most, entries);
  if (entries.length < most) entries.push([table.key, table.value]);
  return entriesOf(table.right, most, entries);
}

export function keysOf(table: Table, most = Infinity): Value[] {
  return entriesOf(table, most).map(([key]) => key);
}

export function keyAt(table: Table, rank: number): Value {
  if (rank === table.left.count) return table.key;
  return rank < table.left.count ? keyAt(table.left, rank) : keyAt(table.right, rank - table.left.count - 1);
}

export function setOf(elements: readonly Value[], others: Table = EMPTY_TABLE): Table {
  return elements.reduce<Table>((set, element) => put(set, element, true), others);
}

/** Both ends are included. */
export function rangeSet(low: bigint, high: bigint): Table {
  if (high < low) return EMPTY_TABLE;
  if (high - low >= VALUE_LIMITS.rangeElements) {
    throw new LimitPassed(`a range has more than ${grouped(VALUE_LIMITS.rangeElements)} elements, the limit`);
  }
  if (low === high) return put(EMPTY_TABLE, low, true);
  const middle = low + (high - low) / 2n;
  return joined(rangeSet(low, middle), rangeSet(middle + 1n, high));
}

/** A set of numbers as runs of consecutive ones, in time that depends on the runs alone. */
export function runsOf(set: Table, most = Infinity): [low: bigint, high: bigint][] {
  const runs: [bigint, bigint][] = [];
  for (let rank = 0; rank < set.count && runs.length < most;) {
    const low = keyAt(set, rank) as bigint;
    let length = 1;
    for (let stride = 2 ** Math.floor(Math.log2(set.count)); stride >= 1; stride /= 2) {
      const last = length + stride - 1;
      if (rank + last < set.count && keyAt(set, rank + last) === low + BigInt(last)) length += stride;
    }
    runs.push([low, low + BigInt(length - 1)]);
    rank += length;
  }
  return runs;
}

/** The keys whose entries differ, in order. Shared subtrees are skipped. */
export function changedKeys(before: Table, after: Table): Value[] {
  if (before === after) return [];
  if (before.count === 0 || after.count === 0) return [...keysOf(before), ...keysOf(after)];
  if (equal(before.key, after.key)) {
    const own = identical(before.key, after.key) && identical(before.value, after.value) ? [] : [after.key];
    return [...changedKeys(before.left, after.left), ...own, ...changedKeys(before.right, after.right)];
  }
  // The root that outranks the other cannot be in the other table at all.
  const beforeWins = before.priority - after.priority || compare(after.key, before.key);
  const [top, other] = beforeWins > 0 ? [before, after] : [after, before];
  return [top.key, ...changedKeys(joined(top.left, top.right), other)].sort(compare);
}
