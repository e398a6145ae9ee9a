import { OTHER_SUBJECT } from "../../derive/diagnosis";
import type { Application } from "../../explain/application";
import { faultProse } from "../../explain/messages";
import { reachOf, whyNot, whyNotYet } from "../../explain/whyNot";
import { isMadeUp, type Variable, variablesOf } from "../../kernel/expression";
import { expressionsOf, isHint, type Rule } from "../../kernel/rules";
import { equal } from "../../kernel/values/equality";
import { shownPremises } from "../../syntax/language";
import { symbol } from "../../syntax/print/phrase";
import { printValue } from "../../syntax/print/printValue";
import type { Formula, Words } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import type { Moment } from "../navigation/outline";
import type { Walk } from "../navigation/walk";
import type { RuleForm } from "../tree/sources";
import { knownBindings } from "./narration";

export interface RuleInUse {
  name: string;
  /** `x = value` for each metavariable, with `?` for one that is not known yet. */
  bindings: Formula[];
}

export interface OtherRule {
  name: string;
  reason: Words;
  /** It is for another form of program altogether. */
  otherForm: boolean;
  /** How many of its premises hold; below 0 if its conclusion does not match. */
  reach: number;
}

export function ruleForm({ name, premises, conclusion }: Rule, typesetter: Typesetter): RuleForm {
  return {
    name,
    premises: shownPremises(premises).map((premise) => typesetter.premise(premise)),
    conclusion: typesetter.assertion(conclusion),
  };
}

function shownVariables({ conclusion, premises }: Rule): Variable[] {
  const inputs = conclusion.args.slice(0, conclusion.judgment.inputCount);
  const stated = premises.filter((premise) => !isHint(premise) && premise.kind !== "repeat");
  const all = [...inputs, ...stated.flatMap(expressionsOf), ...conclusion.args]
    .flatMap(variablesOf)
    .filter((one) => !isMadeUp(one));
  return [...new Map(all.map((variable) => [variable.name, variable])).values()];
}

export function ruleInUse(
  walk: Walk,
  moment: Moment,
  application: Application,
  typesetter: Typesetter,
): RuleInUse {
  const { rule } = application;
  const known = knownBindings(walk, application, moment);
  const bindings = shownVariables(rule).flatMap((variable) => {
    const value = known.get(variable.name);
    const shown =
      value === undefined ? [symbol("?")] : printValue(value, variable.sort, typesetter.options(22));
    // A long parameter is its own name.
    if (shown[0]?.standsFor?.name === variable.name) return [];
    return typesetter.binding(variable, shown);
  });
  return { name: rule.name, bindings };
}

/** Why each rule but `except` does not derive a node's goal, as that stands at a time. The closest comes first. */
export function otherRules(
  { outcome: { derivation } }: Walk,
  node: number,
  time: number,
  except: Rule | undefined,
  typesetter: Typesetter,
): OtherRule[] {
  // Trying a rule on the goal as it turns out would give its unknowns away.
  const now = derivation.valuesAt(node, time);
  const isDecided = derivation
    .inputs(node)
    .every((input, hole) => now[hole] !== undefined && equal(input, now[hole]));
  return derivation
    .judgment(node)
    .rules.filter((rule) => rule.id !== except?.id)
    .map((rule) =>
      isDecided ? whyNot(rule, derivation, node) : whyNotYet(rule, now, derivation.goal.parameters),
    )
    .sort((a, b) => reachOf(b) - reachOf(a))
    .map((diagnosis) => ({
      name: diagnosis.rule.name,
      reason: typesetter.words(
        faultProse(
          diagnosis,
          { ...typesetter.options(30), calls: derivation.calls },
          derivation.proves(node),
        ),
      ),
      otherForm: diagnosis.progress === OTHER_SUBJECT,
      reach: reachOf(diagnosis),
    }));
}
