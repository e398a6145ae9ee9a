import { defaultParameters } from "../../syntax/goal";
import type { Claim, Language } from "../../syntax/language";
import { valueText } from "../../syntax/print/printValue";
import { Cases } from "../generate/cases";
import { type Case, ImplicationGoals } from "../goals";
import { type Counterexample, verdictAt } from "./counterexample";
import { Judge, type Ruling } from "./judge";

export interface Report {
  /** It is `untested` if no case met the hypothesis. */
  status: "counterexample" | "no-counterexample" | "untested";
  /** Different cases. */
  tried: number;
  /** Those that met the hypothesis. */
  relevant: number;
  /** Those of them whose conclusion the search did not settle. */
  undecided: number;
  /** The shortest few of those, if there are any: the text of each metavariable's value. */
  unsettled?: Record<string, string>[];
  counterexample?: Counterexample;
}

export interface TestOptions {
  seed?: number;
  cases?: number;
}

const DEFAULT_CASES = 10_000;
/** The work that a case may take on average. Where cases take more, fewer are tried. */
const WORK_PER_CASE = 1500;
/** The share of all the work by which it may fall behind, before searches that do not end are given less fuel. */
const HEAD_START = 0.1;
const REPORT_EVERY = 50;
const UNSETTLED_SHOWN = 3;
/** In characters, for a value in one of them. */
const UNSETTLED_LENGTH = 200;

function keepIfShort(kept: Record<string, string>[], one: Record<string, string>): void {
  const text = JSON.stringify;
  if (!kept.some((other) => text(other) === text(one))) kept.push(one);
  kept.sort((a, b) => text(a).length - text(b).length).splice(UNSETTLED_SHOWN);
}

/** By metavariable. A value that would print longer than `budget` is shortened from the inside. */
export function valueTexts(values: Counterexample["values"], budget: number): Record<string, string> {
  return Object.fromEntries(
    values.map(({ variable, value }) => [variable.name, valueText(value, variable.sort, { budget })]),
  );
}

/**
 * Looks for a counterexample. It yields what it has tried so far, so that several claims can take turns.
 * Nothing in it depends on a clock. Throws a `Mistake` if a parameter has no default.
 */
export function* testClaim(
  language: Language,
  claim: Claim,
  { seed = 0, cases = DEFAULT_CASES }: TestOptions = {},
): Generator<Report, Report> {
  const parameters = defaultParameters(language);
  const testers = claim.implications.map((implication) => {
    const goals = new ImplicationGoals(language, parameters, implication);
    const source = new Cases(goals, seed);
    return { judge: new Judge(goals), source, all: source.all(), wasRelevant: false };
  });
  const counts = { tried: 0, relevant: 0, undecided: 0 };
  const unsettled: Record<string, string>[] = [];
  const report = (): Report => ({
    status: counts.relevant > 0 ? "no-counterexample" : "untested",
    ...counts,
    ...(unsettled.length > 0 && { unsettled: [...unsettled] }),
  });
  const work = (): number => testers.reduce((sum, { judge, source }) => sum + judge.work + source.work, 0);
  const turns = [...testers];
  while (turns.length > 0 && counts.tried < cases && work() < cases * WORK_PER_CASE) {
    const turn = turns.shift()!;
    const { judge, source } = turn;
    const { value: one } = turn.all.next(turn.wasRelevant);
    if (!one) continue;
    turns.push(turn);
    const confirmed = ({ choices }: Case, ruling: Ruling): Counterexample | undefined => {
      const verdict = ruling.kind === "fails" ? verdictAt(claim, judge, ruling.values, choices) : undefined;
      return verdict?.kind === "counterexample" ? verdict.counterexample : undefined;
    };
    const ruling = judge.rule(one, work() > (counts.tried + cases * HEAD_START) * WORK_PER_CASE);
    turn.wasRelevant = ruling.kind !== "irrelevant";
    counts.tried++;
    counts.relevant += Number(turn.wasRelevant);
    const found = confirmed(one, ruling);
    if (found) {
      const counterexample = source.shrunk(one, found, (smaller) => confirmed(smaller, judge.rule(smaller)));
      return { status: "counterexample", ...counts, counterexample };
    }
    if ("values" in ruling) {
      counts.undecided++;
      keepIfShort(unsettled, valueTexts(judge.goals.named(ruling.values), UNSETTLED_LENGTH));
    }
    if (counts.tried % REPORT_EVERY === 0) yield report();
  }
  return report();
}

export function finalReport(test: Generator<Report, Report>): Report {
  for (;;) {
    const { done, value } = test.next();
    if (done) return value;
  }
}
