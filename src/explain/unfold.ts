import { fitted } from "../kernel/evaluation/calls";
import { type Calls, isSameCall, valueOrReason } from "../kernel/evaluation/evaluate";
import { type Invocation, NoValue } from "../kernel/evaluation/meaning";
import { operated } from "../kernel/evaluation/undecided";
import { type Bindings, type Call, callsOf, type Expression } from "../kernel/expression";
import { type Equation, expressionsOf, isHint, type Rule } from "../kernel/rules";
import type { Value } from "../kernel/values/value";
import { isShown } from "../syntax/language";

/** A call that has been made. */
export interface MadeCall extends Invocation {
  /** How it is written. */
  parts: Call["parts"];
  value: Value | NoValue;
}

/** The calls that some expressions make, in order and each once, as far as their metavariables have values. */
export function callsMadeBy(expressions: Expression[], bindings: Bindings, calls: Calls): MadeCall[] {
  const made: MadeCall[] = [];
  const watching: Calls = (call, args) => {
    const { callee, parts } = call;
    const earlier = made.find((one) => isSameCall(one, callee, args));
    if (!earlier) made.push({ callee, args, parts, value: calls(call, args) });
    return (earlier ?? made.at(-1)!).value;
  };
  for (const expression of expressions)
    if (callsOf(expression).length > 0) valueOrReason(expression, bindings, watching);
  return made;
}

/** Where a rule may make a call that it writes. */
export function callingParts({ premises, conclusion }: Rule): Expression[] {
  const written = premises.flatMap((premise) =>
    isShown(premise)
      ? expressionsOf(premise)
      : premise.kind === "bind" && !isHint(premise)
        ? premise.source
        : [],
  );
  return [...written, ...conclusion.args];
}

/** The equation that a call goes by, and the calls which that makes. Nothing if none fits. */
export function unfold(
  { callee, args }: Invocation,
  call: Calls,
): { equation: Equation; calls: MadeCall[] } | undefined {
  for (const equation of callee.equations) {
    const bindings = fitted(equation, args, { call, operate: operated });
    if (bindings instanceof NoValue) return { equation, calls: [] };
    if (!bindings) continue;
    // That substitution looks at free variables is plain from its conditions.
    const tests =
      callee.origin === "binders"
        ? []
        : equation.conditions.filter(isShown).map(({ condition }) => condition);
    return { equation, calls: callsMadeBy([...tests, equation.result], bindings, call) };
  }
  return undefined;
}
