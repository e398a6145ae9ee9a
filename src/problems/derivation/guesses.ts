import { deriveAside } from "../../derive/run";
import { isImpossible } from "../../explain/cuttingHints";
import { premisePlace } from "../../formats/exercise";
import { evaluate } from "../../kernel/evaluation/evaluate";
import {
  type Expression,
  isMadeUp,
  matchedVariables,
  type Variable,
  variablesOf,
} from "../../kernel/expression";
import { type Assertion, CHOICES, expressionsOf, type Judgment, type Premise } from "../../kernel/rules";
import { equal } from "../../kernel/values/equality";
import type { Value } from "../../kernel/values/value";
import { type Goal, subgoal } from "../../syntax/goal";
import { valueText } from "../../syntax/print/printValue";
import { instanceProse, proseText } from "../../syntax/print/prose";
import { remembered } from "../../text/collections";
import { catchMistake } from "../../text/diagnostics";
import { listInWords } from "../../text/words";
import type { Marked } from "./mark";

/** What a short search makes of a goal. */
type Prospect = "derivable" | "impossible" | "unknown";

/** A judgment's inputs, and those of its results that are required. */
interface Asked {
  judgment: Judgment;
  values: readonly (Value | undefined)[];
}

const FUEL = 20_000;
const MOST_KEPT = 200;

/** The whole tree is marked again at each change, so the last answers are kept. */
const answersUnder = remembered<Goal, (Asked & { prospect: Prospect })[]>(() => []);

function search(root: Goal, { judgment, values }: Asked): Prospect {
  // The student may take any choices.
  const parameters = new Map(root.parameters);
  parameters.delete(CHOICES);
  const goal = subgoal({ ...root, parameters }, judgment, values.slice(0, judgment.inputCount) as Value[]);
  const results = values.slice(judgment.inputCount);
  if (results.some((result) => result !== undefined)) goal.results = results;
  const prospect = catchMistake((): Prospect => {
    const outcome = deriveAside(goal, FUEL);
    if (outcome.verdict.status === "derived") return "derivable";
    return isImpossible(outcome) ? "impossible" : "unknown";
  });
  return prospect.ok ? prospect.value : "unknown";
}

/** For a goal that stands somewhere above `root`. */
function prospectOf(root: Goal, { judgment, values }: Asked): Prospect {
  const answers = answersUnder(root);
  const isSame = (value: Value | undefined, hole: number): boolean =>
    value === undefined || values[hole] === undefined ? value === values[hole] : equal(value, values[hole]);
  const kept = answers.find((one) => one.judgment === judgment && one.values.every(isSame));
  if (kept) return kept.prospect;
  const prospect = search(root, { judgment, values });
  if (answers.push({ judgment, values, prospect }) > MOST_KEPT) answers.shift();
  return prospect;
}

// A step with a hopeless guess is still an instance of its rule, so marking it alone would give it a tick.

/** A value that the student gave, where a step's rule leaves one open. */
interface Guess {
  step: Marked;
  variable: Variable;
}

/** What a value depends on. It is `unchecked` if a result that is not derived yet is among that. */
interface Origin {
  guesses: Guess[];
  unchecked: boolean;
}

/** A goal that guesses set, and that no search has derived. */
interface DoubtfulGoal {
  guesses: Guess[];
  goal: Asked;
  isImpossible: boolean;
}

/** Only the latest guesses are followed. */
const MOST_GUESSES = 3;
const BRIEF = { budget: 60 };

function joined(origins: Origin[]): Origin {
  return {
    guesses: [...new Set(origins.flatMap(({ guesses }) => guesses))].slice(-MOST_GUESSES),
    unchecked: origins.some(({ unchecked }) => unchecked),
  };
}

const goalText = ({ judgment, values }: Asked): string =>
  `\`${proseText([instanceProse(judgment, values, BRIEF)])}\``;

/** "the guess `n2 = Z` in L-Trans". */
function guessText(guesses: Guess[], here: Marked): string {
  const each = guesses.map(({ step, variable: { name, sort } }) => {
    const equation = `\`${name} = ${valueText(step.bindings.get(name)!, sort, BRIEF)}\``;
    return step === here ? equation : `${equation} in ${step.rule!.name}`;
  });
  return `the ${guesses.length > 1 ? "guesses" : "guess"} ${listInWords(each, "and")}`;
}

const fateText = (isImpossible: boolean, goal: string): string =>
  isImpossible ? `${goal} has no derivation` : `a short search finds no derivation of ${goal}`;

