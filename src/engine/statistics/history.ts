// Classifies the history of places or spots into emerging hot spot patterns.
import { isBorneOut, type Shares, shareTrend, shiftP } from './change.ts';
import type { Trend } from './mann-kendall.ts';
import type { Pattern } from './pattern-classes.ts';
import { criticalP } from './significance.ts';

/** The significance level for a hot or cold step (after correction), and for a change. */
export const PATTERN_LEVEL = 0.05;

/** The hot steps needed to be classed as historical. A single burst makes three steps hot, so it does not qualify. */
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
  /** 1 for hot, -1 for cold or 0, for each step of `shares`. */
  states: Int8Array;
  shares: Shares;
}

/** The end blocks are smaller, so a neutral end takes the adjacent state, unless the last step shows a real change. */
function withEnds({ states, shares }: History): Int8Array {
  const filled = states.slice();
  const before = states[states.length - 2];
  const closing = { ...shares, sums: shares.sums.subarray(-2), totals: shares.totals.subarray(-2) };
  filled[0] ||= states[1];
  if (before !== 0 && shiftP(closing, 1, -before) > PATTERN_LEVEL) filled[states.length - 1] ||= before;
  return filled;
}

/** The pattern that the states alone suggest, with p-values for a trend and a shift in the share of events. */
function evidenceOf(history: History) {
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
    // A Bonferroni correction, since the run could have begun at any step.
    shift: run === states.length ? 1 : Math.min(...shifts) * states.length,
  };
}

/** Gives a class that implies change only if the share of events changed significantly, with FDR over `histories`. */
export function classifyOnEvidence(histories: Iterable<History>): Pattern[] {
  const all = Array.from(histories, evidenceOf);
  const criticalOf = (p: number[]) => criticalP(p, p.length, PATTERN_LEVEL);
  const [trendCriticalP, shiftCriticalP] = [
    criticalOf(all.map(({ trend }) => trend.p)),
    criticalOf(all.map(({ shift }) => shift)),
  ];
  return all.map(({ suggested, state, isNow, steps, trend, shift }): Pattern => {
    const side = sideOf(state);
    const strengthening = trend.p <= trendCriticalP ? trend.sign * state : 0;
    const hasShifted = shift <= shiftCriticalP;
    if (!isNow) {
      if (steps >= LEAST_HISTORY && (hasShifted || strengthening < 0)) return `historical ${side}`;
      return suggested === 'no pattern' ? suggested : `persistent ${side}`;
    }
    if (/^(new|consecutive)/.test(suggested)) return hasShifted || strengthening > 0 ? suggested : `sporadic ${side}`;
    if (strengthening === 0) return suggested;
    return strengthening > 0 ? `intensifying ${side}` : `diminishing ${side}`;
  });
}
