import erfc from '@stdlib/math-base-special-erfc';
import type { Rules } from './rules.ts';

export const LEVELS = [0.1, 0.05, 0.01];

/** Below this |z|, p is over 0.10 even before correction. */
export const HOPELESS = 1.64;

export function twoSidedP(z: number): number {
  return erfc(Math.abs(z) / Math.SQRT2);
}

/**
 * The largest p that passes a level after Benjamini-Hochberg correction for n tests, or -1. `p` may leave out hopeless ones.
 * The usual method sorts the p-values; counting each at the first rank where it would pass takes linear time.
 */
export function criticalP(p: ArrayLike<number>, n: number, level: number): number {
  const { length } = p;
  const firstRank = (at: number) => Math.max(1, Math.ceil((p[at] * n) / level));
  const passingFrom = new Uint32Array(length + 2);
  for (let at = 0; at < length; at++) passingFrom[Math.min(length + 1, firstRank(at))]++;
  let lastRank = 0;
  for (let rank = 1, passing = 0; rank <= length; rank++) {
    passing += passingFrom[rank];
    if (passing >= rank) lastRank = rank;
  }
  let most = -1;
  for (let at = 0; at < length; at++) if (p[at] > most && firstRank(at) <= lastRank) most = p[at];
  return most;
}

/** By cell, -3 to 3: the sign of z times the levels that it passes. `eachP` gives p for the cells that are not hopeless. */
export function confidences(
  z: Float64Array,
  n: number,
  correction: Rules['correction'],
  eachP: (take: (cell: number, p: number) => void) => void,
): Int8Array {
  let most = 0;
  for (let cell = 0; cell < z.length; cell++) if (Math.abs(z[cell]) >= HOPELESS) most++;
  const [cells, all] = [new Uint32Array(most), new Float64Array(most)];
  let length = 0;
  eachP((cell, p) => {
    if (p > LEVELS[0]) return;
    cells[length] = cell;
    all[length++] = p;
  });
  const p = all.subarray(0, length);
  const confidence = new Int8Array(z.length);
  for (const level of LEVELS) {
    const bar = correction === 'fdr' ? criticalP(p, n, level) : level;
    for (let at = 0; at < length; at++) if (p[at] <= bar) confidence[cells[at]] += Math.sign(z[cells[at]]);
  }
  return confidence;
}
