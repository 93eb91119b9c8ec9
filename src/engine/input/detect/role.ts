import { isDegrees } from '../../base/geometry.ts';
import { parseCoordinate } from '../../base/text/number.ts';
import { wordsOf } from '../../base/words.ts';
import { HEX_POLYGON } from '../read/hex-wkb.ts';
import type { Table } from '../read/layout.ts';
import { isDate, median, share, valuesOf } from './cells.ts';
import { resemblesRectangle } from './damaged-zones.ts';
import { isMisshapenAnswer } from './misshapen-answer.ts';

export type Role = 'points' | 'zones' | 'answer';

const X = '(?:x|lon|lng|long|longitude)';
const Y = '(?:y|lat|latitude)';
const corner = (axis: string, marks: string, side: string) =>
  new RegExp(`^(?:${axis}(?:${marks})|(?:${marks})${axis}|${side})$`);
const CORNERS = [
  corner(X, 'min|1|sw|west', 'west|left'),
  corner(Y, 'min|1|sw|south', 'south|bottom'),
  corner(X, 'max|2|ne|east', 'east|right'),
  corner(Y, 'max|2|ne|north', 'north|top'),
];

/** The columns of x1, y1, x2 and y2, if the header names them. */
export function cornerColumns({ columns }: Table): number[] | null {
  const names = columns.map((name) => wordsOf(name).replaceAll(' ', ''));
  const found = CORNERS.map((pattern) => names.findIndex((name) => pattern.test(name)));
  return found.includes(-1) ? null : found;
}

export function wktColumn({ columns, rows }: Table): number {
  const isPolygon = (cell = '') =>
    /^\s*(?:SRID=\d+;)?(?:MULTI)?POLYGON/i.test(cell) || HEX_POLYGON.test(cell.slice(0, 120));
  return columns.findIndex((_, column) => rows.slice(0, 20).some((row) => isPolygon(row[column])));
}

export const withoutTrailingBlanks = (cells: string[]) =>
  cells.slice(0, cells.findLastIndex((cell) => cell.trim() !== '') + 1);

/** A row of `x1,y1,x2,y2` that a spreadsheet kept in one cell is still four numbers. */
export const spreadOut = (cells: string[]) =>
  withoutTrailingBlanks(cells).length === 1 ? cells[0].split(',') : withoutTrailingBlanks(cells);

/** Longitudes past 180° count only if the corners are close. Otherwise any table of small numbers would pass. */
const isRectangle = ([x1, y1, x2, y2]: number[]) =>
  (isDegrees(x1, y1) && isDegrees(x2, y2)) ||
  (isDegrees(x1 / 2, y1) && isDegrees(x2 / 2, y2) && Math.abs(x1 - x2) <= 30 && Math.abs(y1 - y2) <= 30);

function isBareRectangles(rows: number[][]): boolean {
  const corners = rows.filter((row) => row.length === 4 && isRectangle(row));
  if (corners.length < rows.length / 2) return false;
  // `lon,lat,value,id` is four numbers too, but there the third is nothing like the first.
  return [0, 1].every((axis) => {
    const [low, high] = [axis, axis + 2].map((column) => corners.map((row) => row[column]));
    const fractional = [low, high].map((values) => values.some((value) => !Number.isInteger(value)));
    return Math.abs(median(low) - median(high)) <= 30 || fractional[0] === fractional[1];
  });
}

const isCellLine = (row: number[]) =>
  (row.length === 3 || row.length === 4) &&
  row.slice(0, 3).every(Number.isInteger) &&
  row[2] >= 1 &&
  row[2] < 100_000 &&
  !isDegrees(row[0], row[1]) &&
  Math.abs(row[1]) < 1e6;
const isZoneLine = (cells: string[]) =>
  cells.length === 2 && cells[0].split(',').length === 4 && /^\s*\d+\s*$/.test(cells[1]);

/** Tells by content alone whether a table holds events, zones, or an answer to check. */
export function roleOf(table: Table): Role {
  const rows = table.rows.slice(0, 100);
  if (wktColumn(table) >= 0) return 'zones';
  const numbers = rows.map((row) => spreadOut(row).map(parseCoordinate));
  if (table.named) {
    if (table.columns.slice(0, 3).join() === 'x,y,step') return 'answer';
    const isDated = table.columns.some((_, column) => share(valuesOf(table, column, 20), isDate) > 0.5);
    if (cornerColumns(table) && !isDated) return 'zones';
    if (isMisshapenAnswer(table)) return 'answer';
    const header = table.columns.filter((name) => !/^#\d+$/.test(name));
    const mayBeZone = header.length > 0 && numbers.length > 0 && isBareRectangles(numbers);
    return mayBeZone && resemblesRectangle(header, numbers[0]) ? 'zones' : 'points';
  }
  if (share(rows, (row) => isZoneLine(withoutTrailingBlanks(row))) > 0.5 || share(numbers, isCellLine) > 0.8)
    return 'answer';
  if (isMisshapenAnswer(table)) return 'answer';
  return isBareRectangles(numbers) ? 'zones' : 'points';
}
