import { conjunctsOf, type Expression, isOperation, variablesOf } from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import { expressionsOf } from "../../kernel/rules";
import { isNumeric } from "../../kernel/sort";
import type { Elaborator } from "./elaborator";
import { requireShownResults } from "./guesses";
import type { WrittenPremise, WrittenRule } from "./premiseReader";

function addPremise(rule: Elaborator, premise: WrittenPremise, later: WrittenRule["premises"]): void {
  if (premise.kind === "judgment") return rule.assertion(premise);
  if (premise.kind === "test")
    return rule.condition(
      premise.condition,
      premise.hint,
      later.flatMap((one) =>
        !Array.isArray(one) && one.kind === "test" && !one.hint ? [one.condition] : [],
      ),
    );
  const { variable } = premise;
  if (!isNumeric(variable.sort) || rule.scope.knows(variable))
    throw new Mistake("`choose` takes a metavariable for a number that has no value yet", variable);
  rule.matched([variable], [variable.sort], () => premise);
}

/** Whether a condition beside the line can run, if it is to leave the `later` premises what they find. */
function isReady(condition: Expression, later: Expression[], rule: Elaborator): boolean {
  const found = later.flatMap(variablesOf).map(({ name }) => name);
  const gives = isOperation(condition, "equal")
    ? condition.args.some((side) => rule.canCompute(side))
    : isOperation(condition, "member", "notMember") && rule.canCompute(condition.args[1]);
  return (
    rule.canCompute(condition) ||
    (gives && variablesOf(condition).every((one) => rule.canCompute(one) || !found.includes(one.name)))
  );
}

/** Whether a condition is written before the premise that finds its values. It then waits, and needs no guess. */
function isEarly(condition: Expression, later: Expression[], rule: Elaborator): boolean {
  if (isReady(condition, [], rule) || isOperation(conjunctsOf(condition)[0], "notMember")) return false;
  const found = later.flatMap(variablesOf).map(({ name }) => name);
  return variablesOf(condition).some((one) => !rule.canCompute(one) && found.includes(one.name));
}

const resultsOf = (premise: WrittenPremise): Expression[] =>
  premise.kind === "judgment"
    ? premise.args.slice(premise.judgment.inputCount)
    : premise.kind === "choose"
      ? [premise.variable]
      : [];

/** Adds premises as they are written, but each condition only once it can run. */
export function addPremises(rule: Elaborator, written: WrittenRule["premises"], beside: Expression[]): void {
  const waiting = [...beside];
  const runWaiting = (isDue: (condition: Expression) => boolean): void => {
    for (let next = waiting.findIndex(isDue); next >= 0; next = waiting.findIndex(isDue))
      rule.condition(waiting.splice(next, 1)[0], false, waiting);
  };
  written.forEach((premise, position) => {
    const later = written.slice(position).flat().flatMap(resultsOf);
    runWaiting((condition) => isReady(condition, later, rule));
    if (Array.isArray(premise)) {
      if (!rule.dots) throw new Mistake("only a rule can have an ellipsis", expressionsOf(premise[0])[0]);
      rule.dots.premises(premise);
    } else if (premise.kind === "test" && !premise.hint && isEarly(premise.condition, later, rule))
      waiting.push(premise.condition);
    else addPremise(rule, premise, written.slice(position + 1));
  });
  runWaiting((condition) => isReady(condition, [], rule));
  runWaiting(() => true);
  requireShownResults(rule.premises, rule.guessable);
}
