import {
  type Expression,
  isMadeUp,
  isOperation,
  patternParts,
  type Variable,
  variablesOf,
} from "../../kernel/expression";
import { type Diagnostic, Mistake } from "../../kernel/limits";
import { expressionsOf, isGuess, needsSearch, type Premise, type Rule } from "../../kernel/rules";
import { sortName } from "../../kernel/sort";
import { isShown, standsFor } from "../../syntax/language";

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

/** The checker cannot run a hint that changes unknowns, so it must be able to read off what that gives. */
export function requireShownResults(premises: Premise[], shown: Set<string>): void {
  for (const premise of premises.filter(needsSearch)) {
    if (premise.kind !== "bind" && premise.kind !== "each") continue;
    const { pattern } = premise;
    if (pattern.kind !== "variable" || !shown.has(pattern.name))
      throw new Mistake(
        "such a hint must give its value to one metavariable, which stands in a judgment of the rule",
        pattern,
      );
  }
}

export function guessNotes({ name, premises }: Rule): Diagnostic[] {
  return premises.filter(isGuess).map(({ variable }) => ({
    message: `${variable.name} is guessed: nothing in rule ${name} gives it a value before this, so the search finds one`,
    start: variable.start,
    end: variable.end,
  }));
}

/** A guess that is written once, beside another metavariable of its sort that is too, was likely meant to be that one. */
export function likelySlips({ name, premises, conclusion }: Rule): Diagnostic[] {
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
