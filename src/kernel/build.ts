import type { OperatorName } from "./evaluation/operators";
import type { Call, Expression, Operation, Variable } from "./expression";
import type { Span } from "./limits";
import type { DefinedFunction, Equation, SideCondition } from "./rules";
import { BOOL, type Constructor, type Sort } from "./sort";
import type { Value } from "./values/value";

// Expressions that no file wrote. Each takes its place from the first of its parts that has one.

function placeAmong(parts: readonly Span[]): Span {
  const { start, end } = parts.find((part) => part.end > 0) ?? { start: 0, end: 0 };
  return { start, end };
}

export function variable(name: string, sort: Sort, base = /^\p{L}*/u.exec(name)![0]): Variable {
  return { kind: "variable", name, base, sort, start: 0, end: 0 };
}

export function literal(value: Value, sort: Sort): Expression {
  return { kind: "literal", value, sort, start: 0, end: 0 };
}

export function construction(ctor: Constructor, ...args: Expression[]): Expression {
  return { kind: "construction", ctor, args, sort: ctor.sort, ...placeAmong(args) };
}

export function operation(operator: OperatorName, sort: Sort, ...args: Expression[]): Operation {
  return { kind: "operation", operator, args, sort, ...placeAmong(args) };
}

export function comparison(operator: OperatorName, ...args: Expression[]): Operation {
  return operation(operator, BOOL, ...args);
}

export function tuple(...parts: Expression[]): Operation {
  return operation("tuple", { kind: "tuple", parts: parts.map(({ sort }) => sort) }, ...parts);
}

export function call(callee: DefinedFunction, ...args: Expression[]): Call {
  return { kind: "call", callee, args, sort: callee.sort, ...placeAmong(args) };
}

/** The condition `pattern = source`, which gives the pattern's metavariables their values. */
export function binding(pattern: Expression, source: Expression): SideCondition & { kind: "bind" } {
  return { kind: "bind", condition: comparison("equal", pattern, source), hint: false, pattern, source };
}

export function equation(patterns: Expression[], result: Expression, ...tests: Expression[]): Equation {
  return {
    patterns,
    result,
    conditions: tests.map((condition) => ({ kind: "test", condition, hint: false })),
  };
}
