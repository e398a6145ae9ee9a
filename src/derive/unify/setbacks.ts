import type { Bindings, Expression } from "../../kernel/expression";
import type { Rule, SideCondition } from "../../kernel/rules";
import type { Sort } from "../../kernel/sort";
import { Term, type Value } from "../../kernel/values/value";
import type { Clause, Subgoal } from "./clauses";
import type { Constraint } from "./conditions";
import { type Descent, NO_RULE } from "./descent";
import { built, type Slots } from "./patterns";
import { type Substitution, variableIn } from "./substitution";

/** An equation that has no solution. */
interface Clash {
  left: Value;
  right: Value;
  sort: Sort;
}

/** A condition of a rule instance, or a value that it computes. */
export interface Demand {
  rule: Rule;
  premise: SideCondition | undefined;
  expression: Expression;
  bindings: Bindings;
}

/** Why a rule got no further at the goal where the search failed. */
export interface Setback {
  rule: Rule;
  bindings: Bindings;
  /** The place of the premise that it came to. */
  position: number;
  cause:
    | { kind: "conclusion"; hole: number; stated: Value }
    /** A condition fails, or an expression has not the value that is `wanted`. */
    | { kind: "step"; premise: SideCondition | undefined; expression?: Expression; wanted?: Value }
    /** What it decides goes against a condition that was waiting. */
    | { kind: "waiting"; demand: Demand }
    /** It fits, and fails further on. */
    | { kind: "later" };
  clash?: Clash;
}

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

/** With letters for the search's unknowns. */
export function namedSetback(
  { bindings, cause, clash, ...rest }: Setback,
  of: (value: Value) => Value,
): Setback {
  const namedCause = (): Setback["cause"] => {
    if (cause.kind === "conclusion") return { ...cause, stated: of(cause.stated) };
    if (cause.kind === "waiting") return { ...cause, demand: namedDemand(cause.demand, of) };
    return cause.kind === "step" && cause.wanted !== undefined
      ? { ...cause, wanted: of(cause.wanted) }
      : cause;
  };
  return {
    ...rest,
    clash: clash && { ...clash, left: of(clash.left), right: of(clash.right) },
    cause: namedCause(),
    bindings: mapped(bindings, of),
  };
}

/** The setbacks of the rules that are for the goal's inputs. */
export function amongFitting(setbacks: Setback[]): Setback[] {
  return setbacks.filter(
    ({ rule, cause }) => cause.kind !== "conclusion" || cause.hole >= rule.conclusion.judgment.inputCount,
  );
}

/** Tries each rule again at the goal where a search has halted, to see what stops it. */
export function setbacksAt(descent: Descent): Setback[] {
  const { node, substitution, failed } = descent;
  const of = (value: Value): Value => substitution.resolved(value);
  const setback = (
    clause: Clause,
    met: [string, Value][],
    position: number,
    cause: Setback["cause"],
  ): Setback => {
    const [left, right] = substitution.clash ?? [];
    const sort = left instanceof Term ? left.ctor?.sort : variableIn(left ?? false)?.sort;
    const clash = sort && { left: of(left!), right: of(right!), sort };
    const bindings = mapped(met, of);
    const stated = cause.kind === "conclusion" ? { ...cause, stated: of(cause.stated) } : cause;
    return { rule: clause.rule, bindings, position, cause: stated, clash };
  };
  const atStep = (clause: Clause, slots: Slots, step: Subgoal): Setback => {
    const met = metBefore(clause, slots, clause.steps.indexOf(step) + 1);
    const found = setback(clause, met, step.position, { kind: "later" });
    const { premise } = step;
    if (!("expression" in step)) return premise ? { ...found, cause: { kind: "step", premise } } : found;
    const wanted = of(built(step.target, slots, substitution));
    return { ...found, cause: { kind: "step", premise, expression: step.expression, wanted } };
  };
  const atHead = (clause: Clause): Setback => {
    const slots: Slots = [];
    const hole = clause.head.findIndex(
      (shape, at) => !substitution.unify(node.args[at], built(shape, slots, substitution)),
    );
    return setback(clause, metBefore(clause, slots, 0), -1, {
      kind: "conclusion",
      hole,
      stated: node.args[hole],
    });
  };
  const tried = (clause: Clause): Setback => {
    const [mark, slots] = [substitution.trail.length, [] as Slots];
    const step = descent.fit(clause, slots);
    if (step === "head") substitution.undoTo(mark);
    if (!step) substitution.clash = undefined;
    const found = !step
      ? setback(clause, metBefore(clause, slots, clause.leading), 0, { kind: "later" })
      : step === "head"
        ? atHead(clause)
        : atStep(clause, slots, step);
    substitution.undoTo(mark);
    return found;
  };
  const own = (clause: Clause): Setback => {
    if (failed?.owner === node) return atStep(clause, node.slots, failed.condition);
    const step = clause.steps[descent.step - 1] as Subgoal | undefined;
    if (!failed) return step ? atStep(clause, node.slots, step) : tried(clause);
    const cause = { kind: "waiting", demand: demandOf(failed, substitution) } as const;
    return setback(clause, metBefore(clause, node.slots, descent.step), step?.position ?? -1, cause);
  };
  if (descent.lastDeadEnd === "result") {
    substitution.clash = undefined;
    // The other rules would be tried against the result that was found, and not the one that is given.
    return node.predicate.all.map((clause) => {
      if (clause === node.clause)
        return setback(clause, metBefore(clause, node.slots, Infinity), clause.rule.premises.length, {
          kind: "conclusion",
          ...descent.refused!,
        });
      const other = tried(clause);
      return amongFitting([other]).length > 0
        ? { ...other, cause: { kind: "later" }, clash: undefined }
        : other;
    });
  }
  const begun = descent.step === NO_RULE ? [] : [own(node.clause!)];
  return [...begun, ...node.predicate.all.filter(({ rule }) => rule !== begun[0]?.rule).map(tried)];
}
