import { evaluate } from "../language/evaluate";
import { type Bindings, type Expression, variablesOf } from "../language/expression";
import type { Gap } from "../language/meaning";
import { OPERATORS } from "../language/operators";
import { expressionText, printInvocation } from "./printExpression";
import type { PrintOptions } from "./printValue";
import { expressionProse, joinProse, type Prose, resultProse } from "./prose";

/** "n2 is 0 and n1 is 5", for those of the expressions that have a value and are no constants. */
export function factsProse(expressions: Expression[], bindings: Bindings, options: PrintOptions): Prose {
  const telling = expressions.filter(
    (one) => variablesOf(one).length > 0 && evaluate(one, bindings) !== undefined,
  );
  const statements = [...new Map(telling.map((one) => [expressionText(one), one])).values()].map(
    (one): Prose => [expressionProse(one), " is ", resultProse(one, bindings, options)],
  );
  return joinProse(statements, ", ", " and ");
}

/** "the division 10 / n is not defined when n is 0". */
export function gapProse(
  { reason, expression, cause: call }: Gap,
  bindings: Bindings,
  options: PrintOptions,
): Prose {
  const part = expressionProse(expression);
  if (reason === "undecided") return [part, " depends on an unknown value"];
  if (reason === "endless") return ["the fuel does not last for ", part];
  if (call) {
    const inner = { math: printInvocation(call, { budget: 60, ...options }) };
    const { within } = call;
    const why = within
      ? ["in ", inner, ", ", ...gapProse(within.gap, within.bindings, options)]
      : ["no equation fits ", inner];
    return [part, " is not defined: ", ...why];
  }
  if (expression.kind !== "operation") return [part, " has no value"];
  // The second operand is the key, the index or the divisor.
  const cause = factsProse([expression.args[1]], bindings, options);
  const when = cause.length > 0 ? [" when ", ...cause] : [];
  return [`the ${OPERATORS[expression.operator].partial} `, part, " is not defined", ...when];
}
