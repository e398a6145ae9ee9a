import { type Diagnosis, type Fault, OTHER_INPUTS, OTHER_SUBJECT } from "../derive/diagnosis";
import type { Instance, Step } from "../kernel/check";
import { unrolledAt } from "../kernel/evaluation/ellipses";
import { type Calls, mismatch, truthOf, valueOrReason } from "../kernel/evaluation/evaluate";
import { NoValue } from "../kernel/evaluation/meaning";
import { type Bindings, type Expression, variablesOf } from "../kernel/expression";
import {
  type Assertion,
  assertionsOf,
  type Choice,
  isImplicit,
  type Premise,
  type Repetition,
  type Rule,
  type SideCondition,
} from "../kernel/rules";
import { equal } from "../kernel/values/equality";
import type { Value } from "../kernel/values/value";
import { equivalent } from "../syntax/equivalent";
import { catchMistake } from "../text/diagnostics";

// The one walk through a rule that says what is wrong with it at a step. It gives reasons, and no
// verdict: whether a step is right is the kernel's to say.

/** How far a rule has come. */
export interface Progress {
  rule: Rule;
  bindings: Bindings;
  /** The place of the premise in hand, and how many judgments come before that. */
  position: number;
  index: number;
}

/** Where a step's parts come from: a derivation, a written text, or a student's answers. */
export interface Evidence {
  calls: Calls;
  /** What stands as a judgment premise, whose `inputs` may wait for an earlier result. Nothing, if that is still to come. */
  premise(premise: Assertion, inputs: Value[] | undefined, at: Progress): Instance | Fault | undefined;
  /** Gives values to what a choice, a search or a hint leaves free. A hint counts for nothing unless this faults it. */
  choose(premise: SideCondition | Choice, at: Progress): Fault | undefined;
  /** How many judgments stand above the step, if that is not the rule's to decide. */
  count?: number;
  /** The step's own values, once its premises have been gone through. */
  stated(at: Progress): readonly (Value | undefined)[];
  /** Its results were written by a person, so they may be read in any way that is `equivalent`. */
  isLoose: boolean;
}

/** As `mismatch`, but it learns nothing unless all fit. */
export function tryMatch(
  patterns: readonly Expression[],
  values: readonly Value[],
  bindings: Bindings,
  calls?: Calls,
): number {
  const unknown = patterns.flatMap(variablesOf).filter(({ name }) => !bindings.has(name));
  const hole = mismatch(patterns, values, bindings, calls);
  if (hole >= 0) for (const { name } of unknown) bindings.delete(name);
  return hole;
}

/** Adds what the condition gives to the bindings, if it holds. For a search, the element must have been picked. */
export function meetCondition(premise: SideCondition, bindings: Bindings, calls?: Calls): Fault | undefined {
  const value =
    premise.kind === "bind"
      ? valueOrReason(premise.source, bindings, calls)
      : truthOf(premise.condition, bindings, calls);
  if (value instanceof NoValue) return { kind: "no value", noValue: value, premise };
  const holds = premise.kind === "bind" ? tryMatch([premise.pattern], [value], bindings, calls) < 0 : value;
  return holds ? undefined : { kind: "condition", premise };
}

/** A metavariable that still waits for its value is no fault. */
const isReal = (fault: Fault | undefined): fault is Fault =>
  fault !== undefined && !(fault.kind === "no value" && fault.noValue.reason === "unbound");

function faultAt(premise: Exclude<Premise, Repetition>, at: Progress, evidence: Evidence): Fault | undefined {
  const { calls } = evidence;
  if (premise.kind !== "judgment") {
    const isChecked = premise.kind !== "choose" && !premise.hint;
    const fault = isChecked && premise.kind !== "each" ? undefined : evidence.choose(premise, at);
    return fault ?? (isChecked ? meetCondition(premise, at.bindings, calls) : undefined);
  }
  const { judgment, args } = premise;
  const inputs = args.slice(0, judgment.inputCount).map((arg) => valueOrReason(arg, at.bindings, calls));
  const noValue = inputs.find((input) => input instanceof NoValue);
  if (noValue && noValue.reason !== "unbound") return { kind: "no value", noValue };
  const stated = evidence.premise(premise, noValue ? undefined : (inputs as Value[]), at);
  const index = at.index++;
  if (!stated || "kind" in stated) return stated;
  if (stated.judgment !== judgment) return { kind: "premise", premise, index, stated };
  const hole = tryMatch(args, stated.values, at.bindings, calls);
  return hole < 0 ? undefined : { kind: "premise", premise, index, stated, hole };
}

