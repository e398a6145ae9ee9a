import { isNumeric, type Sort, sortKey, sortsInside } from "../../kernel/sort";
import { identical, isBinding, isOccurrence } from "../../kernel/values/equality";
import { itemsOf } from "../../kernel/values/list";
import type { Sorted } from "../../kernel/values/parts";
import { changedKeys, entriesOf, lookUp, remove, runsOf, type TableEntry } from "../../kernel/values/table";
import { withoutDefaults } from "../../kernel/values/treap";
import { hashOf, holdsUnknown, List, Table, Term, Unknown, type Value } from "../../kernel/values/value";
import { holdsBinders } from "./boundNames";
import { appended, applied, ASSUMING, atom, consed, type CoqTerm, listed, tupled, wrapped } from "./code";
import { type CoqVocabulary, numberType } from "./vocabulary";

// The engine orders lists by length and tables by their shape in memory. Coq's orders are lexical.

const END = -1n;
const MORE = 0n;

/** Numbers whose lexical order is the order of the values, within one sort. Bound names are erased as `name_under` does it. */
function orderKey(value: Value): bigint[] {
  const key: bigint[] = [];
  const pending: [Value, bound: Value[]][] = [[value, []]];
  const sequence = (items: readonly (readonly Value[])[]): Value[] => [
    ...items.flatMap((item) => [MORE, ...item]),
    END,
  ];
  for (let top = pending.pop(); top; top = pending.pop()) {
    const [next, bound] = top;
    const binders = isBinding(next) ? next.ctor!.binders : [];
    let parts: Value[] = [];
    if (typeof next === "bigint" || typeof next === "boolean") key.push(BigInt(next));
    else if (next instanceof Term) parts = [BigInt(next.ctor?.id ?? 0), ...next.args];
    else if (next instanceof List) parts = sequence(itemsOf(next).map((item) => [item]));
    else if (next instanceof Table) parts = sequence(sortedEntries(next));
    else if (typeof next === "string") parts = [...[...next].map((one) => BigInt(one.codePointAt(0)!)), END];
    if (isOccurrence(next) && typeof parts[1] === "string") {
      const index = bound.indexOf(parts[1]);
      parts[1] = index < 0 ? `${"+".repeat(bound.length)}.${parts[1]}` : "+".repeat(index);
    }
    for (let at = parts.length - 1; at >= 0; at--) {
      const names = binders.flatMap(({ hole, scope }) => (scope.includes(at - 1) ? parts[hole + 1] : []));
      const part = binders.some(({ hole }) => hole === at - 1) ? "" : parts[at];
      pending.push([part, names.length > 0 ? [...names.reverse(), ...bound] : bound]);
    }
  }
  return key;
}

function compareKeys(first: bigint[], second: bigint[]): number {
  const index = first.findIndex((number, at) => number !== second[at]);
  return index < 0 ? 0 : first[index] < second[index] ? -1 : 1;
}

/** A table's entries in the order that the exported file keeps them in. */
function sortedEntries(table: Table): TableEntry[] {
  return entriesOf(withoutDefaults(table))
    .map((entry) => ({ entry, key: orderKey(entry[0]) }))
    .sort((first, second) => compareKeys(first.key, second.key))
    .map(({ entry }) => entry);
}

/** A map whose keys are values, compared by what they hold. */
class ValueMap<T> {
  private readonly buckets = new Map<number, { key: Value; item: T }[]>();

  get(value: Value): T | undefined {
    return this.buckets.get(hashOf(value))?.find(({ key }) => identical(key, value))?.item;
  }

  add(key: Value, item: T): void {
    if (this.get(key) !== undefined) return;
    this.buckets.set(hashOf(key), [...(this.buckets.get(hashOf(key)) ?? []), { key, item }]);
  }
}

/** A value that takes more characters than this gets a name. That also bounds every term's depth. */
const LONGEST_UNNAMED = 48;
/** Coq's parser recurses on a list's length. */
const LONGEST_LIST = 1000;
const SMALL_TABLE = 6;
const MOST_CHANGES = 3;
const TABLES_REMEMBERED = 8;
/** Coq computes a changed table in full, so one that holds more than this is better written by its parts. */
const WIDEST_COMPUTED = 50_000;

