import type { Hint } from "../engine/instructions";
import { deriveAside, type Outcome } from "../engine/run";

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
    const failsToo = unhinted.verdict.status === "stuck" || unhinted.verdict.status === "diverges";
    found.set(outcome, failsToo ? unhinted.hints : hints);
  }
  return found.get(outcome)!;
}
