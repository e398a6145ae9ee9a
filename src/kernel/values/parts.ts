import { type Sort, sortsInside } from "../sort";
import { equal, isBinding, isOccurrence } from "./equality";
import { withParts } from "./table";
import { holdsUnknown, List, partsOf, Table, Term, Unknown, type Value } from "./value";

export type Sorted = readonly [value: Value, sort: Sort];

function sortedParts([value, sort]: Sorted): Sorted[] {
  const inside = sortsInside(sort);
  if (value instanceof Term) return value.args.map((arg, hole) => [arg, (value.ctor?.holes ?? inside)[hole]]);
  if (value instanceof List && value.length === 0)
    return value.head instanceof Unknown ? [[value.head, sort]] : [];
  if (value instanceof List)
    return [
      [value.head, inside[0]],
      [value.tail, sort],
    ];
  if (!(value instanceof Table) || value.count === 0) return [];
  const entry = inside.map((one, index): Sorted => [index === 0 ? value.key : value.value, one]);
  return [[value.left, sort], ...entry, [value.right, sort]];
}

/** Some values and all their parts, from left to right and a shared one once. It goes only into those that `matter`. */
export function* everyPart(
  values: Sorted[],
  matter: (value: Value) => boolean = () => true,
): Generator<Sorted> {
  const seen = new Set<Value>();
  const pending = values.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value] = next;
    if (!matter(value) || seen.has(value)) continue;
    if (typeof value === "object") seen.add(value);
    yield next;
    pending.push(...sortedParts(next).reverse());
  }
}

/** The names in some values, those of unknowns included. */
export function namesInValues(values: Iterable<Value>): string[] {
  const parts = new Set(values);
  for (const part of parts) for (const inner of partsOf(part)) parts.add(inner);
  return [...parts].flatMap((part) =>
    typeof part === "string" ? part : part instanceof Unknown ? part.name : [],
  );
}

function rebuilt(value: Value, parts: Value[]): Value {
  if (value instanceof Term) return new Term(value.ctor, parts, value.start, value.end);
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

/** An equal term whose binder in a hole has the given name. Nothing if that would capture a variable. */
export function withBoundName(term: Term, hole: number, name: Value): Term | undefined {
  const old = term.args[hole];
  if (old === name) return term;
  // Swapping the two names throughout can confuse no inner binder.
  const swap = (one: Value): Value => (one === old ? name : one === name ? old : one);
  const made = new Set<Value>();
  const swapper = new Replacer(
    (part) => {
      if (made.has(part) || !(isBinding(part) || isOccurrence(part))) return undefined;
      const { ctor, args, start, end } = part;
      const isNamed = (at: number): boolean =>
        isOccurrence(part) || ctor!.binders.some((one) => one.hole === at);
      const swapped = new Term(
        ctor,
        args.map((arg, at) => (isNamed(at) ? swap(arg) : arg)),
        start,
        end,
      );
      made.add(swapped);
      return swapped;
    },
    (part) => typeof part === "object",
  );
  const { binders } = term.ctor!;
  const { scope } = binders.find((binder) => binder.hole === hole)!;
  const args = term.args.map((arg, at) =>
    scope.includes(at) ? swapper.of(arg) : binders.some((binder) => binder.hole === at) ? swap(arg) : arg,
  );
  const renamed = new Term(term.ctor, args, term.start, term.end);
  return equal(renamed, term) ? renamed : undefined;
}
