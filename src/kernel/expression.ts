import type { OperatorName } from "./evaluation/operators";
import type { Span } from "./limits";
import type { DefinedFunction } from "./rules";
import type { Constructor, ListSort, Part, Sort } from "./sort";
import type { Value } from "./values/value";

/** What a rule writes in a hole or a side condition. The span is in the rule file. */
export type Expression = Variable | Literal | Compound;

export type Compound = Construction | Operation | Call;

export interface Variable extends Span {
  kind: "variable";
  name: string;
  /** The declared name: `st` for `st'` and `st2`. */
  base: string;
  sort: Sort;
  /** If the loader made it up: what the rule writes in its place. Implicit premises relate the two. */
  written?: Expression;
}

interface Literal extends Span {
  kind: "literal";
  value: Value;
  sort: Sort;
}

interface Construction extends Span {
  kind: "construction";
  ctor: Constructor;
  args: Expression[];
  sort: Sort;
}

export interface Operation extends Span {
  kind: "operation";
  operator: OperatorName;
  args: Expression[];
  sort: Sort;
  /** For a list that is written without brackets: its separator. */
  bare?: string;
  /** How it is written, if not in its operator's usual way. Digits stand for its operands, or for those of a lookup and then its value. */
  spelled?: { notation: string; level: number };
}

export interface Call extends Span {
  kind: "call";
  callee: DefinedFunction;
  /** How it is written, if the function has several notations. */
  parts?: Part[];
  args: Expression[];
  sort: Sort;
}

export type Bindings = Map<string, Value>;

export function variablesOf(expression: Expression): Variable[] {
  if (expression.kind === "variable") return [expression];
  return expression.kind === "literal" ? [] : expression.args.flatMap(variablesOf);
}

/** An expression and all those in it, outermost first. */
export function subexpressionsOf(expression: Expression): Expression[] {
  return "args" in expression ? [expression, ...expression.args.flatMap(subexpressionsOf)] : [expression];
}

export function operationsOf(expression: Expression): Operation[] {
  return subexpressionsOf(expression).filter((one) => one.kind === "operation");
}

export function callsOf(expression: Expression): Call[] {
  return subexpressionsOf(expression).filter((one) => one.kind === "call");
}

export function isOperation<Name extends OperatorName>(
  expression: Expression,
  ...operators: Name[]
): expression is Operation & { operator: Name } {
  return expression.kind === "operation" && operators.includes(expression.operator as Name);
}

/** With the outermost parts replaced for which `change` gives something. */
export function replaced(
  expression: Expression,
  change: (part: Expression) => Expression | undefined,
): Expression {
  const changed = change(expression);
  if (changed || !("args" in expression)) return changed ?? expression;
  return { ...expression, args: expression.args.map((arg) => replaced(arg, change)) };
}

/** No file can write a name that starts so. */
export const isMadeUp = ({ name }: Variable): boolean => name.startsWith("#");

export const primesOf = ({ name }: Variable): string => /'*$/.exec(name)![0];

/** `e_i'` as `e_3'`. */
export function withIndex(variable: Variable, index: string | number, morePrimes = 0): Variable {
  return { ...variable, name: `${variable.base}_${index}${primesOf(variable)}${"'".repeat(morePrimes)}` };
}

/** Whether `::` or `·` adds at the list's head, and not at its far end. */
export function addsAtHead({ operator, sort }: Operation): boolean {
  return (operator === "push") === Boolean((sort as ListSort).rightward);
}

/** What must all be true for a condition to be. */
export function conjunctsOf(condition: Expression): Expression[] {
  return condition.kind === "operation" && condition.operator === "and"
    ? condition.args.flatMap(conjunctsOf)
    : [condition];
}

/** The parts that matching a value can give values to; none if the expression can only be computed. */
export function patternParts(expression: Expression): Expression[] | undefined {
  if (expression.kind === "construction") return expression.args;
  if (expression.kind !== "operation") return undefined;
  if (expression.operator === "cons" || expression.operator === "push")
    return addsAtHead(expression) ? expression.args : undefined;
  if (expression.operator === "list" || expression.operator === "tuple") return expression.args;
  const offset = expression.operator === "add" && expression.args[1].kind === "literal";
  return offset ? [expression.args[0]] : undefined;
}

/** The metavariables that matching gives values to. */
export function matchedVariables(expression: Expression): Variable[] {
  if (expression.kind === "variable") return [expression];
  return patternParts(expression)?.flatMap(matchedVariables) ?? [];
}

/** The metavariables that stand as binders in an expression's outermost form. */
export function bindersOf(expression: Expression): Variable[] {
  if (expression.kind !== "construction") return [];
  return expression.ctor.binders
    .map(({ hole }) => expression.args[hole])
    .filter((one) => one.kind === "variable");
}
