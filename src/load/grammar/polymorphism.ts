import type { Constructor, Part, Sort } from "../../kernel/sort";
import { Term, type Value } from "../../kernel/values/value";
import { injects, literalsIn } from "../../syntax/notation";
import type { RuleGrammar } from "./ruleGrammar";

/** The forms, outermost first, that make a value of `sort` from nothing but one of `inner`. */
function wrappings(sort: Sort, inner: (sort: Sort) => boolean, depth = 3): Constructor[] | undefined {
  if (inner(sort)) return [];
  if (sort.kind !== "syntax" || depth === 0) return undefined;
  for (const ctor of sort.constructors) {
    const [hole, other] = ctor.holes;
    const rest = hole && !other && hole !== sort ? wrappings(hole, inner, depth - 1) : undefined;
    if (rest) return [ctor, ...rest];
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
  const wrap = (ctors: Constructor[]) => (inner: Value) =>
    ctors.reduceRight<Value>((part, ctor) => new Term(ctor, [part]), inner);
  return { named: wrap(naming), asType: wrap(typing) };
}

/** `generalize(τ, Γ)` and `instantiate(αs, τ)`, unless the file has a notation of that name. */
export function definePolymorphism(host: RuleGrammar, sorts: Sort[], own: { parts: Part[] }[]): void {
  const notations = [...own, ...sorts.flatMap((sort) => (sort.kind === "syntax" ? sort.constructors : []))];
  const isFree = (word: string): boolean => notations.every(({ parts }) => !literalsIn(parts).includes(word));
  for (const list of sorts.filter((sort) => sort.kind === "list")) {
    const holders = sorts.filter((sort) => sort !== list.element && typeVariablesOf(list.element, sort));
    // A scheme may be just a type, and would then give each call a second reading.
    for (const type of holders.filter((sort) => !holders.some((one) => one !== sort && injects(one, sort)))) {
      if (isFree("generalize"))
        host.operator("generalize", list, ["generalize", "(", type, ",", host.anything, ")"]);
      if (isFree("instantiate"))
        host.operator("instantiate", type, ["instantiate", "(", list, ",", type, ")"]);
    }
  }
}