function faultInConclusion(at: Progress, evidence: Evidence): Fault | undefined {
  const { judgment, args } = at.rule.conclusion;
  const values = evidence.stated(at);
  const faults = args.map((arg, hole): Fault | undefined => {
    const [value, stated] = [valueOrReason(arg, at.bindings, evidence.calls), values[hole]];
    if (value instanceof NoValue) return { kind: "no value", noValue: value };
    const agrees =
      stated === undefined ||
      (evidence.isLoose ? equivalent(stated, value, judgment.variables[hole].sort) : equal(stated, value));
    return agrees ? undefined : { kind: "conclusion", hole, value, stated };
  });
  return faults.find(isReal);
}

/** Goes on through a rule from where it has come, up to its first fault. */
export function diagnoseFrom(at: Progress, evidence: Evidence): Diagnosis {
  const found = (fault?: Fault, progress = at.position): Diagnosis => ({
    rule: at.rule,
    bindings: at.bindings,
    progress,
    fault,
  });
  for (; at.position < at.rule.premises.length; at.position++) {
    at.rule = unrolledAt(at.rule, at.position, at.bindings) ?? at.rule;
    const premise = at.rule.premises[at.position];
    // The premises from here on have no places until the length of its list is known.
    if (premise.kind === "repeat") return found();
    const { count } = evidence;
    const isCounted = count !== undefined && !at.rule.premises.some(({ kind }) => kind === "repeat");
    if (isCounted && assertionsOf(at.rule).length !== count) return found({ kind: "count", count });
    const fault = faultAt(premise, at, evidence);
    if (!isReal(fault)) continue;
    // What the conclusion's notation implies is a part of matching it.
    const isOfForm =
      fault.kind === "condition" &&
      (fault.premise.kind !== "test" || fault.premise.condition.kind === "call") &&
      at.rule.premises.slice(0, at.position + 1).every(isImplicit);
    return found(fault, isOfForm ? OTHER_INPUTS : at.position);
  }
  const { count = at.index } = evidence;
  return found(count === at.index ? faultInConclusion(at, evidence) : { kind: "count", count });
}

/** Adds what a goal's inputs give to the bindings. Gives a diagnosis only if the rule is not for that goal. */
export function diagnoseGoal(
  rule: Rule,
  { judgment, values }: Pick<Step, "judgment" | "values">,
  bindings: Bindings,
  calls?: Calls,
): Diagnosis | undefined {
  const { subject, inputCount } = judgment;
  const { args } = rule.conclusion;
  if (rule.conclusion.judgment !== judgment)
    return { rule, bindings, progress: OTHER_SUBJECT, fault: { kind: "judgment", judgment } };
  const inputs = values as Value[];
  const isOther =
    args[subject].kind === "construction" &&
    mismatch([args[subject]], [inputs[subject]], new Map(bindings), calls) >= 0;
  const first = mismatch(args.slice(0, inputCount), inputs, bindings, calls);
  if (first < 0) return undefined;
  const hole = isOther ? subject : first;
  const fault: Fault = { kind: "form", hole, pattern: args[hole], value: inputs[hole] };
  return { rule, bindings, progress: isOther ? OTHER_SUBJECT : OTHER_INPUTS, fault };
}

/** What stops a rule at a goal whose inputs are known. It adds to the `bindings`, which start as the parameters. */
export function diagnose(
  rule: Rule,
  goal: Pick<Step, "judgment" | "values">,
  bindings: Bindings,
  evidence: Evidence,
): Diagnosis {
  const at = { rule, bindings, position: 0, index: 0 };
  const result = catchMistake(
    () => diagnoseGoal(rule, goal, bindings, evidence.calls) ?? diagnoseFrom(at, evidence),
  );
  if (result.ok) return result.value;
  return { rule, bindings, progress: 0, fault: { kind: "limit", limit: result.diagnostics[0].message } };
}
