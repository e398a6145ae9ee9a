import type { Instance } from "../kernel/check";
import { NoValue } from "../kernel/evaluation/meaning";
import type { Bindings, Expression } from "../kernel/expression";
import type { Assertion, FreePremise, Judgment, Rule, SideCondition } from "../kernel/rules";
import type { Sort } from "../kernel/sort";
import type { Value } from "../kernel/values/value";

/** How far a rule gets at a goal, and what stops it. Exercises, written answers and "why not" all use it. */
export interface Diagnosis {
  /** With its ellipses written out, as far as it got. */
  rule: Rule;
  bindings: Bindings;
  /** How many of its premises hold; or `OTHER_INPUTS`, or `OTHER_SUBJECT`. */
  progress: number;
  /** Absent if nothing is known to stop it. */
  fault?: Fault;
  /** The search whose most promising element it took. */
  searched?: SideCondition & { kind: "each" };
  /** In a search with unknowns: the equation that has no solution. */
  clash?: { left: Value; right: Value; sort: Sort };
}

/** The conclusion does not match the goal. */
export const OTHER_INPUTS = -1;
/** It is for another form of program altogether. */
export const OTHER_SUBJECT = -2;

/** What stops a rule. */
export type Fault =
  /** It concludes another judgment. */
  | { kind: "judgment"; judgment: Judgment }
  /** A value does not match a pattern, which may be that in a `hole` of the conclusion. */
  | { kind: "form"; hole?: number; pattern: Expression; value: Value }
  | { kind: "condition"; premise: SideCondition }
  | { kind: "no value"; noValue: NoValue; premise?: SideCondition }
  /** The step stands on too many premises, or too few. */
  | { kind: "count"; count: number }
  /** What stands as a premise is another judgment, or differs in a `hole`. */
  | { kind: "premise"; premise: Assertion; index: number; stated: Instance; hole?: number }
  | { kind: "underived"; premise: Assertion; inputs: Value[]; fate: Fate }
  /** The rule gives `value`, and another result was `stated`. */
  | { kind: "conclusion"; hole: number; value: Value; stated: Value }
  /** No value that it leaves free will do, or none was found. */
  | { kind: "free"; premise: FreePremise }
  /** A value would outgrow a limit. */
  | { kind: "limit"; limit: string }
  // The rest come only with unknowns.
  /** Only a search can tell whether it applies. */
  | { kind: "guess"; guessed: Expression }
  /** The goal has an unknown that is decided later. */
  | { kind: "undecided" }
  /** What it decides goes against a condition that was waiting. */
  | { kind: "waiting"; demand: Demand }
  /** It fits, and fails further on. */
  | { kind: "later" };

/** What became of a premise that has no results. `open`: the partial derivation goes on in it. */
export type Fate = "underivable" | "hinted" | "chosen" | "unsettled" | "open";

/** A condition of a rule instance, or a value that it computes. */
export interface Demand {
  rule: Rule;
  premise: SideCondition | undefined;
  expression: Expression;
  bindings: Bindings;
}

/** Whether the rule's conclusion matches the goal's inputs. */
export function fitsInputs({ rule, fault }: Diagnosis): boolean {
  return fault?.kind !== "form" || (fault.hole ?? Infinity) >= rule.conclusion.judgment.inputCount;
}
