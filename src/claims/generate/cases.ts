import type { Sort } from "../../kernel/sort";
import { identical } from "../../kernel/values/equality";
import type { Sorted } from "../../kernel/values/parts";
import { Term, type Value } from "../../kernel/values/value";
import { isInjection } from "../../syntax/notation";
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
/** Half of them stay within this size, where most counterexamples are. */
const MODEST = 10;
/** The share of the random cases that are made by changing one that was relevant. */
const MUTATED = 0.35;
/** The one to change is the smallest of two, or of this many. */
const TOURNAMENT = 16;
/** After this many tries in a row with no new case, there are likely no more. */
const MOST_REPEATS = 300;
/** Making a case, and a step of a random derivation, take about as long as this many goals. */
const CASE_COST = 100;
const STEP_COST = 7;

/** The relevant cases so far, by shape. A shape is picked first, so that many constants do not crowd out a rare one. */
class Corpus {
  private readonly byShape = new Map<string, Sorted[]>();
  private readonly shapes: { size: number; cases: Sorted[] }[] = [];

  constructor(
    private readonly sort: Sort,
    private readonly dice: Dice,
  ) {}

  get isEmpty(): boolean {
    return this.shapes.length === 0;
  }

  add(parts: readonly Value[]): void {
    const whole: Sorted = [new Term(undefined, parts), this.sort];
    const within = partsWithin(whole);
    if (within.length > 2 * LARGEST) return;
    const forms = within.flatMap(([part]) =>
      part instanceof Term && part.ctor && part.args.length > 0 ? part.ctor : [],
    );
    const shape = forms.map((form) => (isInjection(form) ? form === form.sort.variable : form.name)).join();
    const size = forms.filter((form) => !isInjection(form)).length;
    if (!this.byShape.has(shape)) this.shapes.push({ size, cases: this.byShape.set(shape, []).get(shape)! });
    this.byShape.get(shape)!.push(whole);
  }

  /** Small ones are likelier. */
  pick(): Sorted {
    const { dice, shapes } = this;
    const drawn = Array.from({ length: dice.chance(0.5) ? TOURNAMENT : 2 }, () => dice.pick(shapes));
    return dice.pick(drawn.reduce((best, one) => (one.size < best.size ? one : best)).cases);
  }
}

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
    const { dice } = random;
    const sort: Sort = { kind: "tuple", parts: sorts };
    const relevant = new Corpus(sort, dice);
    for (const parts of new SmallValues(this.alphabet).tuples(sorts)) {
      if (this.isNew(parts) && (yield goals.caseOf(parts))) relevant.add(parts);
      if (this.made === SMALL_CASES) break;
    }
    let [fromGrammar, hits] = [1, 0];
    for (let turn = 0, repeats = 0; repeats < MOST_REPEATS; turn++, repeats++) {
      random.startCase(repeats);
      const size = 1 + dice.below(Math.min(dice.chance(0.5) ? LARGEST : MODEST, 4 + turn / GROWTH));
      const start =
        !relevant.isEmpty && dice.chance(MUTATED)
          ? (random.mutated(relevant.pick(), partsWithin(relevant.pick())) as Term).args
          : dice.chance(0.8 - (0.6 * hits) / fromGrammar)
            ? this.derived.made(size)
            : undefined;
      const parts = [...(start ?? []), ...random.several(sorts.slice(start?.length), size)];
      if (!this.isNew(parts)) continue;
      repeats = 0;
      const isRelevant = yield goals.caseOf(parts);
      if (isRelevant) relevant.add(parts);
      if (!start) [fromGrammar, hits] = [fromGrammar + 1, hits + Number(isRelevant)];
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
        [best, ...changes].some((change) => this.mendings(change, sort).some(improves)) ||
        ([...smaller.reformed([best, sort])] as Term[]).some(improves)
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

  /** Rules may mistake one bound name for another, so a case that differs only in those is new. */
  private isNew(parts: readonly Value[]): boolean {
    const whole = new Term(undefined, parts);
    const alike = this.seen.get(whole.hash) ?? [];
    this.made++;
    if (alike.some((one) => identical(one, whole))) return false;
    this.seen.set(whole.hash, [...alike, whole]);
    return true;
  }
}
