import { Caller } from "../language/calls";
import { type Expression, variablesOf } from "../language/expression";
import { Gap, type Interpreter, type Invocation, valueIn } from "../language/meaning";
import type { Value } from "../values/value";
import type { Memory } from "./memory";

/** A replay has no limit, and fuel is counted down. */
const AMPLE = Number.MAX_SAFE_INTEGER;

interface Computed {
  value: Value | Gap;
  spent: number;
  /** The call that the fuel did not last for. */
  endless?: Invocation;
}

/** An expression that calls a file's own functions, given its metavariables' values in the order of writing. */
export function computed(expression: Expression, values: Value[], fuel: number, memory: Memory): Computed {
  const allowed = Math.min(fuel, AMPLE);
  const caller = new Caller(allowed);
  let endless: Invocation | undefined;
  const interpreter: Interpreter = {
    operate: (operation, args) => caller.operate(operation, args),
    call(call, args) {
      const value = caller.run(call, args);
      if (value instanceof Gap && value.reason === "endless") endless = { callee: call.callee, args };
      return value;
    },
  };
  const bindings = new Map(variablesOf(expression).map(({ name }, index) => [name, values[index]]));
  const value = valueIn(expression, bindings, interpreter);
  memory.make(caller.bytes, typeof value === "object");
  return { value, spent: allowed - caller.fuel, endless };
}
