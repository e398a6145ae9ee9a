import type { Goal } from "../goal";
import { noteUnfinishedCall } from "../language/evaluate";
import type { Invocation } from "../language/meaning";
import { LimitPassed } from "../limits";
import { writtenOutcome } from "../written/writtenOutcome";
import { DigitCounter, COUNT_EVERY } from "./digitCounter";
import type { Derivation } from "./derivation";
import { plainGoal, withoutHidden } from "./hidden";
import type { Hint } from "./instructions";
import { type Heap, Memory, TAB_HEAP } from "./memory";
import { type Plan, planOf } from "./plan";
import { Search, type Stop } from "./search";
import { cutBackToStuckTerm } from "./stuckTerm";

export type Verdict =
  /** `more` says that ways are left untried, which may give another derivation. */
  | { status: "derived"; more: boolean }
  | { status: "stuck" }
  /** Of a written derivation. It says nothing of whether the goal has one. */
  | { status: "wrong" }
  | { status: "unfinished" }
  /** The frontier's goal is the same as that of its ancestor `repeated`. */
  | { status: "diverges"; repeated: number }
  | { status: "out-of-fuel"; fuel: number }
  | { status: "gave-up"; reason: "circles"; repeated: number }
  | { status: "gave-up"; reason: "unknown" }
  | { status: "gave-up"; reason: "limit"; limit: string };

export interface Outcome {
  verdict: Verdict;
  /** Partial, unless the status is `derived`. */
  derivation: Derivation;
  spent: number;
  /** How many derivations of the goal were found before this outcome. */
  passed: number;
  /** The hints that kept the search from trying something. */
  hints: Hint[];
  /** The call that was under way when the fuel ran out. */
  endless?: Invocation;
}

interface RunOptions {
  heap?: Heap;
  /** If false, the hints that only test are ignored. */
  testsHints?: boolean;
  /** It only serves an explanation or a hint, so that its fuel runs out says nothing of other derivations. */
  isAside?: boolean;
}

/** One attempt at a goal. It works in slices, and after running out of fuel can be given more. */
export class Run {
  private readonly isAside: boolean;
  private readonly plain: Goal;
  private readonly plan: Plan;
  private search: Search;
  private passed = 0;
  private digitCounter = new DigitCounter();
  /** The fuel that was spent when the memory was last looked at. */
  private counted = 0;
  /** There are fewer derivations than were asked for. */
  private exhausted = false;
  /** While replaying the search up to the dead end that explains its failure. */
  private failure: { verdict: (search: Search) => Verdict; spent: number } | undefined;
  private outcome: Outcome | undefined;

  /** With `skip`, passes over that many derivations and gives the next, or else the last. */
  constructor(
    private readonly goal: Goal,
    private skip = 0,
    { heap = TAB_HEAP, testsHints = true, isAside = false }: RunOptions = {},
  ) {
    this.isAside = isAside;
    this.plain = plainGoal(goal);
    this.plan = planOf(this.plain, new Memory(heap), testsHints);
    this.search = this.newSearch();
  }

  get spent(): number {
    return this.failure?.spent ?? this.search.spent;
  }

  /** Works for at most `slice` more fuel. Gives nothing if there is more to do within `fuel`. */
  advance(fuel: number, slice = Infinity): Outcome | undefined {
    if (this.goal.steps && !this.isAside) this.outcome ??= writtenOutcome(this.goal, this.goal.steps);
    if (this.outcome) return this.outcome;
    try {
      const limit = Math.min(this.failure ? Infinity : fuel, this.search.spent + slice);
      this.search.fuel = this.failure ? Infinity : fuel;
      const stop = this.searchUntil(limit);
      if (stop === "paused")
        return this.failure || this.search.spent <= fuel
          ? undefined
          : this.report({ status: "out-of-fuel", fuel });
      if (stop === "halted")
        return this.failure ? this.finish(this.failure.verdict(this.search)) : this.explainFailure();
      if (this.passed === this.skip)
        return this.finish({ status: "derived", more: this.search.hasUntriedWays && !this.exhausted });
      if (!this.search.backtrack()) return this.finish({ status: "derived", more: false });
      this.passed++;
      return undefined;
    } catch (error) {
      if (!(error instanceof LimitPassed)) throw error;
      return this.finish({ status: "gave-up", reason: "limit", limit: error.message });
    }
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
    const search = new Search(this.plain, this.plan);
    search.skipsRepeatedAnswers = this.skip === 0 && !this.exhausted;
    this.counted = 0;
    this.digitCounter = new DigitCounter();
    return search;
  }

  /** Backtracking wrote over the attempt that got furthest, so the search is replayed up to it. */
  private explainFailure(): Outcome | undefined {
    const { deadEnds, spent } = this.search;
    if (this.passed > 0) return this.backToLastDerivation();
    const circles = deadEnds.lostAnswers && deadEnds.best?.kind !== "unknown";
    const { kind, number } = (circles ? deadEnds.firstCycle : deadEnds.best)!;
    const verdict = ({ repeatedNode: repeated }: Search): Verdict => {
      if (circles) return { status: "gave-up", reason: "circles", repeated };
      if (kind === "unknown") return { status: "gave-up", reason: "unknown" };
      return kind === "cycle" ? { status: "diverges", repeated } : { status: "stuck" };
    };
    if (number === deadEnds.count) return this.finish(verdict(this.search));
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

  private report(verdict: Verdict): Outcome {
    this.search.seal();
    if (!this.isAside) noteUnfinishedCall(this.search.endless);
    const hints = [...this.plan.hints].flatMap(([hint, cuts]) => (cuts > 0 ? [hint] : []));
    const derivation = withoutHidden(this.search.derivation, this.goal);
    if (verdict.status === "stuck") cutBackToStuckTerm(derivation);
    const { source } = derivation;
    return {
      verdict:
        source && "repeated" in verdict
          ? { ...verdict, repeated: source.nodes.indexOf(verdict.repeated) }
          : verdict,
      derivation,
      spent: this.spent,
      passed: this.passed,
      hints,
      endless: this.search.endless,
    };
  }

  private finish(verdict: Verdict): Outcome {
    return (this.outcome = this.report(verdict));
  }
}

function finished(run: Run, fuel: number): Outcome {
  for (;;) {
    const outcome = run.advance(fuel);
    if (outcome) return outcome;
  }
}

export function derive(goal: Goal, fuel: number, skip = 0): Outcome {
  return finished(new Run(goal, skip), fuel);
}

/** A search for an explanation or a hint runs beside a derivation that may fill most of the heap. */
const SIDE_HEAP: Heap = { bytes: TAB_HEAP.bytes / 20 };

export function deriveAside(goal: Goal, fuel: number, testsHints = true): Outcome {
  return finished(new Run(goal, 0, { heap: SIDE_HEAP, testsHints, isAside: true }), fuel);
}
