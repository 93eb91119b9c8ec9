import erfc from '@stdlib/math-base-special-erfc';

export const LEVELS = [0.1, 0.05, 0.01];

/** Below this |z|, p is over 0.10 even before correction. */
const HOPELESS = 1.64;

export function twoSidedP(z: number): number {
  return erfc(Math.abs(z) / Math.SQRT2);
}

/**
 * For each level, the least |z| that passes it after Benjamini-Hochberg correction for n tests.
 * The usual method sorts the p-values; counting each at the first rank where it would pass takes linear time.
 */
export function criticalZ(z: Float64Array, n: number): number[] {
  let length = 0;
  for (let i = 0; i < z.length; i++) if (Math.abs(z[i]) >= HOPELESS) length++;
  const sizes = new Float64Array(length);
  for (let i = 0, at = 0; at < length; i++) if (Math.abs(z[i]) >= HOPELESS) sizes[at++] = Math.abs(z[i]);
  const p = sizes.map(twoSidedP);

  return LEVELS.map((level) => {
    const firstRank = (at: number) => Math.max(1, Math.ceil((p[at] * n) / level));
    const passingFrom = new Uint32Array(length + 2);
    for (let at = 0; at < length; at++) passingFrom[Math.min(length + 1, firstRank(at))]++;
    let lastRank = 0;
    for (let rank = 1, passing = 0; rank <= length; rank++) {
      passing += passingFrom[rank];
      if (passing >= rank) lastRank = rank;
    }
    let least = Infinity;
    for (let at = 0; at < length; at++) if (sizes[at] < least && firstRank(at) <= lastRank) least = sizes[at];
    return least;
  });
}

/** -3 to 3: the sign of z times the number of levels it passes. */
export function confidenceOf(z: number, critical: number[]): number {
  const size = Math.abs(z);
  const passed = (size >= critical[0] ? 1 : 0) + (size >= critical[1] ? 1 : 0) + (size >= critical[2] ? 1 : 0);
  return z < 0 ? 0 - passed : passed;
}
