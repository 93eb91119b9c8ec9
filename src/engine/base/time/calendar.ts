// Calendar arithmetic on wall-clock times, held as seconds since 1970-01-01 00:00 with no time zone.

export const HOUR = 3600;
export const DAY = 86_400;

const DAYS_BEFORE_MONTH = [0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

/** Days since 1970-01-01, or NaN for a date that does not exist. */
export function dayNumber(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && year >= 1 && year <= 9999)) return Number.NaN;
  const leap = (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const before = DAYS_BEFORE_MONTH[month];
  if (day > DAYS_BEFORE_MONTH[month + 1] - before + (month === 2 ? leap : 0)) return Number.NaN;
  const past = year - 1;
  const leapDays = (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0);
  return past * 365 + leapDays + before + (month > 2 ? leap : 0) + day - 719_163;
}

export const EARLIEST = dayNumber(1, 1, 1) * DAY;
export const LATEST = (dayNumber(9999, 12, 31) + 1) * DAY - 1;

/**
 * Times are whole seconds, so half a second past midnight is used to mean "this day, at an unknown hour". Code that
 * works in days can ignore this. Code that works in hours must check `isHourless`.
 */
export const UNKNOWN_HOUR = 0.5;

export function isHourless(time: number): boolean {
  return time - Math.floor(time) === UNKNOWN_HOUR;
}

export function midnightBefore(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

/** Months since January of year 0. */
export function monthNumber(time: number): number {
  const date = new Date(time * 1000);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

export function monthStart(month: number): number {
  return new Date(0).setUTCFullYear(Math.floor(month / 12), month % 12, 1) / 1000;
}

/** `2009-01-24T16:18:23` */
export function isoTime(time: number): string {
  return new Date(time * 1000).toISOString().slice(0, -5);
}

export function isoDate(time: number): string {
  return isoTime(time).slice(0, -9);
}

export function secondsOfDay(hour: number, minute: number, second: number): number {
  const valid = minute < 60 && second <= 60 && (hour < 24 || (hour === 24 && minute + second === 0));
  // A leap second stays in its own minute.
  return valid ? hour * HOUR + minute * 60 + Math.min(second, 59) : Number.NaN;
}

export interface StepLength {
  unit: 'hour' | 'day' | 'month';
  length: number;
}
