import type { Fault } from "../../derive/diagnosis";
import type { Outcome } from "../../derive/outcome";
import { confirmed, isConcluded } from "../../derive/verify";
import { type Application, applicationAt, applicationThen } from "../../explain/application";
import { cuttingHints } from "../../explain/cuttingHints";
import { changedPremise } from "../../kernel/evaluation/ellipses";
import type { NoValue } from "../../kernel/evaluation/meaning";
import { type Bindings, replaced } from "../../kernel/expression";
import { isGuess, isHint, type Premise } from "../../kernel/rules";
import type { Value } from "../../kernel/values/value";
import { isShown } from "../../syntax/language";
import { type Formula, staged } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import type { Names } from "../naming/names";
import { positionHole, spanOf } from "../navigation/ticks";
import type { Walk } from "../navigation/walk";
import type { DrawnCondition, RuleUse, Statement, TreeSource } from "./inference";
import { remembering } from "./sources";

/** Changes the values that are shown, as a worksheet does. */
export interface Mask {
  values(node: number): Value[];
  bindings(node: number, application: Application): Bindings;
}

export function failsAtFrontier(verdict: Outcome["verdict"]): boolean {
  return verdict.status === "stuck" || (verdict.status === "gave-up" && verdict.reason === "unknown");
}

/** Whether it is the rules themselves that fail at the frontier. */
export function isRefuted(outcome: Outcome): boolean {
  return outcome.verdict.status === "stuck" && cuttingHints(outcome).length === 0;
}

function markOf(outcome: Outcome, node: number): Statement["mark"] {
  const { verdict, derivation } = outcome;
  const status = derivation.written?.statuses[node];
  if (status) return status === "right" ? undefined : status;
  if ("repeated" in verdict && (node === verdict.repeated || node === derivation.frontier)) return "repeated";
  if (node !== derivation.frontier) return undefined;
  return !failsAtFrontier(verdict) ? "unfinished" : isRefuted(outcome) ? "failed" : "unsettled";
}

/** What is said of an expression that has no value. */
export function noValueWords({ reason }: NoValue): string {
  return reason === "undecided"
    ? "is not known"
    : reason === "endless"
      ? "runs out of fuel"
      : "is not defined";
}

function failureWords(fault: Fault | undefined): string {
  if (fault?.kind === "no value") return noValueWords(fault.noValue);
  return fault?.kind === "underived" && fault.fate !== "underivable" ? "was not derived" : "does not hold";
}

/** An implicit premise says that a value has a form, so it shows the value where the rule has that form. */
function spelledOut(premise: Premise, bindings: Bindings): Premise {
  return changedPremise(premise, (expression) =>
    replaced(expression, (part) =>
      part.kind === "variable" && bindings.has(part.name) ? { ...part, written: undefined } : undefined,
    ),
  );
}

/** A derivation, written out node by node as it is asked for. */
export function derivationSource(walk: Walk, names: Names, typesetter: Typesetter, mask?: Mask): TreeSource {
  const { outcome, outline, folds, ticks } = walk;
  const { derivation, verdict } = outcome;

  // Paper keeps no room for what only stepping shows.
  const changesOf = (node: number, part: "args" | "met", after: number): number[] =>
    typesetter.medium === "screen"
      ? (derivation.guesswork?.changesOf(node, part).filter((time) => time > after) ?? [])
      : [];

  const statement = remembering((node, budget): Statement => {
    if (isConcluded(derivation, node)) confirmed(derivation, node);
    const { judgment, values } = derivation.instance(node);
    const shown = mask?.values(node) ?? (derivation.isOpen(node) ? derivation.asked(node) : values);
    const conclusion = typesetter.instance(judgment, shown, budget);
    const [enter, exit] = [outline.enter(node), outline.exit(node)];
    const at = (time: number): Formula =>
      typesetter.instance(
        judgment,
        typesetter.medium === "screen" ? derivation.askedAt(node, time) : derivation.asked(node),
        budget,
      );
    const changes = changesOf(node, "args", enter);
    const hasGoal =
      (values.length > judgment.inputCount || changes.length > 0) &&
      typesetter.medium !== "terminal" &&
      !mask;
    return {
      node,
      enter,
      exit,
      goal: hasGoal
        ? staged(
            at(exit - 1),
            changes.filter((time) => time < exit),
            at,
          )
        : conclusion,
      conclusion: staged(
        conclusion,
        changes.filter((time) => time > exit),
        at,
      ),
      place: spanOf(values[positionHole(judgment)] ?? false) ?? ticks.placeOfNode(node),
      mark: markOf(outcome, node),
    };
  });

  const above = remembering((node, budget): RuleUse | undefined => {
    if (folds.isFolded(node)) return undefined;
    const children = derivation.premises(node);
    // An axiom is written at the moment of its result; any other rule as soon as its goal is set.
    const start = children.length === 0 ? outline.exit(node) : outline.enter(node);
    const rule = derivation.rule(node);
    const name = derivation.written?.steps[node].name;
    if (!rule && name !== undefined) return { name, from: start, premises: children };
    // Only side conditions need the bindings, which are slow to find at an open node.
    if (
      rule?.premises.every((one) => one.kind === "judgment" || isGuess(one)) &&
      node !== derivation.frontier
    )
      return { name: rule.name, from: start, premises: children };
    const application = applicationAt(derivation, node, failsAtFrontier(verdict));
    if (!application) return undefined;
    const bindings = mask?.bindings(node, application) ?? application.bindings;
    const options = {
      ...typesetter.options(budget),
      nameOf: names.within(derivation.judgment(node), derivation.inputs(node)),
    };
    let from = start;
    const premises = application.reached.flatMap((premise): (number | DrawnCondition)[] => {
      if (premise.kind === "judgment" && children.length > 0) {
        from = outline.exit(children[0]);
        return children.splice(0, 1);
      }
      const failed = premise === application.failed;
      if (!failed && (!isShown(premise) || premise.kind === "judgment")) return [];
      const written = typesetter.premise(
        isShown(premise) ? premise : spelledOut(premise, bindings),
        bindings,
        options,
      );
      const at = (time: number): Formula =>
        typesetter.premise(premise, applicationThen(derivation, node, time, application).bindings, options);
      const formula = isHint(premise)
        ? typesetter.followed(written, " (a hint)")
        : staged(written, failed ? [] : changesOf(node, "met", from), at);
      const failure = failed ? failureWords(application.fault) : undefined;
      return [{ kind: "condition", formula, from: failed ? outline.exit(node) : from, failure }];
    });
    return { name: application.rule.name, from: start, premises: [...premises, ...children] };
  });

  return { statement, above };
}
