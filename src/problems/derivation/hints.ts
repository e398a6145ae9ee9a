import { deriveAside } from "../../derive/run";
import { applicationAt } from "../../explain/application";
import { diagnoseGoal } from "../../explain/diagnose";
import { whyNot } from "../../explain/whyNot";
import { isImplicit } from "../../kernel/rules";
import type { Value } from "../../kernel/values/value";
import { type Goal, subgoal } from "../../syntax/goal";
import type { PrintOptions } from "../../syntax/print/layer";
import { factsProse, instanceProse, joinProse, type Prose } from "../../syntax/print/prose";
import { catchMistake } from "../../text/diagnostics";
import { hasInputs, type Marked } from "./mark";
import { answerOf, typable } from "./typable";

const HINT_FUEL = 200_000;

/** Hints for one goal, from a nudge to the answer. */
export function hintsFor(goal: Goal, node: Marked, options: PrintOptions): Prose[] {
  const { at, judgment, values } = node;
  const inputs = values.slice(0, judgment.inputCount) as Value[];
  const own = at === "" ? goal : { ...subgoal(goal, judgment, inputs), results: node.wanted };
  const { verdict, derivation } = deriveAside(own, HINT_FUEL);
  const fitting = (hasInputs(node) ? judgment.rules : []).filter((rule) => {
    const other = catchMistake(() => diagnoseGoal(rule, node, new Map(goal.parameters)));
    const impliesMore = rule.premises.slice(0, 1).some(isImplicit);
    return other.ok && !other.value && (!impliesMore || whyNot(rule, derivation, 0).progress >= 0);
  });
  const names = joinProse(
    fitting.map(({ name }) => [{ rule: name }]),
    ", ",
    " and ",
  );
  const isPastRule = node.blanks.length > 0 && fitting.some(({ id }) => id === node.rule?.id);
  const nudge: Prose =
    fitting.length > 1
      ? ["The conclusions of ", ...names, " fit the goal. Their premises decide."]
      : isPastRule
        ? ["The conclusion of ", ...names, " fits the goal, and says what its result is made of."]
        : ["Compare the goal with each rule's conclusion."];
  if (verdict.status !== "derived")
    return [nudge, ["No derivation of this goal was found. Look again at the step that led to it."]];
  const isPicked = node.rule?.id === derivation.rule(0)!.id;
  const { bindings } = applicationAt(derivation, 0, false)!;
  for (const { name, sort } of isPicked ? node.free : [])
    if (bindings.has(name)) bindings.set(name, typable(derivation, bindings.get(name)!, sort));
  const taken = isPicked ? factsProse(node.free, bindings, options) : [];
  const rule: Prose = [
    { rule: derivation.rule(0)!.name },
    " leads to a derivation",
    ...(taken.length > 0 ? [" when ", ...taken] : []),
    ".",
  ];
  return node.blanks.length > 0
    ? [nudge, rule, ["It gives ", instanceProse(judgment, answerOf(derivation), options), "."]]
    : [nudge, rule];
}
