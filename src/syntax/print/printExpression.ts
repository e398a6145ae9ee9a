import { call, variable } from "../../kernel/build";
import type { Invocation } from "../../kernel/evaluation/meaning";
import { OPERATORS } from "../../kernel/evaluation/operators";
import {
  type Bindings,
  type Call,
  type Expression,
  isOperation,
  type Operation,
  type Variable,
} from "../../kernel/expression";
import type { Judgment } from "../../kernel/rules";
import { ATOM_LEVEL, type Constructor, isNumeric, type ListSort } from "../../kernel/sort";
import { Term, type Value } from "../../kernel/values/value";
import { remembered } from "../../text/collections";
import { listInWords, quoted } from "../../text/words";
import { standsFor } from "../language";
import { callLevel, isBracketed, isInjection, isOpen, operandLevel, vanishesWhenEmpty } from "../notation";
import { isWord, symbolSpellings } from "../scanner";
import type { PrintOptions, PrintPlace } from "./layer";
import { needsParentheses, surroundingsOf } from "./parentheses";
import { code, joined, type Phrase, phraseText, symbol, tinted } from "./phrase";
import { printValue } from "./printValue";

/** Metavariables that have a value in `bindings` are printed as that value. */
export interface ExpressionOptions extends PrintOptions {
  bindings?: Bindings;
}

/** A comparison in a judgment's hole is parenthesised, so its `=` cannot be taken for the judgment's. */
const HOLE_LEVEL = 5;

export function printVariable({ name, base, written }: Variable): Phrase {
  return written ? printExpression(written) : [{ role: "variable", text: name, base }];
}

const parenthesised = (phrase: Phrase, mark = symbol): Phrase => [mark("("), ...phrase, mark(")")];

/** The form that a term's text starts and ends with. */
function outerForm(expression: Expression, bindings: Bindings | undefined): Constructor | undefined {
  if (expression.kind === "construction")
    return isInjection(expression.ctor) ? outerForm(expression.args[0], bindings) : expression.ctor;
  if (expression.kind !== "variable") return undefined;
  let value = bindings?.get(expression.name);
  if (value === undefined) return expression.written && outerForm(expression.written, bindings);
  while (value instanceof Term && value.ctor && isInjection(value.ctor)) value = value.args[0];
  return value instanceof Term ? value.ctor : undefined;
}

function printCall({ callee, parts = callee.parts, args }: Call, options: ExpressionOptions): Phrase {
  return parts.flatMap((part, index): Phrase => {
    const before = parts[index - 1];
    const isOperand = (one: typeof part): boolean => "hole" in one || isWord(one.literal);
    // Mathematics spaces its own signs, but not words or operands that stand side by side.
    const space = !part.spaced ? [] : isOperand(part) && isOperand(before) ? [code(" ")] : [symbol(" ")];
    if ("literal" in part) {
      const text = symbolSpellings(part.literal)[0];
      return [...space, isWord(text) ? { role: "word", text } : symbol(text)];
    }
    const arg = args[part.hole];
    const level = callee.origin === "subset" ? 0 : operandLevel(parts, index);
    const ctor = level > 0 ? outerForm(arg, options.bindings) : undefined;
    if (ctor && isOpen(ctor)) return [...space, ...parenthesised(printExpression(arg, options), code)];
    return [...space, ...printExpression(arg, options, { level })];
  });
}

/** A call with its arguments' values. */
export function printInvocation(
  { callee, args, parts }: Invocation & Pick<Call, "parts">,
  options: PrintOptions = {},
): Phrase {
  const holes = callee.variables.map(({ sort, base }, hole) => variable(String(hole), sort, base));
  const bindings = new Map(args.map((arg, hole) => [String(hole), arg]));
  return printCall({ ...call(callee, ...holes), parts }, { ...options, bindings });
}

