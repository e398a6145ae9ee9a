import { type Bindings, type Call, conjunctsOf, type Expression } from "../expression";
import { VALUE_LIMITS } from "../limits";
import type { DefinedFunction } from "../rules";
import { equal } from "../values/equality";
import type { Value } from "../values/value";
import { Caller } from "./calls";
import { type Interpreter, type Invocation, NoValue, valueIn } from "./meaning";
import { learn } from "./patterns";
import { operated } from "./undecided";

// The plain meaning of expressions and patterns. The engine compiles its own, but for calls.

/** A view asks for a step's values many times, so the last few long calls are kept, even if they did not end. */
const longCalls = new WeakMap<DefinedFunction, { args: readonly Value[]; value: Value | NoValue }[]>();
const LONG_CALL = 5000;
const MOST_KEPT = 8;

/** The call that the latest derivation's fuel ran out in. Explaining that goal must not make it again. */
let unfinished: Invocation | undefined;

export function noteUnfinishedCall(call: Invocation | undefined): void {
  unfinished = call;
}

function plainCall(call: Call, args: Value[]): Value | NoValue {
  const { callee } = call;
  const isSame = (other: Pick<Invocation, "args">): boolean =>
    other.args.every((arg, at) => equal(arg, args[at]));
  if (unfinished?.callee === callee && isSame(unfinished)) return new NoValue("endless", call);
  const earlier = longCalls.get(callee) ?? [];
  const kept = earlier.find(isSame);
  if (kept)
    return kept.value instanceof NoValue
      ? new NoValue(kept.value.reason, call, kept.value.cause)
      : kept.value;
  const caller = new Caller(VALUE_LIMITS.callFuel);
  const value = caller.run(call, args);
  if (caller.fuel < VALUE_LIMITS.callFuel - LONG_CALL)
    longCalls.set(callee, [{ args, value }, ...earlier].slice(0, MOST_KEPT));
  return value;
}

/** `asserted` is the comparison that is itself a condition, if any. */
export function plainInterpreter(asserted?: Expression): Interpreter {
  return {
    call: plainCall,
    operate: (operation, args) => operated(operation, args, operation === asserted),
  };
}

const PLAIN = plainInterpreter();

/** Nothing if a metavariable has no value, an operator is not defined on its operands, or the result depends on an unknown value. */
export function evaluate(expression: Expression, bindings: Bindings): Value | undefined {
  const value = valueIn(expression, bindings, PLAIN);
  return value instanceof NoValue ? undefined : value;
}

export function whyNoValue(expression: Expression, bindings: Bindings): NoValue | undefined {
  const value = valueIn(expression, bindings, PLAIN);
  return value instanceof NoValue ? value : undefined;
}

/** True or false only if the condition is so whatever its unknown values are. */
export function truthOf(condition: Expression, bindings: Bindings): boolean | NoValue {
  for (const conjunct of conjunctsOf(condition)) {
    const truth = valueIn(conjunct, bindings, plainInterpreter(conjunct)) as boolean | NoValue;
    if (truth !== true) return truth;
  }
  return true;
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
