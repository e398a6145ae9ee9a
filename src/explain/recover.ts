import type { Derivation } from "../derive/derivation";
import { checkNode } from "../derive/verify";
import { evaluate, truthOf } from "../kernel/evaluation/evaluate";
import type { Bindings } from "../kernel/expression";
import { assertionsOf, type Premise, type Rule } from "../kernel/rules";
import { equal } from "../kernel/values/equality";
import { attemptAll, attemptRule, type Diagnosis, type Obstacle } from "./attempt";

/** A node's rule with what its metavariables stand for. The derivation does not keep those. */
export interface Application {
  /** With its ellipses written out, as far as it was reached. */
  rule: Rule;
  bindings: Bindings;
  /** The premises that were reached: all of them, unless the node is open. */
  reached: Premise[];
  /** The last of those, if it failed. */
  failed?: Premise;
  obstacle?: Obstacle;
}

/** With the unknowns that are not yet decided at a moment. */
export function applicationThen(
  derivation: Derivation,
  node: number,
  time: number,
  application: Application,
): Application {
  const { guesswork, frontier } = derivation;
  // At the frontier it may be another rule than the search's last.
  if (!guesswork || (node === frontier && application.rule.id !== derivation.rule(node)?.id))
    return application;
  return { ...application, bindings: guesswork.bindingsAt(node, time, application.bindings) };
}

/** Whether the premises that a node has are the first ones of a rule, as far as that rule got. */
function hasPremisesOf(
  { rule, progress, bindings }: Diagnosis,
  derivation: Derivation,
  node: number,
): boolean {
  const reached = assertionsOf({ premises: rule.premises.slice(0, progress + 1) });
  return derivation.premises(node).every(
    (premise, index) =>
      reached[index]?.judgment === derivation.judgment(premise) &&
      derivation.inputs(premise).every((input, hole) => {
        const value = evaluate(reached[index].args[hole], bindings);
        return value !== undefined && equal(value, input);
      }),
  );
}

/** `explains` asks, at a goal that failed, for the rule that came closest, among those that its premises belong to. */
export function applicationAt(
  derivation: Derivation,
  node: number,
  explains: boolean,
): Application | undefined {
  const fault = derivation.written?.faults.get(node);
  if (fault) return fault.application;
  const rule = derivation.rule(node);
  if (rule && !derivation.isOpen(node)) {
    const checked = checkNode(derivation, node);
    const application = { rule: checked.rule, bindings: checked.bindings, reached: checked.rule.premises };
    if (!checked.fault || !derivation.guesswork) return application;
    // Its condition was waiting for an unknown when the search stopped, or has failed since.
    const known = applicationThen(derivation, node, Infinity, application);
    const isFalse = (one: Premise): boolean =>
      "hint" in one && !one.hint && truthOf(one.condition, known.bindings) === false;
    return { ...known, failed: known.reached.find(isFalse) };
  }
  const failedHere = explains && node === derivation.frontier;
  const isOwn = (one: Diagnosis): boolean => one.rule.id === rule?.id || hasPremisesOf(one, derivation, node);
  const attempt = failedHere
    ? attemptAll(derivation, node).find(isOwn)
    : rule && attemptRule(rule, derivation, node);
  if (!attempt || attempt.progress < 0) return undefined;
  const reached = attempt.rule.premises.slice(0, attempt.progress + 1);
  return {
    rule: attempt.rule,
    bindings: attempt.bindings,
    reached,
    failed: failedHere ? reached[attempt.progress] : undefined,
    obstacle: attempt.obstacle,
  };
}
