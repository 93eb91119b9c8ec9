// Time steps, which divide time as a space divides the map. They are numbered from 0 here, and shown from 1.
import type { StepLength } from '../../base/time/calendar.ts';
import { DAY, HOUR, isoTime, midnightBefore, monthNumber, monthStart } from '../../base/time/calendar.ts';
import { CYCLES, type Cycle, cycleLabel, turnsOf } from '../../base/time/cycles.ts';
import { countOpenHours, type OpenHours } from '../../base/time/week.ts';
import { plural } from '../../base/words.ts';

/** What the planner learned about a period that it chose for a test. */
export interface PeriodFacts {
  /** Steps of several months are aligned to calendar quarters and years. */
  isAligned?: true;
  /** The fewest days between two of the data's dates, where that is more than one. */
  dateSpacing?: number;
  /** The ends of the period that were chosen from the data, and not given by the user. */
  chosenEnds?: ('from' | 'to')[];
}

export type Steps = { open?: OpenHours } & (
  | { kind: 'none'; count: 1 }
  /** Every month folds onto days 1 to 31. `month` is null until the data is known to lie in one. */
  | { kind: 'dayOfMonth'; count: 31; month: number | null }
  /** Counts the times from `from` to `to`, both included, in steps that begin at `origin`. */
  | ({ kind: 'calendar'; count: number; step: StepLength; origin: number; from: number; to: number } & PeriodFacts)
  /** Null leaves an end of the period open. */
  | { kind: 'cycle'; count: number; cycle: Cycle; from: number | null; to: number | null }
);

export const NO_STEPS: Steps = { kind: 'none', count: 1 };

/** The length of a step in seconds, which is approximate for months. */
export function stepSeconds({ unit, length }: StepLength): number {
  return length * { hour: HOUR, day: DAY, month: 30.44 * DAY }[unit];
}

/** Steps of several months begin in the period's first month, or with `isAligned` at a calendar quarter or year. */
export function calendarSteps(step: StepLength, from: number, to: number, open?: OpenHours, isAligned = false): Steps {
  const monthly = step.unit === 'month';
  const firstMonth = monthNumber(from) - (isAligned ? monthNumber(from) % Math.min(12, step.length) : 0);
  const origin = monthly ? monthStart(firstMonth) : midnightBefore(from);
  const span = monthly ? (monthNumber(to) - firstMonth) / step.length : (to - origin) / stepSeconds(step);
  const more = { ...(open && { open }), ...(isAligned && monthly && step.length > 1 && { isAligned }) };
  return { kind: 'calendar', count: Math.floor(span) + 1, step, origin, from, to, ...more };
}

export const oneStep = (from: number, to: number) =>
  calendarSteps({ unit: 'day', length: Math.floor(to / DAY) - Math.floor(from / DAY) + 1 }, from, to);

export function cycleSteps(cycle: Cycle, from: number | null, to: number | null, open?: OpenHours): Steps {
  return { kind: 'cycle', count: CYCLES[cycle].count, cycle, from, to, ...(open && { open }) };
}

/** Whether the steps are measured in hours, and so cannot count an event whose hour is unknown. */
export function goesByHours(steps: Steps): boolean {
  return (
    (steps.kind === 'cycle' ? CYCLES[steps.cycle] : steps.kind === 'calendar' ? steps.step : null)?.unit === 'hour'
  );
}

/** Sets the `month` of day-of-month steps, if the whole period lies in one month. */
export function dated(steps: Steps, [first, last]: [number, number]): Steps {
  const month = monthNumber(first);
  return steps.kind === 'dayOfMonth' && month === monthNumber(last) ? { ...steps, month } : steps;
}

/**
 * The steps that belong to the study area. Steps that the filters on hours and weekdays rule out are omitted, as are
 * hours before the period begins. The remaining steps keep their numbers.
 */
