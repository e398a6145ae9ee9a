import { Term, type Value } from "../values/value";
import type { Constructor, Sort } from "./sort";

/** The forms, outermost first, that make a value of `sort` from nothing but one of `inner`. */
function wrappings(sort: Sort, inner: (sort: Sort) => boolean, depth = 3): Constructor[] | undefined {
  if (inner(sort)) return [];
  if (sort.kind !== "syntax" || depth === 0) return undefined;
  for (const former of sort.constructors) {
    const [hole, other] = former.holes;
    const rest = hole && !other && hole !== sort ? wrappings(hole, inner, depth - 1) : undefined;
    if (rest) return [former, ...rest];
  }
  return undefined;
}

/** How a name becomes a type variable, and that a type. */
export interface TypeVariables {
  named: (name: string) => Value;
  asType: (variable: Value) => Value;
}

/** Nothing unless a name makes a value of the sort `variable`, and that makes a `type`. */
export function typeVariablesOf(variable: Sort, type: Sort): TypeVariables | undefined {
  const naming = wrappings(variable, ({ kind }) => kind === "name");
  const typing = wrappings(type, (sort) => sort === variable);
  if (!naming || !typing || type.kind !== "syntax") return undefined;
  const wrap = (formers: Constructor[]) => (inner: Value) =>
    formers.reduceRight<Value>((part, former) => new Term(former, [part]), inner);
  return { named: wrap(naming), asType: wrap(typing) };
}
