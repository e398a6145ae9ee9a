import { call } from "../kernel/build";
import { fits } from "../kernel/evaluation/patterns";
import { CHOICES, type Judgment } from "../kernel/rules";
import { holdsUnknown } from "../kernel/values/value";
import type { Goal, WrittenStep } from "../syntax/goal";
import type { Answers } from "./answers";
import { evaluatorOf } from "./calls/evaluator";
import { Derivation } from "./derivation";
import { DirectRun } from "./direct/directRun";
import { type Plan, planOf } from "./direct/plan";
import { plainGoal, withoutHidden } from "./hidden";
import { type Heap, Memory, TAB_HEAP } from "./memory";
import type { Finding, Outcome, Strategy, Verdict } from "./outcome";
import { type Predicate, predicateOf } from "./unify/clauses";
import { FairRun } from "./unify/fairRun";
import { Work } from "./work";

/**
 * Compiles a goal's rules for either search, and keeps them. Runs may share one if they take turns,
 * and their goals have the same parameters, but for the user's choices.
 */
export class Compiler {
  readonly memory: Memory;
  private readonly plans = new Map<Judgment, Plan>();
  private readonly predicates = new Map<Judgment, Predicate>();

  /** Unless it `testsHints`, the hints that only test are ignored. */
  constructor(
    heap: Heap,
    private readonly testsHints = true,
  ) {
    this.memory = new Memory(heap);
  }

  plan(goal: Goal): Plan {
    const compiled = (): Plan => planOf(goal, this.memory, this.testsHints);
    // With unknown values, each step must first look out for them.
    if (goal.inputs.some(holdsUnknown)) return compiled();
    const plan = this.plans.get(goal.judgment) ?? compiled();
    this.plans.set(goal.judgment, plan);
    plan.hints.clear();
    return plan;
  }

  predicate(goal: Goal): Predicate {
    const predicate = this.predicates.get(goal.judgment) ?? predicateOf(goal, this.testsHints);
    this.predicates.set(goal.judgment, predicate);
    return predicate;
  }
}

function isAboutValue(derivation: Derivation, node: number): boolean {
  const { subject, variables } = derivation.judgment(node);
  const { sort } = variables[subject];
  const { language } = derivation.goal;
  const [term, budget] = [derivation.value(node, subject), { fuel: Infinity, endless: undefined }];
  return language.functions.some(
    (test) =>
      test.origin === "subset" &&
      test.variables[0].sort === sort &&
      evaluatorOf(language).called(call(test), [term], budget, new Memory(TAB_HEAP)) === true,
  );
}

/**
 * Small-step rules look for a step inside values too, and that a value takes none explains nothing.
 * So a failed derivation that ends at a value with no rule is cut back to the term around the values.
 */
function cutBackToStuckTerm(derivation: Derivation): void {
  const { frontier } = derivation;
  const judgment = derivation.judgment(frontier);
  const { subject, rules } = judgment;
  const hasRule = rules.some(({ conclusion }) =>
    fits(conclusion.args[subject], derivation.value(frontier, subject)),
  );
  if (hasRule || !isAboutValue(derivation, frontier)) return;
  const path = [0];
  while (path.at(-1) !== frontier) path.push(derivation.premises(path.at(-1)!).at(-1)!);
  const stuck = path.findLastIndex(
    (node) => derivation.judgment(node) !== judgment || !isAboutValue(derivation, node),
  );
  if (stuck < 0 || derivation.judgment(path[stuck]) !== judgment) return;
  derivation.frontier = path[stuck];
  derivation.count = path[stuck] + 1;
  for (const node of path.slice(0, stuck)) derivation.close(node, derivation.rule(node)!.id);
  derivation.close(path[stuck], ~judgment.id);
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

/** Written steps as an ordinary derivation. It is `derived` only if the checker accepts each of them. */
function writtenOutcome(goal: Goal, steps: readonly WrittenStep[]): Outcome {
  const work = new Work(steps, goal.parameters);
  const derivation = new Derivation(goal, work);
  const unclosed: number[] = [];
  for (const { values } of steps) {
    // Steps are in preorder, so one ends with its last premise.
    let last = derivation.append([...values], 0, [...values.keys()], 0);
    unclosed.push(last);
    while (unclosed.length > 0 && (steps[unclosed.at(-1)!].premises.at(-1) ?? last) === last) {
      last = unclosed.pop()!;
      const { judgment, rule } = steps[last];
      derivation.close(last, rule?.conclusion.judgment === judgment ? rule.id : ~judgment.id);
    }
  }
  const verdict: Verdict = work.verified
    ? { status: "derived", more: false }
    : { status: work.tally().wrong > 0 ? "wrong" : "unfinished" };
  return { verdict, derivation, spent: steps.length, passed: 0, hints: [] };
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
  private attempt: Strategy;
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
    return new FairRun(plain, skip, compiler.memory, compiler.predicate(plain), spent);
  }

  private shown({ verdict, guesswork, endless, ...finding }: Finding): Outcome {
    const derivation = withoutHidden(finding.derivation, this.goal);
    Object.assign(derivation, { guesswork, endless, spent: finding.spent });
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

/** Between two reports of progress, this much fuel is spent. */
const SLICE = 200_000;

export function finished(run: Run, fuel: number, onProgress?: (spent: number) => void): Outcome {
  for (;;) {
    const outcome = run.advance(fuel, onProgress && SLICE);
    if (outcome) return outcome;
    onProgress?.(run.spent);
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
