import type { Derivation } from "../../derive/derivation";
import type { Diagnosis } from "../../derive/diagnosis";
import { isUnderivable, type Outcome } from "../../derive/outcome";
import { verify } from "../../derive/verify";
import { Work } from "../../derive/work";
import { choicesAt } from "../../explain/choices";
import { isImpossible } from "../../explain/cuttingHints";
import { whyNot } from "../../explain/whyNot";
import { type Step, Verified } from "../../kernel/check";
import { evaluate } from "../../kernel/evaluation/evaluate";
import { type Expression, isOperation, type Variable } from "../../kernel/expression";
import { CHOICES, isGuess } from "../../kernel/rules";
import { equal } from "../../kernel/values/equality";
import { holdsUnknown, type List, type Value } from "../../kernel/values/value";
import { equivalent } from "../../syntax/equivalent";
import type { Goal } from "../../syntax/goal";
import type { Claim, Implication } from "../../syntax/language";
import { CONCLUSION_FUEL, type Judge } from "./judge";

/** The first node at which two finished derivations of one goal differ, and in what. */
export interface Parting {
  derivations: [Derivation, Derivation];
  /** Up to there, they number their nodes alike. */
  node: number;
  /** They apply different `rules` there; or one rule, which sets other `premises` or gives other `results`. */
  by: "rules" | "premises" | "results";
}

/** In the order in which they are written. Nothing if they are for different goals, or are the same. */
function partingOf(left: Derivation, right: Derivation): Parting | undefined {
  const agree = (one: number, other: number, holes: "inputs" | "all"): boolean => {
    const { inputCount, variables } = left.judgment(one);
    return (
      left.judgment(one) === right.judgment(other) &&
      variables
        .slice(0, holes === "inputs" ? inputCount : undefined)
        .every((_, hole) => equal(left.value(one, hole), right.value(other, hole)))
    );
  };
  if (!agree(0, 0, "inputs")) return undefined;
  const parting = (node: number, by: Parting["by"]): Parting => ({ derivations: [left, right], node, by });
  const above: number[] = [];
  for (let node = 0; ; node++) {
    while (above.length > 0 && Math.min(left.end(above.at(-1)!), right.end(above.at(-1)!)) === node) {
      const done = above.pop()!;
      if (left.end(done) !== right.end(done)) return parting(done, "premises");
      if (!agree(done, done, "all")) return parting(done, "results");
    }
    if (node === left.count) return undefined;
    if (!agree(node, node, "inputs")) return parting(above.at(-1)!, "premises");
    if (left.rule(node) !== right.rule(node)) return parting(node, "rules");
    above.push(node);
  }
}

/** Values for which a hypothesis holds, and no conclusion does. Each outcome in it is that of an ordinary goal. */
export interface Counterexample {
  claim: Claim;
  implication: Implication;
  /** For all of the hypothesis's variables, in its order. */
  values: { variable: Variable; value: Value }[];
  /** What the `choose`s of the hypothesis took. */
  choices: List;
  /** The derivation of each judgment in the hypothesis. */
  hypotheses: Outcome[];
  /** That the whole hypothesis holds of the values. */
  verified: Verified;
  /** One for each conclusion. */
  failures: FailedConclusion[];
  parting?: Parting;
}

/** What some values are to a claim. They are `irrelevant` if its hypothesis is refuted, and it `holds` if a conclusion is derived. */
export type CaseVerdict =
  | { kind: "counterexample"; counterexample: Counterexample }
  | { kind: "irrelevant" | "holds" }
  | { kind: "undecided"; part: "hypothesis" | "conclusion" | "equality" | "checker" };

/** How far a conclusion gets. */
interface FailedConclusion {
  /** Those of its judgments that were derived. The last may have the wrong result. */
  derived: Outcome[];
  /** The judgment that has no derivation, if that is what stops it. */
  stuck?: Outcome;
  diagnosis: Diagnosis;
  /** It could have gone another way: with other results, guesses, choices or fresh values. */
  isOneOfSeveral: boolean;
}

/** What the first search found within its fuel, one for a given result finds within this. */
const AMPLE_FUEL = 20 * CONCLUSION_FUEL;

/** A premise of a hypothesis or a conclusion, derived by itself as a user would ask for it. */
function apart(judge: Judge, whole: Derivation, node: number): Outcome {
  const judgment = whole.judgment(node);
  const values = whole.isOpen(node) ? whole.asked(node) : whole.instance(node).values;
  const results = values
    .slice(judgment.inputCount)
    .map((value) => (value === undefined || holdsUnknown(value) ? undefined : value));
  const parameters = new Map(whole.goal.parameters);
  if (parameters.has(CHOICES)) parameters.set(CHOICES, choicesAt(whole, node));
  const inputs = whole.inputs(node);
  const isGiven = results.some((result) => result !== undefined);
  const { language } = judge.goals;
  return judge.derive(
    { language, judgment, inputs, parameters, results: isGiven ? results : undefined },
    AMPLE_FUEL,
  );
}

