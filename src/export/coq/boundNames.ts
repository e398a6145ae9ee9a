import { binding, call, comparison, construction, literal, operation, variable } from "../../kernel/build";
import { onlyBinds, sharedBinders } from "../../kernel/evaluation/patterns";
import {
  bindersOf,
  type Expression,
  isOperation,
  matchedVariables,
  patternParts,
  subexpressionsOf,
  type Variable,
} from "../../kernel/expression";
import type { DefinedFunction, Equation, Premise } from "../../kernel/rules";
import { NAME, type Sort, sortName, sortsInside, sortsReachedFrom } from "../../kernel/sort";
import { calleesOf, expressionsOfEquation, type Language } from "../../syntax/language";
import { remembered } from "../../text/collections";

// Coq's `=` tells `λx. x` from `λy. y`, and the rules do not. This finds where that matters.

const reaches = (isWanted: (sort: Sort) => boolean): ((sort: Sort) => boolean) =>
  remembered((sort: Sort) => [...sortsReachedFrom([sort])].some(isWanted));

export const holdsBinders = reaches(
  (sort) => sort.kind === "syntax" && sort.constructors.some(({ binders }) => binders.length > 0),
);

export const holdsVariables = reaches((sort) => sort.kind === "syntax" && sort.variable !== undefined);

/** Of two equal keys, or a default and a value that equals it, Coq may keep another than the engine does. */
export const mergesEquals = reaches(
  (sort) =>
    (sort.kind === "set" || sort.kind === "map") &&
    holdsBinders(sort.kind === "map" && sort.total !== undefined ? sort : sortsInside(sort)[0]),
);

/** Whether matching `inputs`, and then running the premises, can compare two terms that have binders. */
function comparesBinders(inputs: Expression[], premises: Premise[]): boolean {
  const known = new Set<string>();
  const matches = (pattern: Expression): boolean => {
    const parts = patternParts(pattern);
    if (parts) return bindersOf(pattern).some(({ name }) => known.has(name)) || parts.some(matches);
    const isNew = pattern.kind === "variable" && known.size < known.add(pattern.name).size;
    return !isNew && holdsBinders(pattern.sort);
  };
  const tests = (one: Expression): boolean =>
    mergesEquals(one.sort) ||
    (isOperation(one, "equal", "unequal", "member", "notMember") && holdsBinders(one.args[0].sort));
  const computes = (expression: Expression): boolean => subexpressionsOf(expression).some(tests);
  const runs = (premise: Premise): boolean => {
    if (premise.kind === "judgment")
      return premise.args.some(computes) || premise.args.slice(premise.judgment.inputCount).some(matches);
    if (premise.kind === "choose") return matches(premise.variable);
    if (premise.kind === "repeat") return premise.body.some(runs);
    return premise.kind === "test"
      ? computes(premise.condition)
      : computes(premise.source) || matches(premise.pattern);
  };
  return inputs.some(matches) || premises.some(runs);
}

/**
 * Where a pattern's binder already has a name, the term is renamed first, by conditions that Coq can compute.
 * The binders in `fresh` start with names that are free in no argument.
 */
