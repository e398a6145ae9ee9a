import { LimitPassed, LIMITS } from "../limits";
import { grouped } from "../text/words";
import { partsOf, type Value, widthOf } from "../values/value";
import type { Derivation } from "./derivation";

/** The search stops this often to have its digits counted. */
export const COUNT_EVERY = 16_384;
const SAMPLE = 64;
const SMALL = 100;

/**
 * Estimates the digits that a derivation keeps, from a sample of its latest nodes. One long number
 * is within the limit, but a loop that makes a million of them would use up the memory.
 */
export class DigitCounter {
  private digits = 0;
  private counted = 0;

  count(derivation: Derivation): void {
    const { count } = derivation;
    const numbers = new Set<Value>();
    for (let node = Math.max(0, count - SAMPLE); node < count; node++) {
      for (const value of derivation.everValues(node).filter((one) => widthOf(one) > SMALL)) {
        for (const part of [value, ...partsOf(value)]) if (typeof part === "bigint") numbers.add(part);
      }
    }
    const sampled = [...numbers].reduce<number>((sum, number) => sum + widthOf(number), 0);
    this.digits = Math.max(0, this.digits + (sampled / SAMPLE) * (count - this.counted));
    this.counted = count;
    if (this.digits > LIMITS.keptDigits)
      throw new LimitPassed(
        `the derivation's numbers have more than ${grouped(LIMITS.keptDigits)} digits in all, the limit`,
      );
  }
}
