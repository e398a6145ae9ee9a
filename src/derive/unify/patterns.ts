import { type Constructor, NAT, type Sort } from "../../kernel/sort";
import { unknownIn } from "../../kernel/values/unknowns";
import { List, Term, type Value } from "../../kernel/values/value";
import { current, LogicVariable, type Substitution, variableIn } from "./substitution";

/** The values of one rule's metavariables. One that has not been met yet has none. */
export type Slots = (Value | undefined)[];

/** A pattern in which nothing is computed. One class for all kinds keeps matching fast. */
export class Pattern {
  constructor(
    readonly kind: "variable" | "constant" | "term" | "cell",
    readonly sort: Sort,
    readonly parts: Pattern[] = [],
    readonly slot = -1,
    readonly ctor: Constructor | undefined = undefined,
    readonly value: Value = false,
    /** It is a binding form, and a value may be renamed to fit it. */
    readonly renames = false,
  ) {}
}

/** A metavariable that has not been met becomes an unknown. */
export function built(shape: Pattern, slots: Slots, substitution: Substitution): Value {
  if (shape.kind === "variable") return current((slots[shape.slot] ??= substitution.fresh(shape.sort)));
  if (shape.kind === "constant") return shape.value;
  const parts = builtAll(shape.parts, slots, substitution);
  return shape.kind === "term" ? new Term(shape.ctor, parts) : new List(parts[0], parts[1] as List);
}

export function builtAll(shapes: Pattern[], slots: Slots, substitution: Substitution): Value[] {
  const values = new Array<Value>(shapes.length);
  for (let at = 0; at < shapes.length; at++) values[at] = built(shapes[at], slots, substitution);
  return values;
}

/** Unifies a value with a shape, and builds only the parts of it that the value lacks. */
export function matches(shape: Pattern, given: Value, slots: Slots, substitution: Substitution): boolean {
  if (shape.kind === "constant") return substitution.unify(given, shape.value);
  const value = current(given);
  if (shape.kind === "variable") {
    // A Nat may stand where an Int is needed, and then narrows it.
    const narrows =
      shape.sort === NAT &&
      (value instanceof LogicVariable ? value.sort !== NAT : typeof value === "bigint" && value < 0n);
    if (narrows || slots[shape.slot] !== undefined)
      return substitution.unify(value, built(shape, slots, substitution));
    slots[shape.slot] = value;
    return true;
  }
  const { parts } = shape;
  if (value instanceof Term) {
    if (value.ctor !== shape.ctor) return false;
    if (shape.renames && shape.ctor!.binders.some(({ hole }) => slots[parts[hole].slot] !== undefined))
      return substitution.unify(built(shape, slots, substitution), value);
    for (let at = 0; at < parts.length; at++)
      if (!matches(parts[at], value.args[at], slots, substitution)) return false;
    return true;
  }
  if (value instanceof List && value.length > 0)
    return (
      matches(parts[0], value.head, slots, substitution) && matches(parts[1], value.tail, slots, substitution)
    );
  const variable = variableIn(value);
  if (variable) return substitution.bind(variable, built(shape, slots, substitution));
  substitution.isDoubtful ||= unknownIn(value) !== undefined;
  return false;
}
