import type { Diagnosis } from "../derive/diagnosis";
import type { NamedStep, Work } from "../derive/work";
import { type Instance, isInstance, type Step } from "../kernel/check";
import { valueOrReason } from "../kernel/evaluation/evaluate";
import { NoValue } from "../kernel/evaluation/meaning";
import { type Bindings, variablesOf } from "../kernel/expression";
import type { Diagnostic } from "../kernel/limits";
import { needsSearch, patternOf } from "../kernel/rules";
import type { WrittenStep } from "../syntax/goal";
import { joinProse, type Prose, proseText } from "../syntax/print/prose";
import { catchMistake } from "../text/diagnostics";
import { counted } from "../text/words";
import { diagnose, diagnoseGoal, type Evidence } from "./diagnose";
import { type MessageOptions, ruleFaultProse } from "./messages";

// Why the checker does not accept a step of someone's work.

const BRIEF = { budget: 60, isOwn: true };
const MOST_RULES_NAMED = 8;

function unknownRule(step: NamedStep, parameters: Bindings): Prose {
  const letters = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
  const { rules } = step.judgment;
  const alike = rules.filter((rule) => letters(rule.name) === letters(step.name!));
  const fitting = catchMistake(() => rules.filter((rule) => !diagnoseGoal(rule, step, new Map(parameters))));
  const offered = (alike.length > 0 || !fitting.ok ? alike : fitting.value).map(({ name }): Prose => [
    { rule: name },
  ]);
  const advises = offered.length > 0 && offered.length <= MOST_RULES_NAMED;
  return [
    "there is no rule ",
    { rule: step.name! },
    ...(advises ? ["; try ", ...joinProse(offered, ", ", " or ")] : []),
  ];
}

/** The step's own premises, and the free values with which the checker got furthest. */
function evidenceOf({ checker }: Work, step: Step & Instance, premises: Instance[]): Evidence {
  const checked = catchMistake(() => checker.checkStep(step.rule!, step, premises, step.picks));
  const furthest: Bindings = checked.ok ? checked.value.bindings : new Map();
  return {
    calls: checker.calls,
    isLoose: false,
    count: premises.length,
    stated: () => step.values,
    premise: (_, __, { index }) => premises[index] ?? { kind: "count", count: premises.length },
    choose(premise, { bindings }) {
      if (premise.kind === "test") return undefined;
      const free = variablesOf(patternOf(premise)).filter(({ name }) => !bindings.has(name));
      if (free.every(({ name }) => furthest.has(name)))
        return void free.forEach(({ name }) => bindings.set(name, furthest.get(name)!));
      if (premise.kind === "choose" || needsSearch(premise)) return { kind: "free", premise };
      const source = valueOrReason(premise.source, bindings, checker.calls);
      return source instanceof NoValue
        ? { kind: "no value", noValue: source, premise }
        : { kind: "condition", premise };
    },
  };
}

/** For a step that has a rule. While a result is lacking, only its goal can be looked at. */
export function diagnosisOf(work: Work, node: number): Diagnosis {
  const step = work.steps[node];
  const [rule, premises, bindings] = [step.rule!, work.premisesOf(step), new Map(work.parameters)];
  if (isInstance(step) && premises.every(isInstance))
    return diagnose(rule, step, bindings, evidenceOf(work, step, premises));
  const goal = catchMistake(() => diagnoseGoal(rule, step, bindings));
  return (goal.ok && goal.value) || { rule, bindings, progress: 0 };
}

/** Why a step that is not right is not. */
export function reasonAt(work: Work, node: number, options: MessageOptions = BRIEF): Prose {
  const step = work.steps[node];
  if (!step.rule)
    return step.name === undefined ? ["this goal is still open"] : unknownRule(step, work.parameters);
  if (work.statuses[node] === "open")
    return [`this step cannot be checked while ${isInstance(step) ? "a premise's" : "its"} result is \`?\``];
  const diagnosis = diagnosisOf(work, node);
  if (diagnosis.fault) return ruleFaultProse(diagnosis, { ...options, calls: work.checker.calls });
  return [{ rule: step.rule.name }, " does not give this from these premises"];
}

/** Why some steps are no derivation. Their conclusion may have one all the same. */
export function workProse(work: Work): Prose {
  const { wrong, open } = work.tally();
  if (wrong === 0) return [`This derivation is not finished: it has ${counted(open, "open goal")}.`];
  const counts = `${counted(wrong, "wrong step")}${open > 0 ? ` and ${counted(open, "open goal")}` : ""}`;
  const reason = reasonAt(work, work.statuses.indexOf("wrong"));
  return [
    `This is not a derivation: it has ${counts}. In ${wrong > 1 ? "the first" : "that step"}, `,
    ...reason,
    ".",
  ];
}

/** Each step that is not right, at its place in the text. */
export function stepDiagnostics(
  work: Work<WrittenStep>,
): (Diagnostic & { node: number; isWrong: boolean })[] {
  return work.steps.flatMap(({ start, end }, node) =>
    work.statuses[node] === "right"
      ? []
      : {
          start,
          end,
          message: proseText(reasonAt(work, node)),
          node,
          isWrong: work.statuses[node] === "wrong",
        },
  );
}
