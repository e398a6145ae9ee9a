import { call, variable } from "../../kernel/build";
import { type Expression, replaced } from "../../kernel/expression";
import type { DefinedFunction, Equation } from "../../kernel/rules";
import { sortName } from "../../kernel/sort";
import { isShown, type Language, subsetName } from "../language";
import { code, joined, type Phrase, symbol } from "./phrase";
import { printExpression } from "./printExpression";

/** The equation, and its condition if it has one. `parts` is the notation to write its calls in, if the function has several. */
export function printEquation(
  callee: DefinedFunction,
  { patterns, conditions, result }: Equation,
  parts = callee.parts,
): Phrase[] {
  const respelled = (expression: Expression): Expression =>
    replaced(expression, (part) =>
      part.kind === "call" && callee.origin === "binders" && part.args.length === patterns.length
        ? { ...part, parts, args: part.args.map(respelled) }
        : undefined,
    );
  const tests = conditions
    .filter(isShown)
    .map(({ condition }) => printExpression(condition, {}, { level: 2 }));
  const [left, right] = [call(callee, ...patterns), result].map((side) => printExpression(respelled(side)));
  const condition: Phrase = [{ role: "word", text: "if" }, code(" "), ...joined(tests, symbol(", "))];
  return [[...left, symbol(" = "), ...right], ...(tests.length > 0 ? [condition] : [])];
}

/** The name of the sort within a sort, or of the context, that a function comes with. */
export function narrowedName(callee: DefinedFunction): string {
  return callee.origin === "context" ? sortName(callee.variables[0].sort) : subsetName(callee);
}

/** `v ::= n | λx. t`, for a sort within a sort or a context. */
export function printForms(callee: DefinedFunction, { subsets }: Language): Phrase {
  const [base] = [...subsets].find(([, test]) => test === callee) ?? [];
  const [hole] = callee.variables;
  const head: Phrase =
    callee.origin === "context" || base
      ? printExpression(base ? variable(base, hole.sort) : hole)
      : [{ role: "word", text: narrowedName(callee) }];
  return [
    ...head,
    symbol(" ::= "),
    ...joined(
      callee.forms!.map((form) => printExpression(form)),
      symbol(" ∣ "),
    ),
  ];
}
