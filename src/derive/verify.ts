import type { Checked, Instance, Verified } from "../kernel/check";
import { equal } from "../kernel/values/equality";
import { widthOf } from "../kernel/values/value";
import { equivalent } from "../syntax/equivalent";
import type { Goal } from "../syntax/goal";
import { RecentCache, remembered } from "../text/collections";
import { catchMistake } from "../text/diagnostics";
import type { Derivation } from "./derivation";
import { type Outcome, UNCONFIRMED, unconfirmedText, type Verdict } from "./outcome";

// The searches are not trusted. What they find goes to the kernel's checker by way of this file.

/** Nothing unless the checker accepts all of the subtree at a node. */
export function verify(derivation: Derivation, root = 0): Verified | undefined {
  const verified = catchMistake(() => derivation.checker.check(derivation.step, root));
  return verified.ok ? verified.value : undefined;
}

/** One step is drawn many times, so the latest answers are kept. */
const checksOf = remembered(
  (derivation: Derivation) =>
    new RecentCache(500, (node: number) => {
      const premises = derivation.premises(node).map((premise) => derivation.instance(premise));
      return derivation.checker.checkStep(derivation.rule(node)!, derivation.instance(node), premises);
    }),
);

/** The node must have a rule, and it and its premises their results. */
export function checkNode(derivation: Derivation, node: number): Checked {
  return checksOf(derivation).get(node);
}

/** Whether a search holds that a node follows from its premises. */
export function isConcluded(derivation: Derivation, node: number): boolean {
  return !derivation.written && derivation.proves(node);
}

/** For a node that is to be shown as derived. A search that the checker contradicts has a bug, and nothing of it may stand. */
export function confirmed(derivation: Derivation, node: number): Checked {
  const checked = checkNode(derivation, node);
  if (checked.holds) return checked;
  throw Object.assign(new Error(unconfirmedText(checked.rule.name)), { name: UNCONFIRMED });
}

/** As many as a lecture has. The rest of a longer derivation is checked as it is drawn. */
const CHECKED_AT_ONCE = 500;
/** The checker is slow on huge terms, so it stops sooner there. */
const WIDTH_AT_ONCE = 200_000;

/** A search's outcome, as it may be reported: it stays `derived` only if the checker accepts its first nodes. */
export function checkedOutcome(outcome: Outcome): Outcome {
  const { derivation } = outcome;
  const count =
    outcome.verdict.status === "derived" && !derivation.written
      ? Math.min(derivation.count, CHECKED_AT_ONCE)
      : 0;
  for (let node = 0, width = 0; node < count && width < WIDTH_AT_ONCE; node++) {
    width += widthOf(derivation.value(node, derivation.judgment(node).subject));
    const checked = catchMistake(() => checkNode(derivation, node));
    if (checked.ok && checked.value.holds) continue;
    const verdict: Verdict = checked.ok
      ? { status: "gave-up", reason: "checker", rule: checked.value.rule.name }
      : { status: "gave-up", reason: "limit", limit: checked.diagnostics[0].message };
    derivation.cutToRoot();
    return { ...outcome, verdict };
  }
  return outcome;
}

/** Whether a conclusion is what a goal asks for. A result that either of them lacks is not compared. */
export function answersGoal({ judgment, values }: Instance, goal: Goal): boolean {
  const { inputs, results = [], sought = [] } = goal;
  return (
    judgment === goal.judgment &&
    inputs.every((input, hole) => sought.includes(hole) || equal(input, values[hole])) &&
    results.every((result, index) => {
      const hole = judgment.inputCount + index;
      return (
        result === undefined ||
        hole >= values.length ||
        equivalent(result, values[hole], judgment.variables[hole].sort)
      );
    })
  );
}
