import { OPERATORS } from "../../kernel/evaluation/operators";
import { type Call, type Expression, type Operation, subexpressionsOf } from "../../kernel/expression";
import type { DefinedFunction } from "../../kernel/rules";
import type { MapSort } from "../../kernel/sort";
import {
  applied,
  atom,
  type CodeLines,
  conditional,
  type CoqCondition,
  type CoqTerm,
  matching,
} from "./code";
import type { Identifiers } from "./identifiers";

/** What must be done for an expression that is not defined everywhere. */
export interface Demands {
  /** A divisor must not be 0: as a proposition, and as a test of the opposite. */
  nonzero(condition: CoqCondition, isZero: CoqTerm): void;
  /** A new variable for an expression's result, given the option that Coq computes for it. */
  resultOf(expression: Operation | Call, option: CoqTerm, failures: Partiality): CoqTerm;
}

/** Meets an expression's demands inside a term, where there are no hypotheses. */
export class Guards implements Demands {
  private readonly guards: ((inner: CodeLines, otherwise: () => CodeLines) => CodeLines)[] = [];

  /** `taken` are the names in scope, which this adds to. */
  constructor(
    private readonly names: Identifiers,
    private readonly taken: Set<string>,
  ) {}

  nonzero(_: CoqCondition, isZero: CoqTerm): void {
    this.guards.push((inner, otherwise) => conditional(isZero, otherwise(), inner));
  }

  resultOf({ sort }: Operation | Call, option: CoqTerm, failures: Partiality): CoqTerm {
    const { names } = this;
    const result = atom(names.local(names.letterFor(sort), this.taken));
    const none = names.library("None");
    this.guards.push((inner, otherwise) => {
      const cases: [string, CodeLines][] = [[layered(names.library("Some"), result, failures).text, inner]];
      if (failures.partial) cases.push([undefinedResult(failures, names).text, otherwise()]);
      if (failures.fuelled) cases.push([none, [none]]);
      return matching(option.text, cases);
    });
    return result;
  }

  /** `otherwise` is the term for where something is not defined. */
  around(inner: CodeLines, otherwise: () => CodeLines): CodeLines {
    return this.guards.reduceRight((lines, guard) => guard(lines, otherwise), inner);
  }
}

/** How a computation can end without a value. Each way is an `option` around its result, with that of the fuel outermost. */
export interface Partiality {
  fuelled: boolean;
  partial: boolean;
}

export const canFail = ({ fuelled, partial }: Partiality): boolean => fuelled || partial;

export function mayDivideByZero({ operator, args: [, divisor] }: Operation): boolean {
  return (
    (operator === "divide" || operator === "modulo") && !(divisor.kind === "literal" && divisor.value !== 0n)
  );
}

/** Those of an expression's own step. An `or` has those of its right side, which it may skip. */
export function failuresOf(
  expression: Expression,
  known: ReadonlyMap<DefinedFunction, Partiality>,
): Partiality {
  if (expression.kind === "call") return known.get(expression.callee)!;
  if (expression.kind !== "operation") return { fuelled: false, partial: false };
  const { operator, args } = expression;
  if (OPERATORS[operator].decisive !== undefined) {
    const parts = subexpressionsOf(args[1]);
    const all = parts.map((part) => failuresOf(part, known));
    const divides = parts.some((part) => part.kind === "operation" && mayDivideByZero(part));
    return { fuelled: all.some((one) => one.fuelled), partial: divides || all.some((one) => one.partial) };
  }
  const mayMiss = operator === "lookUp" && (args[0].sort as MapSort).fallback === undefined;
  return { fuelled: false, partial: mayMiss || operator === "item" || operator === "withItem" };
}

/** With a `head` for each way to fail: `Some` makes a result, and `option` its type. */
export function layered(head: string, code: CoqTerm, { fuelled, partial }: Partiality): CoqTerm {
  return [fuelled, partial].filter(Boolean).reduce((inner) => applied(head, inner), code);
}

export function undefinedResult({ fuelled }: Partiality, names: Identifiers): CoqTerm {
  return layered(names.library("Some"), atom(names.library("None")), { fuelled, partial: false });
}
