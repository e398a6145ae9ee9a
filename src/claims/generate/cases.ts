import type { Sort } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { Term, type Value } from "../../kernel/values/value";
import type { Case, ImplicationGoals } from "../goals";
import { type Alphabet, alphabetOf } from "./alphabet";
import { DerivedCases } from "./derivedCases";
import { Dice } from "./dice";
import { partsWithin, withPartsReplaced } from "./parts";
import { RandomValues } from "./randomValues";
import { Smaller } from "./smaller";
import { SmallValues } from "./smallValues";

/** The cases that are taken in order of size, before any random one. */
const SMALL_CASES = 1000;
/** Random cases may be larger by one after this many, up to the largest size. */
const GROWTH = 100;
const LARGEST = 24;
/** After this many tries in a row with no new case, there are likely no more. */
const MOST_REPEATS = 300;
/** Making a case, and a step of a random derivation, take about as long as this many goals. */
const CASE_COST = 100;
const STEP_COST = 7;

/** The cases of an implication. None is given twice, so each that is counted is a different one. */
export class Cases {
  private readonly alphabet: Alphabet;
  private readonly random: RandomValues;
  private readonly derived: DerivedCases;
  private readonly seen = new Map<number, Term[]>();
  private made = 0;

  constructor(
    private readonly goals: ImplicationGoals,
    seed: number,
  ) {
    const { language, sorts } = goals;
    this.alphabet = alphabetOf(language);
    const all = [...sorts, ...language.sorts, ...language.variables.values()];
    this.random = new RandomValues(all, this.alphabet, new Dice(seed));
    this.derived = new DerivedCases(goals, this.random);
  }

  /** As the judge measures it. */
  get work(): number {
    return CASE_COST * this.made + STEP_COST * this.derived.steps;
  }

  /** The smallest in order, then random ones. It is told whether each was relevant: the fewer of the grammar's are, the more come from the rules. */
  *all(): Generator<Case, void, boolean> {
    const { goals, random } = this;
    const { sorts } = goals;
    if (!sorts.every((sort) => random.canMake(sort))) return;
    for (const parts of new SmallValues(this.alphabet).tuples(sorts)) {
      if (this.isNew(parts)) yield goals.caseOf(parts);
      if (this.made === SMALL_CASES) break;
    }
    let [fromGrammar, relevant] = [1, 0];
    for (let turn = 0, repeats = 0; repeats < MOST_REPEATS; turn++, repeats++) {
      random.startCase(repeats);
      const size = 1 + random.dice.below(Math.min(LARGEST, 4 + turn / GROWTH));
      const free = random.dice.chance(0.8 - (0.6 * relevant) / fromGrammar)
        ? this.derived.made(size)
        : undefined;
      const parts = [...(free ?? []), ...random.several(sorts.slice(free?.length), size)];
      if (!this.isNew(parts)) continue;
      repeats = 0;
      const isRelevant = yield goals.caseOf(parts);
      if (!free) [fromGrammar, relevant] = [fromGrammar + 1, relevant + Number(isRelevant)];
    }
  }

  /** What `test` finds in a case from which no part can go, and in which none can give way to a smaller one. */
  shrunk<Found>(start: Case, first: Found, test: (one: Case) => Found | undefined): Found {
    const { goals } = this;
    const smaller = new Smaller(this.alphabet);
    const sort: Sort = { kind: "tuple", parts: goals.sorts };
    let best = new Term(undefined, [...start.values, start.choices].slice(0, goals.sorts.length));
    let found = first;
    // An earlier case may have been given up on too soon.
    this.seen.clear();
    const improves = (change: Term): boolean => {
      const { args } = change;
      const still = smaller.isSmaller(change, best, sort) && this.isNew(args) && test(goals.caseOf(args));
      if (still) [best, found] = [change, still];
      return Boolean(still);
    };
    const hasImproved = (): boolean => {
      const changes = [...smaller.than([best, sort])] as Term[];
      return (
        changes.some(improves) ||
        [best, ...changes].some((change) => this.mendings(change, sort).some(improves))
      );
    };
    while (hasImproved());
    return found;
  }

  /** A smaller term may need other types. So all the parts of one sort are left open, for the hypothesis to decide. */
  private mendings(whole: Term, sort: Sort): Term[] {
    const count = this.goals.implication.free.length;
    const inner = partsWithin([whole, sort]).map(([, one]) => one);
    const open = new Set(inner.filter((one) => one.kind === "syntax" && !this.goals.sorts.includes(one)));
    return [...open].flatMap((opened) => {
      const free = this.derived.mended((unknown) =>
        (
          withPartsReplaced([whole, sort], (_, one) => (one === opened ? unknown(one) : undefined)) as Term
        ).args.slice(0, count),
      );
      return free ? [new Term(undefined, [...free, ...whole.args.slice(count)])] : [];
    });
  }

  private isNew(parts: readonly Value[]): boolean {
    const whole = new Term(undefined, parts);
    const alike = this.seen.get(whole.hash) ?? [];
    this.made++;
    if (alike.some((one) => equal(one, whole))) return false;
    this.seen.set(whole.hash, [...alike, whole]);
    return true;
  }
}
