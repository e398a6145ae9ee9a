import { isUnderivable, type Outcome } from "../../derive/outcome";
import { Compiler, finished, Run } from "../../derive/run";
import { isImpossible } from "../../explain/cuttingHints";
import { CHOICES } from "../../kernel/rules";
import type { List, Value } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { withoutUnknowns } from "../../syntax/smallest";
import type { Case, ImplicationGoals } from "../goals";
import { withEveryFreshValue } from "./freshValues";

/** A case is `undecided` if it meets the hypothesis, and the search does not settle its conclusions. */
export type Ruling = { kind: "irrelevant" | "holds" } | { kind: "undecided" | "fails"; values: Value[] };

/** Cases are small, so most of those that take longer never end. */
const HYPOTHESIS_FUEL = 1200;
/** A conclusion may be about another semantics, with many more steps. */
export const CONCLUSION_FUEL = 4000;
/** The least that the fair search gets, which is enough for two small derivations. */
const FAIR_FUEL = 1000;
/** The share of its fuel that a thrifty search gets. */
const THRIFT = 1 / 8;
/** The ways for one case to meet the hypothesis that are tried. */
const MOST_ANSWERS = 8;
/** Setting a search up takes about as long as this many goals of the direct one. */
const SETUP_COST = 150;
/** And a goal of the search with unknowns as this many. */
const GUESSING_COST = 12;
/** Making this much takes as long as one. */
const BYTES_PER_GOAL = 50;

const HEAP = { bytes: 10_000_000 };

/** Decides single cases of an implication. */
export class Judge {
  private searched = 0;
  private readonly compiler = new Compiler(HEAP);

  constructor(readonly goals: ImplicationGoals) {}

  /** A measure of time that is the same on every computer. */
  get work(): number {
    return this.searched + this.compiler.memory.made / BYTES_PER_GOAL;
  }

  /** When it is `thrifty`, it gives up on a search sooner. */
  rule(one: Case, thrifty = false): Ruling {
    const share = thrifty ? THRIFT : 1;
    const { goals } = this;
    const { answers } = this.search(goals.hypothesisAt(one), share * HYPOTHESIS_FUEL, MOST_ANSWERS);
    let ruling: Ruling = { kind: "irrelevant" };
    for (const answer of answers) {
      const values = goals
        .valuesIn(answer)
        .map((value, at) => withoutUnknowns(value, goals.variables[at].sort));
      const truth = this.concludes(values, one.choices, share * CONCLUSION_FUEL);
      if (truth === false) return { kind: "fails", values };
      if (ruling.kind !== "undecided") ruling = truth ? { kind: "holds" } : { kind: "undecided", values };
    }
    return ruling;
  }

  /** False only if no conclusion has a derivation, whatever the fuel, the hints and the choices. */
  concludes(values: readonly Value[], choices: List, fuel = CONCLUSION_FUEL): boolean | undefined {
    return this.derivesAny((chosen) => this.goals.conclusionsAt(values, chosen), choices, fuel);
  }

  /** Likewise, for the hypothesis. */
  meets(values: readonly Value[], choices: List, fuel: number): boolean | undefined {
    return this.derivesAny((chosen) => [this.goals.hypothesisOf(values, chosen)], choices, fuel);
  }

  private derivesAny(
    goalsWith: (choices?: List) => Goal[],
    choices: List,
    fuel: number,
  ): boolean | undefined {
    const outcomes: Outcome[] = [];
    const derives = (goal: Goal): boolean => {
      outcomes.push(this.derive(goal, fuel));
      return outcomes.at(-1)!.verdict.status === "derived";
    };
    if (goalsWith(choices).some(derives)) return true;
    if (this.goals.parameters.has(CHOICES)) {
      outcomes.length = 0;
      if (goalsWith().some(derives)) return true;
    }
    const widest = outcomes.map((outcome) => this.withAnyFreshValues(outcome, fuel));
    if (widest.some(({ verdict }) => verdict.status === "derived")) return true;
    return widest.every(isImpossible) ? false : undefined;
  }

  /** If a search failed after it took a fresh value: how one ends that tries the others too. */
  withAnyFreshValues(outcome: Outcome, fuel: number): Outcome {
    const tookFresh = isUnderivable(outcome) && outcome.hints.some(({ premise }) => premise.implicit);
    return tookFresh ? this.derive(withEveryFreshValue(outcome.derivation.goal), fuel) : outcome;
  }

  derive(goal: Goal, fuel: number): Outcome {
    return this.search(goal, fuel).outcome;
  }

  /** With `most`, it looks for that many different answers. One endless way must not hide the others, so the fair search has a turn too. */
  private search(goal: Goal, fuel: number, most?: number): { outcome: Outcome; answers: Value[][] } {
    const options = { compiler: this.compiler, isAside: true, distinct: most !== undefined };
    const attempt = (isFair: boolean, allowed: number): [Run, Outcome] => {
      const run = new Run(goal, Math.min(most ?? 1, isFair ? 2 : Infinity) - 1, { ...options, isFair });
      const outcome = finished(run, allowed);
      this.searched += SETUP_COST + run.spent * (outcome.derivation.guesswork ? GUESSING_COST : 1);
      return [run, outcome];
    };
    const [run, outcome] = attempt(false, fuel);
    const { status } = outcome.verdict;
    if ((status !== "out-of-fuel" && status !== "gave-up") || !run.putsOffWays)
      return { outcome, answers: run.answers.all };
    const [fairRun, fair] = attempt(true, Math.max(FAIR_FUEL, fuel / 20));
    return {
      outcome: fair.verdict.status === "derived" ? fair : outcome,
      answers: [...run.answers.all, ...fairRun.answers.all],
    };
  }
}
