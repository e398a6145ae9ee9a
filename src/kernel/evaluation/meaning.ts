import type { Bindings, Call, Expression, Operation } from "../expression";
import type { DefinedFunction } from "../rules";
import { Term, type Value } from "../values/value";
import { OPERATORS } from "./operators";

/** A function and its arguments. */
export interface Invocation {
  callee: DefinedFunction;
  args: readonly Value[];
}

/** Why an expression has no value: its first part that has none. An `endless` call used up its fuel. */
export class NoValue {
  constructor(
    readonly reason: "unbound" | "undefined" | "undecided" | "endless",
    readonly expression: Expression,
    /** For a call: the innermost one that has no value, with the part of its equation that has none, if one fits. */
    readonly cause?: Invocation & { within?: { noValue: NoValue; bindings: Bindings } },
  ) {}
}

/** Gives operations and calls their values, once their operands have theirs. */
export interface Interpreter {
  operate(operation: Operation, args: Value[]): Value | NoValue;
  call(call: Call, args: Value[]): Value | NoValue;
}

export function valueIn(
  expression: Expression,
  bindings: Bindings,
  interpreter: Interpreter,
): Value | NoValue {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "variable")
    return bindings.get(expression.name) ?? new NoValue("unbound", expression);
  const args: Value[] = [];
  for (const arg of expression.args) {
    const value = valueIn(arg, bindings, interpreter);
    if (value instanceof NoValue) return value;
    if (expression.kind === "operation" && value === OPERATORS[expression.operator].decisive) return value;
    args.push(value);
  }
  if (expression.kind === "construction") return new Term(expression.ctor, args);
  return expression.kind === "call"
    ? interpreter.call(expression, args)
    : interpreter.operate(expression, args);
}
