import type { Derivation } from "../derive/derivation";
import { isUnderivable } from "../derive/outcome";
import { deriveAside } from "../derive/run";
import type { Setback } from "../derive/unify/setbacks";
import { unrolledAt } from "../kernel/evaluation/ellipses";
import { evaluate, whyNoValue } from "../kernel/evaluation/evaluate";
import { fits } from "../kernel/evaluation/patterns";
import { inOrder, waysOf } from "../kernel/evaluation/ways";
import { type Bindings, type Expression, variablesOf } from "../kernel/expression";
import {
  type Assertion,
  CHOICES,
  expressionsOf,
  isImplicit,
  needsSearch,
  type Premise,
  type Repetition,
  type Rule,
  type SideCondition,
} from "../kernel/rules";
import { equal } from "../kernel/values/equality";
import { dropItems } from "../kernel/values/list";
import type { List, Value } from "../kernel/values/value";
import { subgoal } from "../syntax/goal";
import { catchMistake } from "../text/diagnostics";
import { choicesAfter, choicesAt } from "./choices";
import { cuttingHints } from "./cuttingHints";
import {
  concludeHole,
  goalOfPremise,
  matchGoal,
  meetCondition,
  type Misfit,
  takeResults,
  tryMatch,
} from "./premises";
import { recordedAttempt } from "./recorded";

/** What became of a premise that has no results. `open`: the partial derivation goes on in it. */
export type Fate = "underivable" | "hinted" | "chosen" | "unsettled" | "open";

/** What stops a rule at a goal. */
export type Obstacle =
  | Misfit
  | { kind: "premise"; premise: Assertion; inputs: Value[]; fate: Fate }
  | { kind: "limit" }
  /** The goal has an unknown that is decided later. */
  | { kind: "undecided" }
  /** Only a search can tell whether it applies. */
  | { kind: "guess"; guessed: Expression }
  | (Setback["cause"] & { kind: "waiting" | "later" });

export interface Diagnosis {
  /** With its ellipses written out, as far as it got. */
  rule: Rule;
  bindings: Bindings;
  /** How many premises held; below 0 if the conclusion does not match. */
  progress: number;
  /** Absent if the rule applies. */
  obstacle?: Obstacle;
  /** The search whose most promising element this attempt took. */
  searched?: Search;
}

type Search = SideCondition & { kind: "each" };

/** How far a rule has come. */
interface Trial {
  rule: Rule;
  /** How many judgments among its premises have held. */
  held: number;
  bindings: Bindings;
  /** The user's choices that are left. */
  choices: List;
  /** Whether a premise that the node lacks is derived. */
  explores: boolean;
}

const isAboutForm = ({ kind, condition }: SideCondition): boolean =>
  kind !== "test" || condition.kind === "call";

const SIDE_FUEL = 20_000;
const MOST_ELEMENTS = 5_000;

