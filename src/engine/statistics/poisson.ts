// The test for sparse counts, where the normal approximation finds hot cells in pure noise. docs/method.md has the reasons.
import { gammainc } from '@toshiara/special-gammainc';
import type { Study } from './getis-ord.ts';

/** A block must beat chance at a quarter above average, so that half-covered edge cells do not make the rest look hot. */
export const ALLOWANCE = 1.25;

/**
 * How much counts vary from one step to the next, against independent events: about the rows that one incident fills.
 * Given the steps' `totals`, it leaves out what the whole map shares.
 */
export function clumpSize({ values, places, steps }: Study, meanWeight: number, totals?: Float64Array): number {
  const { length } = places;
  let [squares, total] = [0, 0];
  for (const step of steps.keys()) {
    const scale = totals ? Math.sqrt(totals[step + 1] / totals[step]) : 1;
    if (!steps.has(step + 1) || !(scale > 0 && scale < Infinity)) continue;
    for (let cell = step * length, end = cell + length; cell < end; cell++) {
      squares += (values[cell + length] / scale - values[cell] * scale) ** 2;
      total += values[cell + length] + values[cell];
    }
  }
  return Math.max(1, meanWeight, total > 0 ? squares / total : 0);
}

/** The sum that a block must beat to be hot, or stay under to be cold: by the whole map, and by the map at its own time. */
export function barFor(isHot: boolean, overall: number, atItsTime: number): number {
  return isHot ? ALLOWANCE * Math.max(overall, atItsTime) : Math.min(overall, atItsTime) / ALLOWANCE;
}

/** Twice the chance of a sum this far beyond the bar, were events to come at random in clumps of that size. */
export function poissonP(isHot: boolean, sum: number, bar: number, clump: number): number {
  // On the wrong side of the bar a tail is over a half.
  if (isHot ? sum <= bar : sum >= bar) return 1;
  const tail = isHot ? gammainc(bar / clump, sum / clump) : gammainc(bar / clump, sum / clump + 1, { upper: true });
  return Math.min(1, 2 * tail);
}

/** Chernoff's bound: never below `poissonP`, and far quicker. */
export function poissonBound(isHot: boolean, sum: number, bar: number, clump: number): number {
  const shape = sum / clump + (isHot ? 0 : 1);
  const mean = bar / clump;
  return shape > mean === isHot ? 2 * Math.exp(shape - mean - shape * Math.log(shape / mean)) : 1;
}
