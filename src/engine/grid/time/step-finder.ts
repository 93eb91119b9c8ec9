import { loopsFor } from '../../base/loops/index.ts';
import { DAY, isHourless, monthNumber } from '../../base/time/calendar.ts';
import { CYCLES, type Cycle, stepInCycle } from '../../base/time/cycles.ts';
import { hourOfWeek } from '../../base/time/week.ts';
import { type Steps, stepSeconds } from './steps.ts';

/** Writes each time's step, or -1 if the time is missing, outside the period or too coarse for the steps. */
type StepsFinder = (times: Float64Array, length: number, found: Int32Array) => void;

/** This offset keeps day numbers positive for every date that can be read. */
const DAYS_BEFORE = 2 ** 30;
const DAYS_REMEMBERED = 16_384;

/** Finds steps made of whole days. It caches each day's step, since calendar arithmetic is slow. */
function byDay(from: number, end: number, stepAt: (midnight: number) => number): StepsFinder {
  const ruler = { from, end, per: DAY, first: -DAYS_BEFORE, count: 2 * DAYS_BEFORE };
  const [days, steps] = [0, 1].map(() => new Int32Array(DAYS_REMEMBERED).fill(-1));
  return (times, length, found) => {
    loopsFor(length).cut(times, length, ruler, found);
    for (let i = 0; i < length; i++) {
      const day = found[i];
      const at = day & (DAYS_REMEMBERED - 1);
      if (days[at] !== day) {
        days[at] = day;
        steps[at] = day < 0 ? -1 : stepAt((day - DAYS_BEFORE) * DAY);
      }
      found[i] = steps[at];
    }
  };
}

function cycleFinder(cycle: Cycle, from: number, to: number): StepsFinder {
  const { unit, count } = CYCLES[cycle];
  if (unit === 'hour') {
    return (times, length, found) => {
      for (let i = 0; i < length; i++)
        found[i] =
          times[i] >= from && times[i] <= to && !isHourless(times[i]) ? (hourOfWeek(times[i]) | 0) % count : -1;
    };
  }
  return byDay(from, to + 1, (midnight) => stepInCycle(cycle, midnight));
}

export function stepsFinder(steps: Steps): StepsFinder {
  if (steps.kind === 'none') return (_, length, found) => found.fill(0, 0, length);
  if (steps.kind === 'dayOfMonth')
    return byDay(-Infinity, Infinity, (midnight) => new Date(midnight * 1000).getUTCDate() - 1);
  if (steps.kind === 'cycle') return cycleFinder(steps.cycle, steps.from ?? -Infinity, steps.to ?? Infinity);
  const { from, to, origin, step } = steps;
  if (step.unit === 'month')
    return byDay(from, to + 1, (midnight) => Math.floor((monthNumber(midnight) - monthNumber(origin)) / step.length));
  const ruler = { from, end: to + 1, origin, per: stepSeconds(step), count: 2 ** 31 };
  return (times, length, found) => {
    loopsFor(length).cut(times, length, ruler, found);
    if (step.unit !== 'day') for (let i = 0; i < length; i++) if (isHourless(times[i])) found[i] = -1;
  };
}

export function stepFinder(steps: Steps): (time: number) => number {
  const [find, times, found] = [stepsFinder(steps), new Float64Array(1), new Int32Array(1)];
  return (time) => {
    times[0] = time;
    find(times, 1, found);
    return found[0];
  };
}
