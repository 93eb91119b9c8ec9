// Turns z-scores into p-values and confidence bins, with false discovery rate correction.

import erfc from '@stdlib/math-base-special-erfc';
import type { Rules } from '../grid/rules.ts';
import { remembering } from './remembering.ts';

export const LEVELS = [0.1, 0.05, 0.01];

/** Below this |z|, p is over 0.10 even before correction. */
const LEAST_CANDIDATE_Z = 1.64;

export function twoSidedP(z: number): number {
  return erfc(Math.abs(z) / Math.SQRT2);
}

const firstRank = (p: number, n: number, level: number) => Math.max(1, Math.ceil((p * n) / level));

function countByFirstRank(p: ArrayLike<number>, n: number, level: number): Uint32Array {
  const counts = new Uint32Array(p.length + 1);
  for (let at = 0; at < p.length; at++) {
    const rank = firstRank(p[at], n, level);
    if (rank <= p.length) counts[rank | 0]++;
  }
  return counts;
}

function lastPassing(byFirstRank: Uint32Array): number {
  let last = 0;
  for (let rank = 1, passing = 0; rank < byFirstRank.length; rank++) {
    passing += byFirstRank[rank];
    if (passing >= rank) last = rank;
  }
  return last;
}

/**
 * The largest p that passes `level` after Benjamini-Hochberg correction for n tests, or -1. `p` may omit values that
 * cannot pass. Instead of sorting, it counts each p at the first rank where it would pass, which takes linear time.
 */
export function criticalP(p: ArrayLike<number>, n: number, level: number): number {
  const lastRank = lastPassing(countByFirstRank(p, n, level));
  let most = -1;
  for (let at = 0; at < p.length; at++) if (p[at] > most && firstRank(p[at], n, level) <= lastRank) most = p[at];
  return most;
}

/** The cells that may be significant, in ascending order, with their p-values. The Poisson test raises `p` in place. */
export interface Candidates {
  cells: Uint32Array;
  p: Float64Array;
}

export function hopefulCells(z: Float64Array): Uint32Array {
  // Allocating the worst case is cheap, since the system commits only the pages that are written.
  const cells = new Uint32Array(z.length);
  let length = 0;
  for (let cell = 0; cell < z.length; cell++) if (Math.abs(z[cell]) >= LEAST_CANDIDATE_Z) cells[length++] = cell;
  return cells.subarray(0, length);
}

/** The normal test's candidates. A p small enough to pass every level among `n` tests is replaced by an upper bound. */
export function candidatesOf(z: Float64Array, n: number): Candidates {
  const cells = hopefulCells(z);
  const certainP = Math.min(...LEVELS) / (2 * n);
  // The two tails beyond z hold less than exp(-z² / 2).
  const certainZ = Math.sqrt(-2 * Math.log(certainP));
  const pOf = remembering(twoSidedP);
  const p = new Float64Array(cells.length);
  for (let at = 0; at < cells.length; at++)
    p[at] = Math.abs(z[cells[at]]) >= certainZ ? certainP : pOf(z[cells[at]], 0);
  return { cells, p };
}

/** Each cell's confidence bin, from -3 to 3: the sign of z times the number of `LEVELS` that it passes. */
export function confidences(
  z: Float64Array,
  { cells, p }: Candidates,
  n: number,
  correction: Rules['correction'],
): Int8Array {
  const [weak, fair, strong] = LEVELS.map((level) => (correction === 'fdr' ? criticalP(p, n, level) : level));
  const confidence = new Int8Array(z.length);
  for (let at = 0; at < cells.length; at++) {
    const levels = p[at] <= strong ? 3 : p[at] <= fair ? 2 : p[at] <= weak ? 1 : 0;
    confidence[cells[at]] = z[cells[at]] > 0 ? levels : -levels;
  }
  return confidence;
}
