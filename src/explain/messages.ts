import type { Demand, Diagnosis, Fate, Fault } from "../derive/diagnosis";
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
import { type Assertion, assertionsOf, patternOf, type Rule, type SideCondition } from "../kernel/rules";
import type { Sort } from "../kernel/sort";
import { equal } from "../kernel/values/equality";
import type { Value } from "../kernel/values/value";
import { describeSort } from "../syntax/notation";
import type { PrintOptions } from "../syntax/print/layer";
import { argumentHoles, valueHole } from "../syntax/print/printExpression";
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
import { counted } from "../text/words";

// The one set of words for a fault.

export interface MessageOptions extends PrintOptions {
  /** In an exercise, a message says what is wrong, but not what would be right. */
  withholds?: boolean;
  /** The step is a person's own, so no hint or choice gave it its values. */
  isOwn?: boolean;
}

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
function formNeeded(premise: SideCondition, bindings: Bindings): (Fault & { kind: "form" }) | undefined {
  if (!premise.implicit || !isOperation(premise.condition, "equal", "and")) return undefined;
  const [whole, pattern] = (conjunctsOf(premise.condition)[0] as Operation).args;
  const value = whole.kind === "variable" && whole.written ? bindings.get(whole.name) : undefined;
  return value === undefined ? undefined : { kind: "form", pattern, value };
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
  { pattern, value }: Fault & { kind: "form" },
  bindings: Bindings,
  options: PrintOptions,
  aside: Expression[] = [],
): Prose {
  const shown = (one: Value): Prose[number] =>
    valueProse(one, pattern.sort, { ...options, define: true, flat: false, budget: 40 });
  const has = [", but has ", shown(value)];
  const variables = variablesOf(pattern).filter((one) => !isMadeUp(one));
  const hasForm = variables.length > 0 && fits(pattern, value) !== false;
  const wanted = hasForm ? evaluate(pattern, bindings, options.calls) : undefined;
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

const formOf = ({ judgment, args }: Assertion): Prose[number] => ({
  judgment,
  holes: argumentHoles(judgment, args),
});

/** Two values are not cut so short, or printed so plainly, that they look the same. */
function tellingApart(values: Value[], sort: Sort, options: PrintOptions): PrintOptions {
  const longer = [400, 4000].flatMap((budget) => [{ budget }, { budget, explicit: true }]);
  const trials = [{}, { flat: false }, { explicit: true }, ...longer].map((more, index) => ({
    ...options,
    ...(index > 0 && { flat: false }),
    ...more,
  }));
  const differ = (trial: PrintOptions): boolean =>
    new Set(values.map((value) => proseText([valueProse(value, sort, trial)]))).size > 1;
  return trials.find(differ) ?? options;
}

function conditionProse(premise: SideCondition, bindings: Bindings, options: PrintOptions): Prose {
  const form = formNeeded(premise, bindings);
  if (form)
    return formProse(
      form,
      bindings,
      options,
      variablesOf(form.pattern).filter((one) => !isMadeUp(one)),
    );
  const found = facts(operandsOf(premise), bindings, options);
  return [...demand(premise), ...(found.length > 0 ? [", but ", ...found] : [", which is false"])];
}

function countProse(rule: Rule, count: number): Prose {
  const forms = assertionsOf(rule).map((assertion) => [formOf(assertion)]);
  const needed =
    forms.length > 0
      ? [counted(forms.length, "premise"), ", ", ...joinProse(forms, ", ", " and ")]
      : ["no premise"];
  return ["needs ", ...needed, `, but has ${count || "none"}`];
}

function premiseProse(
  { premise, index, stated, hole }: Fault & { kind: "premise" },
  bindings: Bindings,
  given: MessageOptions,
): Prose {
  const { judgment, args } = premise;
  const which = `needs premise ${index + 1} to `;
  if (hole === undefined)
    return [
      which,
      "have the form ",
      formOf(premise),
      ", but it is ",
      instanceProse(stated.judgment, stated.values, given),
    ];
  const { sort, base } = judgment.variables[hole];
  const wanted = args.map((arg) => evaluate(arg, bindings, given.calls));
  const options =
    wanted[hole] === undefined ? given : tellingApart([wanted[hole], stated.values[hole]], sort, given);
  if (hole >= judgment.inputCount) {
    const known = given.withholds ? [] : facts([args[hole]], bindings, options);
    const gives = valueProse(stated.values[hole], sort, options, base);
    return [
      "needs ",
      formOf(premise),
      ", but that gives ",
      gives,
      ...(known.length > 0 ? [" and ", ...known] : []),
    ];
  }
  const holes = argumentHoles(judgment, args).map((form, at) => {
    // Under other inputs, the result that was stated says nothing.
    if (at >= judgment.inputCount && variablesOf(args[at]).length > 0)
      return valueHole(judgment, at, undefined);
    return wanted[at] === undefined ? form : valueHole(judgment, at, wanted[at], options);
  });
  return [which, "be ", { judgment, holes }, ", but it is ", instanceProse(judgment, stated.values, options)];
}

function plainFault({ rule, bindings }: Diagnosis, fault: Fault, options: MessageOptions): Prose {
  switch (fault.kind) {
    case "judgment": {
      const { judgment } = fault;
      return [
        "concludes ",
        formOf(rule.conclusion),
        ", but this has the form ",
        formOf({ judgment, args: judgment.variables }),
      ];
    }
    case "form":
      return formProse(fault, bindings, options);
    case "condition":
      return conditionProse(fault.premise, bindings, options);
    case "no value": {
      const why = noValueProse(fault.noValue, bindings, options);
      return fault.premise ? [...demand(fault.premise), ", but ", ...why] : ["cannot go on: ", ...why];
    }
    case "count":
      return countProse(rule, fault.count);
    case "premise":
      return premiseProse(fault, bindings, options);
    case "underived":
      return ["needs ", instanceProse(fault.premise.judgment, fault.inputs, options), FATES[fault.fate]];
    case "conclusion": {
      if (options.withholds) return ["does not give this result"];
      const { sort, base } = rule.conclusion.judgment.variables[fault.hole];
      const values = [fault.value, fault.stated];
      const apart = tellingApart(values, sort, { ...options, define: true });
      const [value, stated] = values.map((one) => valueProse(one, sort, apart, base));
      return ["gives ", value, ", not ", stated];
    }
    case "free": {
      const pattern = patternOf(fault.premise);
      if (fault.premise.kind === "each" && fault.premise.split) return ["cannot split the goal in this way"];
      return ["gives this for no value of ", math(pattern), `, which is ${describeSort(pattern.sort)}`];
    }
    case "limit":
      return [`cannot be checked here: ${fault.limit}`];
    case "guess":
      return ["may apply, with the right guess at ", math(fault.guessed)];
    case "undecided":
      return ["is not ruled out yet: a part of the goal is still unknown"];
    case "waiting":
      return ["goes against ", ...demandProse(fault.demand, options)];
    case "later":
      return ["fits, but gets no further"];
  }
}

/** What follows the rule's name: "needs n2 > 0, but n2 is 0". If the goal `isDerived`, that is by another rule. */
export function faultProse(diagnosis: Diagnosis, options: MessageOptions, isDerived = false): Prose {
  const { fault, bindings, searched } = diagnosis;
  if (!fault) return [isDerived ? "applies too" : "applies"];
  const reason = plainFault(diagnosis, fault, options);
  const within = searched?.hint ? ["within the hint ", math(searched.condition), " "] : [];
  const tried = searched?.split
    ? matchedVariables(searched.pattern).filter((one) => !isMadeUp(one))
    : searched
      ? [searched.pattern]
      : [];
  const found = facts(tried, bindings, options);
  const best = found.length > 0 ? ["gets furthest ", ...within, "when ", ...found, ", and there "] : [];
  const taken = options.isOwn ? [] : takenValues(diagnosis, proseText(reason), options);
  return [...best, ...reason, ...(taken.length > 0 ? [" (", ...joinProse(taken, "; "), ")"] : [])];
}

/** With the rule's name in front. */
export function ruleFaultProse(diagnosis: Diagnosis, options: MessageOptions): Prose {
  return [{ rule: diagnosis.rule.name }, " ", ...faultProse(diagnosis, options)];
}
