import type { Span } from "../../kernel/limits";
import { type Formula, formulaAt, leavesOut } from "../formula/formula";

/** Each mark in words. A goal is `unsettled` where a hint or an unknown value, not the rules, stopped the search. */
export const MARKS = {
  failed: "no rule applies",
  unsettled: "none found",
  repeated: "the same goal",
  unfinished: "not finished",
  parted: "the derivations part here",
  right: "right",
  wrong: "wrong",
  open: "still open",
};

/** A node's judgment. Times say when each part appears. */
export interface Statement {
  /** -1 in a rule as such. */
  node: number;
  enter: number;
  exit: number;
  /** With `?` for its results. */
  goal: Formula;
  conclusion: Formula;
  /** The text that it is about. */
  place?: Span;
  /** The search stopped at this goal, or this is the goal that it repeats; or how a student's step is marked; or two derivations part at it. */
  mark?: keyof typeof MARKS;
}

export function judgmentAt(
  { goal, conclusion, exit }: Pick<Statement, "goal" | "conclusion" | "exit">,
  time: number,
): Formula {
  return formulaAt(time >= exit ? conclusion : goal, time);
}

export interface DrawnCondition {
  kind: "condition";
  formula: Formula;
  from: number;
  /** Why it stops the rule, if it does. */
  failure?: string;
}

/** A rule as it is used at a node. A number among its premises is a node. */
export interface RuleUse {
  name: string;
  from: number;
  premises: (number | DrawnCondition)[];
}

/**
 * Anything that can be drawn as a tree: a derivation, a student's work, or a rule. A `budget` is how
 * many characters a program in a formula may take.
 */
export interface TreeSource {
  statement(node: number, budget: number): Statement;
  /** A `folded` node has a derivation that is not to be drawn. */
  above(node: number, budget: number): RuleUse | "folded" | undefined;
}

/** How a formula was made to fit: its budget, and the width at which it was broken. */
export interface Fitting {
  budget: number;
  width: number;
}

/**
 * Premises stand in a `row`; or so, but with the side conditions `piled` on each other; or in a
 * `column`, where none has anything above it.
 */
export type Arrangement = "row" | "piled" | "column";

/** A judgment with what is written above it. A `cut` one is derived in a part of its own. */
export interface Inference extends Statement {
  kind: "inference";
  fitting: Fitting;
  above:
    | {
        kind: "rule";
        name: string;
        from: number;
        premises: (Inference | DrawnCondition)[];
        arrangement: Arrangement;
        fitting: Fitting;
      }
    | { kind: "cut" | "folded" | "nothing" };
}

export function premisesOf({ above }: Inference): Inference[] {
  return above.kind === "rule" ? above.premises.filter((premise) => premise.kind === "inference") : [];
}

/** The nodes at which an inference is cut, from left to right. */
export function cutsOf(inference: Inference): number[] {
  return inference.above.kind === "cut" ? [inference.node] : premisesOf(inference).flatMap(cutsOf);
}

/** Whether a formula in it has left something out, with no name for it yet. */
export function isShortened({ conclusion, above }: Inference): boolean {
  return (
    leavesOut(conclusion) ||
    (above.kind === "rule" &&
      above.premises.some((one) => (one.kind === "condition" ? leavesOut(one.formula) : isShortened(one))))
  );
}
