import type { Demand } from "../derive/unify/setbacks";
import { evaluate } from "../kernel/evaluation/evaluate";
import { fits } from "../kernel/evaluation/patterns";
import {
  type Bindings,
  conjunctsOf,
  type Expression,
  isMadeUp,
  isOperation,
  matchedVariables,
  type Operation,
  variablesOf,
} from "../kernel/expression";
import type { SideCondition } from "../kernel/rules";
import { equal } from "../kernel/values/equality";
import type { Value } from "../kernel/values/value";
import { describeSort } from "../syntax/notation";
import type { PrintOptions } from "../syntax/print/layer";
import { argumentHoles } from "../syntax/print/printExpression";
import {
  expressionProse as math,
  factsProse as facts,
  instanceProse,
  joinProse,
  noValueProse,
  type Prose,
  proseText,
  valueProse,
} from "../syntax/print/prose";
import type { Diagnosis, Fate, Obstacle } from "./attempt";

const FATES: Record<Fate, string> = {
  underivable: ", which has no derivation",
  hinted: ", for which the rules' hints led to no derivation",
  chosen: ", which has no derivation with these choices",
  unsettled: ", and a short search does not settle that",
  open: ", which is not finished",
};

/** A hint is no part of its rule, so the rule cannot be said to need it. */
function demand({ hint, implicit, condition }: SideCondition): Prose {
  return [hint && !implicit ? "has the hint " : "needs ", math(condition)];
}

function operandsOf(premise: SideCondition): Expression[] {
  if (premise.kind !== "test") return [premise.source];
  const { condition } = premise;
  if (condition.kind === "call" && condition.callee.origin === "subset") return condition.args;
  if (condition.kind !== "operation") return [condition];
  if (condition.operator === "chain") return condition.args.flatMap((arg) => ("args" in arg ? arg.args : []));
  return ["and", "or", "not"].includes(condition.operator) ? variablesOf(condition) : condition.args;
}

/** An implicit match is told as the pattern that the rule writes. */
function formNeeded(premise: SideCondition, bindings: Bindings): (Obstacle & { kind: "form" }) | undefined {
  if (!premise.implicit || !isOperation(premise.condition, "equal", "and")) return undefined;
  const [whole, pattern] = (conjunctsOf(premise.condition)[0] as Operation).args;
  const value = whole.kind === "variable" && whole.written ? bindings.get(whole.name) : undefined;
  return value === undefined ? undefined : { kind: "form", hole: 0, pattern, value, isSubject: false };
}

/** "the condition n > 3 of Big, where n is α". */
export function demandProse({ rule, premise, expression, bindings }: Demand, options: PrintOptions): Prose {
  const values = facts(variablesOf(expression), bindings, options);
  return [
    premise ? `the ${premise.hint ? "hint" : "condition"} ` : "the value of ",
    math(premise?.condition ?? expression),
    " in ",
    { rule: rule.name },
    ...(values.length > 0 ? [" (where ", ...values, ")"] : []),
  ];
}

/**
 * "needs the form S(n), but has Z". Of a value that does have the form, that would read as false: there it
 * is the metavariables that do not agree, so it says what they make of the pattern.
 */
function formProse(
  { pattern, value }: Obstacle & { kind: "form" },
  bindings: Bindings,
  options: PrintOptions,
  aside: Expression[] = [],
): Prose {
  const shown = (one: Value): Prose[number] =>
    valueProse(one, pattern.sort, { ...options, define: true, flat: false, budget: 40 });
  const has = [", but has ", shown(value)];
  const variables = variablesOf(pattern).filter((one) => !isMadeUp(one));
  const hasForm = variables.length > 0 && fits(pattern, value) !== false;
  const wanted = hasForm ? evaluate(pattern, bindings) : undefined;
  if (wanted !== undefined && !equal(wanted, value)) {
    if (pattern.kind === "variable")
      return ["needs ", math(pattern), ", which is already ", shown(wanted), ...has];
    const when = facts(variables, bindings, options);
    return ["needs ", math(pattern), ", which is ", shown(wanted), " when ", ...when, ...has];
  }
  if (pattern.kind === "variable" && pattern.sort.kind === "nat" && typeof value === "bigint" && value < 0n)
    return ["needs ", math(pattern), ` to be ${describeSort(pattern.sort)}`, ...has];
  const given = facts(aside, bindings, options);
  return ["needs the form ", math(pattern), ...has, ...(given.length > 0 ? [" (", ...given, ")"] : [])];
}

