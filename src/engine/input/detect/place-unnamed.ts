// The last resorts for a table with no plain coordinates: a column of tiles, or two whose values fit a national grid.
import { wordsOf } from '../../base/words.ts';
import type { Table } from '../read/layout.ts';
import { h3In, isGeohash } from '../read/tile-index.ts';
import { median, share, valuesOf } from './cells.ts';
import { type Coordinates, columnsPlace, samplePoints } from './place.ts';

/** Any short code could be a geohash, and any long number an H3 index, so those need their name. */
export function tileColumns(table: Table): (Coordinates & { kind: 'pair' })[] {
  return [...table.columns.keys()].flatMap((column) => {
    const [words, values] = [wordsOf(table.columns[column]), valuesOf(table, column, 50)];
    const isH3 = (cell: string) => h3In(cell) !== null && (/f$/i.test(cell) || /\bh 3|hex|cell/.test(words));
    const isHashed = /geo ?hash|\bgh\b/.test(words) && share(values, isGeohash) >= 0.9;
    const index = share(values, isH3) >= 0.9 ? 'h3' : isHashed ? 'geohash' : undefined;
    return index ? { kind: 'pair', column, latFirst: false, index } : [];
  });
}

/** Coordinates in metres or feet are large, seldom repeat, stay within a region, and do not count up as ids do. */
function fitsAGrid(values: number[]): boolean {
  const middle = Math.abs(median(values));
  const isNear = (value: number) => Math.abs(Math.abs(value) - middle) < Math.min(1e6, 0.9 * middle);
  const isCounting = values.length > 5 && values.every((value, at) => at === 0 || value >= values[at - 1]);
  return (
    middle > 1e4 &&
    middle < 4e7 &&
    share(values, isNear) >= 0.9 &&
    new Set(values).size > values.length / 4 &&
    !isCounting
  );
}

/** Neighbouring columns that may be projected coordinates. */
export function gridColumns(table: Table): Coordinates[] {
  const isOther = (column: number) => /\b(?:id|no|nr|code|zip|postal|date)\b/.test(wordsOf(table.columns[column]));
  return [...table.columns.keys()].slice(1).flatMap((lat) => {
    const place = columnsPlace(table, lat - 1, lat);
    const points = isOther(lat - 1) || isOther(lat) ? [] : samplePoints(table, place);
    const isFull = points.length >= Math.max(1, table.rows.length / 2);
    return isFull && [0, 1].every((axis) => fitsAGrid(points.map((point) => point[axis]))) ? place : [];
  });
}