function withRenamings(equation: Equation, { functions }: Language, fresh: Variable[] = []): Equation {
  const known = new Set(fresh.map(({ name }) => name));
  const conditions: Equation["conditions"] = [];
  let count = 0;
  const standIn = ({ sort }: Expression): Variable => variable(`#renamed${++count}`, sort, "");
  /** `FV` of a term, or its renaming, as the sorts tell. Nothing if it can hold no variable. */
  const generated = (...args: Expression[]): Expression | undefined => {
    const signature = (holes: Expression[]): string => holes.map(({ sort }) => sortName(sort)).join();
    const callee = functions.find(
      (one) => one.origin === "binders" && signature(one.variables) === signature(args),
    );
    return callee && call(callee, ...args);
  };
  /** `later` gets what is to be done once the pattern has been matched. */
  const plain = (pattern: Expression, among: Expression[], later: (() => void)[]): Expression => {
    const parts = patternParts(pattern);
    const named = bindersOf(pattern).filter((one) => known.has(one.name) && onlyBinds(one, among));
    if (pattern.kind === "construction" && named.length > 0) {
      const { ctor, args } = pattern;
      const found = args.map(standIn);
      const wanted = ctor.binders.reduce<Expression[]>((before, { hole, scope }) => {
        if (!named.includes(args[hole] as Variable)) return before;
        const after = before.map((part, at) =>
          scope.includes(at) ? (generated(before[hole], args[hole], part) ?? part) : part,
        );
        return after.with(hole, args[hole]);
      }, found);
      later.push(() => {
        const isSame = comparison("equal", construction(ctor, ...wanted), construction(ctor, ...found));
        conditions.push({ kind: "test", condition: isSame, hint: false });
        args.forEach((arg, at) => arg !== wanted[at] && bind(arg, wanted[at], among));
      });
      return construction(ctor, ...found);
    }
    if (!parts || !("args" in pattern)) {
      for (const { name } of matchedVariables(pattern)) known.add(name);
      return pattern;
    }
    return { ...pattern, args: pattern.args.map((arg) => plain(arg, among, later)) };
  };
  const bind = (pattern: Expression, source: Expression, among: Expression[]): void => {
    const later: (() => void)[] = [];
    conditions.push(binding(plain(pattern, among, later), source));
    for (const job of later) job();
  };
  const later: (() => void)[] = [];
  const patterns = equation.patterns.map((pattern) => plain(pattern, equation.patterns, later));
  const used = patterns.flatMap((pattern) => generated(pattern) ?? []);
  fresh.forEach((one, at) => {
    const earlier = operation("set", { kind: "set", element: NAME }, ...fresh.slice(0, at));
    conditions.push(binding(one, operation("fresh", NAME, literal(one.base, NAME), ...used, earlier)));
  });
  for (const job of later) job();
  for (const one of equation.conditions)
    if (one.kind === "bind") bind(one.pattern, one.source, []);
    else conditions.push(one);
  return count === 0 ? equation : { ...equation, patterns, conditions };
}

/** A function's equations, as Coq is given them. A binder that is written twice has its first name, or else a fresh one. */
export const equationsIn = remembered((language: Language) =>
  remembered(({ equations }: DefinedFunction) =>
    equations.flatMap((one) => {
      const shared = sharedBinders(one.patterns);
      return [
        withRenamings(one, language),
        ...(shared.length > 0 ? [withRenamings(one, language, shared)] : []),
      ];
    }),
  ),
);

/** Whether Coq's version of a function, or of one that it calls, may give other bound names than the kernel's. */
export const renamesInside = remembered((language: Language) =>
  remembered((callee: DefinedFunction): boolean => {
    const reached = new Set([callee]);
    for (const one of reached) for (const next of calleesOf(one)) reached.add(next);
    return [...reached].some(
      (one) =>
        equationsIn(language)(one).some((equation, at) => equation !== one.equations[at]) ||
        one.equations
          .flatMap(expressionsOfEquation)
          .flatMap(subexpressionsOf)
          .some(({ sort }) => mergesEquals(sort)),
    );
  }),
);

/** Whether some derivation under these rules, or the truth of one of their claims, can depend on the equality. */
export function reliesOnRenaming({ rules, claims }: Language): boolean {
  return (
    rules.some(({ conclusion: { args, judgment }, premises }) =>
      comparesBinders(args.slice(0, judgment.inputCount), premises),
    ) ||
    claims
      .flatMap(({ implications }) => implications)
      .some(({ free, hypothesis, conclusions }) =>
        conclusions.some(({ premises }) => comparesBinders(free, [...hypothesis.premises, ...premises])),
      )
  );
}
