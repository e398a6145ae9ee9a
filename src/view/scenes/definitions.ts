import { call } from "../../kernel/build";
import { callsOf } from "../../kernel/expression";
import { expressionsOfEquation, expressionsOfRule, type Language } from "../../syntax/language";
import { code, joined } from "../../syntax/print/phrase";
import { printExpression } from "../../syntax/print/printExpression";
import { narrowedName, printEquation, printForms } from "../../syntax/print/printFunction";
import type { Formula } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";

/** What a book states before its rules: a function, a sort within a sort, or a context. */
export interface DefinitionInfo {
  name: string;
  about: string;
  /** A function's notation. */
  form?: Formula;
  formulas: Formula[];
  /** It comes with `@binds`, and is not in the file. */
  implied: boolean;
}

export function definitionsOf(language: Language, typesetter: Typesetter): DefinitionInfo[] {
  const { functions, rules } = language;
  const own = functions.filter(({ origin }) => origin === "own").flatMap(({ equations }) => equations);
  const written = [...rules.flatMap(expressionsOfRule), ...own.flatMap(expressionsOfEquation)].flatMap(
    callsOf,
  );
  return functions.flatMap((callee): DefinitionInfo[] => {
    const { name, about, origin, forms, variables, equations } = callee;
    if (forms)
      return [
        {
          name: narrowedName(callee),
          about,
          formulas: [typesetter.phrase(printForms(callee, language))],
          implied: false,
        },
      ];
    const implied = origin === "binders";
    const use = written.find((one) => one.callee === callee);
    if (implied && !use) return [];
    const parts = use?.parts;
    const form = typesetter.phrase(printExpression({ ...call(callee, ...variables), parts }));
    const formulas = equations.map((equation) =>
      typesetter.phrase(joined(printEquation(callee, equation, parts), code("   "))),
    );
    const isNamed = callee.parts.some((part) => "literal" in part && part.literal === name);
    return [{ name: isNamed ? name : implied ? "substitution" : "", about, form, formulas, implied }];
  });
}