/** The items of a list, among which an ellipsis stands for three. */
function printItems(list: Operation, options: ExpressionOptions, { inCode }: PrintPlace): Phrase {
  const { bare } = list;
  const mark = inCode ? code : symbol;
  const between = bare === undefined ? mark("; ") : bare ? mark(`${bare} `) : code(" ");
  const level = bare === "" ? ATOM_LEVEL : 0;
  const item = (one: Expression): Phrase => printExpression(one, options, { level, inCode });
  const items = list.args.flatMap((arg) =>
    isOperation(arg, "ellipsis") ? [item(arg.args[0]), [symbol("…")], item(arg.args[1])] : [item(arg)],
  );
  const phrase = joined(items, between);
  return bare !== undefined ? phrase : [mark("["), ...phrase, mark("]")];
}

function printSpelled({ operator, args, spelled }: Operation, options: ExpressionOptions): Phrase {
  const [first, ...rest] = args;
  const operands = operator === "equal" && "args" in first ? [...first.args, ...rest] : args;
  return spelled!.notation.match(/\d|\D+/g)!.flatMap((part) => {
    if (!/\d/.test(part)) return [part === " " ? code(part) : symbol(part)];
    return printExpression(operands[Number(part)], options, { level: part === "0" ? spelled!.level : 0 });
  });
}

