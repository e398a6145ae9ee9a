import type { Operation } from "../language/expression";
import { fromHead } from "../language/operators";
import { LimitPassed, LIMITS } from "../limits";
import { grouped } from "../text/words";
import { sizeOf } from "../values/collection";
import type { List, Value } from "../values/value";

/** The memory that a run may fill. */
export interface Heap {
  bytes: number;
  /** Measures whether that many more bytes still fit. A browser cannot, and there the run's own estimate decides. */
  hasRoomFor?: (bytes: number) => boolean;
}

export const TAB_HEAP: Heap = { bytes: LIMITS.tabBytes };

// Sizes in Chromium. Where they are measured, the heap is looked at long before their error matters.
const CELL = 32;
const ENTRY = 48;
export const termBytes = (arity: number): number => 60 + 4 * arity;
export const SLOT_BYTES = 8;

/** The heap is looked at whenever this much has been made. */
const LOOK_EVERY = 4_000_000;

const pathLength = (table: Value): number => 32 - Math.clz32(sizeOf(table) + 1);

/** The bytes that an operation's result takes beyond its operands; nothing for a number, a truth value or a part. */
export function bytesMadeBy(operation: Operation): ((a: Value, b: Value) => number) | undefined {
  switch (operation.operator) {
    case "cons":
    case "push":
      return () => CELL;
    case "list":
    case "set":
    case "tuple":
      return () => ENTRY * (operation.args.length + 1);
    case "append":
      return (list) => CELL * sizeOf(list);
    case "withItem":
      return (list, index) =>
        CELL * Math.max(0, Math.min(sizeOf(list), fromHead(operation, list as List, index as bigint)));
    case "update":
      return (map) => ENTRY * pathLength(map);
    case "union":
    case "without":
      return (a, b) => ENTRY * Math.min(sizeOf(b) * pathLength(a), sizeOf(a)) + ENTRY * sizeOf(b);
    case "domain":
      return (map) => ENTRY * sizeOf(map);
    case "range":
      return (low, high) =>
        (ENTRY + 16) *
        Math.max(0, Math.min(Number((high as bigint) - (low as bigint)), LIMITS.rangeElements));
    default:
      return undefined;
  }
}

/** Ends a run before it outgrows its heap. */
export class Memory {
  /** An estimate for the values that the derivation so far keeps. Backtracking sets it back. */
  kept = 0;
  private unlooked = 0;
  private columns = 0;

  constructor(private readonly heap: Heap) {}

  /** Call before a value is made, since one operation can double the memory. */
  make(bytes: number, isKept: boolean): void {
    if ((this.unlooked += bytes) > LOOK_EVERY) this.look(this.columns, bytes);
    if (isKept) this.kept += bytes;
  }

  /** `columns` is what the search itself takes. Throws `LimitPassed`. */
  look(columns: number, coming = 0): void {
    const { bytes, hasRoomFor } = this.heap;
    this.columns = columns;
    if (!(hasRoomFor ? hasRoomFor(2 * coming) : columns + this.kept + coming <= bytes)) {
      throw new LimitPassed(
        `the derivation would outgrow ${grouped(Math.round(bytes / 1e6))} MB of memory, the limit`,
      );
    }
    this.unlooked = 0;
  }
}