/** Sends the student from a step back to an earlier one. */
function pointBack(node: Marked, guesses: Guess[], sentence: string): void {
  if (node.guessAt !== undefined) return;
  node.guessAt = guesses.at(-1)!.step.at;
  if (node.feedback)
    node.feedback = { ...node.feedback, message: [...node.feedback.message, ` ${sentence}`] };
  else node.doubt = node.doubt ? `${node.doubt} ${sentence}` : sentence;
}

const stepsAbove = ({ premises }: Marked): Marked[] => premises.filter((premise) => "at" in premise);

class GuessReview {
  private readonly derived = new Set<Marked>();

  constructor(
    private readonly goal: Goal,
    root: Marked,
  ) {
    this.noteDerived(root);
  }

  /** From the origins of a step's inputs to those of all its holes. It may stand `within` a dead end. */
  review(node: Marked, inputs: Origin[], within?: DoubtfulGoal): Origin[] {
    const { rule, judgment } = node;
    const origins = new Map<string, Origin>();
    const originOf = (expressions: Expression[]): Origin =>
      joined(expressions.flatMap(variablesOf).flatMap(({ name }) => origins.get(name) ?? []));
    const give = (expression: Expression, origin: Origin): void => {
      for (const { name } of variablesOf(expression)) if (!origins.has(name)) origins.set(name, origin);
    };
    for (const name of this.goal.parameters.keys()) origins.set(name, joined([]));
    inputs.forEach((origin, hole) => rule && give(rule.conclusion.args[hole], origin));

    const { feedback } = node;
    const faulty = feedback?.premise === undefined ? undefined : node.premises[feedback.premise];
    let suspects: Origin | undefined;
    let deadEnd = within;
    let count = 0;
    for (const premise of rule?.premises ?? []) {
      if (premise.kind !== "judgment") {
        const source = originOf(expressionsOf(premise));
        if (faulty && "premise" in faulty && faulty.premise === premise) suspects = source;
        const own = this.guessesIn(node, premise).filter(({ variable }) => !origins.has(variable.name));
        const origin = joined([source, { guesses: own, unchecked: false }]);
        for (const expression of expressionsOf(premise)) give(expression, origin);
        deadEnd ??= this.deadEndInResults(node, own);
        continue;
      }
      const place = premisePlace(node.at, count++);
      const above = stepsAbove(node).find(({ at }) => at === place);
      if (!above) break;
      const {
        args,
        judgment: { inputCount },
      } = premise;
      const given = args.slice(0, inputCount).map((arg) => originOf([arg]));
      const needed = originOf(args);
      const isKnown = (arg: Expression): boolean =>
        variablesOf(arg).every(({ name }) => origins.get(name)?.unchecked === false);
      const found = deadEnd ?? this.deadEndAt(node, above, premise, needed.guesses, isKnown);
      const all = this.review(above, given, found);
      if (faulty === above) suspects = joined([needed, ...all]);
      if (found) this.withholdTick(node, found);
      const unchecked = !this.derived.has(above);
      args.forEach((arg, hole) => give(arg, joined([all[hole], { guesses: [], unchecked }])));
    }
    const holes = judgment.variables.map(
      (_, hole) => inputs[hole] ?? (rule ? originOf([rule.conclusion.args[hole]]) : joined(inputs)),
    );
    // Only a result that the exercise sets can be missed through a guess. Any other is the student's to write.
    const hole = node.at === "" ? feedback?.hole : undefined;
    if (hole !== undefined && this.goal.results?.[hole - inputs.length] !== undefined) suspects = holes[hole];
    this.explain(node, joined(inputs), within);
    const earlier = suspects?.guesses.filter(({ step }) => step !== node) ?? [];
    if (earlier.length > 0) pointBack(node, earlier, `That may be because of ${guessText(earlier, node)}.`);
    return holes;
  }

  private noteDerived(node: Marked): boolean {
    const above = stepsAbove(node).map((one) => this.noteDerived(one));
    if ((node.status === "right" || node.status === "given") && above.every(Boolean)) this.derived.add(node);
    return this.derived.has(node);
  }

  /** A split is a guess only if there are several, and a hint's value only if it is asked for. */
  private guessesIn(step: Marked, premise: Exclude<Premise, Assertion>): Guess[] {
    if (premise.kind === "test" || premise.kind === "repeat") return [];
    const isOpen = premise.kind === "choose" || (premise.kind === "each" && !premise.split);
    return matchedVariables(premise.kind === "choose" ? premise.variable : premise.pattern)
      .filter(({ name }) => isOpen || step.free.some((free) => free.name === name))
      .filter((variable) => !isMadeUp(variable) && step.bindings.has(variable.name))
      .map((variable) => ({ step, variable }));
  }

