import { injects, literalsIn, type Part, type Sort } from "../language/sort";
import { typeVariablesOf } from "../language/typeVariables";
import type { RuleGrammar } from "./ruleGrammar";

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
