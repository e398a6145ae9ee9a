import { valueOrReason } from "../../kernel/evaluation/evaluate";
import { NoValue } from "../../kernel/evaluation/meaning";
import { type Bindings, conjunctsOf } from "../../kernel/expression";
import { Term, type Value } from "../../kernel/values/value";
import {
  type Demand,
  type Diagnosis,
  type Fault,
  fitsInputs,
  OTHER_INPUTS,
  OTHER_SUBJECT,
} from "../diagnosis";
import type { Clause, Subgoal } from "./clauses";
import type { Constraint } from "./conditions";
import { type Descent, NO_RULE } from "./descent";
import { built, type Slots } from "./patterns";
import { Substitution, variableIn } from "./substitution";

// Why each rule fails where a search with unknowns has halted. Only unification can tell, so the search says it itself.

/** The metavariables that a rule has met before a step. */
export function metBefore({ names, steps }: Clause, slots: Slots, step: number): [string, Value][] {
  const stale = steps.slice(step).flatMap(({ introduces }) => introduces);
  return names.flatMap((name, slot): [string, Value][] =>
    slots[slot] === undefined || stale.includes(slot) ? [] : [[name, slots[slot]]],
  );
}

const mapped = (bindings: Iterable<[string, Value]>, of: (value: Value) => Value): Bindings =>
  new Map([...bindings].map(([name, value]) => [name, of(value)]));

export function demandOf({ rule, condition, operands }: Constraint, substitution: Substitution): Demand {
  const bindings = new Map(condition.names.map((name, at) => [name, substitution.resolved(operands[at])]));
  return { rule, premise: condition.premise, expression: condition.expression, bindings };
}

export function namedDemand(demand: Demand, of: (value: Value) => Value): Demand {
  return { ...demand, bindings: mapped(demand.bindings, of) };
}

/** Once the unknowns have letters, the rule's expressions can be evaluated, which may show a plainer fault. */
function namedFault(
  { rule, fault }: Diagnosis,
  bindings: Bindings,
  of: (value: Value) => Value,
): Fault | undefined {
  if (fault?.kind === "waiting") return { ...fault, demand: namedDemand(fault.demand, of) };
  if (fault?.kind !== "form" && fault?.kind !== "condition") return fault;
  const premise = fault.kind === "condition" ? fault.premise : undefined;
  const values = (fault.kind === "form" ? [fault.pattern] : conjunctsOf(fault.premise.condition)).map((one) =>
    valueOrReason(one, bindings),
  );
  const noValue = values.find((value) => value !== true);
  if (noValue instanceof NoValue && noValue.reason === "undefined")
    return { kind: "no value", noValue, premise };
  if (fault.kind === "condition") return fault;
  const [{ hole = -1 }, [value], stated] = [fault, values, of(fault.value)];
  return hole < rule.conclusion.judgment.inputCount || value instanceof NoValue
    ? { ...fault, value: stated }
    : { kind: "conclusion", hole, value, stated };
}

/** With letters for the search's unknowns. */
export function namedDiagnosis(
  diagnosis: Diagnosis,
  parameters: Bindings,
  of: (value: Value) => Value,
): Diagnosis {
  const { clash, fault } = diagnosis;
  // Letters are given in the order of asking.
  const namedClash = clash && { ...clash, left: of(clash.left), right: of(clash.right) };
  if (fault?.kind === "form") of(fault.value);
  const bindings = new Map([...parameters, ...mapped(diagnosis.bindings, of)]);
  return { ...diagnosis, clash: namedClash, bindings, fault: namedFault(diagnosis, bindings, of) };
}

/** Tries each rule again at the goal where a search has halted, to see what stops it. */
export function diagnosesAt(descent: Descent): Diagnosis[] {
  const { node, substitution, failed } = descent;
  const of = (value: Value): Value => substitution.resolved(value);
  /** The rule has met its metavariables up to a step. */
  const diagnosis = (
    clause: Clause,
    slots: Slots,
    step: number,
    progress: number,
    fault: Fault,
  ): Diagnosis => {
    const [left, right] = substitution.clash ?? [];
    const sort = left instanceof Term ? left.ctor?.sort : variableIn(left ?? false)?.sort;
    const clash = sort && { left: of(left!), right: of(right!), sort };
    return {
      rule: clause.rule,
      bindings: mapped(metBefore(clause, slots, step), of),
      progress,
      fault,
      clash,
    };
  };
  const atStep = (clause: Clause, slots: Slots, step: Subgoal): Diagnosis => {
    const { premise, position } = step;
    const found = diagnosis(clause, slots, clause.steps.indexOf(step) + 1, position, { kind: "later" });
    if (premise) return { ...found, fault: { kind: "condition", premise } };
    if (!("expression" in step)) return found;
    const value = of(built(step.target, slots, substitution));
    return { ...found, fault: { kind: "form", pattern: step.expression, value } };
  };
  const atHead = (clause: Clause): Diagnosis => {
    const slots: Slots = [];
    const hole = clause.head.findIndex(
      (one, at) => !substitution.unify(node.args[at], built(one, slots, substitution)),
    );
    const { judgment, args } = clause.rule.conclusion;
    const [pattern, value] = [args[hole], of(node.args[hole])];
    const isOther = pattern.kind === "construction" && value instanceof Term && value.ctor !== pattern.ctor;
    const progress = hole === judgment.subject && isOther ? OTHER_SUBJECT : OTHER_INPUTS;
    return diagnosis(clause, slots, 0, progress, { kind: "form", hole, pattern, value });
  };
  const tried = (clause: Clause): Diagnosis => {
    const [mark, slots] = [substitution.trail.length, [] as Slots];
    const step = descent.fit(clause, slots);
    if (step === "head") substitution.undoTo(mark);
    if (!step) substitution.clash = undefined;
    const found = !step
      ? diagnosis(clause, slots, clause.leading, 0, { kind: "later" })
      : step === "head"
        ? atHead(clause)
        : atStep(clause, slots, step);
    substitution.undoTo(mark);
    return found;
  };
  const own = (clause: Clause): Diagnosis => {
    if (failed?.owner === node) return atStep(clause, node.slots, failed.condition);
    const step = clause.steps[descent.step - 1] as Subgoal | undefined;
    if (!failed) return step ? atStep(clause, node.slots, step) : tried(clause);
    const fault: Fault = { kind: "waiting", demand: demandOf(failed, substitution) };
    return diagnosis(clause, node.slots, descent.step, step?.position ?? OTHER_INPUTS, fault);
  };
  if (descent.lastDeadEnd === "result") {
    substitution.clash = undefined;
    const { hole, stated: value } = descent.refused!;
    // The other rules would be tried against the result that was found, and not the one that is given.
    return node.predicate.all.map((clause): Diagnosis => {
      const { premises, conclusion } = clause.rule;
      const fault: Fault = { kind: "form", hole, pattern: conclusion.args[hole], value };
      if (clause === node.clause) return diagnosis(clause, node.slots, Infinity, premises.length, fault);
      const other = tried(clause);
      return fitsInputs(other) ? { ...other, fault: { kind: "later" }, clash: undefined } : other;
    });
  }
  const begun = descent.step === NO_RULE ? [] : [own(node.clause!)];
  return [...begun, ...node.predicate.all.filter(({ rule }) => rule !== begun[0]?.rule).map(tried)];
}
