import type { Derivation } from "../derive/derivation";
import type { Setback } from "../derive/unify/setbacks";
import { evaluate, whyNoValue } from "../kernel/evaluation/evaluate";
import type { Bindings } from "../kernel/expression";
import type { Assertion, Rule } from "../kernel/rules";
import { Term } from "../kernel/values/value";
import type { Diagnosis, Obstacle } from "./attempt";

function obstacleOf({ conclusion }: Rule, { cause }: Setback, bindings: Bindings): Obstacle {
  if (cause.kind === "waiting" || cause.kind === "later") return cause;
  if (cause.kind === "step") {
    const { premise, expression, wanted } = cause;
    const gap = expression && whyNoValue(expression, bindings);
    if (gap?.reason === "undefined") return { kind: "gap", gap, premise };
    if (premise) return { kind: "condition", premise };
    return { kind: "form", hole: 0, pattern: expression!, value: wanted!, isSubject: false };
  }
  const { hole, stated } = cause;
  const { inputCount, subject } = conclusion.judgment;
  const pattern = conclusion.args[hole];
  const value = hole < inputCount ? undefined : evaluate(pattern, bindings);
  if (value !== undefined) return { kind: "conclusion", hole, value, stated };
  const isOtherForm =
    pattern.kind === "construction" && stated instanceof Term && stated.ctor !== pattern.ctor;
  return { kind: "form", hole, pattern, value: stated, isSubject: hole === subject && isOtherForm };
}

/** How far a rule got at a goal that a search with unknowns left open, if the search says. Matching alone could not tell. */
export function recordedAttempt(rule: Rule, derivation: Derivation, node: number): Diagnosis | undefined {
  const { guesswork, frontier, goal } = derivation;
  if (!guesswork || !derivation.isOpen(node) || rule.premises.some(({ kind }) => kind === "repeat"))
    return undefined;
  const setback =
    node === frontier ? guesswork.failure.setbacks?.find((one) => one.rule.id === rule.id) : undefined;
  if (setback) {
    const bindings = new Map([...goal.parameters, ...setback.bindings]);
    const obstacle = obstacleOf(rule, setback, bindings);
    const progress = obstacle.kind === "form" && obstacle.isSubject ? -2 : setback.position;
    return { rule, bindings, progress, obstacle };
  }
  if (rule !== derivation.rule(node)) return undefined;
  const bindings = guesswork.bindingsAt(node, Infinity, goal.parameters);
  const children = derivation.premises(node);
  const assertions = rule.premises.filter(({ kind }) => kind === "judgment");
  const last = assertions[children.length - 1];
  if (node === frontier) {
    const next = assertions[children.length];
    return {
      rule,
      bindings,
      progress: next ? Math.max(0, rule.premises.indexOf(next) - 1) : rule.premises.length,
    };
  }
  const obstacle: Obstacle = {
    kind: "premise",
    premise: last as Assertion,
    inputs: derivation.inputs(children.at(-1)!),
    fate: "open",
  };
  return { rule, bindings, progress: rule.premises.indexOf(last), obstacle };
}
