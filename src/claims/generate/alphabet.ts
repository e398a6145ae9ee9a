import { type Expression, subexpressionsOf } from "../../kernel/expression";
import { expressionsOf } from "../../kernel/rules";
import {
  expressionsOfEquation,
  expressionsOfRule,
  type Language,
  premisesOfClaim,
} from "../../syntax/language";
import { lexiconOf } from "../../syntax/parse/colour";

/** The names and the special numbers that cases are made of. */
export interface Alphabet {
  /** So few that they often meet, which is when binders and states go wrong. */
  names: string[];
  /** Those that the rules write, with their neighbours. */
  numbers: bigint[];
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
  };
}
