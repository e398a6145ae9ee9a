import { evaluate } from "../language/evaluate";
import { type Bindings, type Expression } from "../language/expression";
import type { Judgment, Sentence } from "../language/language";
import type { Sort } from "../language/sort";
import type { Value } from "../values/value";
import { type Phrase, phraseText, tinted } from "./phrase";
import { judgmentText, printExpression, valueHoles } from "./printExpression";
import { type PrintOptions, printValue } from "./printValue";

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
export function resultProse(
  expression: Expression,
  bindings: Bindings,
  options: PrintOptions,
): Prose[number] {
  const value = evaluate(expression, bindings);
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
