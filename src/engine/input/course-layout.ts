import { isDate, share, valuesOf } from './detect/cells.ts';
import type { Table } from './read/layout.ts';
import { isPosition } from './read/position.ts';

/** The course's trips have no header. These are the TLC's names for their fields. */
const NAMES = (
  'vendor pickup_datetime dropoff_datetime passenger_count trip_distance pickup rate_code store_and_forward ' +
  'dropoff payment_type fare_amount surcharge mta_tax tip_amount tolls_amount total_amount'
).split(' ');

/** A date in field 1 and a bracketed pair in field 5, whatever a spreadsheet did to separators and dates. */
function isCourseLayout(table: Table): boolean {
  const isPair = (cell: string) => cell.startsWith('(') && isPosition(cell);
  const place = share(valuesOf(table, 5), isPair);
  const dated = share(valuesOf(table, 1), (cell) => isDate(cell) || /^\d{4}-\d\d-\d\d/.test(cell));
  return !table.named && place >= 0.2 && dated >= 0.2;
}

/** Stands in for a sample, for data that is known to be in the course's layout. */
export const COURSE_ROW =
  'VTS;2009-01-01 00:00:00;2009-01-01 00:10:00;1;1.5;(-73.99,40.75);;;(-73.97,40.76);CASH;6.5;0;;0;0;6.5\n';

/** The table with the trips' names for its fields, or as it was if it holds something else. */
export function recognised(table: Table): Table {
  if (!isCourseLayout(table)) return table;
  const columns = table.columns.map((name, column) => NAMES[column] ?? name);
  return { ...table, named: true, columns, known: { description: "The course's trip layout", preset: 'course' } };
}

/** The assignment counts its zones in a file of this name, and its cells in another. A second download gets a number. */
const ZONE_INPUT = /^point[-_]hotzone(?: ?\(\d+\)| copy)?(?:\.|$)/i;

/** Which of several event files are for the zones alone. Parts are known by their folder or archive. */
export function zoneInputsAmong(paths: string[]): string[] {
  const named = (depth: number) =>
    paths.filter((path) =>
      path
        .split('/')
        .slice(-depth)
        .some((name) => ZONE_INPUT.test(name)),
    );
  return [named(1), named(2)].find(({ length }) => length > 0 && length < paths.length) ?? [];
}
