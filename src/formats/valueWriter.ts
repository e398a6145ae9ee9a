import { isBasic, type Sort, sortKey, sortName, sortsInside } from "../kernel/sort";
import { identical } from "../kernel/values/equality";
import { itemsOf, unknownRest } from "../kernel/values/list";
import { changedKeys, keysOf, lookUp } from "../kernel/values/table";
import { List, Table, Term, Unknown, type Value, widthOf } from "../kernel/values/value";

// Values as JSON, guided by their sort:
//   number "12"   truth true   name "X"   term ["APlus", a, b]   tuple, list and set [a, b]
//   map [[key, value]]   unknown {"unknown": "V"}   long value {"name": "set-3"}
//   list onto another {"items": [a], "rest": list}   changed set or map {"from": old, "remove": [key], "put": [...]}

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export interface NamedValue {
  name: string;
  sort: string;
  value: Json;
}

const LONG = 40;

/** Writes each long value once, in terms of earlier ones, so a derivation is saved in linear space. */
export class ValueWriter {
  /** Definitions not yet taken by `takeDefinitions`. Each uses only names before it. */
  private readonly definitions: NamedValue[] = [];
  private readonly names = new Map<number, { value: Value; sort: string; name: string }[]>();
  private readonly lastTables = new Map<string, Table>();
  private count = 0;

  write(value: Value, sort: Sort): Json {
    // Long parts are named first, innermost first, so `spell` never goes deep.
    const pending: [Value, Sort][] = [[value, sort]];
    while (pending.length > 0) {
      const [next, nextSort] = pending[pending.length - 1];
      const waiting = this.needsName(next, nextSort)
        ? this.partsOf(next, nextSort).filter((part) => this.needsName(...part))
        : [];
      if (waiting.length > 0) for (const part of waiting) pending.push(part);
      else if (this.needsName(...pending.pop()!)) this.define(next as Term | List | Table, nextSort);
    }
    return this.refer(value, sort);
  }

  takeDefinitions(): NamedValue[] {
    return this.definitions.splice(0);
  }

  private nameOf(value: Value, sort: Sort): string | undefined {
    const known = typeof value === "object" ? this.names.get(value.hash) : undefined;
    return known?.find((entry) => entry.sort === sortKey(sort) && identical(entry.value, value))?.name;
  }

  private needsName(value: Value, sort: Sort): boolean {
    return (
      typeof value === "object" &&
      !(value instanceof Unknown) &&
      widthOf(value) > LONG &&
      this.nameOf(value, sort) === undefined
    );
  }

  private changes(table: Table, sort: Sort): { base?: Table; keys: Value[] } {
    const base = this.lastTables.get(sortKey(sort));
    const keys = base && changedKeys(base, table);
    return keys && keys.length * 2 < table.count ? { base, keys } : { keys: keysOf(table) };
  }

  private partsOf(value: Value, sort: Sort): [Value, Sort][] {
    const inside = sortsInside(sort);
    if (value instanceof Term)
      return value.args.map((arg, index) => [arg, (value.ctor?.holes ?? inside)[index]]);
    if (value instanceof List)
      return [
        [value.head, inside[0]],
        [value.tail, sort],
      ];
    if (inside.every(isBasic)) return [];
    // What it shares with the table before it has its names already.
    return this.changes(value as Table, sort).keys.flatMap((key) => {
      const entry = [key, lookUp(value as Table, key)];
      return entry[1] === undefined ? [] : inside.map((one, index): [Value, Sort] => [entry[index]!, one]);
    });
  }

  private define(value: Term | List | Table, sort: Sort): void {
    const json = this.spell(value, sort);
    const name = `${sort.kind === "syntax" ? sort.name : sort.kind}-${this.count++}`;
    this.definitions.push({ name, sort: sortName(sort), value: json });
    this.names.set(value.hash, [...(this.names.get(value.hash) ?? []), { value, sort: sortKey(sort), name }]);
    if (value instanceof Table) this.lastTables.set(sortKey(sort), value);
  }

  private refer(value: Value, sort: Sort): Json {
    const name = this.nameOf(value, sort);
    return name === undefined ? this.spell(value, sort) : { name };
  }

  private spell(value: Value, sort: Sort): Json {
    if (typeof value !== "object") return typeof value === "bigint" ? String(value) : value;
    if (value instanceof Unknown) return { unknown: value.name };
    const [first, second] = sortsInside(sort);
    if (value instanceof Term) {
      const args = this.partsOf(value, sort).map((part) => this.refer(...part));
      return value.ctor ? [value.ctor.name, ...args] : args;
    }
    if (value instanceof List) {
      if (value.width > LONG)
        return { items: [this.refer(value.head, first)], rest: this.refer(value.tail, sort) };
      const items = itemsOf(value).map((item) => this.refer(item, first));
      const rest = unknownRest(value);
      return rest ? { items, rest: { unknown: rest.name } } : items;
    }
    const { base, keys } = value.width > LONG ? this.changes(value, sort) : { keys: keysOf(value) };
    const kept = keys.filter((key) => lookUp(value, key) !== undefined);
    const entries = kept.map((key) =>
      sort.kind === "set"
        ? this.refer(key, first)
        : [this.refer(key, first), this.refer(lookUp(value, key)!, second)],
    );
    if (!base) return entries;
    const removed = keys
      .filter((key) => lookUp(value, key) === undefined)
      .map((key) => this.refer(key, first));
    return { from: this.refer(base, sort), remove: removed, put: entries };
  }
}
