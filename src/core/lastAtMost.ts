/** The last index below `count` whose key is at most `bound`, or -1. Keys must not decrease. */
export function lastAtMost(count: number, keyOf: (index: number) => number, bound: number): number {
  let low = -1;
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (keyOf(middle) <= bound) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function lastIndexAtMost(sorted: ArrayLike<number>, bound: number): number {
  return lastAtMost(sorted.length, (index) => sorted[index], bound);
}
