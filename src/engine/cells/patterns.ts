import { InputError } from '../errors.ts';
import { plural } from '../words.ts';
import type { HotCells } from './hot-cells.ts';
import { mannKendall, type Trend } from './mann-kendall.ts';
import type { Pattern } from './pattern-classes.ts';
import { LEVELS } from './significance.ts';

export const LEAST_STEPS = 10;
/** For a step to be hot or cold (after correction), and for a trend. */
export const PATTERN_LEVEL = 0.05;

/** One place, with the fields of the patterns' `csv` format. */
export interface PlacePattern {
  x: number;
  y: number;
  west: number;
  south: number;
  east: number;
  north: number;
  pattern: Pattern;
  count: number;
  hot_steps: number;
  cold_steps: number;
  /** Null where fewer than ten steps have a z. */
  trend_z: number | null;
  trend_p: number | null;
}

/** `states` holds 1 for a hot step, -1 for a cold one, else 0. */
export function classify(states: Int8Array, trend: Trend | null): Pattern {
  const last = states[states.length - 1];
  const countOf = (state: number) => states.reduce((sum, one) => sum + (one === state ? 1 : 0), 0);
  const mostly = [1, -1].find((state) => countOf(state) * 10 >= states.length * 9);
  const state = mostly ?? last;
  if (state === 0) return 'no pattern';
  const side = state > 0 ? 'hot' : 'cold';

  if (mostly !== undefined) {
    if (last !== mostly) return `historical ${side}`;
    if (!trend || trend.p > PATTERN_LEVEL) return `persistent ${side}`;
    return trend.z * state > 0 ? `intensifying ${side}` : `diminishing ${side}`;
  }
  const closingRun = states.length - 1 - states.findLastIndex((one) => one !== state);
  if (countOf(state) === closingRun) return closingRun === 1 ? `new ${side}` : `consecutive ${side}`;
  return countOf(-state) > 0 ? `oscillating ${side}` : `sporadic ${side}`;
}

export function whyNoPatterns(steps: number): string | null {
  if (steps >= LEAST_STEPS) return null;
  return `Patterns need at least ${LEAST_STEPS} time steps, and there ${steps === 1 ? 'is' : 'are'} ${plural(steps, 'step')}. Use a shorter step or a longer period.`;
}

export function patternAt(hot: HotCells, place: number): PlacePattern {
  const { geometry, grid } = hot;
  const critical = hot.criticalZ[LEVELS.indexOf(PATTERN_LEVEL)];
  const series = new Float64Array(grid.time.steps);
  const states = new Int8Array(series.length);
  let [defined, count, hotSteps, coldSteps] = [0, 0, 0, 0];
  for (let step = 0, cell = place; step < states.length; step++, cell += geometry.places) {
    const z = hot.z[cell];
    count += hot.values[cell];
    if (!Number.isNaN(z)) series[defined++] = z;
    if (z >= critical) hotSteps++;
    if (z <= -critical) coldSteps++;
    if (Math.abs(z) >= critical) states[step] = Math.sign(z);
  }
  const trend = defined >= LEAST_STEPS ? mannKendall(series.subarray(0, defined)) : null;
  const [west, south, east, north] = geometry.bounds(place);
  return {
    x: geometry.x(place),
    y: geometry.y(place),
    west,
    south,
    east,
    north,
    pattern: hotSteps + coldSteps === 0 ? 'no pattern' : classify(states, trend),
    count,
    hot_steps: hotSteps,
    cold_steps: coldSteps,
    trend_z: trend?.z ?? null,
    trend_p: trend?.p ?? null,
  };
}

/** Every place of the study area, from the south-west, row by row. */
export function findPatterns(hot: HotCells): Iterable<PlacePattern> {
  const problem = whyNoPatterns(hot.grid.time.steps);
  if (problem) throw new InputError(null, problem);
  return (function* () {
    for (let place = 0; place < hot.geometry.places; place++) if (hot.inStudy[place]) yield patternAt(hot, place);
  })();
}
