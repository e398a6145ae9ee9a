import { type Sort, sortsInside } from "../../kernel/sort";
import { compare } from "../../kernel/values/equality";
import { EMPTY_LIST } from "../../kernel/values/list";
import { assign, EMPTY_TABLE, keyAt, put } from "../../kernel/values/table";
import { List, type Table, Term, type Value } from "../../kernel/values/value";
import { isInjection } from "../../syntax/notation";
import { remembered } from "../../text/collections";
import type { Alphabet } from "./alphabet";

/** No value that is larger is listed, so recursion here stays shallow. */
const LARGEST = 60;

/**
 * All values, by size. A form, a list and a table count 1 beside their parts. A number counts one more
 * than its distance from 0, and a name than its place in the alphabet.
 */
export class SmallValues {
  /** For each sort, whether it has a value of each size. */
  private readonly inhabited = remembered<Sort, boolean[]>(() => []);
  private readonly fillable = remembered<readonly Sort[], Map<number, boolean>>(() => new Map());
  private readonly cellOf = remembered((sort: Sort) => [...sortsInside(sort), sort]);

  constructor(private readonly alphabet: Alphabet) {}

  /** Values for some sorts together, the smallest first. */
  *tuples(sorts: readonly Sort[]): Generator<Value[]> {
    for (let size = 0; size <= LARGEST; size++) yield* this.filled(sorts, 0, size);
  }

  private *ofSize(sort: Sort, size: number): Generator<Value> {
    if (size < 1) return;
    switch (sort.kind) {
      case "bool":
        return yield* size === 1 ? [false, true] : [];
      case "name":
        return yield* this.alphabet.names.slice(size - 1, size);
      case "nat":
      case "int":
        return yield* sort.kind === "int" && size > 1
          ? [BigInt(size - 1), BigInt(1 - size)]
          : [BigInt(size - 1)];
      case "tuple":
        for (const parts of this.filled(sort.parts, 0, size)) yield new Term(undefined, parts);
        return;
      case "syntax":
        for (const ctor of sort.constructors)
          for (const parts of this.filled(ctor.holes, 0, size - Number(!isInjection(ctor))))
            yield new Term(ctor, parts);
        return;
      default:
        if (size === 1) return yield sort.kind === "list" ? EMPTY_LIST : EMPTY_TABLE;
        yield* this.longer(sort, size);
    }
  }

  /** One element, or a key and its value, before a smaller list or table. */
  private *longer(sort: Sort, size: number): Generator<Value> {
    for (const parts of this.filled(this.cellOf(sort), 0, size)) {
      const [first, value] = parts;
      const rest = parts.at(-1) as Table;
      if (sort.kind === "list") yield new List(first, value as List);
      else if (rest.count === 0 || compare(first, keyAt(rest, 0)) < 0)
        yield sort.kind === "map" ? assign(sort, rest, first, value) : put(rest, first, true);
    }
  }

  private *filled(sorts: readonly Sort[], from: number, size: number): Generator<Value[]> {
    if (from === sorts.length) return yield* size === 0 ? [[]] : [];
    const last = from === sorts.length - 1;
    for (let own = last ? size : 1; own <= size - (sorts.length - from - 1); own++) {
      if (!this.has(sorts[from], own) || !this.canFill(sorts, from + 1, size - own)) continue;
      for (const first of this.ofSize(sorts[from], own))
        for (const rest of this.filled(sorts, from + 1, size - own)) yield [first, ...rest];
    }
  }

  private has(sort: Sort, size: number): boolean {
    const known = this.inhabited(sort);
    // A sort may hold a tuple or a list of itself, so the question may come up again while it is open.
    if (known[size] === undefined) {
      known[size] = false;
      known[size] = !this.ofSize(sort, size).next().done;
    }
    return known[size];
  }

  private canFill(sorts: readonly Sort[], from: number, size: number): boolean {
    const known = this.fillable(sorts);
    const key = from * (LARGEST + 1) + size;
    if (!known.has(key)) known.set(key, !this.filled(sorts, from, size).next().done);
    return known.get(key)!;
  }
}
