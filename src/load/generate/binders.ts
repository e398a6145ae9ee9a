import { binding, call, comparison, construction, equation, literal, operation } from "../../kernel/build";
import type { Expression, Variable } from "../../kernel/expression";
import { Mistake, type Span } from "../../kernel/limits";
import type { DefinedFunction, Equation } from "../../kernel/rules";
import {
  type Binder,
  type Constructor,
  NAME,
  type Sort,
  sortName,
  sortsInside,
  sortsReachedFrom,
  type SyntaxSort,
} from "../../kernel/sort";
import { EMPTY_TABLE } from "../../kernel/values/table";
import { injects, isInjection } from "../../syntax/notation";
import { partsFrom } from "../grammar/notation";
import { type Metavariables, variablesFor } from "../grammar/variables";

// `FV(t)` and `[x ↦ s]t` are ordinary functions, with the equations that a book gives them.

const NAMES: Sort = { kind: "set", element: NAME };

/** Digits are holes: the name, what replaces it, and the term. */
const SUBSTITUTIONS = [
  "[0 ↦ 1]2",
  "2[0 ↦ 1]",
  "[0 := 1]2",
  "2[0 := 1]",
  "2[0 ← 1]",
  "[1/0]2",
  "2[1/0]",
  "2{1/0}",
];

/** One way that a value of a sort is made. */
interface Construct {
  sorts: readonly Sort[];
  binders: Binder[];
  make: (parts: Expression[]) => Expression;
  ctor?: Constructor;
}

function casesOf(sort: Sort): Construct[] {
  if (sort.kind === "syntax")
    return sort.constructors.map((ctor) => ({
      ctor,
      sorts: ctor.holes,
      binders: ctor.binders,
      make: (parts) => construction(ctor, ...parts),
    }));
  if (sort.kind !== "list")
    return [{ sorts: sortsInside(sort), binders: [], make: (parts) => operation("tuple", sort, ...parts) }];
  const [operator, sorts] = sort.rightward
    ? (["push", [sort, sort.element]] as const)
    : (["cons", [sort.element, sort]] as const);
  return [{ sorts, binders: [], make: (parts) => operation(operator, sort, ...parts) }];
}

const bareName = (sort: Sort): Constructor | undefined =>
  sort.kind === "syntax"
    ? sort.constructors.find((ctor) => isInjection(ctor) && ctor.holes[0] === NAME)
    : undefined;

/** Marks the forms that are variables where a form binds a name: its body's bare `Name`, or else any inside that. */
export function markVariables(ctor: Constructor, at: Span): true {
  for (const body of ctor.binders.flatMap(({ scope }) => scope.map((hole) => ctor.holes[hole]))) {
    const reached = [...sortsReachedFrom([body])];
    const named = reached.filter((sort): sort is SyntaxSort => bareName(sort) !== undefined);
    if (named.length === 0)
      throw new Mistake(
        `@binds needs variables, but ${sortName(body)} has none; give it a form that is just \`Name\``,
        at,
      );
    const own = named.filter((sort) => injects(sort, body));
    for (const sort of own.length > 0 ? own : named) sort.variable = bareName(sort);
    const table = reached.find(isOpaque);
    if (table)
      throw new Mistake(
        `substitution cannot go into the ${sortName(table)} in ${sortName(body)}; use a list of pairs`,
        at,
      );
  }
  return true;
}

const hasVariables = (sort: Sort): boolean =>
  [...sortsReachedFrom([sort])].some((one) => one.kind === "syntax" && one.variable);
const isOpaque = (sort: Sort): boolean => (sort.kind === "map" || sort.kind === "set") && hasVariables(sort);

const subsetsOf = <T>(items: T[]): T[][] =>
  items.reduce<T[][]>((all, item) => all.flatMap((one) => [[...one, item], one]), [[]]);
const set = (...names: Expression[]): Expression => operation("set", NAMES, ...names);

class BinderFunctions {
  readonly all: DefinedFunction[] = [];
  private readonly made = new Map<string, DefinedFunction>();

  constructor(
    private readonly names: Metavariables,
    private readonly sorts: Sort[],
  ) {}

  free(sort: Sort): DefinedFunction {
    return this.function(`FV${this.suffix(sort)}`, ["FV(0)", "fv(0)"], [sort], NAMES, ([term]) => [
      ...casesOf(sort).flatMap(({ sorts, binders, make, ctor }): Equation[] => {
        const parts = variablesFor(
          this.names,
          sorts.map((one) => ({ sort: one })),
        );
        if (ctor && ctor === ctor.sort.variable) return [equation([make(parts)], set(parts[0]))];
        const sets = parts.flatMap((part, hole) => {
          if (!hasVariables(part.sort)) return [];
          const bound = binders
            .filter(({ scope }) => scope.includes(hole))
            .map((binder) => parts[binder.hole]);
          return bound.length > 0
            ? operation("without", NAMES, this.freeIn(part), set(...bound))
            : this.freeIn(part);
        });
        return sets.length > 0
          ? [
              equation(
                [make(parts)],
                sets.reduce((a, b) => operation("union", NAMES, a, b)),
              ),
            ]
          : [];
      }),
      equation([term], literal(EMPTY_TABLE, NAMES)),
    ]);
  }

