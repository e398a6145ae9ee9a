import { fitted } from "../kernel/evaluation/calls";
import { plainInterpreter } from "../kernel/evaluation/evaluate";
import { type Interpreter, type Invocation, NoValue, valueIn } from "../kernel/evaluation/meaning";
import { type Bindings, type Call, callsOf, type Expression } from "../kernel/expression";
import { type Equation, expressionsOf, isHint, type Rule } from "../kernel/rules";
import { equal } from "../kernel/values/equality";
import type { Value } from "../kernel/values/value";
import { isShown } from "../syntax/language";

/** A call that has been made. */
export interface MadeCall extends Invocation {
  /** How it is written. */
  parts: Call["parts"];
  value: Value | NoValue;
}

/** The calls that some expressions make, in order and each once, as far as their metavariables have values. */
export function callsMadeBy(expressions: Expression[], bindings: Bindings): MadeCall[] {
  const made: MadeCall[] = [];
  const plain = plainInterpreter();
  const watching: Interpreter = {
    operate: plain.operate,
    call(call, args) {
      const { callee, parts } = call;
      const earlier = made.find(
        (one) => one.callee === callee && one.args.every((arg, hole) => equal(arg, args[hole])),
      );
      if (!earlier) made.push({ callee, args, parts, value: plain.call(call, args) });
      return (earlier ?? made.at(-1)!).value;
    },
  };
  for (const expression of expressions)
    if (callsOf(expression).length > 0) valueIn(expression, bindings, watching);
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
export function unfold({ callee, args }: Invocation): { equation: Equation; calls: MadeCall[] } | undefined {
  for (const equation of callee.equations) {
    const bindings = fitted(equation, args, plainInterpreter());
    if (bindings instanceof NoValue) return { equation, calls: [] };
    if (!bindings) continue;
    // That substitution looks at free variables is plain from its conditions.
    const tests =
      callee.origin === "binders"
        ? []
        : equation.conditions.filter(isShown).map(({ condition }) => condition);
    return { equation, calls: callsMadeBy([...tests, equation.result], bindings) };
  }
  return undefined;
}
