import { InputError } from '../errors.ts';
import { mention } from '../options/mention.ts';
import { type Steps, studiedSteps } from '../time/steps.ts';
import { plural } from '../words.ts';
import type { HotCells } from './hot-cells.ts';
import { mannKendall, type Trend } from './mann-kendall.ts';
import type { Pattern } from './pattern-classes.ts';
import { LEVELS } from './significance.ts';

export const LEAST_STEPS = 10;
/** For a step to be hot or cold (after correction), and for a trend. */
export const PATTERN_LEVEL = 0.05;

/** The columns of a place's history that do not depend on its space. */
export interface PlacePattern {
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

export function whyNoPatterns(of: Steps): string | null {
  const steps = studiedSteps(of).length;
  if (steps >= LEAST_STEPS) return null;
  return `Patterns need at least ${LEAST_STEPS} time steps, and there ${steps === 1 ? 'is' : 'are'} ${plural(steps, 'step')}. Use a shorter step${mention('step')} or a longer period.`;
}

export function patternAt(hot: HotCells, place: number): PlacePattern {
  const critical = hot.criticalZ[LEVELS.indexOf(PATTERN_LEVEL)];
  const series = new Float64Array(hot.study.steps.size);
  const states = new Int8Array(series.length);
  let [defined, count, hotSteps, coldSteps] = [0, 0, 0, 0];
  [...hot.study.steps.keys()].forEach((step, at) => {
    const cell = step * hot.space.size + place;
    const z = hot.z[cell];
    count += hot.study.values[cell];
    if (!Number.isNaN(z)) series[defined++] = z;
    if (z >= critical) hotSteps++;
    if (z <= -critical) coldSteps++;
    if (Math.abs(z) >= critical) states[at] = Math.sign(z);
  });
  const trend = defined >= LEAST_STEPS ? mannKendall(series.subarray(0, defined)) : null;
  return {
    pattern: hotSteps + coldSteps === 0 ? 'no pattern' : classify(states, trend),
    count,
    hot_steps: hotSteps,
    cold_steps: coldSteps,
    trend_z: trend?.z ?? null,
    trend_p: trend?.p ?? null,
  };
}

/** Every place of the study area. */
export function placesWithPatterns({ study, grid }: HotCells): number[] {
  const problem = whyNoPatterns(grid.steps);
  if (problem) throw new InputError(null, problem);
  return [...study.places.keys()].filter((place) => study.places[place]);
}