  /** Puts a term of the sort `given` for a variable of that sort; or, given a name, renames variables of any sort. */
  substitution(given: Sort, sort: Sort): DefinedFunction {
    const isOnly = this.sorts.filter((one) => one.kind === "syntax" && one.variable).length === 1;
    const name =
      (given === NAME ? "rename" : isOnly ? "subst" : `subst_${sortName(given)}`) + this.suffix(sort);
    return this.function(name, SUBSTITUTIONS, [NAME, given, sort], sort, ([x, s, term]) => {
      const put = (part: Expression): Expression =>
        hasVariables(part.sort) ? call(this.substitution(given, part.sort), x, s, part) : part;
      const equations = casesOf(sort).flatMap((one): Equation[] => {
        const { sorts, binders, make, ctor } = one;
        if (ctor && ctor === ctor.sort.variable)
          return given === NAME || given === sort
            ? [equation([x, s, make([x])], given === NAME ? make([s]) : s)]
            : [];
        const parts = variablesFor(
          this.names,
          sorts.map((part) => ({ sort: part, letter: part === NAME ? "y" : undefined })),
          [x, s],
        );
        if (!sorts.some(hasVariables)) return [];
        const hidings = subsetsOf(binders).map((hiding) => {
          const isHidden = (hole: number): boolean => hiding.some(({ scope }) => scope.includes(hole));
          const tests = hiding.map(({ hole }) => comparison("equal", parts[hole], x));
          return equation(
            [x, s, make(parts)],
            make(parts.map((part, hole) => (isHidden(hole) ? part : put(part)))),
            ...tests,
          );
        });
        return [
          ...binders.toReversed().map((binder) => this.avoidingCapture(one, binder, parts, [x, s], put)),
          ...hidings,
        ];
      });
      const isAbsent = comparison("notMember", x, this.freeIn(term));
      return [equation([x, s, term], term, isAbsent), ...equations, equation([x, s, term], term)];
    });
  }

  /** A binder that would capture a variable of what is put in is renamed first. */
  private avoidingCapture(
    { binders, make }: Construct,
    { hole, scope }: Binder,
    parts: Variable[],
    [x, s]: Variable[],
    put: (term: Expression) => Expression,
  ): Equation {
    const y = parts[hole];
    const [z] = variablesFor(this.names, [{ sort: NAME, letter: "z" }], [x, s, ...parts]);
    const incoming = s.sort === NAME ? set(s) : this.freeIn(s);
    const inside = scope.map((one) => this.freeIn(parts[one]));
    const others = binders.filter((other) => other.hole !== hole).map((other) => parts[other.hole]);
    // With several binders, one may hide another, and then both must be renamed.
    const isReached = inside
      .map((names) => comparison("member", x, names))
      .reduce((a, b) => comparison("or", a, b));
    const tests = [
      comparison("member", y, incoming),
      comparison("unequal", y, x),
      ...(others.length === 0 ? [isReached] : []),
    ];
    const renamed = parts.map((part, index) =>
      index === hole
        ? z
        : scope.includes(index)
          ? call(this.substitution(NAME, part.sort), y, z, part)
          : part,
    );
    const result = equation([x, s, make(parts)], put(make(renamed)), ...tests);
    const source = operation(
      "fresh",
      NAME,
      y,
      incoming,
      ...inside,
      ...(others.length > 0 ? [set(x, ...others)] : []),
    );
    result.conditions.push(binding(z, source));
    return result;
  }

  private freeIn(term: Expression): Expression {
    return call(this.free(term.sort), term);
  }

  private suffix(sort: Sort): string {
    return sortName(sort) === sortName(this.sorts[0])
      ? ""
      : `_${sortName(sort)
          .replace(/[^\p{L}\p{N}]+/gu, "_")
          .replace(/^_|_$/g, "")}`;
  }

  private function(
    name: string,
    notations: string[],
    sorts: Sort[],
    sort: Sort,
    equations: (variables: Variable[]) => Equation[],
  ): DefinedFunction {
    const key = `${name} ${sorts.map(sortName)}`;
    if (!this.made.has(key)) {
      const [parts, ...others] = notations.map(partsFrom);
      // The usual letters are for what is put in, unless the file has them for something else.
      const given = sorts.slice(0, -1).map((one, index) => {
        const letter = index === 0 ? "x" : one === NAME ? "z" : "s";
        return { sort: one, letter: (this.names.variables.get(letter) ?? one) === one ? letter : undefined };
      });
      const variables = [{ sort: sorts.at(-1)! }, ...given].reduce<Variable[]>(
        (earlier, hole) => earlier.toSpliced(-1, 0, ...variablesFor(this.names, [hole], earlier)),
        [],
      );
      const made: DefinedFunction = {
        name,
        about: "",
        origin: "binders",
        parts,
        notations: others,
        variables,
        sort,
        equations: [],
        subject: given.length,
      };
      this.made.set(key, made);
      this.all.push(made);
      made.equations = equations(variables);
    }
    return this.made.get(key)!;
  }
}

/** For every sort that can hold a variable. `markVariables` must have seen all the forms. */
export function binderFunctions(declared: SyntaxSort[], names: Metavariables): DefinedFunction[] {
  const variableSorts = declared.filter((sort) => sort.variable);
  if (variableSorts.length === 0) return [];
  // The sort that holds the most is the language's terms, and its functions have the plain names.
  const sorts = [...sortsReachedFrom([...declared, ...names.variables.values()])].filter(
    (sort) => hasVariables(sort) && ![...sortsReachedFrom([sort])].some(isOpaque),
  );
  const [main] = variableSorts.toSorted((a, b) => sortsReachedFrom([b]).size - sortsReachedFrom([a]).size);
  const functions = new BinderFunctions(names, [...new Set([main, ...sorts])]);
  for (const sort of sorts) {
    for (const given of [...variableSorts.filter((one) => sortsReachedFrom([sort]).has(one)), NAME])
      functions.substitution(given, sort);
  }
  return functions.all;
}
