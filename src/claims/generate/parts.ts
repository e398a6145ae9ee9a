import type { MapSort, Sort } from "../../kernel/sort";
import { listOf } from "../../kernel/values/list";
import type { Sorted } from "../../kernel/values/parts";
import { assign, EMPTY_TABLE, setOf } from "../../kernel/values/table";
import { withoutDefaults } from "../../kernel/values/treap";
import { holdsUnknown, Table, Term, type Value } from "../../kernel/values/value";
import { shownParts } from "../../syntax/equivalent";

// Values as a reader sees their parts. They come from generated cases, which are small, so these may recurse.

/** At any depth, outermost first. */
export function partsWithin(whole: Sorted): Sorted[] {
  return shownParts(whole).flatMap((part) => [part, ...partsWithin(part)]);
}

export function withShownParts([value, sort]: Sorted, parts: Value[]): Value {
  if (value instanceof Term) return new Term(value.ctor, parts);
  if (sort.kind !== "map") return (sort.kind === "list" ? listOf : setOf)(parts);
  return mapOf(
    sort,
    parts.flatMap((key, at) => (at % 2 ? [] : [[key, parts[at + 1]]])),
  );
}

/** Without the entries that only repeat a total map's default: those would be shown, and mean nothing. */
export function mapOf(sort: MapSort, entries: Value[][]): Table {
  return withoutDefaults(entries.reduce((map, [key, value]) => assign(sort, map, key, value), EMPTY_TABLE));
}

/** With the outermost parts replaced for which `change` gives something. A key is never made unknown. */
export function withPartsReplaced(
  whole: Sorted,
  change: (part: Value, sort: Sort) => Value | undefined,
): Value {
  const [value, sort] = whole;
  const parts = shownParts(whole).map((part, at) => {
    const changed = change(...part) ?? withPartsReplaced(part, change);
    const isKey = sort.kind === "set" || (sort.kind === "map" && at % 2 === 0);
    return isKey && holdsUnknown(changed) ? part[0] : changed;
  });
  return parts.length === 0 ? value : withShownParts(whole, parts);
}
