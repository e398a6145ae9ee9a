/** Remembers what `make` gives for each key, and starts afresh when it has more than `capacity` of them. */
export class Cache<Key, Item> {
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
