import type { Derivation } from "../derive/derivation";
import { type Diagnosis, type Fate, type Fault, OTHER_INPUTS, OTHER_SUBJECT } from "../derive/diagnosis";
import { isUnderivable } from "../derive/outcome";
import { deriveAside } from "../derive/run";
import type { Instance } from "../kernel/check";
import { type Calls, valueOrReason } from "../kernel/evaluation/evaluate";
import { NoValue } from "../kernel/evaluation/meaning";
import { fits } from "../kernel/evaluation/patterns";
import { inOrder, waysOf } from "../kernel/evaluation/ways";
import { type Bindings, variablesOf } from "../kernel/expression";
import {
  type Assertion,
  type Choice,
  CHOICES,
  isImplicit,
  type Judgment,
  needsSearch,
  patternOf,
  type Rule,
  type SideCondition,
} from "../kernel/rules";
import { equal } from "../kernel/values/equality";
import { dropItems } from "../kernel/values/list";
import { List, type Value } from "../kernel/values/value";
import { subgoal } from "../syntax/goal";
import { choicesAfter, choicesAt } from "./choices";
import { cuttingHints } from "./cuttingHints";
import { diagnose, diagnoseFrom, type Evidence, meetCondition, type Progress, tryMatch } from "./diagnose";

// Why a rule does not apply at a node of a derivation. The premises that the node has are reused, and a short search tries any other.

const SIDE_FUEL = 20_000;
const MOST_ELEMENTS = 5_000;

class NodeEvidence implements Evidence {
  readonly isLoose = true;
  readonly calls: Calls;
  searched: Diagnosis["searched"];

  /** `choices` are the user's that are left. Unless it `explores`, no premise that the node lacks is derived. */
  constructor(
    private readonly derivation: Derivation,
    private readonly node: number,
    private choices: List,
    private readonly explores: boolean,
  ) {
    this.calls = derivation.calls;
  }

  stated(): (Value | undefined)[] {
    return this.derivation.asked(this.node);
  }

  premise(
    premise: Assertion,
    inputs: Value[] | undefined,
    { index }: Progress,
  ): Instance | Fault | undefined {
    const derived = inputs && this.derived(premise.judgment, inputs, index);
    return typeof derived === "string"
      ? { kind: "underived", premise, inputs: inputs!, fate: derived }
      : derived;
  }

  choose(premise: SideCondition | Choice, at: Progress): Fault | undefined {
    if (needsSearch(premise)) {
      const guessed = premise.kind === "test" ? variablesOf(premise.condition)[0] : patternOf(premise);
      return { kind: "guess", guessed };
    }
    if (premise.kind === "each") return this.chooseElement(premise, at);
    if (premise.kind !== "choose") return meetCondition(premise, at.bindings, this.calls);
    at.bindings.set(premise.variable.name, this.choices.length > 0 ? this.choices.head : 0n);
    this.choices = dropItems(this.choices, 1);
    return undefined;
  }

  private derived(judgment: Judgment, inputs: Value[], index: number): Instance | Fate {
    const { derivation } = this;
    const { goal } = derivation;
    const adopt = (source: Derivation, root: number): Instance => {
      this.choices = choicesAfter(source, root, source.end(root), this.choices);
      return source.instance(root);
    };
    const isGoal = (one: number): boolean =>
      derivation.judgment(one) === judgment &&
      inputs.every((input, hole) => equal(input, derivation.value(one, hole)));
    const children = derivation.premises(this.node);
    const child =
      index < children.length && isGoal(children[index]) ? children[index] : children.find(isGoal);
    // A written premise that is not derived says nothing of its goal's result.
    if (child !== undefined && (!derivation.written || derivation.proves(child)))
      return derivation.isOpen(child) ? "open" : adopt(derivation, child);
    if (!this.explores) return "unsettled";
    const chooses = goal.parameters.has(CHOICES);
    const parameters = chooses ? new Map(goal.parameters).set(CHOICES, this.choices) : goal.parameters;
    const side = deriveAside(subgoal({ ...goal, parameters }, judgment, inputs), SIDE_FUEL);
    const { verdict } = side;
    // A search that guesses gives one of many results, so the rule may have done with another.
    if (verdict.status === "derived" && !(verdict.more && side.derivation.guesswork))
      return adopt(side.derivation, 0);
    if (!isUnderivable(side)) return "unsettled";
    return cuttingHints(side).length > 0 ? "hinted" : chooses ? "chosen" : "underivable";
  }

