// Steps do for time what a space does for the map. They are counted from 0 here, and shown from 1.
import { DAY, HOUR, isoTime, midnightBefore, monthNumber, monthStart } from '../calendar.ts';
import { plural } from '../words.ts';

export interface StepLength {
  unit: 'hour' | 'day' | 'month';
  length: number;
}

export type Steps =
  | { kind: 'none'; count: 1 }
  /** Every month folds onto days 1 to 31. `month` is null until the data is known to lie in one. */
  | { kind: 'dayOfMonth'; count: 31; month: number | null }
  /** Counts the times from `from` to `to`, both included, in steps that begin at `origin`. */
  | { kind: 'calendar'; count: number; step: StepLength; origin: number; from: number; to: number };

export const NO_STEPS: Steps = { kind: 'none', count: 1 };

/** For months, about. */
export function stepSeconds({ unit, length }: StepLength): number {
  return length * { hour: HOUR, day: DAY, month: 30.44 * DAY }[unit];
}

export function calendarSteps(step: StepLength, from: number, to: number): Steps {
  const monthly = step.unit === 'month';
  const origin = monthly ? monthStart(monthNumber(from)) : midnightBefore(from);
  const span = monthly ? (monthNumber(to) - monthNumber(from)) / step.length : (to - origin) / stepSeconds(step);
  return { kind: 'calendar', count: Math.floor(span) + 1, step, origin, from, to };
}

/** Gives days of the month their month, if the period lies in one. */
export function dated(steps: Steps, [first, last]: [number, number]): Steps {
  const month = monthNumber(first);
  return steps.kind === 'dayOfMonth' && month === monthNumber(last) ? { ...steps, month } : steps;
}

/** The steps of the study area. Hours are numbered from midnight, but those before the period are not part of it. */
export function studiedSteps(steps: Steps): number[] {
  const isHourly = steps.kind === 'calendar' && steps.step.unit === 'hour';
  const first = isHourly ? Math.floor((steps.from - steps.origin) / stepSeconds(steps.step)) : 0;
  return Array.from({ length: steps.count - first }, (_, at) => first + at);
}

/** When a step begins. Null if it is no one date. */
export function stepStart(steps: Steps, step: number): number | null {
  if (steps.kind === 'calendar') {
    const { unit, length } = steps.step;
    return unit === 'month'
      ? monthStart(monthNumber(steps.origin) + step * length)
      : steps.origin + step * stepSeconds(steps.step);
  }
  if (steps.kind === 'none' || steps.month === null) return null;
  const start = monthStart(steps.month) + step * DAY;
  return start < monthStart(steps.month + 1) ? start : null;
}

/** As it would be typed. */
export function formatStep(steps: Steps): string {
  if (steps.kind !== 'calendar') return steps.kind === 'none' ? 'none' : 'day of month';
  return steps.step.length + { hour: 'h', day: 'd', month: 'mo' }[steps.step.unit];
}

/** What to call several steps, as in "8 of 9 weeks". */
export function stepNoun(steps: Steps): string {
  const nouns: Partial<Record<string, string>> = {
    '1h': 'hours',
    '1d': 'days',
    'day of month': 'days',
    '7d': 'weeks',
    '14d': 'fortnights',
    '1mo': 'months',
    '3mo': 'quarters',
    '12mo': 'years',
  };
  const length = steps.kind === 'calendar' ? `${steps.step.length}-${steps.step.unit} ` : '';
  return nouns[formatStep(steps)] ?? `${length}steps`;
}

export function describeSteps(steps: Steps): string {
  if (steps.kind !== 'calendar') return steps.kind === 'none' ? 'no time steps' : 'days 1 to 31';
  const [from, to] = [steps.from, steps.to].map((moment) => isoTime(moment).slice(0, 16).replace('T', ' '));
  return `${plural(studiedSteps(steps).length, 'step')} of ${plural(steps.step.length, steps.step.unit)}, ${from} to ${to}`;
}

/** Remembers a value for each day, since asking the calendar costs far more than counting an event. */
function byDay(compute: (midnight: number) => number): (time: number) => number {
  const days = new Int32Array(16_384).fill(2 ** 31 - 1);
  const values = new Int32Array(days.length);
  return (time) => {
    const day = Math.floor(time / DAY);
    const at = day & 16_383;
    if (days[at] !== day) {
      days[at] = day;
      values[at] = compute(day * DAY);
    }
    return values[at];
  };
}

/** Writes each time's step, or -1 for a time outside the period or none. */
type StepsFinder = (times: Float64Array, length: number, found: Int32Array) => void;

/** Each kind has a loop of its own: one that called them all would put every time on the heap. */
export function stepsFinder(steps: Steps): StepsFinder {
  if (steps.kind === 'none') return (_, length, found) => found.fill(0, 0, length);
  if (steps.kind === 'dayOfMonth') {
    const dayOfMonth = byDay((midnight) => new Date(midnight * 1000).getUTCDate() - 1);
    return (times, length, found) => {
      for (let i = 0; i < length; i++) found[i] = Number.isNaN(times[i]) ? -1 : dayOfMonth(times[i]);
    };
  }
  const { from, to, origin, step } = steps;
  if (step.unit === 'month') {
    const monthly = byDay((midnight) => Math.floor((monthNumber(midnight) - monthNumber(origin)) / step.length));
    return (times, length, found) => {
      for (let i = 0; i < length; i++) found[i] = times[i] >= from && times[i] <= to ? monthly(times[i]) : -1;
    };
  }
  const seconds = stepSeconds(step);
  return (times, length, found) => {
    for (let i = 0; i < length; i++)
      found[i] = times[i] >= from && times[i] <= to ? ((times[i] - origin) / seconds) | 0 : -1;
  };
}

/** `stepsFinder` for one time. */
export function stepFinder(steps: Steps): (time: number) => number {
  const [find, times, found] = [stepsFinder(steps), new Float64Array(1), new Int32Array(1)];
  return (time) => {
    times[0] = time;
    find(times, 1, found);
    return found[0];
  };
}
