// Gives each place its emerging hot spot pattern and trend, from its cells' scores over time.

import { InputError } from '../base/errors.ts';
import { mention } from '../base/options/mention.ts';
import { plural } from '../base/words.ts';
import { LEAST_STEPS, type Steps, studiedSteps } from '../grid/time/steps.ts';
import { shareTrend } from './change.ts';
import { classify, classifyOnEvidence, type History } from './history.ts';
import type { HotCells } from './hot-cells.ts';
import { mannKendall } from './mann-kendall.ts';
import type { Pattern } from './pattern-classes.ts';

/** The columns of a place's history that do not depend on its space. */
export interface PlacePattern {
  pattern: Pattern;
  count: number;
  hot_steps: number;
  cold_steps: number;
  /** Null if fewer than ten steps have a z, or, under the Poisson test, if fewer than ten have any event. */
  trend_z: number | null;
  trend_p: number | null;
}

export function whyNoPatterns(of: Steps): string | null {
  if (of.kind === 'cycle')
    return `Patterns of change have no meaning on a cycle, which has no first or last step. Use a step such as 1w${mention('step')}.`;
  const steps = studiedSteps(of).length;
  if (steps >= LEAST_STEPS) return null;
  return `Patterns need at least ${LEAST_STEPS} time steps, and there ${steps === 1 ? 'is' : 'are'} ${plural(steps, 'step')}. Use a shorter step${mention('step')} or a longer period.`;
}

/** 1 for a cell that is hot at 95% confidence or more, -1 for one that is cold, else 0. */
export const stateOf = (confidence: number) => Math.trunc(confidence / 2);

/** Skips steps with no events anywhere, in which a share is undefined. Null if too few steps are left. */
export function historyOf(hot: HotCells, stateAt: (step: number) => number, sumAt: (step: number) => number) {
  const steps = [...hot.study.steps.keys()].filter((step) => hot.totals[step] > 0);
  if (steps.length < LEAST_STEPS) return null;
  const [sums, totals] = [Float64Array.from(steps, sumAt), Float64Array.from(steps, (step) => hot.totals[step])];
  return { states: Int8Array.from(steps, stateAt), shares: { sums, totals, clump: hot.clump } } satisfies History;
}

function placeHistory(hot: HotCells, place: number): History | null {
  const { size } = hot.space;
  const { values, neighbours } = hot.undivided;
  return historyOf(
    hot,
    (step) => stateOf(hot.confidence[step * size + place]),
    (step) => neighbours.sumAround(place, (other) => values[step * size + other]),
  );
}

const evidenced = new WeakMap<HotCells, Map<number, Pattern>>();

/** Classifies all places that are ever hot or cold. They go together, since p-values are corrected across them. */
function patternsOnEvidence(hot: HotCells): Map<number, Pattern> {
  const known = evidenced.get(hot);
  if (known) return known;
  const places = new Set<number>();
  hot.confidence.forEach((confidence, cell) => {
    if (stateOf(confidence) !== 0) places.add(cell % hot.space.size);
  });
  function* histories() {
    for (const place of places) {
      const history = placeHistory(hot, place);
      if (history) yield history;
    }
  }
  const classes = classifyOnEvidence(histories());
  const patterns = new Map([...places].map((place, at) => [place, classes[at]]));
  evidenced.set(hot, patterns);
  return patterns;
}

export function patternAt(hot: HotCells, place: number): PlacePattern {
  const series = new Float64Array(hot.study.steps.size);
  const states = new Int8Array(series.length);
  let [defined, count, hotSteps, coldSteps] = [0, 0, 0, 0];
  [...hot.study.steps.keys()].forEach((step, at) => {
    const cell = step * hot.space.size + place;
    count += hot.study.values[cell];
    if (!Number.isNaN(hot.z[cell])) series[defined++] = hot.z[cell];
    states[at] = stateOf(hot.confidence[cell]);
    if (states[at] > 0) hotSteps++;
    if (states[at] < 0) coldSteps++;
  });
  const isStrict = hot.rules.test === 'poisson';
  const history = isStrict ? placeHistory(hot, place) : null;
  const hasZTrend = !isStrict && defined >= LEAST_STEPS;
  const trend = history ? shareTrend(history.shares) : hasZTrend ? mannKendall(series.subarray(0, defined)) : null;
  return {
    pattern: isStrict ? (patternsOnEvidence(hot).get(place) ?? 'no pattern') : classify(states, trend),
    count,
    hot_steps: hotSteps,
    cold_steps: coldSteps,
    trend_z: trend?.z ?? null,
    trend_p: trend?.p ?? null,
  };
}

/** Lists the places of the study area, or throws if the steps do not allow patterns. */
export function placesWithPatterns({ study, grid }: HotCells): number[] {
  const problem = whyNoPatterns(grid.steps);
  if (problem) throw new InputError(null, problem);
  return [...study.places.keys()].filter((place) => study.places[place]);
}
