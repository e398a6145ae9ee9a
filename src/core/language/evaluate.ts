import { equal } from "../values/compare";
import { itemsOf, unknownRest } from "../values/list";
import { List, Term, type Value } from "../values/value";
import { type Bindings, conjunctsOf, type Expression, patternParts } from "./expression";
import { meaningOf, OPERATORS } from "./operators";
import { isUndecided } from "./undecided";

// The plain meaning of expressions and patterns. The engine compiles its own, and uses none of this.

/** Why an expression has no value: its first part that has none. */
export class Gap {
  constructor(
    readonly reason: "unbound" | "undefined" | "undecided",
    readonly expression: Expression,
  ) {}
}

function valueOrGap(expression: Expression, bindings: Bindings, asserted = false): Value | Gap {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "variable") return bindings.get(expression.name) ?? new Gap("unbound", expression);
  const args: Value[] = [];
  for (const arg of expression.args) {
    const value = valueOrGap(arg, bindings);
    if (value instanceof Gap) return value;
    if (expression.kind === "operation" && value === OPERATORS[expression.operator].decisive) return value;
    args.push(value);
  }
  if (expression.kind === "construction") return new Term(expression.former, args);
  if (isUndecided(expression, args, asserted)) return new Gap("undecided", expression);
  return meaningOf(expression)(...args) ?? new Gap("undefined", expression);
}

/** Nothing if a metavariable has no value, an operator is not defined on its operands, or the result depends on an unknown value. */
export function evaluate(expression: Expression, bindings: Bindings): Value | undefined {
  const value = valueOrGap(expression, bindings);
  return value instanceof Gap ? undefined : value;
}

export function gapIn(expression: Expression, bindings: Bindings): Gap | undefined {
  const value = valueOrGap(expression, bindings);
  return value instanceof Gap ? value : undefined;
}

/** True or false only if the condition is so whatever its unknown values are. */
export function truthOf(condition: Expression, bindings: Bindings): boolean | Gap {
  for (const conjunct of conjunctsOf(condition)) {
    const truth = valueOrGap(conjunct, bindings, true) as boolean | Gap;
    if (truth !== true) return truth;
  }
  return true;
}

/** The values that stand opposite a pattern's parts, if the value has the pattern's form. */
function oppositeParts(pattern: Expression, value: Value): readonly Value[] | undefined {
  if (pattern.kind === "construction")
    return value instanceof Term && value.former === pattern.former ? value.args : undefined;
  if (pattern.kind !== "operation") return undefined;
  const { operator, args, sort } = pattern;
  if (operator === "tuple") return value instanceof Term ? value.args : undefined;
  if (operator === "add" && args[1].kind === "literal") {
    const rest = (value as bigint) - (args[1].value as bigint);
    return rest >= 0n || sort.kind === "int" ? [rest] : undefined;
  }
  if (!(value instanceof List) || value.length === 0) return undefined;
  if (operator === "list")
    return value.length === args.length && !unknownRest(value) ? itemsOf(value) : undefined;
  return operator === "cons" ? [value.head, value.tail] : [value.tail, value.head];
}

/** Gives values to the pattern's metavariables that have none, as far as the value has its form and their sorts. */
export function learn(pattern: Expression, value: Value, bindings: Bindings): void {
  // A Nat may stand where an Int is needed. No other sorts overlap.
  const inSort = pattern.sort.kind !== "nat" || (value as bigint) >= 0n;
  if (pattern.kind === "variable" && inSort && !bindings.has(pattern.name)) bindings.set(pattern.name, value);
  const parts = patternParts(pattern);
  if (parts) oppositeParts(pattern, value)?.forEach((part, index) => learn(parts[index], part, bindings));
}

/** Matches patterns against values together. Gives the index of the first that does not fit, or -1. */
export function mismatch(
  patterns: readonly Expression[],
  values: readonly Value[],
  bindings: Bindings,
): number {
  patterns.forEach((pattern, index) => learn(pattern, values[index], bindings));
  const fits = patterns.map((pattern, index) => {
    const value = evaluate(pattern, bindings);
    return value !== undefined && equal(value, values[index]);
  });
  return fits.indexOf(false);
}
