// Cyclic time steps, such as the hour of the day. The last step of a cycle is a neighbour of the first.
import { DAY, HOUR, monthNumber, monthStart } from './calendar.ts';
import { FIRST_MONDAY, hourOfWeek, WEEK_HOURS, WEEKDAYS } from './week.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const clock = (hour: number) => `${String(hour).padStart(2, '0')}:00`;
const weekday = (day: number) => WEEKDAYS[day].slice(0, 3);

export const CYCLES = {
  'hour-of-day': { count: 24, unit: 'hour', whole: 'day', label: clock },
  'day-of-week': { count: 7, unit: 'day', whole: 'week', label: weekday },
  'hour-of-week': {
    count: WEEK_HOURS,
    unit: 'hour',
    whole: 'week',
    label: (step: number) => `${weekday(Math.floor(step / 24))} ${clock(step % 24)}`,
  },
  'month-of-year': { count: 12, unit: 'month', whole: 'year', label: (step: number) => MONTHS[step] },
} as const;

export type Cycle = keyof typeof CYCLES;

export const isCycle = (step: unknown): step is Cycle => typeof step === 'string' && Object.hasOwn(CYCLES, step);

/** `07:00`, `Mon`, `Mon 07:00` or `Jan`. */
export const cycleLabel = (cycle: Cycle, step: number) => CYCLES[cycle].label(step);

export function stepInCycle(cycle: Cycle, time: number): number {
  if (cycle === 'month-of-year') return monthNumber(time) % 12;
  const hour = hourOfWeek(time);
  return cycle === 'day-of-week' ? Math.floor(hour / 24) : hour % CYCLES[cycle].count;
}

/** When the next step begins. */
function nextTurn(cycle: Cycle, time: number): number {
  const { unit } = CYCLES[cycle];
  const length = unit === 'hour' ? HOUR : DAY;
  return unit === 'month' ? monthStart(monthNumber(time) + 1) : (Math.floor(time / length) + 1) * length;
}

/**
 * Cuts a period into half-open spans of one step each, stopping after 8 days (400 for months), which covers the whole
 * cycle. A null `from` or `to` leaves that end of the period open.
 */
export function* turnsOf(cycle: Cycle, from: number | null, to: number | null) {
  const enough = cycle === 'month-of-year' ? 400 * DAY : 8 * DAY;
  const first = from ?? (to ?? FIRST_MONDAY + enough) - enough;
  const last = Math.min(to ?? Infinity, first + enough);
  for (let start = first; start <= last; start = nextTurn(cycle, start))
    yield { step: stepInCycle(cycle, start), start, end: Math.min(last + 1, nextTurn(cycle, start)) };
}
