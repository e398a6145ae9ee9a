import { addsAtHead, type Operation } from "../expression";
import { VALUE_LIMITS } from "../limits";
import type { ListSort } from "../sort";
import { sizeOf } from "../values/list";
import type { List, Value } from "../values/value";
import { fromHead } from "./operators";

// Sizes in Chromium. Where they are measured, the heap is looked at long before their error matters.
export const CELL = 36;
const ENTRY = 52;
export const termBytes = (arity: number): number => 64 + 4 * arity;

const pathLength = (table: Value): number => 32 - Math.clz32(sizeOf(table) + 1);

const changeBytes = (table: Value, keys: Value): number =>
  ENTRY * Math.min(sizeOf(keys) * pathLength(table), sizeOf(table)) + ENTRY * sizeOf(keys);

/** The bytes that an operation's result takes beyond its operands; nothing for a number, a truth value or a part. */
export function bytesMadeBy(operation: Operation): ((a: Value, b: Value) => number) | undefined {
  switch (operation.operator) {
    case "cons":
    case "push":
      if (addsAtHead(operation)) return () => CELL;
      return (a, b) => CELL * (1 + sizeOf(operation.operator === "cons" ? b : a));
    case "list":
    case "set":
    case "tuple":
      return () => ENTRY * (operation.args.length + 1);
    case "append":
      return (a, b) => CELL * sizeOf((operation.sort as ListSort).rightward ? b : a);
    case "reverse":
      return (list) => CELL * sizeOf(list);
    case "withItem":
      return (list, index) =>
        CELL * Math.max(0, Math.min(sizeOf(list), fromHead(operation, list as List, index as bigint)));
    case "update":
      return (map) => ENTRY * pathLength(map);
    case "union":
      return (a, b) => (sizeOf(a) < sizeOf(b) ? changeBytes(b, a) : changeBytes(a, b));
    case "without":
      return changeBytes;
    case "domain":
      return (map) => ENTRY * sizeOf(map);
    case "range":
      return (low, high) =>
        (ENTRY + 16) * Math.max(0, Math.min(Number(high) - Number(low), VALUE_LIMITS.rangeElements));
    default:
      return undefined;
  }
}
