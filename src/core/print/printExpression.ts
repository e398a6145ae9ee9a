import type { Bindings, Expression, Operation, Variable } from "../language/expression";
import type { Judgment } from "../language/language";
import { OPERATORS } from "../language/operators";
import { ATOM_LEVEL, isBracketed, isNumeric, type ListSort } from "../language/sort";
import type { Value } from "../values/value";
import { needsParentheses, surroundingsOf } from "./parentheses";
import { code, type Phrase, phraseText, symbol, tinted } from "./phrase";
import { type Place, printValue, type PrintOptions } from "./printValue";

/** Metavariables that have a value in `bindings` are printed as that value. */
export interface ExpressionOptions extends PrintOptions {
  bindings?: Bindings;
}

/** A comparison in a judgment's hole is parenthesised, so its `=` cannot be taken for the judgment's. */
const HOLE_LEVEL = 5;

export function printVariable({ name, base }: Variable): Phrase {
  return [{ role: "variable", text: name, base }];
}

function printOperation(operation: Operation, options: ExpressionOptions): Phrase {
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
    if (part !== "…") return [/^[a-z]/.test(part) ? { role: "word", text: part } : symbol(part)];
    const between = symbol(operator === "list" ? "; " : ", ");
    return args.flatMap((_, index) => (index === 0 ? operand(index) : [between, ...operand(index)]));
  });
}

export function printExpression(
  expression: Expression,
  options: ExpressionOptions = {},
  place: Place = { level: 0 },
): Phrase {
  switch (expression.kind) {
    case "literal":
      return printValue(expression.value, expression.sort, {}, place);
    case "variable": {
      const value = options.bindings?.get(expression.name);
      if (value === undefined) return printVariable(expression);
      return tinted(printValue(value, expression.sort, options, place), expression.base);
    }
    case "construction": {
      const { former, args } = expression;
      const [first] = args;
      const numeral =
        first?.kind === "variable"
          ? options.bindings?.get(first.name)
          : first?.kind === "literal"
            ? first.value
            : undefined;
      const parenthesised = needsParentheses(former, place.level, place.around, numeral);
      const phrase = former.parts.flatMap((part, index): Phrase => {
        const space = part.spaced ? [code(" ")] : [];
        if ("literal" in part) return [...space, code(part.literal)];
        const arg = args[part.hole];
        const bracketed = isBracketed(former.parts, index);
        const ownLevel = arg.sort.kind === "syntax" && !options.explicit;
        const level = ownLevel || bracketed ? former.holeLevels[part.hole] : ATOM_LEVEL;
        const around = surroundingsOf(former, part.hole, parenthesised ? undefined : place.around);
        return [...space, ...printExpression(arg, options, { level, inCode: true, bracketed, around })];
      });
      if (options.labelled) return [code(`${former.name}(`), ...phrase, code(")")];
      return parenthesised ? [code("("), ...phrase, code(")")] : phrase;
    }
    case "operation": {
      const phrase = printOperation(expression, options);
      return OPERATORS[expression.operator].level < place.level
        ? [symbol("("), ...phrase, symbol(")")]
        : phrase;
    }
  }
}

export function expressionText(expression: Expression, options?: ExpressionOptions): string {
  return phraseText(printExpression(expression, options));
}

function holePlace({ parts, variables }: Judgment, hole: number): Place {
  const index = parts.findIndex((part) => "hole" in part && part.hole === hole);
  const { sort } = variables[hole];
  const before = parts[index - 1];
  // As in `Vec t (n + 1)`.
  const applied = isNumeric(sort) && before && ("hole" in before || /^\p{Lu}/u.test(before.literal));
  return {
    level: applied ? ATOM_LEVEL : sort.kind === "bool" ? HOLE_LEVEL : 0,
    bracketed: isBracketed(parts, index),
  };
}

/** What stands in each hole of a judgment as a rule writes it. */
export function argumentHoles(
  judgment: Judgment,
  args: readonly Expression[],
  options?: ExpressionOptions,
): Phrase[] {
  return args.map((arg, hole) => printExpression(arg, options, holePlace(judgment, hole)));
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
    value === undefined ? [symbol("?")] : printValue(value, sort, options, holePlace(judgment, hole)),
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

/** A judgment in its own notation, as plain text. */
export function judgmentText(judgment: Judgment, holes: readonly Phrase[]): string {
  return judgment.parts
    .map(
      (part) => (part.spaced ? " " : "") + ("literal" in part ? part.literal : phraseText(holes[part.hole])),
    )
    .join("");
}
