import {
  type Expression,
  isMadeUp,
  isOperation,
  patternParts,
  standsFor,
  type Variable,
  variablesOf,
} from "../language/expression";
import { expressionsOf, isGuess, isShown, type Rule } from "../language/language";
import { sortName } from "../language/sort";
import type { Problem } from "../problem";

/** The metavariables that stand in an expression as they are, so that its value shows theirs. */
export function exposedIn(expression: Expression): Variable[] {
  if (expression.kind === "variable") return [expression];
  if (isOperation(expression, "add")) return [];
  if (isOperation(expression, "update")) return [expression.args[0], expression.args[2]].flatMap(exposedIn);
  const parts = isOperation(expression, "cons", "push") ? expression.args : patternParts(expression);
  return parts?.flatMap(exposedIn) ?? [];
}

const writtenIn = (expression: Expression): Variable[] =>
  variablesOf(expression).flatMap((one) =>
    standsFor(one) ? writtenIn(one.written!) : isMadeUp(one) ? [] : one,
  );

/** A guess that is written once, beside another metavariable of its sort that is too, was likely meant to be that one. */
export function likelySlips({ name, premises, conclusion }: Rule): Problem[] {
  const guesses = premises.filter(isGuess).map(({ variable }) => variable);
  if (guesses.length === 0) return [];
  const written = [...premises.filter(isShown).flatMap(expressionsOf), ...conclusion.args].flatMap(writtenIn);
  const lone = written.filter((one) => written.every((other) => other === one || other.name !== one.name));
  const isGuessed = (one: Variable): boolean => guesses.some((guess) => guess.name === one.name);
  return lone.filter(isGuessed).flatMap((guess) => {
    const unused = lone.find((one) => !isGuessed(one) && sortName(one.sort) === sortName(guess.sort));
    if (!unused) return [];
    const message = `rule ${name} has to guess ${guess.name}, and never uses ${unused.name}; did you mean ${unused.name}?`;
    return [{ message, start: guess.start, end: guess.end }];
  });
}
