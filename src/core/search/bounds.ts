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
