import { evaluate } from "../../kernel/evaluation/evaluate";
import type { NoValue } from "../../kernel/evaluation/meaning";
import { OPERATORS } from "../../kernel/evaluation/operators";
import { type Bindings, type Expression, variablesOf } from "../../kernel/expression";
import type { Judgment, Sentence } from "../../kernel/rules";
import type { Sort } from "../../kernel/sort";
import type { Value } from "../../kernel/values/value";
import type { PrintOptions } from "./layer";
import { type Phrase, phraseText, tinted } from "./phrase";
import {
  expressionText,
  judgmentText,
  printExpression,
  printInvocation,
  valueHoles,
} from "./printExpression";
import { printValue } from "./printValue";

/** A sentence with mathematics in it. */
export type Prose = (
  string | { math: Phrase } | { rule: string } | { judgment: Judgment; holes: Phrase[] }
)[];

/** Values in a sentence are cut short at this many characters. */
const BUDGET = 120;

export function valueProse(value: Value, sort: Sort, options: PrintOptions, base?: string): Prose[number] {
  const phrase = printValue(value, sort, { budget: BUDGET, flat: true, ...options });
  return { math: base ? tinted(phrase, base) : phrase };
}

export function expressionProse(expression: Expression): Prose[number] {
  return { math: printExpression(expression) };
}

/** The value of an expression, or the expression itself while it has none. */
function resultProse(expression: Expression, bindings: Bindings, options: PrintOptions): Prose[number] {
  const value = evaluate(expression, bindings, options.calls);
  if (value === undefined) return expressionProse(expression);
  return valueProse(
    value,
    expression.sort,
    options,
    expression.kind === "variable" ? expression.base : undefined,
  );
}

export function instanceProse(
  judgment: Judgment,
  values: readonly (Value | undefined)[],
  options: PrintOptions,
): Prose[number] {
  return { judgment, holes: valueHoles(judgment, values, { budget: BUDGET, ...options }) };
}

export function sentenceProse(sentence: Sentence, bindings: Bindings, options: PrintOptions): Prose {
  return sentence.map((part) => (typeof part === "string" ? part : resultProse(part, bindings, options)));
}

export function joinProse(items: Prose[], separator: string, last = separator): Prose {
  return items.flatMap((item, index) =>
    index === 0 ? item : [index === items.length - 1 ? last : separator, ...item],
  );
}

export function proseText(prose: Prose): string {
  return prose
    .map((part) => {
      if (typeof part === "string") return part;
      if ("rule" in part) return part.rule;
      return "math" in part ? phraseText(part.math) : judgmentText(part.judgment, part.holes);
    })
    .join("");
}

/** "n2 is 0 and n1 is 5", for those of the expressions that have a value and are no constants. */
export function factsProse(expressions: Expression[], bindings: Bindings, options: PrintOptions): Prose {
  const telling = expressions.filter(
    (one) => variablesOf(one).length > 0 && evaluate(one, bindings, options.calls) !== undefined,
  );
  const statements = [...new Map(telling.map((one) => [expressionText(one), one])).values()].map(
    (one): Prose => [expressionProse(one), " is ", resultProse(one, bindings, options)],
  );
  return joinProse(statements, ", ", " and ");
}

/** "the division 10 / n is not defined when n is 0". */
export function noValueProse(
  { reason, expression, cause: call }: NoValue,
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
      ? ["in ", inner, ", ", ...noValueProse(within.noValue, within.bindings, options)]
      : ["no equation fits ", inner];
    return [part, " is not defined: ", ...why];
  }
  if (expression.kind !== "operation") return [part, " has no value"];
  // The second operand is the key, the index or the divisor.
  const cause = factsProse([expression.args[1]], bindings, options);
  const when = cause.length > 0 ? [" when ", ...cause] : [];
  return [`the ${OPERATORS[expression.operator].partial} `, part, " is not defined", ...when];
}
