import { defaultParameters } from "../goal";
import type { Claim, Language } from "../language/language";
import { casesOf } from "./cases/cases";
import { type Counterexample, counterexampleAt } from "./counterexample";
import { type Case, ImplicationGoals } from "./goals";
import { Judge } from "./judge";
import { shrunk } from "./shrink";

export interface Report {
  /** It is `untested` if no case met the hypothesis. */
  status: "counterexample" | "no-counterexample" | "untested";
  /** Different cases. */
  tried: number;
  /** Those that met the hypothesis. */
  relevant: number;
  /** Those of them whose conclusion the search did not settle. */
  undecided: number;
  counterexample?: Counterexample;
}

export interface TestOptions {
  seed?: number;
  cases?: number;
}

export const DEFAULT_CASES = 10_000;
/** The work that a case may take on average. Where cases take more, fewer are tried. */
const WORK_PER_CASE = 1500;
const REPORT_EVERY = 50;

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
  const judges = claim.implications.map((one) => new Judge(new ImplicationGoals(language, parameters, one)));
  const counts = { tried: 0, relevant: 0, undecided: 0 };
  const report = (): Report => ({
    status: counts.relevant > 0 ? "no-counterexample" : "untested",
    ...counts,
  });
  const hasWorkLeft = (): boolean => judges.reduce((sum, { work }) => sum + work, 0) < cases * WORK_PER_CASE;
  const turns = judges.map((judge) => ({ judge, source: casesOf(judge, seed) }));
  while (turns.length > 0 && counts.tried < cases && hasWorkLeft()) {
    const turn = turns.shift()!;
    const { judge, source } = turn;
    const next = source.next();
    if (next.done) continue;
    turns.push(turn);
    const confirmed = (one: Case, ruling = judge.rule(one)): Counterexample | undefined =>
      ruling.kind === "fails" ? counterexampleAt(claim, judge, ruling.values, one.choices) : undefined;
    const ruling = judge.rule(next.value);
    const found = confirmed(next.value, ruling);
    counts.tried++;
    if (ruling.kind !== "irrelevant") counts.relevant++;
    if (found)
      return {
        status: "counterexample",
        ...counts,
        counterexample: shrunk(judge.goals, next.value, found, confirmed),
      };
    if (ruling.kind === "undecided" || ruling.kind === "fails") counts.undecided++;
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
