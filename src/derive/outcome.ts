import { onlyBinds } from "../kernel/evaluation/patterns";
import { bindersOf, isOperation, subexpressionsOf, type Variable, variablesOf } from "../kernel/expression";
import type { Premise, Rule, SideCondition } from "../kernel/rules";
import type { Answers } from "./answers";
import { Derivation } from "./derivation";

export interface Hint {
  rule: Rule;
  premise: SideCondition;
}

export type Verdict =
  /** `more` says that ways are left untried, which may give another derivation. */
  | { status: "derived"; more: boolean }
  | { status: "stuck" }
  /** Of a written derivation. It says nothing of whether the goal has one. */
  | { status: "wrong" }
  | { status: "unfinished" }
  /** The frontier's goal is the same as that of its ancestor `repeated`. */
  | { status: "diverges"; repeated: number }
  /** No derivation has fewer rule applications than `least`. */
  | { status: "out-of-fuel"; fuel: number; least?: number }
  | { status: "gave-up"; reason: "circles"; repeated: number }
  | { status: "gave-up"; reason: "unknown" }
  /** The search found a tree, and the checker does not accept how that uses a rule. */
  | { status: "gave-up"; reason: "checker"; rule: string }
  | { status: "gave-up"; reason: "limit"; limit: string };

export interface Outcome {
  verdict: Verdict;
  /** Partial, unless the status is `derived`. */
  derivation: Derivation;
  spent: number;
  /** How many derivations of the goal were found before this outcome. */
  passed: number;
  /** The hints that kept the search from trying something. */
  hints: Hint[];
}

/** The search tried every way that the hints and the choices allow. */
export const isUnderivable = ({ verdict: { status } }: Outcome): boolean =>
  status === "stuck" || status === "diverges";

/** An outcome as a search gives it, with hidden nodes. */
export type Finding = Outcome & Partial<Pick<Derivation, "guesswork" | "endless">>;

/** One of the two searches, at work on a goal with no ellipsis in its rules. */
export interface Strategy {
  readonly spent: number;
  readonly answers: Answers;
  advance(fuel: number, slice: number): Finding | "needs a guess" | undefined;
}

/** The name of the error that is thrown when the checker contradicts a search. A worker's errors keep only their names. */
export const UNCONFIRMED = "Unconfirmed";

export const unconfirmedText = (rule: string): string =>
  `The answer is unknown: the search found a tree, but the checker does not accept how it uses ${rule}.`;

/**
 * The binder that a condition sets against something outside its scope, as `x ∉ dom(Γ)` does in a rule for
 * `λx. e`. A search takes the name that is written, and another might pass, so such a condition cuts like a hint.
 */
export function binderTestedBy(
  { conclusion: { judgment, args } }: Rule,
  premise: Premise,
): Variable | undefined {
  // A rule that compares two names has a twin for the other case.
  if (premise.kind !== "test" || premise.hint || isOperation(premise.condition, "equal", "unequal"))
    return undefined;
  const inputs = args.slice(0, judgment.inputCount);
  const tested = variablesOf(premise.condition).map(({ name }) => name);
  return inputs.flatMap(subexpressionsOf).flatMap((form) => {
    const inside = variablesOf(form).map(({ name }) => name);
    const isTested = (binder: Variable): boolean => tested.includes(binder.name) && onlyBinds(binder, inputs);
    return tested.every((name) => inside.includes(name)) ? [] : bindersOf(form).filter(isTested);
  })[0];
}
