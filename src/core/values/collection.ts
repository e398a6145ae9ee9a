import { itemAt } from "./list";
import { keyAt } from "./table";
import { List, type Table, type Value } from "./value";

// What lists and sets have in common: `x ∈ S` searches either, in this order.

export function sizeOf(collection: Value): number {
  return collection instanceof List ? collection.length : (collection as Table).count;
}

export function elementAt(collection: Value, index: number): Value {
  return collection instanceof List ? itemAt(collection, index)! : keyAt(collection as Table, index);
}