  /** Takes the element that gets furthest with the premises that the node has. */
  private chooseElement(premise: SideCondition & { kind: "each" }, at: Progress): Fault | undefined {
    const source = valueOrReason(premise.source, at.bindings, this.calls);
    if (source instanceof NoValue) return { kind: "no value", noValue: source, premise };
    let best: { bindings: Bindings; score: number } | undefined;
    for (const way of inOrder(waysOf(premise.split, source, this.calls), MOST_ELEMENTS)) {
      const bindings = new Map(at.bindings);
      if (tryMatch([premise.pattern], [way], bindings, this.calls) >= 0) continue;
      const { progress, fault } = diagnoseFrom(
        { ...at, position: at.position + 1, bindings: new Map(bindings) },
        new NodeEvidence(this.derivation, this.node, this.choices, false),
      );
      const score = progress + (!fault || (fault.kind === "underived" && fault.fate === "open") ? 0.5 : 0);
      if (!best || score > best.score) best = { bindings, score };
    }
    if (!best) return { kind: "condition", premise };
    at.bindings = best.bindings;
    this.searched ??= premise;
    return undefined;
  }
}

/** At a goal that a search with unknowns left open, matching alone could not tell, so this is what the search says. */
function recordedAt(rule: Rule, derivation: Derivation, node: number): Diagnosis | undefined {
  const { guesswork, frontier, goal } = derivation;
  if (!guesswork || !derivation.isOpen(node) || rule.premises.some(({ kind }) => kind === "repeat"))
    return undefined;
  const recorded =
    node === frontier ? guesswork.diagnoses?.find((one) => one.rule.id === rule.id) : undefined;
  if (recorded) return { ...recorded, rule };
  if (rule !== derivation.rule(node)) return undefined;
  const bindings = guesswork.bindingsAt(node, Infinity, goal.parameters);
  const children = derivation.premises(node);
  const assertions = rule.premises.filter((one) => one.kind === "judgment");
  if (node === frontier) {
    const next = assertions[children.length];
    return {
      rule,
      bindings,
      progress: next ? Math.max(0, rule.premises.indexOf(next) - 1) : rule.premises.length,
    };
  }
  const premise = assertions[children.length - 1];
  const fault: Fault = {
    kind: "underived",
    premise,
    inputs: derivation.inputs(children.at(-1)!),
    fate: "open",
  };
  return { rule, bindings, progress: rule.premises.indexOf(premise), fault };
}

/** Tries one rule on a node's goal, to see how far it gets. */
export function whyNot(rule: Rule, derivation: Derivation, node: number): Diagnosis {
  const recorded = recordedAt(rule, derivation, node);
  if (recorded) return recorded;
  const evidence = new NodeEvidence(derivation, node, choicesAt(derivation, node), true);
  const diagnosis = diagnose(rule, derivation.instance(node), new Map(derivation.goal.parameters), evidence);
  return diagnosis.progress < 0 ? diagnosis : { ...diagnosis, searched: evidence.searched };
}

/** The same at a goal whose unknowns are not yet decided. Only the forms that the goal has by now can stop the rule. */
export function whyNotYet(
  rule: Rule,
  values: readonly (Value | undefined)[],
  parameters: Bindings,
): Diagnosis {
  const { judgment, args } = rule.conclusion;
  const bindings = new Map(parameters);
  const hole = [...new Set([judgment.subject, ...args.keys()])].find(
    (one) => values[one] !== undefined && fits(args[one], values[one], bindings) === false,
  );
  if (hole === undefined) return { rule, bindings, progress: 0, fault: { kind: "undecided" } };
  const [pattern, value] = [args[hole], values[hole]!];
  const progress =
    hole === judgment.subject && pattern.kind === "construction" ? OTHER_SUBJECT : OTHER_INPUTS;
  return { rule, bindings, progress, fault: { kind: "form", hole, pattern, value } };
}

/** Its progress, in the premises that its file writes. */
export function reachOf({ rule, progress }: Diagnosis): number {
  return progress < 0 ? progress : rule.premises.slice(0, progress).filter((one) => !isImplicit(one)).length;
}

/** Every rule of a node's judgment, those that get furthest first. */
export function whyNotAny(derivation: Derivation, node: number): Diagnosis[] {
  const rank = (one: Diagnosis): number =>
    one.fault?.kind === "conclusion" ? Number.MAX_SAFE_INTEGER : reachOf(one);
  return derivation
    .judgment(node)
    .rules.map((rule) => whyNot(rule, derivation, node))
    .sort((a, b) => rank(b) - rank(a));
}
