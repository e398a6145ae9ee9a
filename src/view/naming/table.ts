import { grouped } from "../../kernel/limits";
import type { MapSort, Sort } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { changedKeys, keysOf, lookUp, setOf } from "../../kernel/values/table";
import type { Table, Term, Value } from "../../kernel/values/value";
import type { PrintOptions } from "../../syntax/print/layer";
import { type Phrase, phraseText, symbol } from "../../syntax/print/phrase";
import { printValue } from "../../syntax/print/printValue";
import type { Formula } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import { changePhrase, predecessorOf } from "./change";
import type { Name } from "./family";
import { isChanged, isSameSort, type KeyUse } from "./keys";
import { type Names, resolved } from "./names";

export interface NameCell {
  text: string;
  /** It differs from the state before, or it is only the map's default. */
  tone?: "changed" | "unset";
}

/** What the names of one family stand for. Without `columns`, a row's cells simply follow each other. */
export interface NameTable {
  columns?: string[];
  rows: { name: Formula; current: boolean; cells: NameCell[] }[];
}

/** What the reader is looking at. */
interface TableFocus {
  /** The states there, each with its own value, which may list more defaults than its name's. */
  current: Name[];
  keys: KeyUse[];
  time: number;
}

/** In characters: the widest table that has columns, and what a cell may take. */
const WIDEST_GRID = 30;
const CELL = 28;
const MOST_ENTRIES = 6;
/** Names inside the values shown get rows too, up to this many in all. */
const MOST_ROWS = 40;
/** Maps whose sizes differ by more are not compared in full. */
const MOST_NEW_KEYS = 100;

/** The state that a name's row is compared with. A set or a list is written as an equation, which any earlier name may serve. */
export function stateBefore(names: Names, name: Name, time: number): Name | undefined {
  const { kind } = name.family.traits.sort;
  return kind === "map" || kind === "tuple" ? names.history.before(name, time) : predecessorOf(name);
}

class TableWriter {
  /** The names that the cells have used. */
  readonly mentioned = new Set<string>();
  private readonly options: PrintOptions;

  constructor(
    private readonly names: Names,
    typesetter: Typesetter,
    private readonly focus: TableFocus,
  ) {
    this.options = typesetter.options(CELL);
  }

  /** The same name, as it stands at the focus, if it does. */
  current({ piece }: Name): Name | undefined {
    return this.focus.current.find((name) => name.piece.text === piece.text);
  }

  cells(names: Name[]): { columns?: string[]; cells: NameCell[][] } {
    const { sort, parts } = names[0].family.traits;
    const pairs = names.map((name) => ({
      name,
      value: (this.current(name) ?? name).value,
      before: stateBefore(this.names, name, this.focus.time),
    }));
    if (sort.kind === "tuple") {
      const part = (tuple: Value, index: number): Value => (tuple as Term).args[index];
      return {
        columns: parts,
        cells: pairs.map(({ value, before }) =>
          sort.parts.map((one, index) =>
            this.part(part(value, index), before && part(before.value, index), one),
          ),
        ),
      };
    }
    if (sort.kind !== "map")
      return { cells: pairs.map(({ name, before }) => this.whole(name, before, sort)) };
    const maps = pairs.map(({ value, before }) => [value, before?.value] as [Table, Table | undefined]);
    const uses = this.focus.keys.filter(
      (use) =>
        isSameSort(use.sort, sort) &&
        (use.isRead || maps.some(([map]) => lookUp(map, use.key) !== undefined)),
    );
    const used = [...new Set(uses.map(({ key }) => key))].slice(0, MOST_ENTRIES);
    // Outside a grid, only the current state spends room on a key that it does not have.
    const usedIn = (map: Table, row: number): Value[] =>
      this.current(names[row]) ? used : used.filter((key) => lookUp(map, key) !== undefined);
    return (
      this.grid(maps, used, sort) ?? {
        cells: maps.map(([map, before], row) => this.entries(map, before, usedIn(map, row), sort)),
      }
    );
  }

  private text(phrase: Phrase): string {
    for (const { standsFor } of phrase) if (standsFor?.name) this.mentioned.add(standsFor.name);
    return phraseText(phrase);
  }

  private print(value: Value, sort: Sort, define = false): string {
    return this.text(printValue(value, sort, { ...this.options, define, flat: true }));
  }

