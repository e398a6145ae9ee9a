import type { Part, Sort } from "../language/sort";
import { typeVariablesOf } from "../language/typeVariables";
import type { RuleGrammar } from "./ruleGrammar";

/** `generalize(τ, Γ)` and `instantiate(αs, τ)`, unless the file has a notation of that name. */
export function definePolymorphism(host: RuleGrammar, sorts: Sort[], own: { parts: Part[] }[]): void {
  const notations = [...own, ...sorts.flatMap((sort) => (sort.kind === "syntax" ? sort.constructors : []))];
  const isFree = (word: string): boolean =>
    notations.every(({ parts }) => parts.every((part) => !("literal" in part) || part.literal !== word));
  for (const list of sorts.filter((sort) => sort.kind === "list")) {
    for (const type of sorts.filter((sort) => typeVariablesOf(list.element, sort))) {
      if (isFree("generalize"))
        host.operator("generalize", list, ["generalize", "(", type, ",", host.anything, ")"]);
      if (isFree("instantiate"))
        host.operator("instantiate", type, ["instantiate", "(", list, ",", type, ")"]);
    }
  }
}
