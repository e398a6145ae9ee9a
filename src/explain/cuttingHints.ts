import { type Hint, isUnderivable, type Outcome } from "../derive/outcome";
import { deriveAside } from "../derive/run";
import { remembered } from "../text/collections";

const SPARE_FUEL = 20_000;

const hintsThatCut = remembered(({ hints, derivation, spent }: Outcome): Hint[] => {
  const unhinted = deriveAside(derivation.goal, 4 * spent + SPARE_FUEL, false);
  return isUnderivable(unhinted) ? unhinted.hints : hints;
});

/**
 * The hints that may be why a search failed. One that only tests is cleared if the search fails
 * without it too. One that gives a value never is, since another value might have done.
 */
export function cuttingHints(outcome: Outcome): Hint[] {
  const { hints } = outcome;
  return hints.some(({ premise }) => premise.kind === "test") ? hintsThatCut(outcome) : hints;
}

/** The search failed in every way, and no hint can be the reason. */
export function isImpossible(outcome: Outcome): boolean {
  return isUnderivable(outcome) && cuttingHints(outcome).length === 0;
}