  /** Where a guess is itself a result, searches for the step's own goal with that result. */
  private deadEndInResults(step: Marked, own: Guess[]): DoubtfulGoal | undefined {
    const { judgment, args } = step.rule!.conclusion;
    const guessAt = (hole: number): Guess | undefined =>
      own.find(({ variable }) => args[hole].kind === "variable" && args[hole].name === variable.name);
    const guesses = step.blanks.flatMap((hole) => guessAt(hole) ?? []);
    if (guesses.length === 0 || this.derived.has(step) || stepsAbove(step).length === 0) return undefined;
    const values = args.map((_, hole) => {
      const guess = guessAt(hole);
      if (hole < judgment.inputCount) return step.values[hole];
      return guess && step.bindings.get(guess.variable.name);
    });
    return this.deadEndOf(guesses, { judgment, values });
  }

  private deadEndOf(guesses: Guess[], goal: Asked): DoubtfulGoal | undefined {
    const prospect = prospectOf(this.goal, goal);
    return prospect === "derivable" ? undefined : { guesses, goal, isImpossible: prospect === "impossible" };
  }

  /** Searches for a premise that a step's own guesses set, unless the student has derived it. */
  private deadEndAt(
    step: Marked,
    above: Marked,
    { judgment, args }: Assertion,
    all: Guess[],
    isKnown: (arg: Expression) => boolean,
  ): DoubtfulGoal | undefined {
    const guesses = all.filter((guess) => guess.step === step);
    if (guesses.length === 0 || this.derived.has(above) || !args.slice(0, judgment.inputCount).every(isKnown))
      return undefined;
    const values = args.map((arg, hole): Value | undefined => {
      if (hole < judgment.inputCount) return above.values[hole];
      const result = catchMistake(() => (isKnown(arg) ? evaluate(arg, step.bindings) : undefined));
      return result.ok ? result.value : undefined;
    });
    return this.deadEndOf(guesses, { judgment, values });
  }

  /** A guess is wrong if the search refutes the goal that it sets. If that is not known, its step stays open until the student derives it. */
  private withholdTick(node: Marked, { guesses, goal, isImpossible }: DoubtfulGoal): void {
    if (node.feedback || this.derived.has(node)) return;
    if (guesses[0].step !== node) {
      if (node.free.length > 0) node.status = "open";
      return;
    }
    const finding = `With ${guessText(guesses, node)}, ${fateText(isImpossible, goalText(goal))}.`;
    node.status = isImpossible ? "wrong" : "open";
    if (!isImpossible) node.doubt ??= `${finding} This step counts only once that is derived.`;
    else {
      node.doubt = undefined;
      const { name } = guesses.at(-1)!.variable;
      const hole = node.rule!.conclusion.args.findIndex(
        (arg) => arg.kind === "variable" && arg.name === name,
      );
      node.feedback = {
        ...(node.free.some((free) => free.name === name) || hole < 0 ? { pick: name } : { hole }),
        message: [`${finding} Try another value, or another rule.`],
      };
    }
  }

  /** Tells a goal that is not done of the guesses that may be why. */
  private explain(node: Marked, { guesses, unchecked }: Origin, deadEnd: DoubtfulGoal | undefined): void {
    if (node.status === "right" || node.status === "given") return;
    if (deadEnd) {
      const { goal, isImpossible } = deadEnd;
      const fate = fateText(isImpossible, goalText(goal));
      return pointBack(
        node,
        deadEnd.guesses,
        `This goal comes from ${guessText(deadEnd.guesses, node)}, with which ${fate}.`,
      );
    }
    if (node.status !== "wrong" || guesses.length === 0 || unchecked) return;
    const { judgment } = node;
    const values = node.values.map((value, hole) => (hole < judgment.inputCount ? value : undefined));
    const prospect = prospectOf(this.goal, { judgment, values });
    if (prospect === "derivable") return;
    const fate = fateText(prospect === "impossible", "it");
    pointBack(node, guesses, `This goal comes from ${guessText(guesses, node)}, and ${fate}.`);
  }
}

const leavesValuesOpen = ({ premises }: { premises: Premise[] }): boolean =>
  premises.some(
    (one) =>
      one.kind === "choose" ||
      one.kind === "each" ||
      one.kind === "repeat" ||
      (one.kind === "bind" && one.hint),
  );

/** Takes the tick from each step whose guess leads nowhere, and has the goals that fail for it point back to that step. */
export function reviewGuesses(goal: Goal, root: Marked): void {
  if (!goal.language.rules.some(leavesValuesOpen)) return;
  new GuessReview(goal, root).review(
    root,
    goal.inputs.map(() => joined([])),
  );
}
