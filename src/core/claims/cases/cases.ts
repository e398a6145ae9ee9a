import { equal } from "../../values/compare";
import { EMPTY_LIST } from "../../values/list";
import { Term, type Value } from "../../values/value";
import type { Case } from "../goals";
import type { Judge } from "../judge";
import { alphabetOf } from "./alphabet";
import { DerivedCases } from "./derivedCases";
import { Dice } from "./dice";
import { RandomValues } from "./randomValues";
import { SmallValues } from "./smallValues";

/** The cases that are taken in order of size, before any random one. */
const SMALL_CASES = 1000;
/** Random cases grow up to this size, again and again. */
const LARGEST = 24;
/** After this many tries in a row with no new case, there are likely no more. */
const MOST_REPEATS = 300;
/** A step of a random derivation takes about as long as this many goals. */
const STEP_COST = 6;

/** Different cases for an implication: the smallest in order, then random ones, from the grammar and from the rules in turn. */
export function* casesOf(judge: Judge, seed: number): Generator<Case> {
  const { goals } = judge;
  const { language, sorts } = goals;
  const alphabet = alphabetOf(language);
  const dice = new Dice(seed);
  const random = new RandomValues(
    [...sorts, ...language.sorts, ...language.variables.values()],
    alphabet,
    dice,
  );
  if (!sorts.every((sort) => random.canMake(sort))) return;
  const seen = new Map<number, Term[]>();
  const isNew = (values: Value[]): boolean => {
    const whole = new Term(undefined, values);
    const alike = seen.get(whole.hash) ?? [];
    if (alike.some((one) => equal(one, whole))) return false;
    seen.set(whole.hash, [...alike, whole]);
    return true;
  };

  let count = 0;
  for (const values of new SmallValues(alphabet).tuples(sorts)) {
    if (isNew(values)) yield goals.caseOf(values);
    if (++count === SMALL_CASES) break;
  }
  const derived = new DerivedCases(goals.hypothesisAt({ values: [], choices: EMPTY_LIST }), random);
  for (let turn = 0, repeats = 0; repeats < MOST_REPEATS; turn++, repeats++) {
    random.startCase();
    const size = 2 + dice.below(LARGEST);
    const before = derived.steps;
    const inputs = turn % 2 === 0 ? derived.inputs(size)?.slice(1) : undefined;
    judge.work += STEP_COST * (derived.steps - before);
    const values = inputs
      ? [...inputs, ...random.several(sorts.slice(inputs.length), size)]
      : random.several(sorts, size);
    if (!isNew(values)) continue;
    repeats = 0;
    yield goals.caseOf(values);
  }
}