/** How to write a value, once its parts have been written. */
interface Recipe {
  parts: Sorted[];
  write: (parts: CoqTerm[]) => CoqTerm;
  /** It changes an earlier value. Coq computes it at once, or each use would replay every change. */
  computed?: boolean;
}

function stringCode(text: string): CoqTerm {
  const escaped = text.replaceAll('"', '""');
  const split = escaped.replace(ASSUMING, (word) => `${word[0]}" ++ "${word.slice(1)}`);
  return atom(split === escaped ? `"${escaped}"` : `("${split}")%string`);
}

/** Writes values, each long one once, under a name. */
export class Values {
  /** With the names that they have in Coq. */
  readonly unknowns: { name: string; sort: Sort }[] = [];
  private readonly definitions: string[] = [];
  private readonly written = new Map<string, ValueMap<CoqTerm>>();
  private readonly expected = new ValueMap<true>();
  private readonly recentTables = new Map<string, Table[]>();

  constructor(private readonly vocabulary: CoqVocabulary) {}

  /** Says that a value will be written, so that a list which ends in it can share it. */
  expect(value: Value): void {
    if (value instanceof List) this.expected.add(value, true);
  }

  /** The definitions that have been needed since the last call. */
  takeDefinitions(): string[] {
    return this.definitions.splice(0);
  }

  code(value: Value, sort: Sort): CoqTerm {
    const pending: { sorted: Sorted; recipe?: Recipe }[] = [{ sorted: [value, sort] }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { sorted, recipe } = next;
      if (this.known(sorted)) continue;
      if (recipe) this.write(sorted, recipe);
      else {
        const found = this.recipe(sorted);
        pending.push({ sorted, recipe: found });
        for (const part of found.parts.toReversed()) pending.push({ sorted: part });
      }
    }
    return this.known([value, sort])!;
  }

  private known([value, sort]: Sorted): CoqTerm | undefined {
    return this.written.get(sortKey(sort))?.get(value);
  }

  private write([value, sort]: Sorted, { parts, write, computed }: Recipe): void {
    const { vocabulary } = this;
    const key = sortKey(sort);
    let code = write(parts.map((part) => this.known(part)!));
    if (!(value instanceof Unknown) && (computed || code.text.length > LONGEST_UNNAMED)) {
      const name = vocabulary.names.numbered(vocabulary.names.letterFor(sort));
      const body = computed ? `Eval compute in ${code.text}` : code.text;
      this.definitions.push(wrapped(`Definition ${name} : ${vocabulary.type(sort).text} := ${body}.`, "  "));
      code = atom(name);
    }
    if (!this.written.has(key)) this.written.set(key, new ValueMap());
    this.written.get(key)!.add(value, code);
    if (value instanceof Table)
      this.recentTables.set(
        key,
        [withoutDefaults(value), ...(this.recentTables.get(key) ?? [])].slice(0, TABLES_REMEMBERED),
      );
  }

  private recipe([value, sort]: Sorted): Recipe {
    const { vocabulary } = this;
    const whole = (code: CoqTerm): Recipe => ({ parts: [], write: () => code });
    if (typeof value === "bigint") return whole(vocabulary.number(value, sort));
    if (typeof value === "boolean") return whole(vocabulary.truth(value));
    if (typeof value === "string") return whole(stringCode(value));
    if (value instanceof Unknown) return whole(this.unknown(value, sort));
    if (value instanceof List) return this.listRecipe(value, sort);
    if (sort.kind === "set" || sort.kind === "map")
      return (
        this.rangeRecipe(value as Table, sort) ??
        this.changeRecipe(withoutDefaults(value as Table), sort) ??
        tableRecipe(value as Table, sort)
      );
    const { ctor, args } = value as Term;
    const sorts = ctor?.holes ?? sortsInside(sort);
    return {
      parts: args.map((arg, index) => [arg, sorts[index]]),
      write: (parts) => (ctor ? applied(vocabulary.names.of(ctor), ...parts) : tupled(parts)),
    };
  }

