import { evaluate, learn, mismatch, truthOf } from "../language/evaluate";
import { type Bindings, variablesOf } from "../language/expression";
import { claimsOf, type Judgment, type Rule, type SideCondition } from "../language/language";
import { elementsOf } from "../values/collection";
import type { Value } from "../values/value";

/** A judgment with a value in every hole. */
export interface Instance {
  judgment: Judgment;
  values: readonly Value[];
}

type Fault =
  /** The rule is for another judgment, or has other premises. */
  | { part: "shape" }
  | { part: "conclusion"; hole: number }
  | { part: "premise"; index: number; hole: number }
  | { part: "condition"; condition: SideCondition };

/** What each metavariable stands for, as far as the check got, and what is wrong, if anything. */
export interface Checked {
  bindings: Bindings;
  fault?: Fault;
}

/** Is `conclusion` over `premises` an instance of `rule`? It searches for no derivation. */
export function checkInstance(
  rule: Rule,
  conclusion: Instance,
  premises: readonly Instance[],
  parameters: Bindings,
): Checked {
  const claims = claimsOf(rule);
  const sameJudgments =
    claims.length === premises.length &&
    claims.every(({ judgment }, index) => judgment === premises[index].judgment);
  if (rule.conclusion.judgment !== conclusion.judgment || !sameJudgments)
    return { bindings: parameters, fault: { part: "shape" } };

  // Where the rule leaves a value free, the instance itself says which one it took.
  const stated: Bindings = new Map(parameters);
  for (const [index, { values }] of [conclusion, ...premises].entries()) {
    [rule.conclusion, ...claims][index].args.forEach((arg, hole) => learn(arg, values[hole], stated));
  }

  const from = (position: number, bindings: Bindings): Checked => {
    const premise = rule.premises[position];
    const fail = (fault: Fault): Checked => ({ bindings, fault });
    if (!premise) {
      const hole = mismatch(rule.conclusion.args, conclusion.values, bindings);
      return hole < 0 ? { bindings } : fail({ part: "conclusion", hole });
    }
    if (premise.kind === "judgment") {
      const index = claims.indexOf(premise);
      const hole = mismatch(premise.args, premises[index].values, bindings);
      return hole < 0 ? from(position + 1, bindings) : fail({ part: "premise", index, hole });
    }
    if (premise.kind === "choose") {
      const chosen = stated.get(premise.variable.name);
      return from(
        position + 1,
        chosen === undefined ? bindings : bindings.set(premise.variable.name, chosen),
      );
    }
    const unmet = fail({ part: "condition", condition: premise });
    if (premise.kind === "test")
      return premise.hint || truthOf(premise.condition, bindings) === true
        ? from(position + 1, bindings)
        : unmet;

    const free = variablesOf(premise.pattern).filter(({ name }) => !bindings.has(name));
    if ((premise.hint || premise.kind === "each") && free.every(({ name }) => stated.has(name))) {
      for (const { name } of free) bindings.set(name, stated.get(name)!);
      return premise.hint || truthOf(premise.condition, bindings) === true
        ? from(position + 1, bindings)
        : unmet;
    }
    const source = evaluate(premise.source, bindings);
    let result = unmet;
    for (const candidate of source === undefined
      ? []
      : premise.kind === "each"
        ? elementsOf(source)
        : [source]) {
      const tried = new Map(bindings);
      if (mismatch([premise.pattern], [candidate], tried) < 0) result = from(position + 1, tried);
      if (!result.fault) break;
    }
    return result;
  };

  const bindings = new Map(parameters);
  const hole = mismatch(
    rule.conclusion.args.slice(0, conclusion.judgment.inputCount),
    conclusion.values,
    bindings,
  );
  return hole < 0 ? from(0, bindings) : { bindings, fault: { part: "conclusion", hole } };
}