  private held(map: Table, before: Table | undefined, key: Value, sort: MapSort): NameCell {
    const value = lookUp(map, key);
    const shown = value ?? sort.fallback;
    const text = shown === undefined ? "–" : this.print(shown, sort.value);
    if (before && isChanged(sort, before, map, key)) return { text, tone: "changed" };
    return { text, tone: value === undefined ? "unset" : undefined };
  }

  private grid(
    maps: [Table, Table | undefined][],
    used: Value[],
    sort: MapSort,
  ): { columns: string[]; cells: NameCell[][] } | undefined {
    const keys = keysOf(setOf([...used, ...maps.flatMap(([map]) => keysOf(map, WIDEST_GRID))]));
    if (keys.length === 0 || keys.length > WIDEST_GRID / 3) return undefined;
    const columns = keys.map((key) => this.print(key, sort.key));
    const cells = maps.map(([map, before]) => keys.map((key) => this.held(map, before, key, sort)));
    const widths = columns.map(
      (column, index) => 2 + Math.max(column.length, ...cells.map((row) => row[index].text.length)),
    );
    return widths.reduce((sum, width) => sum + width) <= WIDEST_GRID ? { columns, cells } : undefined;
  }

  /** The first few entries, and always those that changed or are `used`. */
  private entries(map: Table, before: Table | undefined, used: Value[], sort: MapSort): NameCell[] {
    const isSet = (key: Value): boolean => lookUp(map, key) !== undefined;
    const hasValue = (key: Value): boolean => sort.fallback !== undefined || isSet(key);
    const changed =
      before && Math.abs(map.count - before.count) <= MOST_NEW_KEYS
        ? changedKeys(before, map).filter((key) => hasValue(key) && isChanged(sort, before, map, key))
        : [];
    const first = keysOf(map, map.count > MOST_ENTRIES ? 2 : MOST_ENTRIES);
    const keys = keysOf(setOf([...first, ...changed.slice(0, MOST_ENTRIES), ...used.filter(hasValue)]));
    if (keys.length === 0) return [{ text: "∅" }];
    const cells = keys.map((key): NameCell => {
      const { text, tone } = this.held(map, before, key, sort);
      return { text: `${this.print(key, sort.key)} ↦ ${text}`, tone };
    });
    const more = map.count - keys.filter(isSet).length;
    return more > 0 ? [...cells, { text: `${grouped(more)} more`, tone: "unset" }] : cells;
  }

  private part(value: Value, before: Value | undefined, sort: Sort): NameCell {
    const tone = before !== undefined && !equal(value, before) ? "changed" : undefined;
    const text = this.print(value, sort);
    // In a long map, the change may be in what was left out.
    const change =
      tone && text.includes("…") && changePhrase(symbol("…"), before!, value, sort, this.options);
    return { text: change ? this.text(change) : text, tone };
  }

  private whole(name: Name, before: Name | undefined, sort: Sort): NameCell[] {
    const { value } = name;
    const text = this.print(value, sort, true);
    const isSet = sort.kind === "set";
    const change =
      before &&
      (isSet || text.includes("…")) &&
      changePhrase(symbol(before.piece.text), before.value, value, sort, this.options);
    if (!change) return [{ text }];
    const cell: NameCell = { text: this.text(change), tone: "changed" };
    return text.length <= CELL / 2 || this.current(name) ? [{ text }, cell] : [cell];
  }
}

/** A table for each family among the names, with a row for each name. */
export function nameTables(
  names: Names,
  typesetter: Typesetter,
  used: Iterable<string>,
  focus: TableFocus,
): NameTable[] {
  const wanted = new Set([...focus.current.map(({ piece }) => piece.text), ...used]);
  for (;;) {
    const writer = new TableWriter(names, typesetter, focus);
    const tables = names.families.flatMap((family): NameTable[] => {
      const members = resolved([family], wanted);
      if (members.length === 0) return [];
      const { columns, cells } = writer.cells(members);
      const rows = members.map((name, index) => ({
        name: typesetter.phrase([name.piece]),
        current: writer.current(name) !== undefined,
        cells: cells[index],
      }));
      return [{ columns, rows }];
    });
    const missing = [...writer.mentioned].filter((name) => !wanted.has(name));
    if (missing.length === 0 || wanted.size >= MOST_ROWS) return tables;
    for (const name of missing) wanted.add(name);
  }
}
