// Tests and samples of text cells that all of detection shares.
import { TextFields } from '../../base/text/fields.ts';
import { bareValue, parseCoordinate, parseNumber } from '../../base/text/number.ts';
import { groupingOf } from '../read/grouped.ts';
import type { NumberTime, Table } from '../read/layout.ts';
import { isPosition } from '../read/position.ts';
import { StampParser } from '../read/stamp-parser.ts';

const PLACEHOLDER = /^(?:|-+|\?|n\/?a|nan|nat|null|none|unknown|\\N|#N\/A|[+-]?inf(?:inity)?)$/i;
const fields = new TextFields();

export function isPlaceholder(cell: string): boolean {
  return PLACEHOLDER.test(cell.trim());
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell));
}

export function isCoordinate(cell: string): boolean {
  return !Number.isNaN(parseCoordinate(cell));
}

/** The cell as a time in whichever date order makes it one, or NaN. */
export function timeOfCell(cell: string, numbers: NumberTime = 'epoch'): number {
  if (!/\p{Nd}/u.test(cell)) return Number.NaN;
  const row = fields.of([cell]);
  const monthFirst = new StampParser('mdy', numbers, null).stamp(row, 0);
  return Number.isNaN(monthFirst) ? new StampParser('dmy', numbers, null).stamp(row, 0) : monthFirst;
}

/** Whether the cell is spelled as a date. A bare number that might be a date does not count. */
export function isDate(cell: string): boolean {
  return !isNumber(cell) && !Number.isNaN(timeOfCell(cell));
}

/** Whether the cell is a number, date or position, as opposed to a column name or a title. */
export function isValue(cell: string): boolean {
  if (!/\p{Nd}/u.test(cell)) return false;
  return (
    isPosition(cell) || (cell.length < 200 && (isCoordinate(cell) || isDate(cell) || groupingOf(cell) !== undefined))
  );
}

/** The first values of a column that are not blank or a stand-in for blank. */
export function valuesOf(table: Table, column: number, most = 200): string[] {
  const values: string[] = [];
  for (const row of table.rows) {
    const cell = bareValue(row[column] ?? '');
    if (!isPlaceholder(cell) && cell !== table.columns[column] && values.push(cell) === most) break;
  }
  return values;
}

export function share<T>(items: T[], test: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

export function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? 0;
}

/** The first of the items with the highest score. */
export function best<T>(items: T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(scores.reduce((a, b) => Math.max(a, b), -Infinity))];
}
