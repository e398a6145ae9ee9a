import { type Expression, subexpressionsOf } from "../../kernel/expression";
import { expressionsOf } from "../../kernel/rules";
import type { Sort } from "../../kernel/sort";
import { Term, type Value } from "../../kernel/values/value";
import {
  expressionsOfEquation,
  expressionsOfRule,
  type Language,
  premisesOfClaim,
} from "../../syntax/language";
import { isInjection } from "../../syntax/notation";
import { lexiconOf } from "../../syntax/parse/colour";
import { groupedBy } from "../../text/collections";

/** The names, the special numbers and the patterns that cases are made of. */
export interface Alphabet {
  /** So few that they often meet, which is when binders and states go wrong. */
  names: string[];
  /** Those that the rules write, with their neighbours. */
  numbers: bigint[];
  /** The terms of several forms that the rules write, such as redexes. Among many constants, chance seldom puts those together. */
  patterns: Map<Sort, Expression[]>;
}

function patternsIn(expression: Expression): Expression[] {
  const forms = (one: Expression): number =>
    one.kind === "construction"
      ? one.args.reduce((sum, arg) => sum + forms(arg), Number(!isInjection(one.ctor)))
      : 0;
  if (forms(expression) > 1) return [expression];
  return "args" in expression ? expression.args.flatMap(patternsIn) : [];
}

/** With `fill` for each metavariable, and for each part that is computed. */
export function instanceOf(pattern: Expression, fill: (sort: Sort) => Value): Value {
  const filled = new Map<unknown, Value>();
  const made = (part: Expression): Value => {
    if (part.kind === "literal") return part.value;
    if (part.kind === "construction") return new Term(part.ctor, part.args.map(made));
    const key = part.kind === "variable" ? part.name : part;
    if (!filled.has(key)) filled.set(key, fill(part.sort));
    return filled.get(key)!;
  };
  return made(pattern);
}

const LETTERS = [..."xyzuvwabcd"];
const NAME_COUNT = 3;

export function alphabetOf(language: Language): Alphabet {
  const { rules, functions, claims, parameters, sorts } = language;
  const expressions: Expression[] = [
    ...rules.flatMap(expressionsOfRule),
    ...functions
      .flatMap(({ origin, equations }) => (origin === "own" ? equations : []))
      .flatMap(expressionsOfEquation),
    ...claims.flatMap(premisesOfClaim).flatMap(expressionsOf),
    ...parameters.map(({ fallback }) => fallback),
  ];
  // The stem of a fresh name has no place in the file.
  const written = expressions
    .flatMap(subexpressionsOf)
    .flatMap((one) => (one.kind === "literal" && one.end > 0 ? [one.value] : []));
  const keywords = lexiconOf(language, sorts, []).literals.map((literal) => literal.toLowerCase());
  const names = [...LETTERS, "x1", "x2", "x3"]
    .filter((name) => !keywords.includes(name))
    .slice(0, NAME_COUNT);
  return {
    names: [...new Set([...names, ...written.filter((value) => typeof value === "string")])],
    numbers: [
      ...new Set(
        written.filter((value) => typeof value === "bigint").flatMap((one) => [one - 1n, one, one + 1n]),
      ),
    ],
    patterns: groupedBy(expressions.flatMap(patternsIn), ({ sort }) => sort),
  };
}
