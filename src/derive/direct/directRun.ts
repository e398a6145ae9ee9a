import { grouped, LimitPassed } from "../../kernel/limits";
import { partsOf, type Value, widthOf } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { LIMITS } from "../../text/limits";
import { Answers } from "../answers";
import type { Derivation } from "../derivation";
import type { Finding, Strategy, Verdict } from "../outcome";
import type { Plan } from "./plan";
import { Search, type Stop } from "./search";

/** The search stops this often to have its digits counted. */
const COUNT_EVERY = 16_384;
const SAMPLE = 64;
const SMALL = 100;

/**
 * Estimates the digits that a derivation keeps, from a sample of its latest nodes. One long number
 * is within the limit, but a loop that makes a million of them would use up the memory.
 */
class DigitCounter {
  private digits = 0;
  private counted = 0;

  count(derivation: Derivation): void {
    const { count } = derivation;
    const numbers = new Set<Value>();
    for (let node = Math.max(0, count - SAMPLE); node < count; node++) {
      for (const value of derivation.everValues(node).filter((one) => widthOf(one) > SMALL)) {
        for (const part of [value, ...partsOf(value)]) if (typeof part === "bigint") numbers.add(part);
      }
    }
    const sampled = [...numbers].reduce<number>((sum, number) => sum + widthOf(number), 0);
    this.digits = Math.max(0, this.digits + (sampled / SAMPLE) * (count - this.counted));
    this.counted = count;
    if (this.digits > LIMITS.keptDigits)
      throw new LimitPassed(
        `the derivation's numbers have more than ${grouped(LIMITS.keptDigits)} digits in all, the limit`,
      );
  }
}

/** The search for goals that need no guess. It takes the rules in their order, and so finds the first derivation. */
export class DirectRun implements Strategy {
  readonly answers: Answers;
  private search: Search;
  private passed = 0;
  private digitCounter = new DigitCounter();
  /** The fuel that was spent when the memory was last looked at. */
  private counted = 0;
  /** There are fewer derivations than were asked for. */
  private exhausted = false;
  /** While replaying the search up to the dead end that explains its failure. */
  private failure: { verdict: (search: Search) => Verdict; spent: number } | undefined;

  /** It passes over `skip` derivations, or if they are to be `distinct`, that many results. */
  constructor(
    private readonly goal: Goal,
    private skip: number,
    private readonly plan: Plan,
    private readonly distinct: boolean,
  ) {
    this.answers = new Answers(goal);
    this.search = this.newSearch();
  }

  get spent(): number {
    return this.failure?.spent ?? this.search.spent;
  }

  get hasUntriedWays(): boolean {
    return this.search.hasUntriedWays;
  }

  advance(fuel: number, slice: number): Finding | "needs a guess" | undefined {
    try {
      const limit = Math.min(this.failure ? Infinity : fuel, this.search.spent + slice);
      this.search.fuel = this.failure ? Infinity : fuel;
      const stop = this.searchUntil(limit);
      if (stop === "needs a guess") return stop;
      if (stop === "paused")
        return this.failure || this.search.spent <= fuel
          ? undefined
          : this.report({ status: "out-of-fuel", fuel });
      if (stop === "halted")
        return this.failure ? this.report(this.failure.verdict(this.search)) : this.explainFailure();
      if (this.distinct) return this.noteAnswer();
      if (this.passed === this.skip)
        return this.report({ status: "derived", more: this.search.hasUntriedWays && !this.exhausted });
      if (!this.search.backtrack()) return this.report({ status: "derived", more: false });
      this.passed++;
      return undefined;
    } catch (error) {
      if (!(error instanceof LimitPassed)) throw error;
      return this.report({ status: "gave-up", reason: "limit", limit: error.message });
    }
  }

  private noteAnswer(): Finding | undefined {
    const { answers, search } = this;
    answers.add(search.derivation);
    if (answers.all.length <= this.skip && answers.mayBeSeveral && search.backtrack()) return undefined;
    return this.endOfAnswers(search.hasUntriedWays);
  }

  /** Only the answers are of use: the derivation may have been written over. */
  private endOfAnswers(hasUntriedWays: boolean): Finding {
    const { answers, search } = this;
    const isCut = search.deadEnds.lostAnswers || search.deadEnds.best?.kind === "unknown";
    answers.isComplete = !answers.mayBeSeveral || !(hasUntriedWays || isCut);
    const wantsMore = !answers.isComplete && answers.all.length <= this.skip && search.deadEnds.lostAnswers;
    return this.report(
      wantsMore ? { status: "gave-up", reason: "circles", repeated: 0 } : { status: "derived", more: false },
    );
  }

  private searchUntil(limit: number): Stop {
    for (;;) {
      const due = this.counted + COUNT_EVERY;
      const stop = this.search.advance(Math.min(limit, due));
      if (stop !== "paused" || this.search.spent <= due) return stop;
      this.counted = this.search.spent - 1;
      this.plan.memory.look(this.search.columnBytes);
      this.digitCounter.count(this.search.derivation);
    }
  }

  private newSearch(): Search {
    const search = new Search(this.goal, this.plan);
    search.skipsRepeatedAnswers = this.distinct || (this.skip === 0 && !this.exhausted);
    this.counted = 0;
    this.digitCounter = new DigitCounter();
    return search;
  }

  /** Backtracking wrote over the attempt that got furthest, so the search is replayed up to it. */
  private explainFailure(): Finding | undefined {
    const { deadEnds, spent } = this.search;
    if (this.answers.all.length > 0) return this.endOfAnswers(false);
    if (this.passed > 0) return this.backToLastDerivation();
    const circles = deadEnds.lostAnswers && deadEnds.best?.kind !== "unknown";
    const { kind, number } = (circles ? deadEnds.firstCycle : deadEnds.best)!;
    const verdict = ({ repeatedNode: repeated }: Search): Verdict => {
      if (circles) return { status: "gave-up", reason: "circles", repeated };
      if (kind === "unknown") return { status: "gave-up", reason: "unknown" };
      return kind === "cycle" ? { status: "diverges", repeated } : { status: "stuck" };
    };
    if (number === deadEnds.count) return this.report(verdict(this.search));
    this.failure = { verdict, spent };
    this.search = this.newSearch();
    this.search.haltAt = number;
    return undefined;
  }

  private backToLastDerivation(): undefined {
    this.skip = this.passed - 1;
    this.passed = 0;
    this.exhausted = true;
    this.search = this.newSearch();
    return undefined;
  }

  private report(verdict: Verdict): Finding {
    const { search, spent, passed } = this;
    search.seal();
    const hints = [...this.plan.hints].flatMap(([hint, cuts]) => (cuts > 0 ? [hint] : []));
    return { verdict, derivation: search.derivation, spent, passed, hints, endless: search.endless };
  }
}
