import type { MapSort, Sort } from "../../core/language/sort";
import { type Phrase, phraseText, symbol } from "../../core/print/phrase";
import { type PrintOptions, printValue } from "../../core/print/printValue";
import { grouped } from "../../core/text/words";
import { equal } from "../../core/values/compare";
import { keysOf, lookUp, setOf } from "../../core/values/table";
import type { Table, Term, Value } from "../../core/values/value";
import type { Formula } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import { changePhrase, fewChangedKeys, predecessorOf } from "./change";
import type { Name } from "./family";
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

/** In characters: the widest table that has columns, and what a cell may take. */
const WIDEST_GRID = 30;
const CELL = 28;
const MOST_ENTRIES = 6;
/** Names inside the values shown get rows too, up to this many in all. */
const MOST_ROWS = 40;

class TableWriter {
  /** The names that the cells have used. */
  readonly mentioned = new Set<string>();
  private readonly options: PrintOptions;

  constructor(
    typesetter: Typesetter,
    private readonly current: readonly string[],
  ) {
    this.options = typesetter.options(CELL);
  }

  cells(names: Name[]): { columns?: string[]; cells: NameCell[][] } {
    const { sort, parts } = names[0].family.traits;
    const pairs = names.map((name) => ({ name, value: name.value, before: predecessorOf(name) }));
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
    return this.grid(maps, sort) ?? { cells: maps.map(([map, before]) => this.entries(map, before, sort)) };
  }

  private text(phrase: Phrase): string {
    for (const { standsFor } of phrase) if (standsFor?.name) this.mentioned.add(standsFor.name);
    return phraseText(phrase);
  }

  private print(value: Value, sort: Sort, define = false): string {
    return this.text(printValue(value, sort, { ...this.options, define, flat: true }));
  }

  private held(map: Table, before: Table | undefined, key: Value, sort: MapSort): NameCell {
    const [value, old] = [lookUp(map, key), before && lookUp(before, key)];
    if (value === undefined)
      return {
        text: sort.fallback === undefined ? "–" : this.print(sort.fallback, sort.value),
        tone: "unset",
      };
    const changed = before !== undefined && (old === undefined || !equal(value, old));
    return { text: this.print(value, sort.value), tone: changed ? "changed" : undefined };
  }

  private grid(
    maps: [Table, Table | undefined][],
    sort: MapSort,
  ): { columns: string[]; cells: NameCell[][] } | undefined {
    const keys = keysOf(setOf(maps.flatMap(([map]) => keysOf(map, WIDEST_GRID))));
    if (keys.length === 0 || keys.length > WIDEST_GRID / 3) return undefined;
    const columns = keys.map((key) => this.print(key, sort.key));
    const cells = maps.map(([map, before]) => keys.map((key) => this.held(map, before, key, sort)));
    const widths = columns.map(
      (column, index) => 2 + Math.max(column.length, ...cells.map((row) => row[index].text.length)),
    );
    return widths.reduce((sum, width) => sum + width) <= WIDEST_GRID ? { columns, cells } : undefined;
  }

  /** The first few entries, and always those that changed. */
  private entries(map: Table, before: Table | undefined, sort: MapSort): NameCell[] {
    if (map.count === 0) return [{ text: "∅" }];
    const changed = ((before && fewChangedKeys(before, map)) ?? []).filter(
      (key) => lookUp(map, key) !== undefined,
    );
    const keys = keysOf(setOf([...keysOf(map, map.count > MOST_ENTRIES ? 2 : MOST_ENTRIES), ...changed]));
    const cells = keys.map((key): NameCell => {
      const { text, tone } = this.held(map, before, key, sort);
      return { text: `${this.print(key, sort.key)} ↦ ${text}`, tone };
    });
    return keys.length < map.count
      ? [...cells, { text: `${grouped(map.count - keys.length)} more`, tone: "unset" }]
      : cells;
  }

  private part(value: Value, before: Value | undefined, sort: Sort): NameCell {
    const tone = before !== undefined && !equal(value, before) ? "changed" : undefined;
    const text = this.print(value, sort);
    // In a long map, the change may be in what was left out.
    const change =
      tone && text.includes("…") && changePhrase(symbol("…"), before!, value, sort, this.options);
    return { text: change ? this.text(change) : text, tone };
  }

  private whole({ value, piece }: Name, before: Name | undefined, sort: Sort): NameCell[] {
    const text = this.print(value, sort, true);
    const isSet = sort.kind === "set";
    const change =
      before &&
      (isSet || text.includes("…")) &&
      changePhrase(symbol(before.piece.text), before.value, value, sort, this.options);
    if (!change) return [{ text }];
    const cell: NameCell = { text: this.text(change), tone: "changed" };
    return text.length <= CELL / 2 || this.current.includes(piece.text) ? [{ text }, cell] : [cell];
  }
}

/** A table for each family among the names, with a row for each name. */
export function nameTables(
  names: Names,
  typesetter: Typesetter,
  used: Iterable<string>,
  current: readonly string[],
): NameTable[] {
  const wanted = new Set([...current, ...used]);
  for (;;) {
    const writer = new TableWriter(typesetter, current);
    const tables = names.families.flatMap((family): NameTable[] => {
      const members = resolved([family], wanted);
      if (members.length === 0) return [];
      const { columns, cells } = writer.cells(members);
      const rows = members.map(({ piece }, index) => ({
        name: typesetter.phrase([piece]),
        current: current.includes(piece.text),
        cells: cells[index],
      }));
      return [{ columns, rows }];
    });
    const missing = [...writer.mentioned].filter((name) => !wanted.has(name));
    if (missing.length === 0 || wanted.size >= MOST_ROWS) return tables;
    for (const name of missing) wanted.add(name);
  }
}