/** Tries one rule on a node's goal, slowly, to see how far it gets. Premises that the node has are reused. */
export function attemptRule(rule: Rule, derivation: Derivation, node: number): Diagnosis {
  const recorded = recordedAttempt(rule, derivation, node);
  if (recorded) return recorded;
  const { goal } = derivation;
  const children = derivation.premises(node);

  const derived = ({ judgment }: Assertion, inputs: Value[], trial: Trial): Value[] | Fate => {
    const adopt = (source: Derivation, root: number): Value[] => {
      trial.choices = choicesAfter(source, root, source.end(root), trial.choices);
      return source.instance(root).values;
    };
    const isGoal = (one: number): boolean =>
      derivation.judgment(one) === judgment &&
      inputs.every((input, hole) => equal(input, derivation.value(one, hole)));
    const inTurn = children[trial.held++];
    const child = inTurn !== undefined && isGoal(inTurn) ? inTurn : children.find(isGoal);
    // A written premise that is not derived says nothing of its goal's result.
    if (child !== undefined && (!derivation.written || derivation.proves(child)))
      return derivation.isOpen(child) ? "open" : adopt(derivation, child);
    if (!trial.explores) return "unsettled";
    const chooses = goal.parameters.has(CHOICES);
    const parameters = chooses ? new Map(goal.parameters).set(CHOICES, trial.choices) : goal.parameters;
    const side = deriveAside(subgoal({ ...goal, parameters }, judgment, inputs), SIDE_FUEL);
    const { verdict } = side;
    const { status } = verdict;
    // A search that guesses gives one of many results, so the rule may have done with another.
    const isOneOfMany = status === "derived" && verdict.more && side.derivation.guesswork;
    if (status === "derived" && !isOneOfMany) return adopt(side.derivation, 0);
    if (!isUnderivable(side)) return "unsettled";
    return cuttingHints(side).length > 0 ? "hinted" : chooses ? "chosen" : "underivable";
  };

  const obstacleOf = (premise: Exclude<Premise, Repetition>, trial: Trial): Obstacle | undefined => {
    const { bindings, choices } = trial;
    if (needsSearch(premise))
      return {
        kind: "guess",
        guessed: "pattern" in premise ? premise.pattern : variablesOf(expressionsOf(premise)[0])[0],
      };
    if (premise.kind === "choose") {
      trial.choices = dropItems(choices, 1);
      return void bindings.set(premise.variable.name, choices.length > 0 ? choices.head : 0n);
    }
    if (premise.kind === "each") {
      const gap = whyNoValue(premise.source, bindings);
      return gap ? { kind: "gap", gap, premise } : { kind: "condition", premise };
    }
    if (premise.kind !== "judgment") return meetCondition(premise, bindings);
    const inputs = goalOfPremise(premise, bindings);
    if (!Array.isArray(inputs)) return inputs;
    const values = derived(premise, inputs, trial);
    return Array.isArray(values)
      ? takeResults(premise, values, bindings)
      : { kind: "premise", premise, inputs, fate: values };
  };

  const asked = derivation.asked(node);
  const from = (start: number, trial: Trial): Diagnosis => {
    const { bindings } = trial;
    for (let progress = start; progress < trial.rule.premises.length; progress++) {
      trial.rule = unrolledAt(trial.rule, progress, bindings) ?? trial.rule;
      const premise = trial.rule.premises[progress] as Exclude<Premise, Repetition>;
      const best = premise.kind === "each" ? bestElement(premise, progress, trial) : undefined;
      if (best) {
        const attempt = from(progress + 1, { ...trial, bindings: best });
        return attempt.progress < 0 ? attempt : { ...attempt, searched: premise as Search };
      }
      const obstacle = obstacleOf(premise, trial);
      // What the conclusion's notation implies is a part of matching it.
      const isOfForm =
        obstacle?.kind === "condition" &&
        isAboutForm(obstacle.premise) &&
        trial.rule.premises.slice(0, progress + 1).every(isImplicit);
      if (obstacle) return { rule: trial.rule, bindings, progress: isOfForm ? -1 : progress, obstacle };
    }
    const misfits = rule.conclusion.args.map((_, hole) => concludeHole(rule, hole, asked[hole], bindings));
    const obstacle = misfits.find((misfit) => misfit);
    return { rule: trial.rule, bindings, progress: trial.rule.premises.length, obstacle };
  };

  /** The element that gets furthest with the premises that the node has. */
  const bestElement = (premise: Search, position: number, trial: Trial): Bindings | undefined => {
    const source = evaluate(premise.source, trial.bindings);
    let best: { bindings: Bindings; score: number } | undefined;
    for (const way of source === undefined ? [] : inOrder(waysOf(premise.split, source), MOST_ELEMENTS)) {
      const bindings = new Map(trial.bindings);
      if (tryMatch([premise.pattern], [way], bindings) >= 0) continue;
      const { progress, obstacle } = from(position + 1, {
        ...trial,
        bindings: new Map(bindings),
        explores: false,
      });
      const score =
        progress + (!obstacle || (obstacle.kind === "premise" && obstacle.fate === "open") ? 0.5 : 0);
      if (!best || score > best.score) best = { bindings, score };
    }
    return best?.bindings;
  };

  const bindings = new Map(goal.parameters);
  const result = catchMistake((): Diagnosis => {
    const obstacle = matchGoal(rule, derivation.inputs(node), bindings);
    if (obstacle) return { rule, bindings, progress: obstacle.isSubject ? -2 : -1, obstacle };
    return from(0, { rule, held: 0, bindings, choices: choicesAt(derivation, node), explores: true });
  });
  return result.ok ? result.value : { rule, bindings, progress: 0, obstacle: { kind: "limit" } };
}

/** How far a rule gets at a goal whose unknowns are not yet decided. Only the forms that the goal has by now can stop it. */
export function attemptUndecided(
  rule: Rule,
  values: readonly (Value | undefined)[],
  parameters: Bindings,
): Diagnosis {
  const { judgment, args } = rule.conclusion;
  const bindings = new Map(parameters);
  const hole = [...new Set([judgment.subject, ...args.keys()])].find(
    (one) => values[one] !== undefined && fits(args[one], values[one], bindings) === false,
  );
  if (hole === undefined) return { rule, bindings, progress: 0, obstacle: { kind: "undecided" } };
  const [pattern, value] = [args[hole], values[hole]!];
  const isSubject = hole === judgment.subject && pattern.kind === "construction";
  const obstacle: Obstacle = { kind: "form", hole, pattern, value, isSubject };
  return { rule, bindings, progress: isSubject ? -2 : -1, obstacle };
}

/** Its progress, in the premises that its file writes. */
export function reachOf({ rule, progress }: Diagnosis): number {
  return progress < 0 ? progress : rule.premises.slice(0, progress).filter((one) => !isImplicit(one)).length;
}

/** Every rule of a node's judgment, those that get furthest first. */
export function attemptAll(derivation: Derivation, node: number): Diagnosis[] {
  const attempts = derivation.judgment(node).rules.map((rule) => attemptRule(rule, derivation, node));
  const rank = (attempt: Diagnosis): number =>
    attempt.obstacle?.kind === "conclusion" ? Number.MAX_SAFE_INTEGER : reachOf(attempt);
  return attempts.sort((a, b) => rank(b) - rank(a));
}
