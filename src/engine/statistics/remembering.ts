const SLOTS = 4096;

/** Memoises recent results, since block sums repeat and a tail probability costs far more than a look-up. */
export function remembering(compute: (a: number, b: number) => number): (a: number, b: number) => number {
  const known = new Float64Array(3 * SLOTS).fill(Number.NaN);
  return (a, b) => {
    const at = 3 * ((a * 40_503 + b * 613) & (SLOTS - 1));
    if (known[at] !== a || known[at + 1] !== b) {
      known[at] = a;
      known[at + 1] = b;
      known[at + 2] = compute(a, b);
    }
    return known[at + 2];
  };
}