function printOperation(operation: Operation, options: ExpressionOptions): Phrase {
  if (operation.spelled) return printSpelled(operation, options);
  const { operator, args } = operation;
  const { operands = [] } = OPERATORS[operator];
  const operand = (index: number): Phrase => {
    const arg = args[index];
    // An object-language term has levels of its own, and is set in another typeface.
    const level = arg.sort.kind === "syntax" ? 0 : (operands[index] ?? 0);
    return printExpression(arg, options, { level: options.explicit && level > 0 ? 9 : level });
  };
  if (operator === "chain") {
    const second = args[1] as Operation;
    const rest = printOperation(second, options).slice(
      printExpression(second.args[0], options, { level: 5 }).length,
    );
    return [...printOperation(args[0] as Operation, options), ...rest];
  }
  const separator = operator === "push" ? (operation.sort as ListSort).separator : undefined;
  const notation = separator ? `_${separator} _` : OPERATORS[operator].notation;
  let next = 0;
  return notation.match(/_|…|[a-z]+(?=\()|[^_…]+/g)!.flatMap((part): Phrase => {
    if (part === "_") return operand(next++);
    if (part !== "…")
      return [/^[a-z]/.test(part) ? { role: "word", text: part } : symbol(part.replace("⋯", "…"))];
    return joined(
      args.map((_, index) => operand(index)),
      symbol(", "),
    );
  });
}

export function printExpression(
  expression: Expression,
  options: ExpressionOptions = {},
  place: PrintPlace = { level: 0 },
): Phrase {
  switch (expression.kind) {
    case "literal":
      return printValue(expression.value, expression.sort, {}, place);
    case "variable": {
      const value = standsFor(expression) ? undefined : options.bindings?.get(expression.name);
      if (value === undefined)
        return expression.written
          ? printExpression(expression.written, options, place)
          : printVariable(expression);
      return tinted(printValue(value, expression.sort, options, place), expression.base);
    }
    case "construction": {
      const { ctor, args } = expression;
      const [first] = args;
      const numeral =
        first?.kind === "variable"
          ? options.bindings?.get(first.name)
          : first?.kind === "literal"
            ? first.value
            : undefined;
      const isWrapped = needsParentheses(ctor, place.level, place.around, numeral);
      const phrase = ctor.parts.flatMap((part, index): Phrase => {
        const space = part.spaced ? [code(" ")] : [];
        if ("literal" in part) return [...space, code(part.literal)];
        const arg = args[part.hole];
        const bracketed = isBracketed(ctor.parts, index);
        const ownLevel = arg.sort.kind === "syntax" && !options.explicit;
        const level = ownLevel || bracketed ? ctor.holeLevels[part.hole] : ATOM_LEVEL;
        const around = surroundingsOf(ctor, part.hole, isWrapped ? undefined : place.around);
        return [...space, ...printExpression(arg, options, { level, inCode: true, bracketed, around })];
      });
      if (options.labelled) return [code(`${ctor.name}(`), ...phrase, code(")")];
      return isWrapped ? parenthesised(phrase, code) : phrase;
    }
    case "operation": {
      if (expression.operator === "list") return printItems(expression, options, place);
      const phrase = printOperation(expression, options);
      return (expression.spelled ?? OPERATORS[expression.operator]).level < place.level
        ? parenthesised(phrase)
        : phrase;
    }
    case "call": {
      const phrase = printCall(expression, options);
      const isLoose = callLevel(expression.callee) < place.level;
      return isLoose || (options.explicit && place.level > 0 && isOpen(expression.callee))
        ? parenthesised(phrase)
        : phrase;
    }
  }
}

export function expressionText(expression: Expression, options?: ExpressionOptions): string {
  return phraseText(printExpression(expression, options));
}

const holePlaces = remembered((judgment: Judgment) =>
  judgment.variables.map((_, hole) => placeOfHole(judgment, hole)),
);

function placeOfHole({ parts, variables }: Judgment, hole: number): PrintPlace {
  const index = parts.findIndex((part) => "hole" in part && part.hole === hole);
  const { sort } = variables[hole];
  const before = parts[index - 1];
  // As in `Vec t (n + 1)`.
  const applied = isNumeric(sort) && before && ("hole" in before || /^\p{Lu}/u.test(before.literal));
  return {
    level: applied ? ATOM_LEVEL : sort.kind === "bool" ? HOLE_LEVEL : 0,
    bracketed: isBracketed(parts, index) || vanishesWhenEmpty(sort),
  };
}

/** What stands in each hole of a judgment as a rule writes it. */
export function argumentHoles(
  judgment: Judgment,
  args: readonly Expression[],
  options?: ExpressionOptions,
): Phrase[] {
  return args.map((arg, hole) => printExpression(arg, options, holePlaces(judgment)[hole]));
}

/** A value that is missing is a `?`. */
export function valueHole(
  judgment: Judgment,
  hole: number,
  value: Value | undefined,
  options?: PrintOptions,
): Phrase {
  const { sort, base } = judgment.variables[hole];
  return tinted(
    value === undefined ? [symbol("?")] : printValue(value, sort, options, holePlaces(judgment)[hole]),
    base,
  );
}

/** What stands in each hole of an instance. */
export function valueHoles(
  judgment: Judgment,
  values: readonly (Value | undefined)[],
  options?: PrintOptions,
): Phrase[] {
  return judgment.variables.map((_, hole) => valueHole(judgment, hole, values[hole], options));
}

const SPACE = symbol(" ");

/** A judgment in its own notation, or in another that has its holes. */
export function judgmentPhrase(
  { parts, variables }: Pick<Judgment, "parts" | "variables">,
  holes: readonly Phrase[],
): Phrase {
  // Every judgment that is tried for size comes here, and `flatMap` takes several times as long as a loop.
  const phrase: Phrase = [];
  let isFirst = true;
  for (const part of parts) {
    if ("hole" in part && holes[part.hole].length === 0 && vanishesWhenEmpty(variables[part.hole].sort))
      continue;
    if (part.spaced && !isFirst) phrase.push(SPACE);
    if ("literal" in part) phrase.push(symbol(part.literal));
    else for (const piece of holes[part.hole]) phrase.push(piece);
    isFirst = false;
  }
  return phrase;
}

export function judgmentText(judgment: Judgment, holes: readonly Phrase[]): string {
  return phraseText(judgmentPhrase(judgment, holes));
}

/** The first few judgments' notations, for a message. */
export function formsInWords(judgments: readonly Judgment[]): string {
  return listInWords(
    judgments.slice(0, 4).map((one) => quoted(judgmentText(one, argumentHoles(one, one.variables)))),
  );
}
