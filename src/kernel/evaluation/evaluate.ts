import { type Bindings, conjunctsOf, type Expression } from "../expression";
import { VALUE_LIMITS } from "../limits";
import type { DefinedFunction } from "../rules";
import { equal, identical } from "../values/equality";
import type { Value } from "../values/value";
import { Caller } from "./calls";
import { type Interpreter, type Invocation, NoValue, valueIn } from "./meaning";
import { learn, learnSharedNames } from "./patterns";
import { operated } from "./undecided";

// The plain meaning of expressions and patterns. The engine compiles its own.

/** Gives calls their values. */
export type Calls = Interpreter["call"];

/** A call that takes more fuel than this is kept, even if it did not end, since one step is looked at many times. */
const LONG_CALL = 5000;
const MOST_KEPT = 8;

/** Makes calls by their equations, each with the same fuel. What it remembers is its own, and only saves time. */
export function plainCalls(fuel: number = VALUE_LIMITS.callFuel): Calls {
  let caller: Caller | undefined;
  const kept: (Invocation & { value: Value | NoValue })[] = [];
  return (call, args) => {
    const known = kept.find((one) => isSameCall(one, call.callee, args))?.value;
    if (known !== undefined)
      return known instanceof NoValue ? new NoValue(known.reason, call, known.cause) : known;
    caller ??= new Caller(fuel);
    [caller.fuel, caller.bytes] = [fuel, 0];
    const value = caller.run(call, args);
    if (caller.fuel < fuel - LONG_CALL && kept.push({ callee: call.callee, args, value }) > MOST_KEPT)
      kept.shift();
    return value;
  };
}

export function isSameCall(one: Invocation, callee: DefinedFunction, args: readonly Value[]): boolean {
  return one.callee === callee && one.args.every((arg, hole) => identical(arg, args[hole]));
}

/** An expression's value, or why it has none. */
export function valueOrReason(
  expression: Expression,
  bindings: Bindings,
  call = plainCalls(),
): Value | NoValue {
  return valueIn(expression, bindings, { call, operate: operated });
}

/** Nothing if a metavariable has no value, an operator is not defined on its operands, or the result depends on an unknown value. */
export function evaluate(expression: Expression, bindings: Bindings, calls?: Calls): Value | undefined {
  const value = valueOrReason(expression, bindings, calls);
  return value instanceof NoValue ? undefined : value;
}

/** True or false only if the condition is so whatever its unknown values are. */
export function truthOf(condition: Expression, bindings: Bindings, call = plainCalls()): boolean | NoValue {
  for (const conjunct of conjunctsOf(condition)) {
    const operate: Interpreter["operate"] = (operation, args) =>
      operated(operation, args, operation === conjunct);
    const truth = valueIn(conjunct, bindings, { call, operate }) as boolean | NoValue;
    if (truth !== true) return truth;
  }
  return true;
}

/** Matches patterns against values together. Gives the index of the first that does not fit, or -1. */
export function mismatch(
  patterns: readonly Expression[],
  values: readonly Value[],
  bindings: Bindings,
  calls?: Calls,
): number {
  learnSharedNames(patterns, values, bindings);
  patterns.forEach((pattern, index) => learn(pattern, values[index], bindings));
  return patterns.findIndex((pattern, index) => {
    const value = evaluate(pattern, bindings, calls);
    return value === undefined || !equal(value, values[index]);
  });
}
