import { DAY, HOUR, midnightBefore, monthNumber, monthStart } from '../calendar.ts';

export interface Step {
  unit: 'hour' | 'day' | 'month';
  length: number;
}

export type TimeAxis =
  | { kind: 'none'; steps: 1 }
  /** The course's: every month folds onto days 1 to 31. `month` is null when the data spans several. */
  | { kind: 'dayOfMonth'; steps: 31; month: number | null }
  /** Counts the times from `from` to `to`, both included, in steps that begin at `origin`. */
  | { kind: 'calendar'; steps: number; step: Step; origin: number; from: number; to: number };

export const NO_TIME: TimeAxis = { kind: 'none', steps: 1 };

/** For months, about. */
export function stepSeconds({ unit, length }: Step): number {
  return length * { hour: HOUR, day: DAY, month: 30.44 * DAY }[unit];
}

export function calendarAxis(step: Step, from: number, to: number): TimeAxis {
  const monthly = step.unit === 'month';
  const origin = monthly ? monthStart(monthNumber(from)) : midnightBefore(from);
  const span = monthly ? (monthNumber(to) - monthNumber(from)) / step.length : (to - origin) / stepSeconds(step);
  return { kind: 'calendar', steps: Math.floor(span) + 1, step, origin, from, to };
}

/** When a step, counted from 0, begins. Null if it is no one date. */
export function stepStart(axis: TimeAxis, step: number): number | null {
  if (axis.kind === 'calendar') {
    const { unit, length } = axis.step;
    return unit === 'month'
      ? monthStart(monthNumber(axis.origin) + step * length)
      : axis.origin + step * stepSeconds(axis.step);
  }
  if (axis.kind === 'none' || axis.month === null) return null;
  const start = monthStart(axis.month) + step * DAY;
  return start < monthStart(axis.month + 1) ? start : null;
}

/** Remembers a value for each day, since asking the calendar costs far more than counting a point. */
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

/** Writes each time's step, counted from 0, or -1 for a time outside the axis or none. */
type StepsFinder = (times: Float64Array, length: number, steps: Int32Array) => void;

/** Each kind of axis has a loop of its own: one that called them all would put every time on the heap. */
export function stepsFinder(axis: TimeAxis): StepsFinder {
  if (axis.kind === 'none') return (_, length, steps) => steps.fill(0, 0, length);
  if (axis.kind === 'dayOfMonth') {
    const dayOfMonth = byDay((midnight) => new Date(midnight * 1000).getUTCDate() - 1);
    return (times, length, steps) => {
      for (let i = 0; i < length; i++) steps[i] = Number.isNaN(times[i]) ? -1 : dayOfMonth(times[i]);
    };
  }
  const { from, to, origin, step } = axis;
  if (step.unit === 'month') {
    const monthly = byDay((midnight) => Math.floor((monthNumber(midnight) - monthNumber(origin)) / step.length));
    return (times, length, steps) => {
      for (let i = 0; i < length; i++) steps[i] = times[i] >= from && times[i] <= to ? monthly(times[i]) : -1;
    };
  }
  const seconds = stepSeconds(step);
  return (times, length, steps) => {
    for (let i = 0; i < length; i++)
      steps[i] = times[i] >= from && times[i] <= to ? ((times[i] - origin) / seconds) | 0 : -1;
  };
}

/** `stepsFinder` for one time. */
export function stepFinder(axis: TimeAxis): (time: number) => number {
  const [find, times, steps] = [stepsFinder(axis), new Float64Array(1), new Int32Array(1)];
  return (time) => {
    times[0] = time;
    find(times, 1, steps);
    return steps[0];
  };
}
