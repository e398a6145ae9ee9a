import { LimitPassed } from "../../kernel/limits";
import { CHOICES } from "../../kernel/rules";
import type { Goal } from "../../syntax/goal";
import { Answers } from "../answers";
import type { Memory } from "../memory";
import type { Finding, Strategy, Verdict } from "../outcome";
import type { Predicate } from "./clauses";
import { Descent, WORK_PER_FUEL } from "./descent";
import { demandOf, diagnosesAt } from "./diagnoses";
import { handOver } from "./handOver";
import { freeLetters, UnknownNames } from "./unknownNames";
/** A round with a bound that is past the least one worth trying may take this many times the round before. */
const ALLOWANCE = 8;
const SMALL_ROUND = 2000;

/**
 * The bounds of iterative deepening. Where one more rule application allows little more, as along a
 * long run, they grow by doubling strides. A stride that turns out too long is taken back.
 */
export class Bounds {
  /** Nothing smaller is left to be found. */
  least = 0;
  /** The fuel at which the present round is given up. */
  allowed = Infinity;
  private stride = 1;
  private lastRound = 0;
  private start = 0;

  /** The next round's bound, which is at most `most`. */
  next(spent: number, most: number): number {
    const bound = Math.min(this.least + this.stride - 1, most);
    this.start = spent;
    this.allowed = bound > this.least ? spent + ALLOWANCE * this.lastRound + SMALL_ROUND : Infinity;
    return bound;
  }

  noteFinished(spent: number, smallestCut: number): void {
    const round = spent - this.start;
    if (round < 2 * this.lastRound) this.stride *= 2;
    else if (round > 4 * this.lastRound) this.stride = Math.ceil(this.stride / 2);
    this.lastRound = round;
    this.least = Math.max(this.least, smallestCut);
  }

  noteGivenUp(): void {
    this.stride = Math.ceil(this.stride / 4);
  }
}

const LOOK_EVERY = 16_384;
/** Estimates, with what handing the derivation over will take. */
const GOAL_BYTES = 900;
const CHANGE_BYTES = 200;

type Found = ReturnType<typeof handOver>;

/** The search for goals that need a guess. It deepens by size, so it finds a smallest derivation if there is any. */
export class FairRun implements Strategy {
  answers!: Answers;
  private readonly letters: string[];
  private descent!: Descent;
  private bounds!: Bounds;
  /** The smallest derivation so far with a new result, and that of the result before. */
  private best: Found | undefined;
  private earlier: Found | undefined;
  private looked = 0;
  /** While a round is replayed up to the dead end that explains its failure: what the search had spent. */
  private failedAfter: number | undefined;

  /** It passes over `skip` results. `before` is the fuel that has been spent on the goal already. */
  constructor(
    private readonly goal: Goal,
    private readonly skip: number,
    private readonly memory: Memory,
    private readonly root: Predicate,
    private before: number,
  ) {
    this.letters = freeLetters(goal);
    this.begin();
  }

  get spent(): number {
    return this.failedAfter ?? this.before + this.descent.spent;
  }

  advance(fuel: number, slice: number): Finding | undefined {
    // A call is not made in slices. With more fuel, all is done again.
    if (this.descent.conditions.endless) this.begin();
    try {
      return this.search(fuel, this.descent.spent + slice);
    } catch (error) {
      if (!(error instanceof LimitPassed)) throw error;
      return this.interrupted({ status: "gave-up", reason: "limit", limit: error.message });
    }
  }

  private begin(): void {
    this.descent = new Descent(this.goal, this.root, this.memory);
    this.bounds = new Bounds();
    this.answers = new Answers(this.goal);
    this.best = this.earlier = undefined;
    this.looked = 0;
  }

  private search(fuel: number, pause: number): Finding | undefined {
    const { descent, bounds } = this;
    const left = this.failedAfter === undefined ? fuel - this.before : Number.MAX_SAFE_INTEGER;
    for (;;) {
      const stop = descent.advance(Math.min(left, pause, bounds.allowed, this.looked + LOOK_EVERY), left);
      if (stop === "forked") this.nextRound();
      else if (stop !== "paused") {
        const finding = stop === "derived" ? this.noteDerivation() : this.endRound();
        if (finding) return finding;
      } else if (descent.spent > left || descent.conditions.endless)
        return this.interrupted({ status: "out-of-fuel", fuel });
      else if (descent.spent > bounds.allowed) {
        bounds.noteGivenUp();
        this.nextRound();
      } else if (descent.spent > pause) return undefined;
      else {
        this.looked = descent.spent;
        const bytes = GOAL_BYTES * descent.nodes.length + CHANGE_BYTES * descent.substitution.trail.length;
        this.memory.look(bytes / 2, bytes / 2);
      }
    }
  }

