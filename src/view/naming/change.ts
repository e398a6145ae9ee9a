import type { Sort } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { itemsOf } from "../../kernel/values/list";
import { changedKeys, lookUp, setOf } from "../../kernel/values/table";
import { List, Table, type Value } from "../../kernel/values/value";
import type { PrintOptions } from "../../syntax/print/layer";
import { type Phrase, type Piece, symbol } from "../../syntax/print/phrase";
import { printValue } from "../../syntax/print/printValue";
import type { Name } from "./family";

const MOST_CHANGES = 2;
/** An environment extends one that may be well before it in time. */
const LOOK_BACK = 8;

/** The keys of a set or a map that differ, if they are few. */
function fewChangedKeys(before: Value, after: Value): Value[] | undefined {
  if (
    !(before instanceof Table && after instanceof Table) ||
    Math.abs(before.count - after.count) > MOST_CHANGES
  )
    return undefined;
  const keys = changedKeys(before, after);
  return keys.length <= MOST_CHANGES ? keys : undefined;
}

/** The earlier name that a value is best seen as a change to, among those that are `usable`. */
export function predecessorOf(
  { family, index, value }: Name,
  usable: (name: Name) => boolean = () => true,
): Name | undefined {
  let best: { name: Name; changes: number } | undefined;
  for (let earlier = index - 1; earlier >= Math.max(0, index - LOOK_BACK) && best?.changes !== 1; earlier--) {
    const name = family.at(earlier);
    if (!usable(name)) continue;
    if (!(value instanceof Table)) return name;
    const grows = family.traits.sort.kind === "set" || (name.value as Table).count <= value.count;
    const changes = (grows && fewChangedKeys(name.value, value)?.length) || Infinity;
    if (!best || changes < best.changes) best = { name, changes };
  }
  return best?.name;
}

function updates(entries: [Phrase, Phrase][]): Phrase {
  return entries.flatMap(([key, value]) => [symbol("["), ...key, symbol(" ↦ "), ...value, symbol("]")]);
}

/** A value as a small change to the one that is written `old`, if it is one: `σ₂[X ↦ 1]`, `V₂ − {4}`. */
export function changePhrase(
  old: Piece,
  before: Value,
  after: Value,
  sort: Sort,
  options: PrintOptions,
): Phrase | undefined {
  if (sort.kind === "list" && before instanceof List && after instanceof List) {
    const item = (value: Value): Phrase => printValue(value, sort.element, sort.text ? {} : options);
    if (after.length > 0 && after.tail === before)
      return sort.rightward
        ? [old, symbol(" · "), ...item(after.head)]
        : [...item(after.head), symbol(" :: "), old];
    if (!sort.lines || before.length !== after.length) return undefined;
    const olds = itemsOf(before);
    const changed = [...itemsOf(after).entries()].filter(([index, value]) => !equal(value, olds[index]));
    if (changed.length > MOST_CHANGES) return undefined;
    return [
      old,
      ...updates(changed.map(([index, value]) => [[{ role: "number", text: String(index) }], item(value)])),
    ];
  }
  const keys = fewChangedKeys(before, after);
  const kept = keys?.filter((key) => lookUp(after as Table, key) !== undefined) ?? [];
  if (!keys || (kept.length > 0 && kept.length < keys.length)) return undefined;
  if (sort.kind === "set")
    return [old, symbol(kept.length > 0 ? " ∪ " : " − "), ...printValue(setOf(keys), sort)];
  if (sort.kind !== "map" || kept.length === 0) return undefined;
  return [
    old,
    ...updates(
      kept.map((key) => [
        printValue(key, sort.key, options),
        printValue(lookUp(after as Table, key)!, sort.value, options),
      ]),
    ),
  ];
}
