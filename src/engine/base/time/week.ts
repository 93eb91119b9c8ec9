// The hours of the week, numbered from 0 at Monday 00:00.
import { DAY, HOUR } from './calendar.ts';

export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
export const WEEK_HOURS = 168;

/** 1970 began on a Thursday. */
export const FIRST_MONDAY = 4 * DAY;

export function hourOfWeek(time: number): number {
  const hours = Math.floor((time - FIRST_MONDAY) / HOUR);
  return hours - Math.floor(hours / WEEK_HOURS) * WEEK_HOURS;
}

/** For each hour of the week, whether the filters on hours and weekdays let its events through. */
export type OpenHours = boolean[];

/** Counts the open hours that overlap the interval [from, to). */
export function countOpenHours(open: OpenHours, from: number, to: number): number {
  const hours = to > from ? Math.ceil(to / HOUR) - Math.floor(from / HOUR) : 0;
  let count = hours < WEEK_HOURS ? 0 : Math.floor(hours / WEEK_HOURS) * open.filter(Boolean).length;
  for (let hour = 0; hour < hours % WEEK_HOURS; hour++) if (open[hourOfWeek(from + hour * HOUR)]) count++;
  return count;
}