  private nextRound(): void {
    const { descent, bounds, best } = this;
    descent.restart(bounds.next(descent.spent, best ? best.derivation.count - 1 : Infinity));
  }

  /** The round goes on, for a smaller one. */
  private noteDerivation(): Finding | undefined {
    const { descent, bounds, answers } = this;
    const { of } = new UnknownNames(this.letters).replacer();
    if (answers.all.length === 0 || answers.isNew(descent.node.args.map(of))) {
      this.best = this.handOver();
      if (descent.hasForked) descent.substitution.work += WORK_PER_FUEL * descent.nodes.length;
      descent.bound = descent.nodes.length - 1;
      descent.keepNames();
      if (descent.bound < bounds.least) return this.accept();
    }
    return descent.backtrack() ? undefined : this.endRound();
  }

  private endRound(): Finding | undefined {
    const { descent, bounds, best } = this;
    if (this.failedAfter !== undefined) return this.failure();
    if (best && descent.smallestCut >= best.derivation.count) return this.accept();
    if (descent.smallestCut === Infinity) return this.exhausted();
    bounds.noteFinished(descent.spent, descent.smallestCut);
    return void this.nextRound();
  }

  /** No derivation with a new result is smaller than the best one. */
  private accept(): Finding | undefined {
    const { descent, answers } = this;
    const found = this.best!;
    answers.add(found.derivation);
    answers.isComplete = !descent.hasForked || !answers.mayBeSeveral;
    if (answers.isComplete || answers.all.length > this.skip)
      return this.finding({ status: "derived", more: !answers.isComplete }, found, answers.all.length - 1);
    [this.earlier, this.best] = [found, undefined];
    this.bounds.least = found.derivation.count;
    return void this.nextRound();
  }

  /** Every way has been tried, and none was cut off. */
  private exhausted(): Finding | undefined {
    const { descent, answers, earlier } = this;
    const { best, firstCycle, count } = descent.deadEnds;
    if (earlier) {
      answers.isComplete = !descent.isInconclusive;
      return this.finding({ status: "derived", more: false }, earlier, answers.all.length - 1);
    }
    const { number } = best ?? firstCycle ?? { number: count };
    if (number === count) return this.failure();
    this.failedAfter = this.spent;
    this.bounds.allowed = Infinity;
    descent.restart(descent.bound);
    descent.haltAt = number;
    return undefined;
  }

  private failure(): Finding {
    const { descent } = this;
    const { lastDeadEnd, repeated, failed } = descent;
    const undecided = lastDeadEnd === "unknown" ? demandOf(failed!, descent.substitution) : undefined;
    const explains =
      (lastDeadEnd === "failed" || lastDeadEnd === "result") && !descent.node.predicate.judgment.hidden;
    const found = this.handOver({ undecided, diagnoses: explains ? diagnosesAt(descent) : undefined });
    if (descent.isInconclusive) return this.finding({ status: "gave-up", reason: "unknown" }, found);
    return this.finding(
      lastDeadEnd === "cycle" ? { status: "diverges", repeated: repeated!.index } : { status: "stuck" },
      found,
    );
  }

  /** A derivation that has been found is one, though a smaller one may not have been. */
  private interrupted(verdict: Verdict): Finding {
    const { best, answers, descent, bounds } = this;
    if (best) answers.add(best.derivation);
    if (best && answers.all.length > this.skip)
      return this.finding({ status: "derived", more: answers.mayBeSeveral }, best, answers.all.length - 1);
    if (!descent.hasForked) return this.finding(verdict, this.handOver({}));
    // Which way it happened to be trying says nothing. What it has for certain ends at the fork.
    this.nextRound();
    const isSmallest =
      answers.all.length === 0 && !descent.isInconclusive && descent.conditions.hints.size === 0;
    const countsAll = this.goal.language.judgments.every(({ hidden }) => !hidden);
    const least = isSmallest && countsAll && !this.goal.parameters.has(CHOICES) ? bounds.least : undefined;
    return this.finding(
      verdict.status === "out-of-fuel" ? { ...verdict, least } : verdict,
      this.handOver({}),
    );
  }

  private handOver(failure?: Parameters<typeof handOver>[3]): Found {
    return handOver(this.goal, this.descent, new UnknownNames(this.letters), failure);
  }

  private finding(verdict: Verdict, found: Found, passed = this.answers.all.length): Finding {
    const { hints, endless } = this.descent.conditions;
    return { verdict, ...found, spent: this.spent, passed, hints: [...hints.values()], endless };
  }
}
