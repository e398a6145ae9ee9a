import { type Expression, variablesOf } from "../../kernel/expression";
import type { Span } from "../../kernel/limits";
import { itemsOf } from "../../kernel/values/list";
import { type List, Term, type Value } from "../../kernel/values/value";
import type { DerivedForm, Spelling } from "../language";

/** The spelling with its dialect's added. A comment of the dialect yields to a symbol that starts like it. */
export function widened(spelling: Spelling, symbols: readonly string[]): Spelling {
  const { dialect } = spelling;
  if (!dialect) return spelling;
  const others = new Map(spelling.others);
  for (const [usual, more] of dialect.others) others.set(usual, [...(others.get(usual) ?? []), ...more]);
  const comments = dialect.comments.filter(({ open }) => !symbols.some((one) => one.startsWith(open)));
  return {
    others,
    comments: [...spelling.comments, ...comments],
    anyCase: spelling.anyCase || dialect.anyCase,
    dialect,
  };
}

/** The term that a derived form stands for. A repeated hole holds its items as a list, the last one first. */
export function expansionOf(
  { variables, meaning, repeated }: DerivedForm,
  args: Value[],
  place?: Span,
): Value {
  const instance = (values: Value[]): Value => {
    const build = (expression: Expression): Value => {
      if (expression.kind === "variable")
        return values[variables.findIndex(({ name }) => name === expression.name)];
      if (expression.kind === "literal") return expression.value;
      const ctor = expression.kind === "construction" ? expression.ctor : undefined;
      // In `while b { S1 } S2`, the loop ends before S2.
      const own = variablesOf(expression).map(build);
      const ends = own.flatMap((part) => (part instanceof Term ? part.end : []));
      const endsEarly = ends.length > 0 && !own.includes(values.at(-1)!);
      const end = endsEarly && expression !== meaning ? Math.max(...ends) : place?.end;
      return new Term(ctor, expression.args.map(build), place?.start, end);
    };
    return build(meaning);
  };
  if (repeated === undefined) return instance(args);
  return itemsOf(args[repeated] as List).reduce(
    (inner, item) => instance(args.with(repeated, item).with(-1, inner)),
    args.at(-1)!,
  );
}
