import { callsOf, type Expression, isOperation, variablesOf } from "../../core/language/expression";
import { type DefinedFunction, expressionsOfEquation } from "../../core/language/language";
import { type Sort, sortsReachedFrom } from "../../core/language/sort";

/** The metavariables for parts of a pattern's value, at any depth, that Coq surely takes to be smaller. */
function smallerParts(pattern: Expression): string[] {
  const parts =
    pattern.kind === "construction"
      ? pattern.args.filter(({ sort }) => sort.kind === "syntax")
      : isOperation(pattern, "cons", "push")
        ? [pattern.args[pattern.operator === "cons" ? 1 : 0]]
        : [];
  return parts.flatMap((part) => (part.kind === "variable" ? [part.name] : smallerParts(part)));
}

/** For functions that call each other: an argument of each that every call makes smaller, if there is one. */
export function decreasingHoles(group: DefinedFunction[]): number[] | undefined {
  const decreases = (holes: number[]): boolean => {
    const sorts = group.map(({ variables }, index): Sort | undefined => variables[holes[index]]?.sort);
    // Coq wants them all in one family of types.
    const isFamily = sorts.every(
      (sort) =>
        (sort?.kind === "list" && group.length === 1) ||
        (sort?.kind === "syntax" && sorts.every((other) => sortsReachedFrom([sort]).has(other!))),
    );
    return (
      isFamily &&
      group.every(({ equations }, index) =>
        equations.every((equation) => {
          const all = equation.patterns.flatMap(variablesOf);
          const smaller = smallerParts(equation.patterns[holes[index]]).filter(
            (name) => all.filter((one) => one.name === name).length === 1,
          );
          return expressionsOfEquation(equation)
            .flatMap(callsOf)
            .filter(({ callee }) => group.includes(callee))
            .map(({ callee, args }) => args[holes[group.indexOf(callee)]])
            .every((arg) => arg.kind === "variable" && smaller.includes(arg.name));
        }),
      )
    );
  };
  const candidates = [
    group.map(({ subject }) => subject),
    ...group[0].variables.map((_, hole) => group.map(() => hole)),
  ];
  return candidates.find(decreases);
}
