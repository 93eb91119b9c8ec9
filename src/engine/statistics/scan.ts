// The score of the space-time permutation scan (Kulldorff and others, 2005).

/** A circle must hold this many times what is expected, and at least 2 events, to get a score. */
export const LEAST_RATIO = 1.5;

/** The log likelihood ratio of `count` events where `expected` should be, among `all`. It is 0 for too few. */
export function scanScore(count: number, expected: number, all: number): number {
  if (count < 2 || count < LEAST_RATIO * expected) return 0;
  const others = count < all ? (all - count) * Math.log((all - count) / (all - expected)) : 0;
  return count * Math.log(count / expected) + others;
}
