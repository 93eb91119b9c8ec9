// The Poisson test, for sparse counts where the normal approximation finds hot cells in noise. See docs/method.md.
import { gammainc } from '@toshiara/special-gammainc';
import type { Study } from './getis-ord.ts';

/** A block is tested against 1.25 times its expected sum, so half-covered edge cells do not make the rest look hot. */
export const ALLOWANCE = 1.25;

/**
 * Estimates overdispersion (variance over mean) from the differences between consecutive steps. It is roughly the
 * number of rows per incident. Given the steps' `totals`, it discounts changes that the whole map shares.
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

/** The null mean for a hot or cold block: the stricter of its two expected sums, moved by `ALLOWANCE`. */
export function barFor(isHot: boolean, overall: number, atItsTime: number): number {
  return isHot ? ALLOWANCE * Math.max(overall, atItsTime) : Math.min(overall, atItsTime) / ALLOWANCE;
}

/** The two-sided p-value of `sum`, for a Poisson process with mean `bar` whose events come in clumps of `clump`. */
export function poissonP(isHot: boolean, sum: number, bar: number, clump: number): number {
  // On the other side of the mean the tail is over a half, so twice the tail is capped at 1.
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
