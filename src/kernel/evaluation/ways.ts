import type { Bindings } from "../expression";
import { grouped, LimitPassed, VALUE_LIMITS } from "../limits";
import type { ContextLayer, DefinedFunction, Split } from "../rules";
import { dropItems, elementAt, itemsOf, listOf, sizeOf } from "../values/list";
import { keyAt, keysOf, lookUp, remove, setOf } from "../values/table";
import { type List, type Table, Term, type Value } from "../values/value";
import { CELL } from "./bytes";
import { type Calls, evaluate, plainCalls } from "./evaluate";
import { fits } from "./patterns";

/** What a search tries, in order. A way is only made when it is asked for. */
export interface Ways {
  count: number;
  at: (index: number) => Value;
  /** About what one takes, if that grows with the value. */
  bytes?: number;
}

const tuple = (...parts: Value[]): Term => new Term(undefined, parts);

function requireFew(count: number): number {
  if (count <= VALUE_LIMITS.splits) return count;
  throw new LimitPassed(`a value can be split in more than ${grouped(VALUE_LIMITS.splits)} ways, the limit`);
}

function listWays(list: List, { rightward, left, right }: Split & { kind: "list" }): Ways {
  const fixed = left ?? (right === undefined ? undefined : list.length - right);
  return {
    count: fixed === undefined ? list.length + 1 : Number(fixed >= 0 && fixed <= list.length),
    bytes: (CELL * list.length) / 2,
    at(index) {
      const near = rightward ? list.length - (fixed ?? index) : (fixed ?? index);
      const parts = [listOf(itemsOf(list, near)), dropItems(list, near)];
      return tuple(...(rightward ? parts.reverse() : parts));
    },
  };
}

function entryWays(table: Table, key?: Value): Ways {
  return {
    count: key === undefined ? table.count : Number(lookUp(table, key) !== undefined),
    at(index) {
      const taken = key ?? keyAt(table, index);
      return tuple(remove(table, taken), taken, lookUp(table, taken)!);
    },
  };
}

function subsetWays(set: Table): Ways {
  const side = (bits: number): Table => setOf(keysOf(set).filter((_, index) => (bits >> index) & 1));
  return { count: requireFew(2 ** set.count), at: (bits) => tuple(side(bits), side(~bits)) };
}

/** A part of a term, with the layers of context around it. It is the hole if there is nothing more to `fill`. */
interface Focus {
  term: Value;
  fill: DefinedFunction | undefined;
  outer?: { place: Focus; layer: ContextLayer; bindings: Bindings };
}

function fitsOfLayer({ pattern, guards, inner, among }: ContextLayer, term: Value, calls: Calls): Bindings[] {
  const whole: Bindings = new Map();
  if (!fits(pattern, term, whole)) return [];
  const holds = (bindings: Bindings): boolean => guards.every((guard) => evaluate(guard, bindings, calls));
  if (!among) return [whole].filter(holds);
  const { left, right } = among;
  const list = whole.get(among.list.name) as List;
  const items = itemsOf(list);
  const around = (item: Value, index: number): Bindings[] => {
    if ((!left && index > 0) || (!right && index < items.length - 1)) return [];
    const bindings = new Map(whole).set(inner.name, item);
    if (left) bindings.set(left.name, listOf(items.slice(0, index)));
    if (right) bindings.set(right.name, dropItems(list, index + 1));
    return [bindings].filter(holds);
  };
  return items.flatMap(around);
}

/** In the order of the context's forms, from the outside in. */
function contextWays(whole: Value, { fill, shape }: Split & { kind: "context" }, calls: Calls): Ways {
  const holes: Focus[] = [];
  const pending: Focus[] = [{ term: whole, fill }];
  for (let place = pending.pop(), seen = 0; place; place = pending.pop(), requireFew(++seen)) {
    if (!place.fill && fits(shape, place.term)) holes.push(place);
    for (const layer of place.fill?.layers!.toReversed() ?? []) {
      for (const bindings of fitsOfLayer(layer, place.term, calls).reverse())
        pending.push({
          term: bindings.get(layer.inner.name)!,
          fill: layer.next,
          outer: { place, layer, bindings },
        });
    }
  }
  return {
    count: holes.length,
    at(index) {
      let context: Value = false;
      for (let { outer } = holes[index]; outer; outer = outer.place.outer) {
        const { layer, bindings } = outer;
        const inside: Value = context;
        context = new Term(
          layer.ctor,
          layer.holes.map((hole) => (hole === layer.inner ? inside : bindings.get(hole.name)!)),
        );
      }
      return tuple(context, holes[index].term);
    },
  };
}

/** The ways to split a value, or else its elements. */
export function waysOf(split: Split | undefined, source: Value, calls?: Calls): Ways {
  switch (split?.kind) {
    case undefined:
      return { count: sizeOf(source), at: (index) => elementAt(source, index) };
    case "list":
      return listWays(source as List, split);
    case "entry":
      return split.keyed
        ? entryWays(...((source as Term).args as [Table, Value]))
        : entryWays(source as Table);
    case "subsets":
      return subsetWays(source as Table);
    case "context":
      return contextWays(source, split, calls ?? plainCalls());
  }
}

export function* inOrder({ count, at }: Ways, most = Infinity): Generator<Value> {
  for (let index = 0; index < Math.min(count, most); index++) yield at(index);
}
