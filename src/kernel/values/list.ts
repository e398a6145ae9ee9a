import { keyAt } from "./table";
import { List, type Table, Unknown, type Value } from "./value";

export const EMPTY_LIST = new List(false);

export function listOf(items: readonly Value[], tail: List = EMPTY_LIST): List {
  return items.reduceRight<List>((rest, item) => new List(item, rest), tail);
}

/** Head first. */
export function itemsOf(list: List, most = Infinity): Value[] {
  const items: Value[] = [];
  for (let cell = list; cell.length > 0 && items.length < most; cell = cell.tail) items.push(cell.head);
  return items;
}

export function dropItems(list: List, count: number): List {
  const length = Math.max(0, list.length - count);
  let cell = list;
  while (cell.length > length) cell = cell.jump.length >= length ? cell.jump : cell.tail;
  return cell;
}

export function unknownRest(list: List): Unknown | undefined {
  const { head } = dropItems(list, list.length);
  return head instanceof Unknown ? head : undefined;
}

export function itemAt(list: List, index: number): Value | undefined {
  return index >= 0 && index < list.length ? dropItems(list, index).head : undefined;
}

export function withItem(list: List, index: number, item: Value): List | undefined {
  if (!(index >= 0 && index < list.length)) return undefined;
  return listOf([...itemsOf(list, index), item], dropItems(list, index + 1));
}

// What lists and sets have in common: `x ∈ S` searches either, in this order.

export function sizeOf(collection: Value): number {
  return collection instanceof List ? collection.length : (collection as Table).count;
}

export function elementAt(collection: Value, index: number): Value {
  return collection instanceof List ? itemAt(collection, index)! : keyAt(collection as Table, index);
}
