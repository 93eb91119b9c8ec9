// Plain JavaScript has no compiler to catch a misspelt option, which would otherwise be ignored.
import { UsageError } from '../engine/errors.ts';
import { excerpt } from '../engine/words.ts';
import type { CellOptions } from './types.ts';

type Kind = [expected: string, fits: (value: unknown) => boolean];

const TEXT: Kind = ['a string', (value) => typeof value === 'string'];
const FLAG: Kind = ['true or false', (value) => typeof value === 'boolean'];
const AMOUNT: Kind = ['a number or a string', (value) => typeof value === 'number' || typeof value === 'string'];

const KINDS: Record<keyof CellOptions, Kind> = {
  lon: TEXT,
  lat: TEXT,
  time: TEXT,
  dateOrder: ['mdy, dmy or ymd', (value) => value === 'mdy' || value === 'dmy' || value === 'ymd'],
  timeZone: TEXT,
  crs: TEXT,
  sheet: TEXT,
  dropoffs: FLAG,
  planar: FLAG,
  signal: ['an AbortSignal', (value) => value instanceof AbortSignal],
  preset: TEXT,
  neighbours: TEXT,
  cell: AMOUNT,
  step: TEXT,
  bounds: [
    '[west, south, east, north]',
    (value) => Array.isArray(value) && value.length === 4 && value.every(Number.isFinite),
  ],
  from: TEXT,
  to: TEXT,
  weight: TEXT,
  studyArea: TEXT,
  timeNeighbours: TEXT,
  top: AMOUNT,
};

export function checkOptions(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(KINDS, name))
      throw new UsageError(`There is no option "${excerpt(name, 40)}". Choose from ${Object.keys(KINDS).join(', ')}.`);
    const [expected, fits] = KINDS[name as keyof CellOptions];
    if (value !== undefined && !fits(value))
      throw new UsageError(`${name} must be ${expected}, not "${excerpt(String(value), 40)}".`);
  }
}
