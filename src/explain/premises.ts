import { evaluate, mismatch, truthOf, whyNoValue } from "../kernel/evaluation/evaluate";
import { NoValue } from "../kernel/evaluation/meaning";
import { type Bindings, type Expression, variablesOf } from "../kernel/expression";
import type { Assertion, Rule, SideCondition } from "../kernel/rules";
import type { Value } from "../kernel/values/value";
import { equivalent } from "../syntax/print/equivalent";

// A rule, one part at a time, for whoever must say what is wrong with it: an explanation or a marker.
// They differ only in where a premise's results and a rule's free values come from.
// Each function adds to the bindings what its part gives, if that part holds.

export type Misfit =
  | { kind: "form"; hole: number; pattern: Expression; value: Value; isSubject: boolean }
  | { kind: "condition"; premise: SideCondition }
  /** An expression has no value. */
  | { kind: "gap"; gap: NoValue; premise?: SideCondition }
  /** The premise was derived, with another result. */
  | { kind: "result"; premise: Assertion; hole: number; value: Value }
  /** The rule gives `value`, and another result was `stated`. */
  | { kind: "conclusion"; hole: number; value: Value; stated: Value };

/** As `mismatch`, but it learns nothing unless all fit. */
export function tryMatch(
  patterns: readonly Expression[],
  values: readonly Value[],
  bindings: Bindings,
): number {
  const unknown = patterns.flatMap(variablesOf).filter(({ name }) => !bindings.has(name));
  const hole = mismatch(patterns, values, bindings);
  if (hole >= 0) for (const { name } of unknown) bindings.delete(name);
  return hole;
}

export function matchGoal(
  { conclusion: { judgment, args } }: Rule,
  inputs: readonly Value[],
  bindings: Bindings,
): (Misfit & { kind: "form" }) | undefined {
  const { subject, inputCount } = judgment;
  const isSubject =
    args[subject].kind === "construction" &&
    mismatch([args[subject]], [inputs[subject]], new Map(bindings)) >= 0;
  const first = mismatch(args.slice(0, inputCount), inputs, bindings);
  const hole = isSubject ? subject : first;
  return first < 0 ? undefined : { kind: "form", hole, pattern: args[hole], value: inputs[hole], isSubject };
}

/** For a search, the element must have been picked. */
export function meetCondition(premise: SideCondition, bindings: Bindings): Misfit | undefined {
  const holds = (): boolean | NoValue => {
    if (premise.kind !== "bind") return truthOf(premise.condition, bindings);
    const { pattern, source } = premise;
    return whyNoValue(source, bindings) ?? tryMatch([pattern], [evaluate(source, bindings)!], bindings) < 0;
  };
  const truth = holds();
  if (truth instanceof NoValue) return { kind: "gap", gap: truth, premise };
  return truth ? undefined : { kind: "condition", premise };
}

function valuesOf(args: readonly Expression[], bindings: Bindings): Value[] | (Misfit & { kind: "gap" }) {
  const values = args.map((arg) => evaluate(arg, bindings));
  if (values.every((value) => value !== undefined)) return values;
  return { kind: "gap", gap: whyNoValue(args[values.indexOf(undefined)], bindings)! };
}

/** The inputs of the goal that a premise sets. */
export function goalOfPremise(
  { judgment, args }: Assertion,
  bindings: Bindings,
): ReturnType<typeof valuesOf> {
  return valuesOf(args.slice(0, judgment.inputCount), bindings);
}

/** `values` are those of the premise as it was derived. */
export function takeResults(
  premise: Assertion,
  values: readonly Value[],
  bindings: Bindings,
): Misfit | undefined {
  const hole = tryMatch(premise.args, values, bindings);
  return hole < 0 ? undefined : { kind: "result", premise, hole, value: values[hole] };
}

/** Compares one hole of the conclusion with what was `stated` there, if anything. */
export function concludeHole(
  { conclusion: { judgment, args } }: Rule,
  hole: number,
  stated: Value | undefined,
  bindings: Bindings,
): Misfit | undefined {
  const values = valuesOf([args[hole]], bindings);
  if (!Array.isArray(values)) return values;
  const [value] = values;
  return stated === undefined || equivalent(stated, value, judgment.variables[hole].sort)
    ? undefined
    : { kind: "conclusion", hole, value, stated };
}

/** A misfit that is none yet: a metavariable still waits for its value. */
export function isWaiting(misfit: Misfit): boolean {
  return misfit.kind === "gap" && misfit.gap.reason === "unbound";
}
