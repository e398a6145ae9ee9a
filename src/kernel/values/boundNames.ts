import { itemsOf, listOf, unknownRest } from "./list";
import { EMPTY_TABLE, entriesOf, lookUp, put } from "./table";
import { List, Table, Term, type Value } from "./value";

/** The names in scope, each with what it is called now, and how many binders there are around. */
interface Scope {
  names: Table;
  depth: number;
}

function scopeOf({ ctor, args }: Term, hole: number, { names, depth }: Scope): Scope {
  const binders = ctor?.binders ?? [];
  return {
    names: binders.reduce(
      (inner, binder, index) =>
        binder.scope.includes(hole) ? put(inner, args[binder.hole], `#${depth + index}`) : inner,
      names,
    ),
    depth: depth + binders.length,
  };
}

function insideOf(value: Term | List | Table): Value[] {
  if (value instanceof Term) return [...value.args];
  return value instanceof List ? itemsOf(value) : entriesOf(value).map(([, one]) => one);
}

function rebuilt(value: Term | List | Table, parts: Value[], { names, depth }: Scope): Value {
  if (value instanceof List) return listOf(parts, unknownRest(value) && new List(unknownRest(value)!));
  if (value instanceof Table)
    return entriesOf(value).reduce(
      (table, [key, old], at) => (old === parts[at] ? table : put(table, key, parts[at])),
      value,
    );
  const { ctor } = value;
  if (ctor && ctor === ctor.sort.variable) parts[0] = lookUp(names, parts[0]) ?? parts[0];
  ctor?.binders.forEach(({ hole }, index) => (parts[hole] = `#${depth + index}`));
  return parts.every((part, at) => part === value.args[at]) ? value : new Term(ctor, parts);
}

/** With each bound name replaced by its binder's depth, so that terms which differ only in those are equal. */
export function withNumberedBinders(whole: Value): Value {
  const done: Value[] = [];
  const pending: { value: Value; scope: Scope; from?: number }[] = [
    { value: whole, scope: { names: EMPTY_TABLE, depth: 0 } },
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { value, scope, from } = next;
    if (!(value instanceof Term || value instanceof List || value instanceof Table)) done.push(value);
    else if (from !== undefined) done.push(rebuilt(value, done.splice(from), scope));
    else {
      pending.push({ value, scope, from: done.length });
      const parts = insideOf(value);
      for (let hole = parts.length - 1; hole >= 0; hole--)
        pending.push({
          value: parts[hole],
          scope: value instanceof Term ? scopeOf(value, hole, scope) : scope,
        });
    }
  }
  return done[0];
}
