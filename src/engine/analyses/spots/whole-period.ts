// The same test with the whole period as one step. It finds a mild, steady cluster that no single step shows.

import { Accumulator } from '../../grid/tally/accumulator.ts';
import { NO_STEPS } from '../../grid/time/steps.ts';
import { HotCells } from '../../statistics/hot-cells.ts';
import { clumpSize } from '../../statistics/poisson.ts';

/**
 * Where events are snapped to docks or junctions, a place with one junction more is a little busier all year, which is
 * no hot spot. So over the whole period the events of a typical position, `eventsPerPosition`, count as one clump.
 */
export function overWholePeriod(hot: HotCells, eventsPerPosition: number): HotCells {
  const { grid, tally, space, rules, undivided, meanWeight, totals, triedSteps } = hot;
  if (undivided.steps.size === 1 && !triedSteps) return hot;
  const byPlace = new Accumulator(space.size, tally.weights !== null);
  for (let at = 0; at < tally.cells.length; at++) byPlace.addFrom(tally, at, tally.cells[at] % space.size);
  const leastClump = Math.max(clumpSize(undivided, meanWeight, totals), eventsPerPosition * meanWeight);
  const whole = { ...tally, ...byPlace.result(), size: space.size };
  return new HotCells({ space: grid.space, steps: NO_STEPS }, whole, rules, { leastClump });
}
