import type { Checked, Instance } from "../kernel/check";
import { evaluate, whyNoValue } from "../kernel/evaluation/evaluate";
import { type Bindings, variablesOf } from "../kernel/expression";
import { type Assertion, assertionsOf, type Judgment, type Rule } from "../kernel/rules";
import type { Value } from "../kernel/values/value";
import type { PrintOptions } from "../syntax/print/layer";
import { phraseText } from "../syntax/print/phrase";
import { argumentHoles, valueHole } from "../syntax/print/printExpression";
import { instanceProse, joinProse, type Prose, proseText, valueProse } from "../syntax/print/prose";
import { counted } from "../text/words";
import type { Obstacle } from "./attempt";
import { concludeHole, isWaiting, matchGoal, meetCondition } from "./premises";
import { whyNot } from "./whyNot";

// What is wrong with a written or a saved step: what its rule needs, and what stands there instead.

const BRIEF = { budget: 60 };
const MOST_RULES_NAMED = 8;

const formOf = ({ judgment, args }: Assertion): Prose[number] => ({
  judgment,
  holes: argumentHoles(judgment, args),
});

/** Two values are not cut so short that they look the same. */
function tellingApart(
  print: (value: Value, options: PrintOptions) => string,
  one: Value,
  other: Value,
): PrintOptions {
  const trials = [60, 400, 4000].flatMap((budget) => [{ budget }, { budget, explicit: true }]);
  return trials.find((options) => print(one, options) !== print(other, options)) ?? BRIEF;
}

export function unknownRule(name: string, { judgment, values }: Instance, parameters: Bindings): Prose {
  const letters = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
  const alike = judgment.rules.filter((rule) => letters(rule.name) === letters(name));
  const fitting = judgment.rules.filter((rule) => !matchGoal(rule, values, new Map(parameters)));
  const offered = (alike.length > 0 ? alike : fitting).map((rule): Prose => [{ rule: rule.name }]);
  const advice = offered.length > 0 && offered.length <= MOST_RULES_NAMED;
  return [
    "there is no rule ",
    { rule: name },
    ...(advice ? ["; try ", ...joinProse(offered, ", ", " or ")] : []),
  ];
}

export function otherJudgment({ name, conclusion }: Rule, judgment: Judgment): Prose {
  const written = formOf({ judgment, args: judgment.variables });
  return [{ rule: name }, " concludes ", formOf(conclusion), ", but this has the form ", written];
}

function because(rule: Rule, bindings: Bindings, obstacle: Obstacle): Prose {
  return whyNot({ rule, bindings, progress: 0, obstacle }, BRIEF);
}

/** Nothing if the rule is for a goal with these inputs. */
export function otherForm(rule: Rule, { values }: Instance, parameters: Bindings): Prose | undefined {
  const bindings = new Map(parameters);
  const misfit = matchGoal(rule, values, bindings);
  return misfit && [{ rule: rule.name }, " ", ...because(rule, bindings, misfit)];
}

function otherShape(rule: Rule, premises: readonly Instance[]): Prose {
  const assertions = assertionsOf(rule);
  const hasDots = rule.premises.some(({ kind }) => kind === "repeat");
  if (assertions.length !== premises.length && !hasDots) {
    const forms = joinProse(
      assertions.map((assertion) => [formOf(assertion)]),
      ", ",
      " and ",
    );
    const needed =
      assertions.length > 0 ? [counted(assertions.length, "premise"), ", ", ...forms] : ["no premise"];
    return ["needs ", ...needed, `, but has ${premises.length || "none"}`];
  }
  const index = assertions.findIndex(({ judgment }, place) => judgment !== premises[place]?.judgment);
  if (index < 0 || index >= premises.length) return ["does not give this from these premises"];
  const written = instanceProse(premises[index].judgment, premises[index].values, BRIEF);
  return [`needs premise ${index + 1} to have the form `, formOf(assertions[index]), ", but it is ", written];
}

function otherPremise({ rule, bindings }: Checked, index: number, hole: number, written: Instance): Prose {
  const { judgment, args } = assertionsOf(rule)[index];
  const gap = whyNoValue(args[hole], bindings);
  if (gap && gap.reason !== "unbound") return because(rule, bindings, { kind: "gap", gap });
  const wanted = args.map((arg) => evaluate(arg, bindings));
  const print = (value: Value, options: PrintOptions): string =>
    phraseText(valueHole(judgment, hole, value, options));
  const options = gap ? BRIEF : tellingApart(print, wanted[hole]!, written.values[hole]);
  const holes = argumentHoles(judgment, args).map((form, at) => {
    // Under other inputs, the result that was written says nothing.
    const isOpen =
      hole < judgment.inputCount && at >= judgment.inputCount && variablesOf(args[at]).length > 0;
    if (isOpen) return valueHole(judgment, at, undefined);
    return wanted[at] === undefined ? form : valueHole(judgment, at, wanted[at], options);
  });
  const stands = instanceProse(judgment, written.values, options);
  return [`needs premise ${index + 1} to be `, { judgment, holes }, ", but it is ", stands];
}

function otherResult({ rule, bindings }: Checked, hole: number, stated: Value): Prose {
  const misfit = concludeHole(rule, hole, undefined, bindings);
  if (misfit) return because(rule, bindings, misfit);
  const { sort, base } = rule.conclusion.judgment.variables[hole];
  const value = evaluate(rule.conclusion.args[hole], bindings)!;
  const prose = (one: Value, options: PrintOptions): Prose[number] =>
    valueProse(one, sort, { flat: false, ...options }, base);
  const options = tellingApart((one, tried) => proseText([prose(one, tried)]), value, stated);
  return ["gives ", prose(value, options), " here, but ", prose(stated, options), " is written"];
}

/** For a step whose judgment and inputs are of its rule's form. */
export function reproach(
  checked: Required<Checked>,
  conclusion: Instance,
  premises: readonly Instance[],
): Prose {
  const { rule, bindings, fault } = checked;
  const reason = (): Prose => {
    switch (fault.part) {
      case "shape":
        return otherShape(rule, premises);
      case "premise":
        return otherPremise(checked, fault.index, fault.hole, premises[fault.index]);
      case "conclusion":
        return otherResult(checked, fault.hole, conclusion.values[fault.hole]);
      case "condition": {
        const misfit = meetCondition(fault.condition, new Map(bindings));
        const unmet: Obstacle = { kind: "condition", premise: fault.condition };
        return because(rule, bindings, misfit && !isWaiting(misfit) ? misfit : unmet);
      }
    }
  };
  return [{ rule: rule.name }, " ", ...reason()];
}
