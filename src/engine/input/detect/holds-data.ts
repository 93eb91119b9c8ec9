import { featuresOf, type Table } from '../read/layout.ts';
import { share } from './cells.ts';
import { placeGuesses, samplePoints, zoneIdColumns } from './place.ts';
import { tileColumns } from './place-unnamed.ts';
import { roleOf } from './role.ts';

/** Tells a table of events or zones from prose, which may quote a few rows as an example. */
export function isDataTable(table: Table): boolean {
  const { format, rows, columns } = table;
  if (format.kind === 'text') {
    const isMarkdown = rows.some((row) => /^\s*(?:```|:?---+:?\s*:?-)/.test(row.join('')));
    const hasPreamble = format.linesAbove > (format.hasHeader ? 1 : 0);
    const isRegular = share(rows, (row) => row.length > columns.length / 2) >= 0.9;
    if (isMarkdown || !isRegular || (hasPreamble && rows.length < 10)) return false;
  }
  return hasPlaces(table);
}

/** Whether the table's rows have coordinates or zone ids, or are zones or an answer. */
export function hasPlaces(table: Table): boolean {
  return (
    Boolean(featuresOf(table)?.shape) ||
    roleOf(table) !== 'points' ||
    (zoneIdColumns(table).length > 0 && table.columns.length > 1) ||
    hasCoordinates(table) ||
    tileColumns(table).length > 0
  );
}

export function hasCoordinates(table: Table): boolean {
  return placeGuesses(table).some(
    ({ place, basis }) => (basis === 'names' && table.rows.length >= 100) || samplePoints(table, place).length > 0,
  );
}
