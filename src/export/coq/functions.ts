import { call } from "../../kernel/build";
import { callsOf, type Expression, isOperation, variablesOf } from "../../kernel/expression";
import type { DefinedFunction } from "../../kernel/rules";
import { type Sort, sortsReachedFrom } from "../../kernel/sort";
import { calleesOf, expressionsOfEquation, type Language } from "../../syntax/language";
import { expressionText } from "../../syntax/print/printExpression";
import { equationsIn } from "./boundNames";
import { comment, indented, matching, mutualGroups, mutually, wrapped } from "./code";
import { EquationWriter } from "./equations";
import { layered } from "./failures";
import type { Values } from "./values";
import type { CoqVocabulary } from "./vocabulary";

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
function decreasingHoles(group: DefinedFunction[], language: Language): number[] | undefined {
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
      group.every((own, index) =>
        equationsIn(language)(own).every((equation) => {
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

/** How a group of functions calls itself: not at all, on smaller arguments, or for as long as it has fuel. */
type Recursion = "none" | number[] | "fuel";

function headOf(
  callee: DefinedFunction,
  { names }: CoqVocabulary,
): { holes: DefinedFunction["variables"]; taken: Set<string> } {
  const taken = new Set([names.fuel]);
  return { holes: callee.variables.map((one) => ({ ...one, name: names.local(one.name, taken) })), taken };
}

function legend(callee: DefinedFunction, vocabulary: CoqVocabulary): string {
  const { holes } = headOf(callee, vocabulary);
  const { fuelled, partial } = vocabulary.failures.get(callee)!;
  const words = [
    vocabulary.names.of(callee),
    ...(fuelled ? [vocabulary.names.fuel] : []),
    ...holes.map(({ name }) => name),
  ];
  const endings = [
    fuelled ? "It is None if the fuel runs out." : "",
    partial ? `It is ${fuelled ? "Some None" : "None"} where it is not defined.` : "",
  ];
  return comment(
    `${words.join(" ")} stands for ${expressionText(call(callee, ...holes))}. ${endings.join(" ")} ${callee.about}`,
  );
}

function definition(
  callee: DefinedFunction,
  decreasing: number | Exclude<Recursion, number[]>,
  vocabulary: CoqVocabulary,
  values: Values,
): { text: string; isPartial: boolean } {
  const { names } = vocabulary;
  const { fuel } = names;
  const failures = vocabulary.failures.get(callee)!;
  const { holes, taken } = headOf(callee, vocabulary);
  const writer = new EquationWriter(vocabulary, values, callee.sort, failures);
  const cases = writer.body(equationsIn(vocabulary.language)(callee), holes, taken);
  const body =
    decreasing !== "fuel"
      ? cases
      : matching(fuel, [
          [names.library("O"), [names.library("None")]],
          [`${names.library("S")} ${fuel}`, cases],
        ]);
  const head = [
    names.of(callee),
    ...(failures.fuelled ? [vocabulary.fuelBinder()] : []),
    vocabulary.binders(holes),
    ...(decreasing === "none" ? [] : [`{struct ${decreasing === "fuel" ? fuel : holes[decreasing].name}}`]),
    `: ${layered(names.library("option"), vocabulary.type(callee.sort), failures).text} :=`,
  ];
  const lines = [head.join(" "), ...indented(body)].map((line) =>
    wrapped(line, " ".repeat(line.search(/\S/) + 4)),
  );
  return { text: lines.join("\n"), isPartial: writer.isPartial };
}

/** The functions, and those that they call. Afterwards, the vocabulary knows how each can fail. */
export function functionDefinitions(
  roots: DefinedFunction[],
  vocabulary: CoqVocabulary,
  values: Values,
): string[] {
  const { failures, language } = vocabulary;
  const uses = (callee: DefinedFunction): DefinedFunction[] =>
    calleesOf({ ...callee, equations: equationsIn(language)(callee) });
  return mutualGroups(roots, uses).map((group) => {
    const callees = group.flatMap(uses);
    const recursion: Recursion = callees.includes(group[0])
      ? (decreasingHoles(group, language) ?? "fuel")
      : "none";
    const fuelled = recursion === "fuel" || callees.some((callee) => failures.get(callee)?.fuelled);
    for (const callee of group) failures.set(callee, { fuelled, partial: false });
    // Only writing one shows whether it is partial, and that may make its callers so.
    for (;;) {
      const written = group.map((callee, index) =>
        definition(callee, Array.isArray(recursion) ? recursion[index] : recursion, vocabulary, values),
      );
      const found = group.filter(
        (callee, index) => written[index].isPartial && !failures.get(callee)!.partial,
      );
      for (const callee of found) failures.set(callee, { fuelled, partial: true });
      if (found.length > 0) continue;
      const sentence = mutually(
        recursion === "none" ? "Definition" : "Fixpoint",
        written.map(({ text }) => text),
      );
      return [
        ...values.takeDefinitions(),
        ...group.map((callee) => legend(callee, vocabulary)),
        sentence,
      ].join("\n");
    }
  });
}
