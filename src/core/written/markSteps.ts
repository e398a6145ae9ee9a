import { checkInstance } from "../check/checkInstance";
import type { Application } from "../explain/recover";
import type { Goal } from "../goal";
import type { Bindings } from "../language/expression";
import type { Rule } from "../language/language";
import type { Prose } from "../print/prose";
import { catchMistake } from "../problem";
import { otherForm, otherJudgment, reproach, unknownRule } from "./reproach";
import { type Fault, lacksResults, type Step, Written } from "./steps";

function faultOf(
  step: Step,
  rule: Rule | undefined,
  premises: Step[],
  parameters: Bindings,
): Fault | undefined {
  const wrong = (reason: Prose, application?: Application): Fault => ({
    status: "wrong",
    reason,
    application,
  });
  if (step.rule === undefined) return { status: "open", reason: ["this goal is still open"] };
  if (!rule) return wrong(unknownRule(step.rule, step, parameters));
  if (rule.conclusion.judgment !== step.judgment) return wrong(otherJudgment(rule, step.judgment));
  const begun = { rule, bindings: parameters, reached: [] };
  const form = otherForm(rule, step, parameters);
  if (form) return wrong(form, begun);
  if ([step, ...premises].some(lacksResults)) {
    const whose = lacksResults(step) ? "its" : "a premise's";
    return {
      status: "open",
      reason: [`this step cannot be checked while ${whose} result is \`?\``],
      application: begun,
    };
  }
  const { fault, ...checked } = checkInstance(rule, step, premises, parameters);
  if (!fault) return undefined;
  const failed = fault.part === "condition" ? fault.condition : undefined;
  const reached = failed ? checked.rule.premises.slice(0, checked.rule.premises.indexOf(failed) + 1) : [];
  return wrong(reproach({ ...checked, fault }, step, premises), { ...checked, reached, failed });
}

/** A step is right if it follows from what stands directly above it, so one slip is marked once. */
export function markSteps({ language, parameters }: Goal, steps: readonly Step[]): Written {
  const rules = new Map<string | undefined, Rule>(language.rules.map((rule) => [rule.name, rule]));
  const faults = new Map<number, Fault>();
  steps.forEach((step, node) => {
    const premises: Step[] = [];
    for (let premise = node + 1; premise < step.after; premise = steps[premise].after)
      premises.push(steps[premise]);
    const fault = catchMistake(() => faultOf(step, rules.get(step.rule), premises, parameters));
    if (!fault.ok)
      faults.set(node, { status: "wrong", reason: [`this cannot be checked: ${fault.problems[0].message}`] });
    else if (fault.value) faults.set(node, fault.value);
  });
  return new Written(steps, faults);
}
