/** As `Map.groupBy`, which Node 20 lacks. */
export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The last index below `count` whose key is at most `bound`, or -1. Keys must not decrease. */
export function lastAtMost(count: number, keyOf: (index: number) => number, bound: number): number {
  let low = -1;
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (keyOf(middle) <= bound) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function lastIndexAtMost(sorted: ArrayLike<number>, bound: number): number {
  return lastAtMost(sorted.length, (index) => sorted[index], bound);
}

/** A function that works each result out once, for objects that no longer change. */
export function remembered<Key extends object, Result>(work: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) results.set(key, (result = work(key)));
    return result!;
  };
}

/** Remembers what `make` gives for each key, and starts afresh when it has more than `capacity` of them. */
export class RecentCache<Key, Item> {
  private items = new Map<Key, Item>();

  constructor(
    private readonly capacity: number,
    private readonly make: (key: Key) => Item,
  ) {}

  get(key: Key): Item {
    const known = this.items.get(key);
    if (known !== undefined || this.items.has(key)) return known!;
    const item = this.make(key);
    // V8 links a cleared map's table to the next one, so `clear` would keep every item alive until a full collection.
    if (this.items.size > this.capacity) this.items = new Map();
    this.items.set(key, item);
    return item;
  }
}
