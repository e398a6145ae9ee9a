import type { Goal } from "../goal";
import { noteUnfinishedCall } from "../language/evaluate";
import { CHOICES } from "../language/language";
import type { Invocation } from "../language/meaning";
import { FairRun } from "../search/fairRun";
import type { Guesswork } from "../search/guesswork";
import { writtenOutcome } from "../written/writtenOutcome";
import type { Answers } from "./answers";
import { Compiler } from "./compiler";
import type { Derivation } from "./derivation";
import { DirectRun } from "./directRun";
import { plainGoal, withoutHidden } from "./hidden";
import type { Hint } from "./instructions";
import { type Heap, TAB_HEAP } from "./memory";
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
  /** No derivation has fewer rule applications than `least`. */
  | { status: "out-of-fuel"; fuel: number; least?: number }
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

/** The search tried every way that the hints and the choices allow. */
export const isUnderivable = ({ verdict: { status } }: Outcome): boolean =>
  status === "stuck" || status === "diverges";

/** An outcome as a search gives it, with hidden nodes. */
export type Finding = Outcome & { guesswork?: Guesswork };

/** One of the two searches, at work on a goal with no ellipsis in its rules. */
export interface Attempt {
  readonly spent: number;
  readonly answers: Answers;
  advance(fuel: number, slice: number): Finding | "needs a guess" | undefined;
}

interface RunOptions {
  heap?: Heap;
  /** It then decides the heap. */
  compiler?: Compiler;
  /** It only serves an explanation or a hint, so that its fuel runs out says nothing of other derivations. */
  isAside?: boolean;
  /** Only its `answers` are wanted. */
  distinct?: boolean;
  /** It starts with the second search, whether or not the goal needs a guess. */
  isFair?: boolean;
}

/** Whether the fair search may succeed where the direct one has not: out of a circle, or with the fresh names that the goal gives. */
function deservesFairRun({ verdict, hints, derivation }: Finding): boolean {
  if (verdict.status === "gave-up") return verdict.reason === "circles";
  const namesFreshly = hints.some(({ premise }) => premise.implicit);
  return verdict.status === "stuck" && namesFreshly && derivation.goal.results !== undefined;
}

/** The search for a goal's derivation. It works in slices, and after running out of fuel can be given more. */
export class Run {
  private readonly plain: Goal;
  private readonly compiler: Compiler;
  private attempt: Attempt;
  /** How the direct search failed. That stands, unless the fair one settles the goal. */
  private fallback: Finding | undefined;
  private outcome: Outcome | undefined;

  /** With `skip`, passes over that many derivations and gives the next, or else the last. */
  constructor(
    private readonly goal: Goal,
    private readonly skip = 0,
    private readonly options: RunOptions = {},
  ) {
    const { heap = TAB_HEAP, compiler = new Compiler(heap), distinct = false } = options;
    this.compiler = compiler;
    this.plain = plainGoal(goal);
    this.attempt =
      goal.sought?.length || options.isFair
        ? this.fairRun(0)
        : new DirectRun(this.plain, skip, compiler.plan(this.plain), distinct);
  }

  get spent(): number {
    return this.attempt.spent;
  }

  get answers(): Answers {
    return this.attempt.answers;
  }

  /** Whether the direct search is in a way that it has taken before others. If that one never ends, they are never tried. */
  get putsOffWays(): boolean {
    return this.attempt instanceof DirectRun && this.attempt.hasUntriedWays;
  }

  /** Works for at most `slice` more fuel. Gives nothing if there is more to do within `fuel`. */
  advance(fuel: number, slice = Infinity): Outcome | undefined {
    const { goal, attempt, fallback } = this;
    if (goal.steps && !this.options.isAside) this.outcome ??= writtenOutcome(goal, goal.steps);
    if (this.outcome) return this.outcome;
    const finding = attempt.advance(fuel, slice);
    if (!finding) return undefined;
    if (finding === "needs a guess" || (attempt instanceof DirectRun && deservesFairRun(finding))) {
      this.fallback = finding === "needs a guess" ? undefined : finding;
      this.attempt = this.fairRun(attempt.spent);
      return undefined;
    }
    // A hint, or the user's choices, may have kept the search from other results.
    if (attempt.answers.mayBeSeveral && (finding.hints.length > 0 || goal.parameters.has(CHOICES)))
      attempt.answers.isComplete = false;
    const { status } = finding.verdict;
    const settles = status === "derived" || (status === "stuck" && fallback?.verdict.status !== "stuck");
    const outcome = this.shown(fallback && !settles ? fallback : finding);
    return outcome.verdict.status === "out-of-fuel" ? outcome : (this.outcome = outcome);
  }

  private fairRun(spent: number): FairRun {
    const { plain, skip, compiler } = this;
    return new FairRun(plain, skip, compiler.memory, compiler.procedure(plain), spent);
  }

  private shown({ verdict, guesswork, ...finding }: Finding): Outcome {
    if (!this.options.isAside) noteUnfinishedCall(finding.endless);
    const derivation = withoutHidden(finding.derivation, this.goal);
    derivation.guesswork = guesswork;
    if (verdict.status === "stuck" && !guesswork) cutBackToStuckTerm(derivation);
    const { source } = derivation;
    return {
      ...finding,
      verdict:
        source && "repeated" in verdict
          ? { ...verdict, repeated: source.nodes.indexOf(verdict.repeated) }
          : verdict,
      derivation,
    };
  }
}

export function finished(run: Run, fuel: number): Outcome {
  for (;;) {
    const outcome = run.advance(fuel);
    if (outcome) return outcome;
  }
}

export function derive(goal: Goal, fuel: number, skip = 0): Outcome {
  return finished(new Run(goal, skip), fuel);
}

/** A search for an explanation or a hint runs beside a derivation that may fill most of the heap. */
export const SIDE_HEAP: Heap = { bytes: TAB_HEAP.bytes / 20 };

export function deriveAside(goal: Goal, fuel: number, testsHints = true): Outcome {
  return finished(new Run(goal, 0, { compiler: new Compiler(SIDE_HEAP, testsHints), isAside: true }), fuel);
}
