import type { Hint } from "../engine/instructions";
import { deriveAside, isUnderivable, type Outcome } from "../engine/run";

const SPARE_FUEL = 20_000;
const found = new WeakMap<Outcome, Hint[]>();

/**
 * The hints that may be why a search failed. One that only tests is cleared if the search fails
 * without it too. One that gives a value never is, since another value might have done.
 */
export function cuttingHints(outcome: Outcome): Hint[] {
  const { hints, derivation, spent } = outcome;
  if (!hints.some(({ premise }) => premise.kind === "test")) return hints;
  if (!found.has(outcome)) {
    const unhinted = deriveAside(derivation.goal, 4 * spent + SPARE_FUEL, false);
    found.set(outcome, isUnderivable(unhinted) ? unhinted.hints : hints);
  }
  return found.get(outcome)!;
}
