import { equal } from "../values/compare";
import { itemsOf, unknownRest } from "../values/list";
import { List, Term, type Value } from "../values/value";
import { type Bindings, type Expression, patternParts } from "./expression";
import { meaningOf } from "./operators";

// The plain meaning of expressions and patterns. The engine compiles its own, and uses none of this.

/** Nothing if a metavariable has no value, or an operator is not defined on its operands. */
export function evaluate(expression: Expression, bindings: Bindings): Value | undefined {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "variable") return bindings.get(expression.name);
  const args = expression.args.map((arg) => evaluate(arg, bindings));
  if (!args.every((arg) => arg !== undefined)) return undefined;
  return expression.kind === "construction"
    ? new Term(expression.former, args)
    : meaningOf(expression)(...args);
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

/** Gives values to the pattern's metavariables that have none, as far as the value has its form. */
export function learn(pattern: Expression, value: Value, bindings: Bindings): void {
  if (pattern.kind === "variable" && !bindings.has(pattern.name)) bindings.set(pattern.name, value);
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
