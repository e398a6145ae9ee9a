import { meetCondition, tryMatch } from "../explain/premises";
import { evaluate } from "../language/evaluate";
import { type Bindings, matchedVariables, type Operation, type Variable } from "../language/expression";
import type { Rule, SideCondition, Split } from "../language/language";
import { inOrder, waysOf } from "../language/ways";

export type Splitting = SideCondition & { kind: "each"; split: Split };

/** The bindings after each way to split that the rule's notation allows. Nothing while the value is not known. */
export function splitsOf({ premises }: Rule, premise: Splitting, bindings: Bindings): Bindings[] | undefined {
  const source = evaluate(premise.source, bindings);
  if (source === undefined) return undefined;
  const later = premises.slice(premises.indexOf(premise) + 1);
  const end = later.findIndex((one) => one.kind !== "test" || !one.implicit);
  const guards = (end < 0 ? later : later.slice(0, end)) as SideCondition[];
  return [...inOrder(waysOf(premise.split, source))].flatMap((way) => {
    const tried = new Map(bindings);
    const fits =
      tryMatch([premise.pattern], [way], tried) < 0 && !guards.some((one) => meetCondition(one, tried));
    return fits ? [tried] : [];
  });
}

/** Those of the part that decides the others: a context, a list's left part, or a key. */
export function decidingVariables({ pattern, split }: Splitting, bindings: Bindings): Variable[] {
  const part = (pattern as Operation).args[split.kind === "entry" ? 1 : 0];
  return matchedVariables(part).filter(({ name }) => !bindings.has(name));
}
