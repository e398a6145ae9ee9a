import fc from "fast-check";
import { SEED } from "./sweep.js";

const RUNS = Number(process.env.RUNS ?? 60);

/** `forAll(arbitrary, …, claim)` tries the claim, which may be async, on the same cases at every run. */
export function forAll(...arbitrariesAndClaim) {
  const claim = arbitrariesAndClaim.at(-1);
  const property = fc.asyncProperty(...arbitrariesAndClaim.slice(0, -1), async (...values) => {
    await claim(...values);
  });
  return fc.assert(property, { seed: SEED, numRuns: RUNS });
}
