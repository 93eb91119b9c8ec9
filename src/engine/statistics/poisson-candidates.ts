// Applies the Poisson test in bulk to the cells that the normal test left as candidates.

import type { ScoredSpace } from '../grid/space/space.ts';
import { blocksOf, type Study, steadySummer } from './getis-ord.ts';
import { barFor, poissonBound, poissonP } from './poisson.ts';
import { remembering } from './remembering.ts';
import type { Candidates } from './significance.ts';

interface Scored {
  z: Float64Array;
  space: ScoredSpace;
  undivided: Study;
  clump: number;
  exposureOf(place: number): number;
  expected(step: number, w: number): [overall: number, atItsTime: number];
}

/** Raises each normal p to the Poisson test's, where that is larger. */
export function raiseToPoisson(hot: Scored, { cells, p }: Candidates): void {
  const { z, clump } = hot;
  const { size, divisors } = hot.space;
  const exposuresAt =
    divisors &&
    steadySummer(
      hot.undivided,
      divisors.map((_, place) => hot.exposureOf(place)),
    );
  const tail = remembering((sum, bar) => poissonP(sum > bar, sum, bar, clump));

  /** Handles the candidates of one step, and returns the index of the first candidate of a later step. */
  function raiseStep(first: number, step: number, sums: Float64Array, exposures: Float64Array): number {
    let [at, w, hotBar, coldBar] = [first, Number.NaN, 0, 0];
    for (; at < cells.length && cells[at] < (step + 1) * size; at++) {
      const place = cells[at] - step * size;
      if (exposures[place] !== w) {
        w = exposures[place];
        hotBar = barFor(true, ...hot.expected(step, w));
        coldBar = barFor(false, ...hot.expected(step, w));
      }
      const isHot = z[cells[at]] > 0;
      const sum = sums[place];
      const bar = isHot ? hotBar : coldBar;
      if (isHot ? sum <= bar : sum >= bar) p[at] = 1;
      else if (!(poissonBound(isHot, sum, bar, clump) <= p[at])) p[at] = Math.max(p[at], tail(sum, bar));
    }
    return at;
  }

  let done = 0;
  for (const { step, sums, sizes } of blocksOf(hot.undivided))
    done = raiseStep(done, step, sums, exposuresAt?.(step) ?? sizes);
}