  private unknown(unknown: Unknown, sort: Sort): CoqTerm {
    const { names, language } = this.vocabulary;
    const usual = names.metavariable(unknown.name);
    const inUse =
      this.unknowns.some(({ name }) => name === usual) ||
      language.parameters.some(({ variable }) => variable.name === unknown.name);
    const name = inUse ? names.fresh(unknown.name) : usual;
    this.unknowns.push({ name, sort });
    return atom(name);
  }

  private listRecipe(list: List, sort: Sort): Recipe {
    const parts: Sorted[] = [];
    const isShared = (cell: List): boolean => Boolean(this.expected.get(cell) ?? this.known([cell, sort]));
    let rest = list;
    while (rest.length > 0 && parts.length < LONGEST_LIST && (rest === list || !isShared(rest))) {
      parts.push([rest.head, sortsInside(sort)[0]]);
      rest = rest.tail;
    }
    if (rest.length === 0 && !(rest.head instanceof Unknown)) return { parts, write: listed };
    return {
      parts: [...parts, [rest.length === 0 ? rest.head : rest, sort]],
      write: (codes) => {
        const [items, tail] = [codes.slice(0, -1), codes[codes.length - 1]];
        if (items.length > SMALL_TABLE) return appended(listed(items), tail);
        return items.reduceRight((after, item) => consed(item, after), tail);
      },
    };
  }

  private rangeRecipe(table: Table, sort: Sort): Recipe | undefined {
    if (sort.kind !== "set" || !isNumeric(sort.element) || table.count <= SMALL_TABLE) return undefined;
    const runs = runsOf(table, 2);
    if (runs.length > 1) return undefined;
    return {
      parts: runs[0].map((end) => [end, sort.element]),
      write: (ends) => this.vocabulary.call(`${numberType(sort.element)}_range`, ...ends),
    };
  }

  private changeRecipe(table: Table, sort: Sort): Recipe | undefined {
    if (table.count <= SMALL_TABLE || table.width > WIDEST_COMPUTED) return undefined;
    const { vocabulary } = this;
    const [keySort, valueSort] = sortsInside(sort);
    const isKept = (key: Value): boolean => lookUp(table, key) !== undefined;
    const [closest] = (this.recentTables.get(sortKey(sort)) ?? [])
      .filter(({ count }) => Math.abs(count - table.count) <= MOST_CHANGES)
      .map((earlier) => ({ earlier, keys: changedKeys(earlier, table) }))
      .filter(({ keys }) => keys.length <= MOST_CHANGES && (sort.kind === "set" || keys.every(isKept)))
      .sort((first, second) => first.keys.length - second.keys.length);
    if (!closest || closest.keys.some(holdsUnknown)) return undefined;
    const { earlier, keys } = closest;
    // An entry that has only other bound names does not count as changed.
    if (holdsBinders(sort) && !identical(keys.reduce(remove, earlier), keys.reduce(remove, table)))
      return undefined;
    const entries = sort.kind === "map" ? keys.map((key): Sorted => [lookUp(table, key)!, valueSort]) : [];
    const order = vocabulary.order(keySort);
    return {
      computed: true,
      parts: [[earlier, sort], ...keys.map((key): Sorted => [key, keySort]), ...entries],
      write: ([start, ...codes]) =>
        keys.reduce<CoqTerm>((before, key, index) => {
          if (sort.kind === "map")
            return vocabulary.call("map_put", order, before, codes[index], codes[keys.length + index]);
          return vocabulary.call(
            isKept(key) ? "set_plus" : "set_minus",
            order,
            before,
            listed([codes[index]]),
          );
        }, start),
    };
  }
}

function tableRecipe(table: Table, sort: Sort): Recipe {
  const sorts = sortsInside(sort);
  const entries = sortedEntries(table);
  return {
    parts: entries.flatMap((entry) => sorts.map((inner, index): Sorted => [entry[index], inner])),
    write: (codes) => {
      const items =
        sort.kind === "set" ? codes : entries.map((_, at) => tupled(codes.slice(2 * at, 2 * at + 2)));
      const pieces = [listed(items.slice(0, LONGEST_LIST))];
      for (let at = LONGEST_LIST; at < items.length; at += LONGEST_LIST)
        pieces.push(listed(items.slice(at, at + LONGEST_LIST)));
      return pieces.reduceRight((back, front) => appended(front, back));
    },
  };
}
