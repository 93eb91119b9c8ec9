import { DAY } from '../calendar.ts';
import { UsageError } from '../errors.ts';
import { type Bounds, isDegrees } from '../geometry.ts';
import { TextFields } from '../read/fields.ts';
import { parseCoordinate, parseNumber } from '../read/number.ts';
import { StampParser } from '../read/stamp-parser.ts';
import { excerpt } from '../words.ts';
import type { Step } from './time-axis.ts';

export const CHOICES = {
  preset: ['course', 'auto'],
  neighbours: ['occupied', 'all'],
  studyArea: ['box', 'events'],
  timeNeighbours: ['both', 'past'],
} as const;

type Choice<Key extends keyof typeof CHOICES> = (typeof CHOICES)[Key][number];

/** How Gi* sees the cube. */
export interface Rules {
  /** Which cells of a block count towards w: those that hold a point, or all in the study area. */
  neighbours: Choice<'neighbours'>;
  /** The whole box, or only places that ever had an event. */
  studyArea: Choice<'studyArea'>;
  timeNeighbours: Choice<'timeNeighbours'>;
}

/** What the user may set, as they would type it. Whatever is left out comes from the preset. */
export interface CellSettings extends Partial<Rules> {
  preset?: Choice<'preset'>;
  /** `0.005` degrees, `250m` or `1km`. */
  cell?: string;
  /** `1h`, `1d`, `7d`, `1w`, `1mo` or `none`. */
  step?: string;
  bounds?: Bounds;
  /** The period's first and last day, both included. A clock may follow. */
  from?: string;
  to?: string;
}

export type CellSize = { degrees: number } | { metres: number };

export interface GridRequest {
  size?: CellSize;
  step?: Step | 'none';
  bounds?: Bounds;
  from?: number;
  to?: number;
}

/** A length with a unit in metres, or null if it has none. */
export function parseMetres(text: string): number | null {
  const [, amount, unit] = /^(.*?)\s*(km|m|mi|ft)$/i.exec(text.trim()) ?? [];
  const metres: Record<string, number> = { m: 1, km: 1000, mi: 1609.344, ft: 0.3048 };
  return unit ? parseNumber(amount) * metres[unit.toLowerCase()] : null;
}

function parseCellSize(text: string): CellSize {
  const metres = parseMetres(text);
  if (metres !== null && metres >= 0.1 && metres <= 1e7) return { metres };
  const degrees = parseNumber(text);
  if (degrees >= 1e-6 && degrees <= 180) return { degrees };
  throw new UsageError(
    `"${excerpt(text, 40)}" is not a cell size. Give degrees from 0.000001 to 180, such as 0.005, or a length such as 250m or 2km.`,
  );
}

function parseStep(text: string): Step | 'none' {
  if (text.trim().toLowerCase() === 'none') return 'none';
  const [, amount, unit] = /^([1-9]\d{0,4})\s*(h|d|w|mo|y)$/.exec(text.trim().toLowerCase()) ?? [];
  const length = Number(amount);
  if (unit === 'h') return { unit: 'hour', length };
  if (unit === 'd' || unit === 'w') return { unit: 'day', length: unit === 'w' ? length * 7 : length };
  if (unit) return { unit: 'month', length: unit === 'y' ? length * 12 : length };
  throw new UsageError(
    `"${excerpt(text, 40)}" is not a time step. Use whole hours, days, weeks or months (1h, 1d, 7d, 2w, 1mo), or none.`,
  );
}

export function formatStep({ unit, length }: Step): string {
  return length + { hour: 'h', day: 'd', month: 'mo' }[unit];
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
  const [west, south, east, north] = parseNumbers(
    text,
    4,
    'an area. Give west,south,east,north, such as -74.03,40.70,-73.92,40.81',
  );
  return checkedBounds([west, south, east, north]);
}

function checkedBounds(bounds: Bounds): Bounds {
  const [west, south, east, north] = bounds;
  // West above east is taken for the antimeridian only when that is the shorter way round; else it is a slip.
  const isOrdered = south < north && (west < east || (west - east > 180 && west < 180 && east > -180));
  if (isOrdered && isDegrees(west, south) && isDegrees(east, north)) return bounds;
  throw new UsageError(
    `${bounds.join(',')} is not an area. Give west,south,east,north in degrees, with west below east and south below north.`,
  );
}

function parseMoment(text: string, isEnd: boolean): number {
  const isIso = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d)?)?$/.test(text);
  const time = isIso ? new StampParser('mdy', 'epoch', null).stamp(new TextFields().of([text]), 0) : Number.NaN;
  if (Number.isNaN(time))
    throw new UsageError(`"${excerpt(text, 40)}" is not a date. Write it as 2009-01-31 or 2009-01-31T18:00.`);
  return isEnd && text.length === 10 ? time + DAY - 1 : time;
}

export function gridRequest({ cell, step, bounds, from, to }: CellSettings): GridRequest {
  const request: GridRequest = {
    size: cell === undefined ? undefined : parseCellSize(cell),
    step: step === undefined ? undefined : parseStep(step),
    bounds: bounds && checkedBounds(bounds),
    from: from === undefined ? undefined : parseMoment(from, false),
    to: to === undefined ? undefined : parseMoment(to, true),
  };
  if ((request.from ?? -Infinity) > (request.to ?? Infinity))
    throw new UsageError(`The period ends (${to}) before it begins (${from}). Exchange the two.`);
  return request;
}

export function changesGrid({ cell, step, bounds, from, to }: CellSettings): boolean {
  return [cell, step, bounds, from, to].some((setting) => setting !== undefined);
}

/** Throws for settings that cannot work, before any file is read. */
export function checkSettings(settings: CellSettings): void {
  for (const [key, allowed] of Object.entries<readonly string[]>(CHOICES)) {
    const value = settings[key as keyof typeof CHOICES];
    if (value !== undefined && !allowed.includes(value))
      throw new UsageError(`${key} must be ${allowed.join(' or ')}, not "${excerpt(String(value), 40)}".`);
  }
  gridRequest(settings);
  if (settings.preset === 'course' && changesGrid(settings)) {
    throw new UsageError(
      'The course preset fixes cell size, step, area and period. Leave out --preset course to change them.',
    );
  }
}

export function presetFor(settings: CellSettings, isCourseData: boolean): Choice<'preset'> {
  return settings.preset ?? (isCourseData && !changesGrid(settings) ? 'course' : 'auto');
}

export function rulesFor(settings: CellSettings, course: boolean): Rules {
  return {
    neighbours: settings.neighbours ?? (course ? 'occupied' : 'all'),
    studyArea: settings.studyArea ?? 'box',
    timeNeighbours: settings.timeNeighbours ?? 'both',
  };
}
