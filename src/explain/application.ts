import type { Derivation } from "../derive/derivation";
import type { Fault } from "../derive/diagnosis";
import { checkNode, confirmed, isConcluded } from "../derive/verify";
import { truthOf } from "../kernel/evaluation/evaluate";
import type { Bindings } from "../kernel/expression";
import type { Premise, Rule } from "../kernel/rules";
import { diagnosisOf } from "./steps";
import { whyNot, whyNotAny } from "./whyNot";

/** A node's rule with what its metavariables stand for. The derivation does not keep those. */
export interface Application {
  /** With its ellipses written out, as far as it was reached. */
  rule: Rule;
  bindings: Bindings;
  /** The premises that were reached: all of them, unless the node is open. */
  reached: Premise[];
  /** The last of those, if it failed. */
  failed?: Premise;
  fault?: Fault;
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

/** `explains` asks, at a goal that failed, for the rule that came closest. */
export function applicationAt(
  derivation: Derivation,
  node: number,
  explains: boolean,
): Application | undefined {
  const { written, frontier } = derivation;
  const rule = derivation.rule(node);
  if (written && written.statuses[node] !== "right") {
    if (!rule) return undefined;
    const { fault, ...diagnosis } = diagnosisOf(written, node);
    const failed = fault?.kind === "condition" || fault?.kind === "no value" ? fault.premise : undefined;
    const { premises } = diagnosis.rule;
    return {
      ...diagnosis,
      reached: premises.slice(0, failed ? premises.indexOf(failed) + 1 : 0),
      failed,
      fault,
    };
  }
  if (rule && !derivation.isOpen(node)) {
    const checked = isConcluded(derivation, node) ? confirmed(derivation, node) : checkNode(derivation, node);
    const application = { rule: checked.rule, bindings: checked.bindings, reached: checked.rule.premises };
    if (checked.holds) return application;
    // Its condition was waiting for an unknown when the search stopped, or has failed since.
    const known = applicationThen(derivation, node, Infinity, application);
    const isFalse = (one: Premise): boolean =>
      "hint" in one && !one.hint && truthOf(one.condition, known.bindings, derivation.calls) === false;
    return { ...known, failed: known.reached.find(isFalse) };
  }
  const failedHere = explains && node === frontier;
  const diagnosis = failedHere ? whyNotAny(derivation, node)[0] : rule && whyNot(rule, derivation, node);
  if (!diagnosis || diagnosis.progress < 0) return undefined;
  const { bindings, progress, fault } = diagnosis;
  const reached = diagnosis.rule.premises.slice(0, progress + 1);
  return {
    rule: diagnosis.rule,
    bindings,
    reached,
    failed: failedHere ? reached[progress] : undefined,
    fault,
  };
}
