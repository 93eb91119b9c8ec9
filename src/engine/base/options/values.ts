// Parsers for the text of option values.

import { UsageError } from '../errors.ts';
import { type Bounds, isDegrees } from '../geometry.ts';
import { parseCoordinate, parseNumber } from '../text/number.ts';
import type { StepLength } from '../time/calendar.ts';
import { DAY, dayNumber, monthNumber, monthStart, secondsOfDay } from '../time/calendar.ts';
import { CYCLES, type Cycle, isCycle } from '../time/cycles.ts';
import { excerpt, formatCount } from '../words.ts';
import { LENGTH_UNITS, parseMetres, parseRadius } from './length.ts';

export type CellSize = { degrees: number } | { metres: number };

export function parseCellSize(text: string): CellSize {
  const metres = parseMetres(text);
  if (metres !== null && metres >= 0.1 && metres <= 1e7) return { metres };
  const degrees = parseNumber(text);
  if (degrees >= 1e-6 && degrees <= 180) return { degrees };
  throw new UsageError(
    `"${excerpt(text, 40)}" is not a cell size. Give degrees from 0.000001 to 180, such as 0.005, or a length in ${LENGTH_UNITS}, such as 250m.`,
  );
}

export function parseStep(text: string): StepLength | Cycle | 'none' {
  const word = text.trim().toLowerCase();
  if (word === 'none' || isCycle(word)) return word;
  const [, amount, unit] = /^([1-9]\d{0,4})\s*(h|d|w|mo|y)$/.exec(word) ?? [];
  const length = Number(amount);
  if (unit === 'h') return { unit: 'hour', length };
  if (unit === 'd' || unit === 'w') return { unit: 'day', length: unit === 'w' ? length * 7 : length };
  if (unit) return { unit: 'month', length: unit === 'y' ? length * 12 : length };
  throw new UsageError(
    `"${excerpt(text, 40)}" is not a time step. Use whole hours, days, weeks or months (1h, 1d, 7d, 2w, 1mo), a cycle (${Object.keys(CYCLES).join(', ')}), or none.`,
  );
}

/** Exactly `count` numbers with commas between. */
export function parseNumbers(text: string, count: number, expected: string): number[] {
  const numbers = text
    .replace(/^\s*\(|\)\s*$/g, '')
    .split(',')
    .map(parseCoordinate);
  if (numbers.length === count && !numbers.some(Number.isNaN)) return numbers;
  throw new UsageError(`"${excerpt(text, 60)}" is not ${expected}.`);
}

export function parseBounds(text: string): Bounds {
  const expected = 'an area. Give west,south,east,north, such as -74.03,40.70,-73.92,40.81';
  const [west, south, east, north] = parseNumbers(text, 4, expected);
  // West > east means crossing the antimeridian only if that is the shorter way round. Otherwise it is a typo.
  const isOrdered = south < north && (west < east || (west - east > 180 && west < 180 && east > -180));
  if (isOrdered && isDegrees(west, south) && isDegrees(east, north)) return [west, south, east, north];
  throw new UsageError(
    `${excerpt(text, 60)} is not an area. Give west,south,east,north in degrees, with west below east and south below north.`,
  );
}

/** A year, a month or a day stands for its first second, or for its last second if `isEnd`. */
export function parseMoment(text: string, isEnd = false): number {
  const match = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d))?)?)?)?$/.exec(text);
  const [, year, month, day, hour, minute, second] = (match ?? []).map((part) => (part ? Number(part) : undefined));
  const time = dayNumber(Number(year), month ?? 1, day ?? 1) * DAY + secondsOfDay(hour ?? 0, minute ?? 0, second ?? 0);
  if (Number.isNaN(time))
    throw new UsageError(
      `"${excerpt(text, 40)}" is not a date. Write it as 2009, 2009-01, 2009-01-31 or 2009-01-31T18:00.`,
    );
  if (!isEnd || hour !== undefined) return time;
  return (day === undefined ? monthStart(monthNumber(time) + (month === undefined ? 12 : 1)) : time + DAY) - 1;
}

export function parseTop(text: string): number | 'all' {
  if (text === 'all') return text;
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new UsageError(`"${excerpt(text, 40)}" is not a number of cells. Give a whole number from 1, or all.`);
}

export function parseResolution(text: string): number {
  if (/^\d\d?$/.test(text.trim()) && Number(text) <= 15) return Number(text);
  throw new UsageError(
    `"${excerpt(text, 40)}" is not a resolution of H3. Give a whole number from 0 to 15, such as 8 for hexagons about 900 m across.`,
  );
}

/** A whole number from 1 to `most`. `noun` is what it is a number of. */
export const wholeNumberUpTo = (most: number, noun: string) => (text: string) => {
  if (/^\d+$/.test(text.trim()) && Number(text) > 0 && Number(text) <= most) return Number(text);
  const range = Number.isFinite(most) ? ` to ${formatCount(most)}` : '';
  throw new UsageError(`"${excerpt(text, 40)}" is not ${noun}. Give a whole number from 1${range}.`);
};

/** A length of time in whole days, from `28d` or `4w`. */
export function parseDays(text: string): number {
  const [, amount, unit] = /^([1-9]\d{0,3})\s*(d|days?|w|weeks?)$/.exec(text.trim().toLowerCase()) ?? [];
  if (unit) return Number(amount) * (unit.startsWith('w') ? 7 : 1);
  throw new UsageError(`"${excerpt(text, 40)}" is not a number of days. Give whole days or weeks, such as 28d or 4w.`);
}

export function parseAround(text: string): { lon: number; lat: number; metres: number } {
  const cut = text.lastIndexOf(',');
  const expected = 'a circle. Give longitude, latitude and radius, such as -86.538,39.186,100m';
  const [lon, lat] = parseNumbers(text.slice(0, Math.max(0, cut)) || text, 2, expected);
  if (!isDegrees(lon, lat)) throw new UsageError(`"${excerpt(text, 60)}" is not ${expected}.`);
  return { lon, lat, metres: parseRadius(text.slice(cut + 1)) };
}
