// A row with more fields than the header has a separator inside some value, and every cell after that value has moved.
// A cell is in doubt when a value before it may have been split, and one after it could be what its column holds.
// The patterns mean the same in Java, where the Spark job applies the same rule.
import { type Layout, placeColumns, usedColumns } from './layout.ts';

const NUMBER = String.raw`^[+\u2212-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)? ?°? ?[NSEW]?$`;
const STAMP = String.raw`\d[-/.:]\d|\d{4}`;
const PRECISE = String.raw`^[+\u2212-]?\d+[.,]\d{3}`;

export const CELL = {
  any: '^',
  whole: String.raw`^[+-]?\d+$`,
  /** Matches what follows the comma of `41,88` or `1,234.5`. */
  restOfNumber: String.raw`^(?:\d+|\d{3}\.\d+)$`,
  /** Matches a finished number or timestamp, which cannot be the first half of a split value. */
  complete: String.raw`${NUMBER}|^\d[\d/.T -]+\d:\d\d\S*$`,
};

/** If `every` or `some` of the cells as read match `own`, a later cell that matches `rival` could be the true value. */
export interface Likeness {
  quantifier: 'every' | 'some';
  own: string;
  rival: string;
}

const ofWhole: Likeness = { quantifier: 'some', own: CELL.whole, rival: `${NUMBER}|${STAMP}|^$` };
const otherwise = (rival: string): Likeness => ({ quantifier: 'some', own: CELL.any, rival });
const OF_COORDINATES: Likeness[] = [{ quantifier: 'every', own: PRECISE, rival: PRECISE }, ofWhole, otherwise(NUMBER)];
const OF_PAIR = [otherwise(String.raw`\d[,; ]+[+\u2212-]?\d+[.,]\d|\d[,; ]+[+\u2212-]?\d+ ?[)\]]`)];
const OF_VALUE: Likeness[] = [ofWhole, { quantifier: 'some', own: NUMBER, rival: NUMBER }, otherwise(STAMP)];

/** Cells that move together if a value from the column `from` on was split. The first likeness that applies counts. */
export interface Movable {
  columns: number[];
  from: number;
  likenesses: Likeness[];
}

/** Lists the place, and each time or weight column after it. Earlier columns cannot have moved unless the place has. */
export function movableCells(layout: Layout): { place: Movable; others: Movable[] } {
  const columns = placeColumns(layout.place);
  const from = Math.max(...columns) + 1;
  const likenesses = { columns: OF_COORDINATES, pair: OF_PAIR, zoneId: [ofWhole, otherwise(CELL.any)] };
  return {
    place: { columns, from: 0, likenesses: likenesses[layout.place.kind] },
    others: usedColumns(layout)
      .filter((column) => column >= from)
      .map((column) => ({ columns: [column], from, likenesses: OF_VALUE })),
  };
}

/** In planar data `1,2,3` is three numbers, whatever the other rows hold. */
export function splitsNumbers({ format, planar }: Layout): boolean {
  return format.kind === 'text' && format.separator === ',' && !planar;
}

const compiled = new Map<string, RegExp>();
function matches(cell: string, pattern: string): boolean {
  const regExp = compiled.get(pattern) ?? new RegExp(pattern);
  compiled.set(pattern, regExp);
  return regExp.test(cell);
}

function mayBeSplit(layout: Layout, cell: (column: number) => string, column: number, isOwn: boolean): boolean {
  return matches(cell(column), CELL.whole)
    ? splitsNumbers(layout) && matches(cell(column + 1), CELL.restOfNumber)
    : !isOwn && !matches(cell(column), CELL.complete);
}

/** A further column may hold anything, so it is in doubt if any value after the place, up to its own, may be split. */
export function furtherInDoubt(layout: Layout, column: number, cell: (column: number) => string): boolean {
  for (let at = Math.max(...placeColumns(layout.place)) + 1; at <= column; at++)
    if (mayBeSplit(layout, cell, at, false)) return true;
  return false;
}

/** `cell` gives the trimmed cells of a row with `extra` fields too many. */
export function mayHaveMoved(
  layout: Layout,
  { columns, from, likenesses }: Movable,
  cell: (column: number) => string,
  extra: number,
): boolean {
  const last = Math.max(...columns);
  let split = from;
  while (split <= last && !mayBeSplit(layout, cell, split, columns.includes(split))) split++;
  if (split > last) return false;

  const likeness = likenesses.find(({ quantifier, own }) => columns[quantifier]((one) => matches(cell(one), own)));
  for (let shift = 1; likeness && shift <= extra; shift++) if (matches(cell(last + shift), likeness.rival)) return true;
  return false;
}
