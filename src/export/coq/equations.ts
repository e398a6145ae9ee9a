import { comparison, literal, operation, variable } from "../../kernel/build";
import { type Expression, isMadeUp, isOperation, type Variable } from "../../kernel/expression";
import type { Equation } from "../../kernel/rules";
import { type ListSort, type Sort, sortsInside } from "../../kernel/sort";
import { EMPTY_LIST } from "../../kernel/values/list";
import {
  applied,
  atom,
  type CodeLines,
  conditional,
  consed,
  type CoqTerm,
  headed,
  matching,
  tupled,
} from "./code";
import { Expressions } from "./expressions";
import { canFail, Guards, type Partiality, undefinedResult } from "./failures";
import type { Values } from "./values";
import type { CoqVocabulary } from "./vocabulary";

/** An equation, as far as it has been matched. */
interface MatchRow {
  /** Each is a Coq variable, with the pattern that it must fit. */
  pending: [Variable, Expression][];
  /** What its metavariables stand for. */
  known: Map<string, Expression>;
  conditions: Equation["conditions"];
  result: Expression;
}

/** One of the ways that Coq's `match` tells values apart. */
interface Form {
  key: unknown;
  /** How many its type has. */
  among: number;
  parts: Expression[];
  sorts: readonly Sort[];
  write: (parts: CoqTerm[]) => CoqTerm;
}

/** No metavariable can be called so. */
const COQ = "coq:";

/** Writes equations as nested matches, in which the first that fits gives the value. */
export class EquationWriter {
  /** Whether it has written a place where there is no value. */
  isPartial = false;

  constructor(
    private readonly vocabulary: CoqVocabulary,
    private readonly values: Values,
    private readonly sort: Sort,
    private readonly failures: Partiality,
  ) {}

  body(equations: Equation[], holes: { name: string; sort: Sort }[], taken: Set<string>): CodeLines {
    const rows = equations.map(({ patterns, conditions, result }): MatchRow => ({
      pending: patterns.map((pattern, hole) => [variable(COQ + holes[hole].name, holes[hole].sort), pattern]),
      known: new Map(),
      conditions,
      result,
    }));
    return this.choice(rows, taken, this.noValue);
  }

  private readonly noValue = (): CodeLines => {
    this.isPartial = true;
    return [undefinedResult(this.failures, this.vocabulary.names).text];
  };

  private formOf(pattern: Expression): Form | undefined {
    const { sort } = pattern;
    const constant = (code: CoqTerm): Form => ({
      key: code.text,
      among: 2,
      parts: [],
      sorts: [],
      write: () => code,
    });
    if (pattern.kind === "construction") {
      const { ctor, args } = pattern;
      const write = (parts: CoqTerm[]): CoqTerm => applied(this.vocabulary.names.of(ctor), ...parts);
      return { key: ctor, among: ctor.sort.constructors.length, parts: args, sorts: ctor.holes, write };
    }
    if (pattern.kind === "literal" && typeof pattern.value === "boolean")
      return constant(this.vocabulary.truth(pattern.value));
    if (pattern.kind === "literal" && sort.kind === "list") return constant(atom("[]"));
    if (isOperation(pattern, "tuple"))
      return { key: "tuple", among: 1, parts: pattern.args, sorts: sortsInside(sort), write: tupled };
    if (!isOperation(pattern, "list", "cons", "push")) return undefined;
    const { element, rightward } = sort as ListSort;
    const [head, ...rest] = rightward ? pattern.args.toReversed() : pattern.args;
    const shorter =
      rest.length === 0
        ? literal(EMPTY_LIST, sort)
        : operation("list", sort, ...(rightward ? rest.toReversed() : rest));
    const parts = [head, pattern.operator === "list" ? shorter : rest[0]];
    return {
      key: "cons",
      among: 2,
      parts,
      sorts: [element, sort],
      write: ([first, tail]) => consed(first, tail),
    };
  }

  /** `otherwise` is for where no row fits. */
  private choice(rows: MatchRow[], taken: Set<string>, otherwise: () => CodeLines): CodeLines {
    if (rows.length === 0) return otherwise();
    const [first, ...others] = rows;
    const [subject] = first.pending.find(([, pattern]) => this.formOf(pattern)) ?? [];
    if (subject) return this.cases(subject, rows, taken, otherwise);
    const row = settled(first);
    let uses = 0;
    const alone = this.conditions(row, taken, () => (uses++, [""]));
    if (uses === 0) return alone;
    const rest = this.choice(others, taken, otherwise);
    if (uses === 1 || rest.length === 1) return this.conditions(row, taken, () => rest);
    const inner = new Set(taken);
    const name = this.vocabulary.names.local("otherwise", inner);
    return [...headed(`let ${name} :=`, rest), "in", ...this.conditions(row, inner, () => [name])];
  }

