// Converts bare numbers to timestamps and times of day, in the format that detection found for their column.
import { DAY, HOUR, secondsOfDay } from '../../base/time/calendar.ts';
import type { ClockForm, Epoch } from './layout.ts';

/** Matches placeholders for a missing value, such as 0, -1 and 9999. */
export function isSentinel(value: number): boolean {
  return value === 0 || value === -1 || /^-?9{2,}$/.test(String(value));
}

/** What publishers put in place of a clock or a part of one: nothing, a word, nines, 25:00 or a negative code. */
export const UNKNOWN_CLOCK = /^(?:\D*|(?:99|25|88)(?:[:.h]?(?:99|88|00?)){0,2}|9{3,6}(?:\.0)?|-(?:1|9+)(?:\.0)?)$/;
/** Matches a time with an unknown minute, such as `08:99` or `0899`, and captures the hour. */
export const UNKNOWN_MINUTE = /^([01]?\d|2[0-3])[:.h]?(?:99|\?\?|xx|XX|--)$/;

/** Returns seconds since 1970, or NaN. If the column has no single unit, the value's size decides the unit. */
export function epochSeconds(value: number, epoch: Epoch | undefined): number {
  const size = Math.abs(value);
  if (!epoch || size >= 1e11 * epoch.perSecond) {
    return size < 1e8
      ? Number.NaN
      : Math.floor(value / (size < 1e11 ? 1 : size < 1e14 ? 1e3 : size < 1e17 ? 1e6 : 1e9));
  }
  const { perSecond, isEarly, hasZero } = epoch;
  // Among later times, a very small number is a placeholder or in another unit, not a time in early 1970.
  const isTime = isEarly
    ? !isSentinel(value) || (hasZero && value === 0)
    : size >= (perSecond === 1 ? 1e8 : 2.2e6 * perSecond);
  return isTime ? Math.floor(value / perSecond) : Number.NaN;
}

export function packedSeconds(hhmmss: number): number {
  return secondsOfDay(Math.floor(hhmmss / 10_000), Math.floor(hhmmss / 100) % 100, Math.floor(hhmmss) % 100);
}

/** Converters to seconds since midnight (or NaN), for the forms that depend on the value and not its spelling. */
export const CLOCK_NUMBERS: Partial<Record<ClockForm, (value: number) => number>> = {
  hhmmss: packedSeconds,
  'h.mm': (value) => packedSeconds(Math.round(value * 100) * 100),
  // Fractions fall just beside the exact second, so they are rounded.
  decimalHours: (value) => Math.round(value * HOUR),
  dayFraction: (value) => Math.round(value * DAY),
  minutes: (value) => Math.round(value * 60),
  seconds: Math.floor,
  milliseconds: (value) => Math.floor(value / 1000),
};
