import { call, equation, literal, operation, tuple, variable } from "../../kernel/build";
import type { Expression } from "../../kernel/expression";
import type { DefinedFunction } from "../../kernel/rules";
import { BOOL, type ListSort, type Sort, sortsInside } from "../../kernel/sort";
import { EMPTY_LIST } from "../../kernel/values/list";
import { subsetName } from "../../syntax/language";
import type { NamedSort } from "./sorts";

/** The function `t ∈ Name`, as yet without equations. */
export function subsetTest(name: string, sort: Sort): DefinedFunction {
  return {
    name: `is_${name}`,
    about: "",
    origin: "subset",
    parts: [
      { hole: 0, spaced: false },
      { literal: "∈", spaced: true },
      { literal: name, spaced: true },
    ],
    variables: [variable("t", sort)],
    sort: BOOL,
    equations: [],
    subject: 0,
  };
}

/** A value is a member if it fits one of the patterns, and the tests of that one hold. */
export function defineMembers(
  test: DefinedFunction,
  forms: { pattern: Expression; tests: Expression[] }[],
): void {
  test.equations = [
    ...forms.map(({ pattern, tests }) => equation([pattern], literal(true, BOOL), ...tests)),
    equation(test.variables, literal(false, BOOL)),
  ];
}

/** Tells the lists whose elements all pass a test. */
export function allIn(element: DefinedFunction, sort: ListSort): DefinedFunction {
  const test = subsetTest(`${subsetName(element)}s`, sort);
  const [head, tail] = [variable("v", sort.element), variable("rest", sort)];
  const longer = sort.rightward ? operation("push", sort, tail, head) : operation("cons", sort, head, tail);
  defineMembers(test, [
    { pattern: literal(EMPTY_LIST, sort), tests: [] },
    { pattern: longer, tests: [call(element, head), call(test, tail)] },
  ]);
  return test;
}

/** Tells the tuples, lists, sets or maps whose parts pass the tests of their sorts. Nothing, if no part has one. */
export function partsIn(named: NamedSort[], sort: Sort): DefinedFunction | undefined {
  const tests = named.map(({ assumed }) => assumed);
  const name = tests.flatMap((test) => (test ? subsetName(test) : [])).join("_");
  if (name === "") return undefined;
  if (sort.kind === "list") return allIn(tests[0]!, sort);
  const inside = sortsInside(sort);
  const test = subsetTest(`${name}_${sort.kind}`, sort);
  if (sort.kind === "tuple") {
    const parts = inside.map((one, at) => variable(`t${at + 1}`, one));
    const calls = tests.flatMap((one, at) => (one ? call(one, parts[at]) : []));
    defineMembers(test, [{ pattern: tuple(...parts), tests: calls }]);
    return test;
  }
  const entry = sort.kind === "set" ? tests[0]! : partsIn(named, { kind: "tuple", parts: [...inside] })!;
  const list: ListSort = { kind: "list", element: entry.variables[0].sort };
  const [table] = test.variables;
  test.equations = [equation([table], call(allIn(entry, list), operation("entries", list, table)))];
  return test;
}

/** Whether an expression can be seen to pass a test, whatever its metavariables stand for. */
export function surelyPasses(
  test: DefinedFunction,
  expression: Expression,
  subsets: Map<string, DefinedFunction>,
): boolean {
  if (expression.kind === "variable" && subsets.get(expression.base) === test) return true;
  return test.equations.slice(0, -1).some(({ patterns, conditions }) => {
    const covers = (pattern: Expression, part: Expression): boolean => {
      if (pattern.kind === "construction")
        return (
          part.kind === "construction" &&
          part.ctor === pattern.ctor &&
          pattern.args.every((arg, at) => covers(arg, part.args[at]))
        );
      return (
        pattern.kind === "variable" &&
        conditions.every(
          ({ condition }) =>
            condition.kind !== "call" ||
            condition.args[0] !== pattern ||
            surelyPasses(condition.callee, part, subsets),
        )
      );
    };
    return covers(patterns[0], expression);
  });
}
