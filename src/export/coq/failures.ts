import { OPERATORS } from "../../kernel/evaluation/operators";
import { type Expression, type Operation, subexpressionsOf } from "../../kernel/expression";
import type { DefinedFunction } from "../../kernel/rules";
import type { MapSort } from "../../kernel/sort";
import { applied, atom, type Code } from "./code";
import type { Identifiers } from "./identifiers";

/** How a computation can end without a value. Each way is an `option` around its result, with that of the fuel outermost. */
export interface Failures {
  fuelled: boolean;
  partial: boolean;
}

export type FailuresOf = (callee: DefinedFunction) => Failures;

export const canFail = ({ fuelled, partial }: Failures): boolean => fuelled || partial;

export function mayDivideByZero({ operator, args: [, divisor] }: Operation): boolean {
  return (
    (operator === "divide" || operator === "modulo") && !(divisor.kind === "literal" && divisor.value !== 0n)
  );
}

/** Those of an expression's own step. An `or` has those of its right side, which it may skip. */
export function failuresOf(expression: Expression, ofCallee: FailuresOf): Failures {
  if (expression.kind === "call") return ofCallee(expression.callee);
  if (expression.kind !== "operation") return { fuelled: false, partial: false };
  const { operator, args } = expression;
  if (OPERATORS[operator].decisive !== undefined) {
    const parts = subexpressionsOf(args[1]);
    const all = parts.map((part) => failuresOf(part, ofCallee));
    const divides = parts.some((part) => part.kind === "operation" && mayDivideByZero(part));
    return { fuelled: all.some((one) => one.fuelled), partial: divides || all.some((one) => one.partial) };
  }
  const mayMiss = operator === "lookUp" && (args[0].sort as MapSort).fallback === undefined;
  return { fuelled: false, partial: mayMiss || operator === "item" || operator === "withItem" };
}

/** With a `head` for each way to fail: `Some` makes a result, and `option` its type. */
export function layered(head: string, code: Code, { fuelled, partial }: Failures): Code {
  return [fuelled, partial].filter(Boolean).reduce((inner) => applied(head, inner), code);
}

export function undefinedResult({ fuelled }: Failures, names: Identifiers): Code {
  return layered(names.library("Some"), atom(names.library("None")), { fuelled, partial: false });
}
