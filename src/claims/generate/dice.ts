import { HASH_MASK, mix } from "../../kernel/values/value";

/** Random numbers that depend on the seed alone. */
export class Dice {
  private count = 0;

  constructor(private readonly seed: number) {}

  /** Above 0 and below 1. */
  fraction(): number {
    const count = ++this.count;
    return (mix(mix(this.seed, count), count) + 0.5) / (HASH_MASK + 1);
  }

  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** The heavier an item, the likelier it is to come early. */
  shuffled<T>(items: readonly T[], weightOf: (item: T) => number = () => 1): T[] {
    return items
      .map((item) => ({ item, key: this.fraction() / weightOf(item) }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  }

  /** Whole parts that add up to no more than `total`, larger on average where the weight is. */
  shares(total: number, weights: readonly number[]): number[] {
    const drawn = weights.map((weight) => weight * this.fraction());
    const sum = drawn.reduce((a, b) => a + b, 0) || 1;
    let [before, given] = [0, 0];
    return drawn.map((part) => {
      const share = Math.round((total * (before += part)) / sum) - given;
      given += share;
      return share;
    });
  }
}
