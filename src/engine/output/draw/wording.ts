// Formats steps, scores and amounts for the page and the report.

import type { Bounds } from '../../base/geometry.ts';
import { DAY } from '../../base/time/calendar.ts';
import { cycleLabel } from '../../base/time/cycles.ts';
import { formatCount, plural } from '../../base/words.ts';
import { type Steps, stepStart } from '../../grid/time/steps.ts';

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

function partsOf(time: number) {
  const date = new Date(time * 1000);
  return {
    weekday: WEEKDAYS[date.getUTCDay()],
    day: `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`,
    month: `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`,
    year: date.getUTCFullYear(),
    clock: `${String(date.getUTCHours()).padStart(2, '0')}:00`,
  };
}

/** `Thu 15 Jan 2009`, or for tables and axes `Thu 15 Jan`. `step` counts from 0. */
export function stepLabel(steps: Steps, step: number, length: 'long' | 'short' = 'long'): string {
  if (steps.kind === 'none') return 'All events';
  if (steps.kind === 'cycle') return cycleLabel(steps.cycle, step);
  const start = stepStart(steps, step);
  if (start === null) return `Day ${step + 1}`;
  const first = partsOf(start);
  const { unit, length: units } = steps.kind === 'calendar' ? steps.step : { unit: 'day', length: 1 };
  const last = partsOf((stepStart(steps, step + 1) ?? start) - DAY);
  if (unit === 'month' && units % 12 === 0 && first.month.startsWith('Jan'))
    return units === 12 || length === 'short' ? String(first.year) : `${first.year} – ${last.year}`;
  if (unit === 'month') return units === 1 || length === 'short' ? first.month : `${first.month} – ${last.month}`;
  if (length === 'short') {
    if (unit === 'hour') return `${first.day} ${first.clock}`;
    return units === 1 && steps.count < 366 ? `${first.weekday} ${first.day}` : `${first.day} ${first.year}`;
  }
  const date = `${first.weekday} ${first.day} ${first.year}`;
  if (unit === 'hour') return `${date}, ${first.clock}`;
  return units === 1 ? date : `${first.day} – ${last.day} ${last.year}`;
}

const trueMinus = (text: string) => text.replace(/^-/, '−');

export function formatZ(z: number): string {
  return trueMinus(z.toFixed(2));
}

/** Very small values are shown as a bound, which also covers p underflowing to 0 for a z above 38. */
export function formatP(p: number): string {
  return p < 1e-4 ? 'p < 0.0001' : `p = ${p.toPrecision(2)}`;
}

const sixDigits = new Intl.NumberFormat('en-US', {
  maximumSignificantDigits: 6,
  maximumFractionDigits: 0,
  roundingPriority: 'morePrecision',
} as Intl.NumberFormatOptions);
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

export const formatPrecise = (value: number) => trueMinus(sixDigits.format(value));
export const formatCompact = (value: number) => trueMinus(compact.format(value));

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** On two lines: longitudes, then latitudes. */
export function formatBounds(bounds: Bounds): string {
  const [west, south, east, north] = bounds.map((edge) => trueMinus(String(Number(edge.toFixed(6)))));
  return `${west}° to ${east}° longitude\n${south}° to ${north}° latitude`;
}

export function formatLength(metres: number): string {
  const rounded = Number(metres.toPrecision(2));
  return rounded < 1000 ? `${rounded} m` : `${formatCount(rounded / 1000)} km`;
}

/** A rate may be far below 1, and must not read as 0. */
export function formatAmount(amount: number): string {
  return Math.abs(amount) < 10 ? formatPrecise(Number(amount.toPrecision(3))) : formatCount(amount);
}

/** `5 Mar 2024`, for a day counted from 1970. */
export function formatDay(day: number): string {
  const parts = partsOf(day * DAY);
  return `${parts.day} ${parts.year}`;
}

/** A number of days in the largest unit that says it well, such as "3 years" or "9 months". */
export function formatDays(days: number): string {
  const isNearWhole = (amount: number) => amount > 0.95 && Math.abs(amount - Math.round(amount)) < 0.05;
  const [years, months] = [days / 365.25, days / 30.44];
  if (isNearWhole(years) || years > 4) return plural(Math.round(years), 'year');
  return isNearWhole(months) || months > 2.5 ? plural(Math.round(months), 'month') : plural(days, 'day');
}

/** The smallest of 1, 2 or 5 times a power of ten that is at least `amount`. */
export function roundedUp(amount: number): number {
  const power = 10 ** Math.floor(Math.log10(amount));
  return power * ([1, 2, 5].find((digit) => digit * power >= amount) ?? 10);
}
