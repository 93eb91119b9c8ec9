// The patterns of places or spots, from when each was hot and how it changed.
import { isBorneOut, type Shares, shareTrend, shiftP } from './change.ts';
import type { Trend } from './mann-kendall.ts';
import type { Pattern } from './pattern-classes.ts';
import { criticalP } from './significance.ts';

/** For a step to be hot or cold (after correction), and for a change. */
export const PATTERN_LEVEL = 0.05;

/** A place that was hot this often, and whose share fell, has a history. One burst is hot for three steps. */
const LEAST_HISTORY = 4;

const countOf = (states: Int8Array, state: number) => states.reduce((sum, one) => sum + (one === state ? 1 : 0), 0);
const mostlyOf = (states: Int8Array) => [1, -1].find((state) => countOf(states, state) * 10 >= states.length * 9);
const closingRun = (states: Int8Array, isIn: (state: number) => boolean) =>
  states.length - 1 - states.findLastIndex((one) => !isIn(one));
const sideOf = (state: number) => (state > 0 ? 'hot' : 'cold');

/** The textbook's classes. `states` holds 1 for a hot step, -1 for a cold one, else 0. */
export function classify(states: Int8Array, trend: Trend | null): Pattern {
  const last = states[states.length - 1];
  const mostly = mostlyOf(states);
  const state = mostly ?? last;
  if (state === 0) return 'no pattern';
  const side = sideOf(state);

  if (mostly !== undefined) {
    if (last !== mostly) return `historical ${side}`;
    if (!trend || trend.p > PATTERN_LEVEL) return `persistent ${side}`;
    return trend.z * state > 0 ? `intensifying ${side}` : `diminishing ${side}`;
  }
  const run = closingRun(states, (one) => one === state);
  if (countOf(states, state) === run) return run === 1 ? `new ${side}` : `consecutive ${side}`;
  return countOf(states, -state) > 0 ? `oscillating ${side}` : `sporadic ${side}`;
}

export interface History {
  /** For the steps of `shares`. */
  states: Int8Array;
  shares: Shares;
}

/** The first and last blocks are smaller, so each takes its neighbour's state, unless the last step itself shows an end. */
function withEnds({ states, shares }: History): Int8Array {
  const filled = states.slice();
  const before = states[states.length - 2];
  const closing = { ...shares, sums: shares.sums.subarray(-2), totals: shares.totals.subarray(-2) };
  filled[0] ||= states[1];
  if (before !== 0 && shiftP(closing, 1, -before) > PATTERN_LEVEL) filled[states.length - 1] ||= before;
  return filled;
}

/** What the states alone suggest, and the evidence for it. */
function weigh(history: History) {
  const { shares } = history;
  const states = withEnds(history);
  const last = states[states.length - 1];
  const state = mostlyOf(states) ?? (last || (countOf(states, 1) >= countOf(states, -1) ? 1 : -1));
  const isNow = last === state;
  const run = closingRun(states, (one) => (one === state) === isNow);
  // A block reaches into the step beside it, so the change may lie a step to either side.
  const shifts = [run - 1, run, run + 1].map((steps) => shiftP(shares, steps, isNow ? state : -state));
  const trend = shareTrend(shares);
  return {
    suggested: classify(states, null),
    state,
    isNow,
    steps: countOf(states, state),
    trend: { sign: Math.sign(trend.z), p: isBorneOut(shares, Math.sign(trend.z)) ? trend.p : 1 },
    // The run was picked among all that the period allows.
    shift: run === states.length ? 1 : Math.min(...shifts) * states.length,
  };
}

/** A class that claims change is given only on evidence in the share, corrected across all of `histories`. */
export function classifyOnEvidence(histories: Iterable<History>): Pattern[] {
  const all = Array.from(histories, weigh);
  const barOf = (p: number[]) => criticalP(p, p.length, PATTERN_LEVEL);
  const [trendBar, shiftBar] = [barOf(all.map(({ trend }) => trend.p)), barOf(all.map(({ shift }) => shift))];
  return all.map(({ suggested, state, isNow, steps, trend, shift }): Pattern => {
    const side = sideOf(state);
    const strengthening = trend.p <= trendBar ? trend.sign * state : 0;
    const hasShifted = shift <= shiftBar;
    if (!isNow) {
      if (steps >= LEAST_HISTORY && (hasShifted || strengthening < 0)) return `historical ${side}`;
      return suggested === 'no pattern' ? suggested : `persistent ${side}`;
    }
    if (/^(new|consecutive)/.test(suggested)) return hasShifted || strengthening > 0 ? suggested : `sporadic ${side}`;
    if (strengthening === 0) return suggested;
    return strengthening > 0 ? `intensifying ${side}` : `diminishing ${side}`;
  });
}
