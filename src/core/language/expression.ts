import type { Span } from "../problem";
import type { Value } from "../values/value";
import type { OperatorName } from "./operators";
import type { Constructor, Sort } from "./sort";

/** What a rule writes in a hole or a side condition. The span is in the rule file. */
export type Expression = Variable | Literal | Construction | Operation;

export interface Variable extends Span {
  kind: "variable";
  name: string;
  /** The declared name: `st` for `st'` and `st2`. */
  base: string;
  sort: Sort;
}

interface Literal extends Span {
  kind: "literal";
  value: Value;
  sort: Sort;
}

interface Construction extends Span {
  kind: "construction";
  former: Constructor;
  args: Expression[];
  sort: Sort;
}

export interface Operation extends Span {
  kind: "operation";
  operator: OperatorName;
  args: Expression[];
  sort: Sort;
}

export type Bindings = Map<string, Value>;

export function variablesOf(expression: Expression): Variable[] {
  if (expression.kind === "variable") return [expression];
  return expression.kind === "literal" ? [] : expression.args.flatMap(variablesOf);
}

/** Every operation in an expression, outermost first. */
export function operationsOf(expression: Expression): Operation[] {
  const inner = "args" in expression ? expression.args.flatMap(operationsOf) : [];
  return expression.kind === "operation" ? [expression, ...inner] : inner;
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
  if (["cons", "push", "list", "tuple"].includes(expression.operator)) return expression.args;
  const offset = expression.operator === "add" && expression.args[1].kind === "literal";
  return offset ? [expression.args[0]] : undefined;
}

/** The metavariables that matching gives values to. */
export function matchedVariables(expression: Expression): Variable[] {
  if (expression.kind === "variable") return [expression];
  return patternParts(expression)?.flatMap(matchedVariables) ?? [];
}
