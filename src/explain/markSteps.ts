import { Derivation } from "../derive/derivation";
import type { Outcome } from "../derive/outcome";
import { checkInstance } from "../kernel/check";
import type { Bindings } from "../kernel/expression";
import type { Diagnostic } from "../kernel/limits";
import type { Rule } from "../kernel/rules";
import type { Goal } from "../syntax/goal";
import { ruleNamed } from "../syntax/language";
import { type Prose, proseText } from "../syntax/print/prose";
import { type Fault, lacksResults, type Step, Written } from "../syntax/written/steps";
import { catchMistake } from "../text/diagnostics";
import { counted } from "../text/words";
import type { Application } from "./recover";
import { otherForm, otherJudgment, reproach, unknownRule } from "./reproach";

/** Why some written steps are no derivation. Their conclusion may have one all the same. */
export function faultProse(written: Written): Prose {
  const { wrong, open } = written.tally();
  const first = [...written.faults.values()].find(({ status }) => status === "wrong");
  if (!first) return [`This derivation is not finished: it has ${counted(open, "open goal")}.`];
  const counts = `${counted(wrong, "wrong step")}${open > 0 ? ` and ${counted(open, "open goal")}` : ""}`;
  return [
    `This is not a derivation: it has ${counts}. In ${wrong > 1 ? "the first" : "that step"}, `,
    ...first.reason,
    ".",
  ];
}

/** Each fault at its place in the text. */
export function faultDiagnostics({
  steps,
  faults,
}: Written): (Diagnostic & { node: number; isWrong: boolean })[] {
  return [...faults].map(([node, { status, reason }]) => {
    const { start, end } = steps[node];
    return { start, end, message: proseText(reason), node, isWrong: status === "wrong" };
  });
}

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
  const faults = new Map<number, Fault>();
  steps.forEach((step, node) => {
    const premises: Step[] = [];
    for (let premise = node + 1; premise < step.after; premise = steps[premise].after)
      premises.push(steps[premise]);
    const fault = catchMistake(() => faultOf(step, ruleNamed(language, step.rule), premises, parameters));
    if (!fault.ok)
      faults.set(node, {
        status: "wrong",
        reason: [`this cannot be checked: ${fault.diagnostics[0].message}`],
      });
    else if (fault.value) faults.set(node, fault.value);
  });
  return new Written(steps, faults);
}

/** Written steps as an ordinary derivation. It is `derived` only if each of them is right. */
export function writtenOutcome(goal: Goal, steps: readonly Step[]): Outcome {
  const written = markSteps(goal, steps);
  const derivation = new Derivation(goal, written);
  const unclosed: number[] = [];
  for (const { values } of steps) {
    unclosed.push(derivation.append([...values], 0, [...values.keys()], 0));
    while (steps[unclosed[unclosed.length - 1]]?.after === derivation.count) {
      const node = unclosed.pop()!;
      const { judgment, rule } = steps[node];
      derivation.close(node, judgment.rules.find(({ name }) => name === rule)?.id ?? ~judgment.id);
    }
  }
  const { wrong, open } = written.tally();
  return {
    verdict:
      wrong + open === 0
        ? { status: "derived", more: false }
        : { status: wrong > 0 ? "wrong" : "unfinished" },
    derivation,
    spent: steps.length,
    passed: 0,
    hints: [],
  };
}