function obstacleProse({ rule, bindings }: Diagnosis, obstacle: Obstacle, options: PrintOptions): Prose {
  switch (obstacle.kind) {
    case "form":
      return formProse(obstacle, bindings, options);
    case "condition": {
      const form = formNeeded(obstacle.premise, bindings);
      if (form) {
        const given = variablesOf(form.pattern).filter((one) => !isMadeUp(one));
        return formProse(form, bindings, options, given);
      }
      const found = facts(operandsOf(obstacle.premise), bindings, options);
      return [
        ...demand(obstacle.premise),
        ...(found.length > 0 ? [", but ", ...found] : [", which is false"]),
      ];
    }
    case "gap": {
      const gap = noValueProse(obstacle.gap, bindings, options);
      return obstacle.premise ? [...demand(obstacle.premise), ", but ", ...gap] : ["cannot go on: ", ...gap];
    }
    case "conclusion": {
      const { sort, base } = rule.conclusion.judgment.variables[obstacle.hole];
      const [value, stated] = [obstacle.value, obstacle.stated].map((one) =>
        valueProse(one, sort, { ...options, define: true }, base),
      );
      return ["gives ", value, ", where the goal has ", stated];
    }
    case "result": {
      const {
        premise: { judgment, args },
        hole,
        value,
      } = obstacle;
      const { sort, base } = judgment.variables[hole];
      const wanted = args[hole].kind === "variable" ? facts([args[hole]], bindings, options) : [];
      return [
        "needs ",
        { judgment, holes: argumentHoles(judgment, args) },
        ", but that gives ",
        valueProse(value, sort, options, base),
        ...(wanted.length > 0 ? [" and ", ...wanted] : []),
      ];
    }
    case "premise":
      return [
        "needs ",
        instanceProse(obstacle.premise.judgment, obstacle.inputs, options),
        FATES[obstacle.fate],
      ];
    case "limit":
      return ["would make a value that passes a limit"];
    case "undecided":
      return ["is not ruled out yet: a part of the goal is still unknown"];
    case "guess":
      return ["may apply, with the right guess at ", math(obstacle.guessed)];
    case "later":
      return ["fits, but gets no further"];
    case "waiting":
      return ["goes against ", ...demandProse(obstacle.demand, options)];
  }
}

/** The values that were not the rule's to decide: those that the user chose, and those that hints proposed. */
function takenValues({ rule, bindings, progress }: Diagnosis, said: string, options: PrintOptions): Prose[] {
  return rule.premises.slice(0, Math.max(0, progress)).flatMap((premise): Prose[] => {
    if (premise.kind === "choose" && !premise.implicit) {
      const choice = facts([premise.variable], bindings, options);
      return said.includes(proseText(choice)) ? [] : [["as chosen, ", ...choice]];
    }
    if (premise.kind !== "bind" || !premise.hint || premise.implicit) return [];
    return [["by the hint ", math(premise.condition), ", ", ...facts([premise.pattern], bindings, options)]];
  });
}

/** What follows the rule's name: "needs n2 > 0, but n2 is 0". If the goal `isDerived`, that is by another rule. */
export function whyNot(attempt: Diagnosis, options: PrintOptions, isDerived = false): Prose {
  const { obstacle, bindings, searched } = attempt;
  if (!obstacle) return [isDerived ? "applies too" : "applies"];
  const within = searched?.hint ? ["within the hint ", math(searched.condition), " "] : [];
  const tried = searched?.split
    ? matchedVariables(searched.pattern).filter((one) => !isMadeUp(one))
    : searched
      ? [searched.pattern]
      : [];
  const found = facts(tried, bindings, options);
  const best = found.length > 0 ? ["gets furthest ", ...within, "when ", ...found, ", and there "] : [];
  const reason = obstacleProse(attempt, obstacle, options);
  const taken = takenValues(attempt, proseText(reason), options);
  const aside = taken.length > 0 ? [" (", ...joinProse(taken, "; "), ")"] : [];
  return [...best, ...reason, ...aside];
}
