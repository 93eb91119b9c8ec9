// Recognises the taxi trip files of the course assignment, which have no header.
import { isDate, share, valuesOf } from './detect/cells.ts';
import type { Table } from './read/layout.ts';
import { isPosition } from './read/position.ts';

/** The names that New York's Taxi and Limousine Commission (TLC) gives these fields. */
const NAMES = (
  'vendor pickup_datetime dropoff_datetime passenger_count trip_distance pickup rate_code store_and_forward ' +
  'dropoff payment_type fare_amount surcharge mta_tax tip_amount tolls_amount total_amount'
).split(' ');

/** Looks for a date in field 1 and a bracketed pair in field 5, which survive a round trip through a spreadsheet. */
function isCourseLayout(table: Table): boolean {
  const isPair = (cell: string) => cell.startsWith('(') && isPosition(cell);
  const place = share(valuesOf(table, 5), isPair);
  const dated = share(valuesOf(table, 1), (cell) => isDate(cell) || /^\d{4}-\d\d-\d\d/.test(cell));
  return !table.named && place >= 0.2 && dated >= 0.2;
}

/** Stands in for a sample, for data that is known to be in the course's layout. */
export const COURSE_ROW =
  'VTS;2009-01-01 00:00:00;2009-01-01 00:10:00;1;1.5;(-73.99,40.75);;;(-73.97,40.76);CASH;6.5;0;;0;0;6.5\n';

/** Names the columns of a table in the course's layout. Any other table is returned unchanged. */
export function withCourseColumns(table: Table): Table {
  if (!isCourseLayout(table)) return table;
  const columns = table.columns.map((name, column) => NAMES[column] ?? name);
  return { ...table, named: true, columns, known: { description: "The course's trip layout", preset: 'course' } };
}

/** The assignment's input for zone counts, as opposed to cells. The name of a second download has a suffix. */
const ZONE_INPUT = /^point[-_]hotzone(?: ?\(\d+\)| copy)?(?:\.|$)/i;

/** Picks the event files that are meant only for zone counts, by their own name or their folder's or archive's. */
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

export const isZoneInput = (path: string) => zoneInputsAmong([path, '']).length > 0;
