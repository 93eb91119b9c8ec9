import { DAY, isHourless, monthNumber } from '../calendar.ts';
import { CYCLES, type Cycle, stepInCycle } from './cycles.ts';
import { type Steps, stepSeconds } from './steps.ts';
import { hourOfWeek } from './week.ts';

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

/** Writes each time's step, or -1 for a time outside the period, too coarse for the steps, or none. */
type StepsFinder = (times: Float64Array, length: number, found: Int32Array) => void;

function cycleFinder(cycle: Cycle, from: number, to: number): StepsFinder {
  const { unit, count } = CYCLES[cycle];
  if (unit === 'hour') {
    return (times, length, found) => {
      for (let i = 0; i < length; i++)
        found[i] =
          times[i] >= from && times[i] <= to && !isHourless(times[i]) ? (hourOfWeek(times[i]) | 0) % count : -1;
    };
  }
  const daily = byDay((midnight) => stepInCycle(cycle, midnight));
  return (times, length, found) => {
    for (let i = 0; i < length; i++) found[i] = times[i] >= from && times[i] < to + 1 ? daily(times[i]) : -1;
  };
}

function findEqualSteps(
  times: Float64Array,
  length: number,
  found: Int32Array,
  from: number,
  end: number,
  origin: number,
  seconds: number,
) {
  for (let i = 0; i < length; i++) {
    const time = times[i];
    found[i] = time >= from && time < end ? ((time - origin) / seconds) | 0 : -1;
  }
}

/** Each kind has a loop of its own: one that called them all would put every time on the heap. */
export function stepsFinder(steps: Steps): StepsFinder {
  if (steps.kind === 'none') return (_, length, found) => found.fill(0, 0, length);
  if (steps.kind === 'dayOfMonth') {
    const dayOfMonth = byDay((midnight) => new Date(midnight * 1000).getUTCDate() - 1);
    return (times, length, found) => {
      for (let i = 0; i < length; i++) found[i] = Number.isNaN(times[i]) ? -1 : dayOfMonth(times[i]);
    };
  }
  if (steps.kind === 'cycle') return cycleFinder(steps.cycle, steps.from ?? -Infinity, steps.to ?? Infinity);
  const { from, to, origin, step } = steps;
  if (step.unit === 'month') {
    const monthly = byDay((midnight) => Math.floor((monthNumber(midnight) - monthNumber(origin)) / step.length));
    return (times, length, found) => {
      for (let i = 0; i < length; i++) found[i] = times[i] >= from && times[i] < to + 1 ? monthly(times[i]) : -1;
    };
  }
  const seconds = stepSeconds(step);
  return (times, length, found) => {
    findEqualSteps(times, length, found, from, to + 1, origin, seconds);
    if (step.unit !== 'day') for (let i = 0; i < length; i++) if (isHourless(times[i])) found[i] = -1;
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