export function studiedSteps(steps: Steps): number[] {
  const { open, count } = steps;
  const isOpen = (from: number, to: number) => (open ? countOpenHours(open, from, to) > 0 : to > from);
  if (steps.kind === 'cycle') {
    const turns = [...turnsOf(steps.cycle, steps.from, steps.to)].filter(({ start, end }) => isOpen(start, end));
    return [...new Set(turns.map(({ step }) => step))].sort((a, b) => a - b);
  }
  return Array.from({ length: count }, (_, step) => step).filter((step) => {
    const start = stepStart(steps, step);
    if (start === null) return true;
    if (steps.kind !== 'calendar') return isOpen(start, start + DAY);
    return isOpen(Math.max(start, steps.from), Math.min(stepStart(steps, step + 1) ?? Infinity, steps.to + 1));
  });
}

/** The number of `studiedSteps`. Planning asks this of steps that may be millions, so it spares the list if it can. */
export function studiedCount(steps: Steps): number {
  if (steps.kind !== 'calendar' || steps.open || steps.step.unit === 'month') return studiedSteps(steps).length;
  return steps.count - Math.floor((steps.from - steps.origin) / stepSeconds(steps.step));
}

/** The step that is `by` steps after `step`. A cycle wraps around. */
export function stepAfter({ kind, count }: Steps, step: number, by: number): number {
  return kind === 'cycle' ? (step + by + count) % count : step + by;
}

/** The `start` column: a time as `2009-01-15T00:00:00`, a label such as `Mon 07:00`, or null. */
export function startText(steps: Steps, step: number): string | null {
  if (steps.kind === 'cycle') return cycleLabel(steps.cycle, step);
  const start = stepStart(steps, step);
  return start === null ? null : isoTime(start);
}

/** When a step begins. Null if it has no single date, as in a cycle. */
export function stepStart(steps: Steps, step: number): number | null {
  if (steps.kind === 'calendar') {
    const { unit, length } = steps.step;
    return unit === 'month'
      ? monthStart(monthNumber(steps.origin) + step * length)
      : steps.origin + step * stepSeconds(steps.step);
  }
  if (steps.kind !== 'dayOfMonth' || steps.month === null) return null;
  const start = monthStart(steps.month) + step * DAY;
  return start < monthStart(steps.month + 1) ? start : null;
}

export function formatStep(steps: Steps): string {
  if (steps.kind === 'cycle') return steps.cycle;
  if (steps.kind !== 'calendar') return steps.kind === 'none' ? 'none' : 'day of month';
  return steps.step.length + { hour: 'h', day: 'd', month: 'mo' }[steps.step.unit];
}

/** What to call several steps, as in "8 of 9 weeks". */
export function stepNoun(steps: Steps): string {
  if (steps.kind === 'cycle') return `${CYCLES[steps.cycle].unit}s of the ${CYCLES[steps.cycle].whole}`;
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
  const length = steps.kind === 'calendar' ? `${describeLength(steps.step).replace(' ', '-').replace(/s$/, '')} ` : '';
  return nouns[formatStep(steps)] ?? `${length}steps`;
}

/** "7 days", "3 months" or "1 year". */
export function describeLength({ unit, length }: StepLength): string {
  return unit === 'month' && length % 12 === 0 ? plural(length / 12, 'year') : plural(length, unit);
}

export function describeSteps(steps: Steps): string {
  if (steps.kind === 'cycle') return `${studiedSteps(steps).length} ${stepNoun(steps)}`;
  if (steps.kind !== 'calendar') return steps.kind === 'none' ? 'no time steps' : 'days 1 to 31';
  const [from, to] = [steps.from, steps.to].map((moment) => isoTime(moment).slice(0, 16).replace('T', ' '));
  return `${plural(studiedSteps(steps).length, 'step')} of ${describeLength(steps.step)}, ${from} to ${to}`;
}

/** With fewer steps than this, change over time cannot be judged. */
export const LEAST_STEPS = 10;
