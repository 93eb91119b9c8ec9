// Tells an answer in the wrong form from events. The form says little then, so the numbers must be those of an answer.
import { isDegrees } from '../../base/geometry.ts';
import { HEAD_ROWS } from '../../base/limits.ts';
import { parseNumber } from '../../base/text/number.ts';
import { fieldsOf, type Reading, readLine, TABLE_FRAME } from '../answer/line.ts';
import { haveRowNumbers, withoutRowNumber } from '../answer/row-numbers.ts';
import type { Table } from '../read/layout.ts';
import { share } from './cells.ts';
import { namesAPlace } from './names.ts';

const MOST = 0.8;
/** Fewer positions than this may be round by chance, or because someone typed them. */
const FEWEST_IN_DEGREES = 10;
const STEP_NAME = /(?:^|_)z|z$|^t$|day|date|time|step|\d$/i;

/** Whether the numbers, in any order, are a day and a cell near the course's area. `unit` is a degree in their terms. */
function isCourseCell(numbers: number[], unit: number): boolean {
  const [x, low, high] = numbers.toSorted((a, b) => a - b);
  const isDay = Number.isInteger(low) && low >= 0 && low <= 31;
  return isDay && Math.abs(x / unit + 74.1) < 0.6 && Math.abs(high / unit - 40.7) < 0.4;
}

/** A cell's corner or middle is a multiple of 0.005°, as hardly any event is. */
const isOnLattice = (degrees: number) => Math.abs(degrees * 200 - Math.round(degrees * 200)) < 0.002;

function areCells({ named, columns, rows }: Table, readings: (Reading | null)[]): boolean {
  const cells = readings.map((one) => (one?.kind === 'cells' ? one.key.split(',').map(Number) : []));
  if (share(cells, (cell) => isCourseCell(cell, 100)) >= MOST) return true;
  return (
    rows.length >= FEWEST_IN_DEGREES &&
    rows.length < HEAD_ROWS &&
    columns.length <= 5 &&
    (!named || columns.slice(0, 3).some((name) => STEP_NAME.test(name)) || columns.length < 3) &&
    share(cells, (cell) => isCourseCell(cell, 1) && cell.every(isOnLattice)) >= MOST &&
    new Set(cells.map(String)).size >= MOST * cells.length
  );
}

/** A trip's two ends and its passengers are five numbers too, but trips run in every direction. */
function areZones({ named, columns }: Table, readings: (Reading | null)[]): boolean {
  if (named && columns.length > 2 && columns.some(namesAPlace)) return false;
  const directions = readings.map((one) => {
    const [x1, y1, x2, y2] = one?.kind === 'zones' ? fieldsOf(one.key).map(parseNumber) : [];
    const isRectangle = isDegrees(x1, y1) && isDegrees(x2, y2) && Math.hypot(x2 - x1, y2 - y1) <= 10;
    return isRectangle && x1 !== x2 && y1 !== y2 ? `${x1 < x2} ${y1 < y2}` : null;
  });
  return [...new Set(directions)].some((one) => one !== null && share(directions, (other) => other === one) >= MOST);
}

export function isMisshapenAnswer(table: Table): boolean {
  const { format, rows } = table;
  if (format.kind !== 'text') return false;
  const lines = rows
    .slice(0, 100)
    .map((row) => row.join(format.separator))
    .filter((line) => !TABLE_FRAME.test(line));
  const readings = (haveRowNumbers(lines) ? lines.map(withoutRowNumber) : lines).map((line) => readLine(line));
  return areCells(table, readings) || areZones(table, readings);
}
