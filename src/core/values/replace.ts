import { withParts } from "./table";
import { holdsUnknown, List, partsOf, Table, Term, type Value } from "./value";

function rebuilt(value: Value, parts: Value[]): Value {
  if (value instanceof Term) return new Term(value.former, parts, value.start, value.end);
  if (value instanceof Table) return withParts(value, parts[1], parts[2] as Table, parts[3] as Table);
  return new List(parts[0], parts[1] as List);
}

/** Replaces the parts of values for which `change` gives something, and then the parts of that. Keys must not change. */
export class Replacer {
  private readonly done = new Map<Value, Value>();

  /** It looks only at the parts that `mayChange`. */
  constructor(
    private readonly change: (part: Value) => Value | undefined,
    private readonly mayChange: (part: Value) => boolean = holdsUnknown,
  ) {}

  /** How many parts it has been through. */
  get work(): number {
    return this.done.size;
  }

  readonly of = (whole: Value): Value => {
    const { done, mayChange } = this;
    const result = (part: Value): Value => done.get(part) ?? part;
    const isDue = (part: Value): boolean => mayChange(part) && !done.has(part);
    const pending: { value: Value; changed?: Value; parts?: readonly Value[] }[] = [{ value: whole }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { value, changed, parts } = next;
      if (changed !== undefined) done.set(value, result(changed));
      else if (parts)
        done.set(
          value,
          parts.some((part) => result(part) !== part) ? rebuilt(value, parts.map(result)) : value,
        );
      else if (isDue(value)) {
        next.changed = this.change(value);
        next.parts = next.changed === undefined ? partsOf(value) : [next.changed];
        pending.push(next);
        for (let at = next.parts.length - 1; at >= 0; at--)
          if (isDue(next.parts[at])) pending.push({ value: next.parts[at] });
      }
    }
    return result(whole);
  };
}
