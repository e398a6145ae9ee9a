import type { Constructor } from "../sort";

/**
 * Values are immutable and share structure. A string is a name. Each compound value knows its
 * `hash`, so unequal values are told apart at once, its `width`, roughly its printed length, and
 * whether it `hasUnknown` parts.
 * A value with shared parts may be exponentially wider than it is large, so no walk may visit a part twice.
 */
export type Value = bigint | boolean | string | Term | List | Table | Unknown;

export const HASH_MASK = 0x3fffffff;

export function mix(first: number, second: number): number {
  let hash = Math.imul(first + 0x632be5ab, 0x9e3779b1) ^ second;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) & HASH_MASK;
}

/** Unlike `mix`, one to one in each operand. So two deep terms never run into the same hashes, which would make them slow to tell apart. */
function nest(outer: number, inner: number): number {
  let hash = (Math.imul(outer + 0x632be5ab, 0x9e3779b1) ^ inner) & HASH_MASK;
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) & HASH_MASK;
  return hash ^ (hash >>> 13);
}

/** A number's low bits are read through these, in half the time that `Number` takes. */
const WORD = BigInt64Array.of(1n);
const HALVES = new Int32Array(WORD.buffer);
const LOW = HALVES.indexOf(1);

export function hashOf(value: Value): number {
  if (typeof value === "object") return value.hash;
  if (typeof value === "boolean") return value ? 1 : 2;
  if (typeof value === "bigint") {
    WORD[0] = value;
    return mix(3, HALVES[LOW]);
  }
  let hash = 4;
  for (let index = 0; index < value.length; index++) hash = mix(hash, value.charCodeAt(index));
  return hash;
}

export function widthOf(value: Value): number {
  if (typeof value === "object") return value.width;
  if (typeof value === "boolean") return 4;
  if (typeof value === "string") return value.length;
  const size = Math.abs(Number(value));
  if (size < 1e12) return size < 1000 ? 2 : 6;
  return Math.ceil(value.toString(16).length * 1.2);
}

export function holdsUnknown(value: Value): boolean {
  return typeof value === "object" && value.hasUnknown;
}

/** Widths are counted up to here, which is past every limit and keeps them small integers. */
export const WIDEST = 1 << 25;

/** As `hashOf`, but blind to all names. */
function shapeHashOf(value: Value, hash: number): number {
  if (typeof value !== "object") return typeof value === "string" ? 0 : hash;
  return value instanceof Term ? value.shapeHash : 0;
}

/** A constructor applied to values, or a tuple (which has no constructor). */
export class Term {
  /** The same for terms that differ only in bound names, since a binding form takes its `shapeHash`. */
  readonly hash: number;
  readonly shapeHash: number;
  readonly width: number;
  readonly hasUnknown: boolean;

  /** `start` and `end` are its place in the program's text, or -1. Equality ignores them. */
  constructor(
    readonly ctor: Constructor | undefined,
    readonly args: readonly Value[],
    readonly start = -1,
    readonly end = -1,
  ) {
    let hash = ctor ? ctor.id + 6 : 5;
    let shapeHash = hash;
    let width = ctor ? ctor.width : 2 * args.length;
    let hasUnknown = false;
    for (const arg of args) {
      const inner = hashOf(arg);
      hash = nest(hash, inner);
      if (ctor) shapeHash = nest(shapeHash, shapeHashOf(arg, inner));
      width += widthOf(arg);
      hasUnknown ||= holdsUnknown(arg);
    }
    this.hash = ctor && ctor.binders.length > 0 ? shapeHash : hash;
    this.shapeHash = shapeHash;
    this.width = Math.min(width, WIDEST);
    this.hasUnknown = hasUnknown;
  }
}

/** Stands for any value of its sort, so a derivation that holds it holds for all of them. */
export class Unknown {
  readonly hash: number;
  readonly width: number;
  readonly hasUnknown = true;

  /** One that has no name yet is told from the others by its `serial`. */
  constructor(
    readonly name: string,
    readonly serial = 0,
  ) {
    this.hash = serial > 0 ? serial & HASH_MASK : hashOf(name);
    this.width = name.length;
  }
}

/**
 * A linked list with Myers' jump pointers: constant time at the head, logarithmic time by index.
 * A cell of length 0 ends it; there `head` is an `Unknown` if the rest of the list is unknown.
 */
export class List {
  readonly tail: List;
  readonly jump: List;
  readonly length: number;
  readonly hash: number;
  readonly width: number;
  readonly hasUnknown: boolean;

  constructor(
    readonly head: Value,
    tail?: List,
  ) {
    this.tail = tail ?? this;
    const even = tail && tail.length - tail.jump.length === tail.jump.length - tail.jump.jump.length;
    this.jump = even ? tail.jump.jump : this.tail;
    this.length = tail ? tail.length + 1 : 0;
    this.hash = mix(tail ? tail.hash : 0, hashOf(head));
    this.width = tail ? Math.min(tail.width + widthOf(head) + 1, WIDEST) : 0;
    this.hasUnknown = holdsUnknown(head) || (tail !== undefined && tail.hasUnknown);
  }
}

/**
 * A map, or a set (whose values are all `true`): a treap whose priorities are its keys' hashes, so
 * equal tables have one shape. `hash` and `width` are sums over the entries.
 * An entry of a total map that only repeats the default is listed, but is no part of the map's value.
 */
export class Table {
  readonly left: Table;
  readonly right: Table;
  readonly count: number;
  /** How many entries only repeat the default. */
  readonly defaults: number;
  readonly hash: number;
  readonly width: number;
  readonly hasUnknown: boolean;

  /** Without children, this is the empty table. */
  constructor(
    readonly key: Value,
    readonly value: Value,
    readonly priority: number,
    entryHash: number,
    entryWidth: number,
    entryDefaults: number,
    left?: Table,
    right?: Table,
  ) {
    this.left = left ?? this;
    this.right = right ?? this;
    this.count = left && right ? left.count + right.count + 1 : 0;
    this.defaults = left && right ? left.defaults + right.defaults + entryDefaults : 0;
    this.hash = left && right ? (left.hash + right.hash + entryHash) & HASH_MASK : 0;
    this.width = left && right ? left.width + right.width + entryWidth : 0;
    this.hasUnknown =
      left && right ? left.hasUnknown || right.hasUnknown || holdsUnknown(key) || holdsUnknown(value) : false;
  }
}

/** The values directly inside a value. */
export function partsOf(value: Value): readonly Value[] {
  if (value instanceof Term) return value.args;
  if (value instanceof List) return value.length > 0 ? [value.head, value.tail] : [value.head];
  if (value instanceof Table && value.count > 0) return [value.key, value.value, value.left, value.right];
  return [];
}