/** Whether all that stops it is that two values, which a result would not tell apart, are not equal. */
function failsOnlyInGrouping({ fault, bindings }: Diagnosis): boolean {
  const isAlike = (expression: Expression, value: Value | undefined): boolean => {
    const own = evaluate(expression, bindings);
    return own !== undefined && value !== undefined && equivalent(own, value, expression.sort);
  };
  if (fault?.kind === "premise")
    return isAlike(fault.premise.args[fault.hole!], fault.stated.values[fault.hole!]);
  const condition = fault?.kind === "condition" ? fault.premise.condition : undefined;
  return (
    condition !== undefined &&
    isOperation(condition, "equal") &&
    isAlike(condition.args[0], evaluate(condition.args[1], bindings))
  );
}

/** `unchosen` is the same goal, for any choices. */
function failureOf(judge: Judge, goal: Goal, unchosen: Goal): FailedConclusion {
  const { derivation, hints } = judge.derive(goal, CONCLUSION_FUEL);
  const [rule] = goal.judgment.rules;
  const outcomes = derivation.premises(0).map((node) => apart(judge, derivation, node));
  const derived = outcomes.filter(({ verdict }) => verdict.status === "derived");
  const diagnosis = whyNot(rule, derivation, 0);
  // A search that meets a `choose` with no choices turns to guessing.
  const chooses =
    goal.parameters.has(CHOICES) && judge.derive(unchosen, CONCLUSION_FUEL).derivation.guesswork;
  const hasRivals = ({ verdict }: Outcome): boolean => verdict.status === "derived" && verdict.more;
  const stuck = outcomes.find(isUnderivable);
  return {
    derived,
    stuck:
      stuck && isImpossible(judge.withAnyFreshValues(stuck, AMPLE_FUEL)) ? { ...stuck, hints: [] } : stuck,
    diagnosis,
    isOneOfSeveral:
      Boolean(chooses) ||
      hints.some(({ premise }) => premise.implicit) ||
      diagnosis.searched !== undefined ||
      derived.some((one) => hasRivals(one) || rule.premises.some(isGuess)),
  };
}

/** The hypothesis's one rule, over its judgments. */
function verifiedHypothesis(goal: Goal, lemmas: Verified[]): Verified | undefined {
  const { judgment, inputs, results, parameters } = goal;
  const values = [...inputs, ...(results as Value[])];
  const steps: Step[] = [
    { judgment, values, rule: judgment.rules[0], premises: lemmas.map((_, at) => at + 1) },
    ...lemmas.map((lemma) => ({ judgment: lemma.judgment, values: lemma.values, premises: [], lemma })),
  ];
  return new Work(steps, parameters).verified;
}

function firstParting(outcomes: Outcome[]): Parting | undefined {
  const pairs = outcomes.flatMap((one, at) => outcomes.slice(at + 1).map((other) => [one, other]));
  return pairs.map(([one, other]) => partingOf(one.derivation, other.derivation)).find((found) => found);
}

/**
 * `values` are those of the goals' `variables`. They are a counterexample only if the checker accepts that
 * the hypothesis holds of them, and a search that tried every way finds that no conclusion does.
 */
export function verdictAt(claim: Claim, judge: Judge, values: readonly Value[], choices: List): CaseVerdict {
  const { goals } = judge;
  const { implication } = goals;
  const goal = goals.hypothesisOf(values, choices);
  const { verdict, derivation } = judge.derive(goal, AMPLE_FUEL);
  const isMet = verdict.status === "derived";
  if (!isMet && judge.meets(values, choices, AMPLE_FUEL) === false) return { kind: "irrelevant" };
  const truth = judge.concludes(values, choices);
  if (truth) return { kind: "holds" };
  if (!isMet) return { kind: "undecided", part: "hypothesis" };
  if (truth === undefined) return { kind: "undecided", part: "conclusion" };
  const hypotheses = derivation.premises(0).map((node) => apart(judge, derivation, node));
  const unchosen = goals.conclusionsAt(values);
  const failures = goals.conclusionsAt(values, choices).map((one, at) => failureOf(judge, one, unchosen[at]));
  const shown = [...hypotheses, ...failures.flatMap(({ derived }) => derived)];
  if (failures.some(({ diagnosis }) => failsOnlyInGrouping(diagnosis)))
    return { kind: "undecided", part: "equality" };
  const lemmas = shown.map((one) => verify(one.derivation));
  const verified = lemmas.includes(undefined)
    ? undefined
    : verifiedHypothesis(goal, lemmas.slice(0, hypotheses.length) as Verified[]);
  if (!verified) return { kind: "undecided", part: "checker" };
  const counterexample = {
    claim,
    implication,
    values: goals.named(values),
    choices,
    hypotheses,
    verified,
    failures,
    parting: firstParting(shown),
  };
  return { kind: "counterexample", counterexample };
}