  private cases(
    subject: Variable,
    rows: MatchRow[],
    taken: Set<string>,
    otherwise: () => CodeLines,
  ): CodeLines {
    const { names } = this.vocabulary;
    const places = rows.map(({ pending }) => pending.findIndex(([one]) => one.name === subject.name));
    const forms = rows.map(({ pending }, row) =>
      places[row] < 0 ? undefined : this.formOf(pending[places[row]][1]),
    );
    const distinct = forms.filter(
      (form, row): form is Form =>
        form !== undefined && forms.findIndex((other) => other?.key === form.key) === row,
    );
    const cases = distinct.map(({ key, parts, sorts, write }): [string, CodeLines] => {
      const inner = new Set(taken);
      const locals = parts.map((part, index) =>
        names.local(
          part.kind === "variable" && !isMadeUp(part) ? part.name : names.letterFor(sorts[index]),
          inner,
        ),
      );
      const fitting = rows.flatMap((one, row): MatchRow[] => {
        if (forms[row]?.key !== key) return forms[row] ? [] : [one];
        const within = forms[row]!.parts.map((part, index): MatchRow["pending"][number] => [
          variable(COQ + locals[index], sorts[index]),
          part,
        ]);
        return [{ ...one, pending: one.pending.toSpliced(places[row], 1, ...within) }];
      });
      return [write(locals.map(atom)).text, this.choice(fitting, inner, otherwise)];
    });
    if (distinct.length < distinct[0].among)
      cases.push([
        "_",
        this.choice(
          rows.filter((_, row) => !forms[row]),
          taken,
          otherwise,
        ),
      ]);
    return matching(subject.name.slice(COQ.length), cases);
  }

  /** A row with nothing left to match. */
  private conditions(row: MatchRow, outer: Set<string>, otherwise: () => CodeLines): CodeLines {
    const { names } = this.vocabulary;
    const taken = new Set(outer);
    const guards = new Guards(names, taken);
    const expressions: Expressions = new Expressions(this.vocabulary, this.values, guards, {
      taken,
      code: ({ name, sort }) =>
        name.startsWith(COQ) ? atom(name.slice(COQ.length)) : expressions.term(row.known.get(name)!, sort),
    });
    const [first, ...conditions] = row.conditions;
    if (!first) {
      const result = expressions.result(row.result, this.sort, this.failures);
      if (expressions.failuresOf(row.result).partial) this.isPartial = true;
      return guards.around([result.text], this.noValue);
    }
    if (first.kind === "test") {
      const both =
        conditions[0]?.kind === "test" && comparison("and", first.condition, conditions[0].condition);
      if (both && !canFail(expressions.failuresOf(both)))
        return this.conditions(
          { ...row, conditions: conditions.with(0, { ...first, condition: both }) },
          outer,
          otherwise,
        );
      const test = expressions.term(first.condition);
      return guards.around(
        conditional(test, this.conditions({ ...row, conditions }, taken, otherwise), otherwise()),
        otherwise,
      );
    }
    const { pattern, source } = first;
    const value = expressions.term(source).text;
    const name = names.local(
      pattern.kind === "variable" && !isMadeUp(pattern) ? pattern.name : names.letterFor(source.sort),
      taken,
    );
    const next: MatchRow = { ...row, pending: [[variable(COQ + name, source.sort), pattern]], conditions };
    const type = value.includes("[]") ? ` : ${this.vocabulary.type(source.sort).text}` : "";
    return guards.around(
      [`let ${name}${type} := ${value} in`, ...this.choice([next], taken, otherwise)],
      otherwise,
    );
  }
}

/** With the patterns that Coq's `match` cannot test as conditions: numbers, names, and metavariables that come twice. */
function settled({ pending, known: before, conditions, result }: MatchRow): MatchRow {
  const known = new Map(before);
  const tests: Expression[] = [];
  const settle = (value: Expression, pattern: Expression): void => {
    if (pattern.kind === "variable" && !known.has(pattern.name)) known.set(pattern.name, value);
    else if (isOperation(pattern, "add")) {
      const [rest, offset] = pattern.args;
      if (rest.sort.kind === "nat") tests.push(comparison("atMost", offset, value));
      settle(operation("subtract", value.sort, value, offset), rest);
    } else tests.push(comparison("equal", value, pattern));
  };
  for (const [value, pattern] of pending) settle(value, pattern);
  const own = tests.map((condition) => ({ kind: "test" as const, condition, hint: false }));
  return { pending: [], known, conditions: [...own, ...conditions], result };
}
