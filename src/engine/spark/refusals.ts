// Refuses input that the Spark job could not count exactly as the local engine does.

import { InputError } from '../base/errors.ts';
import type { Condition } from '../base/options/conditions.ts';
import { describeEncoding } from '../base/text/encodings.ts';
import { TextFields } from '../base/text/fields.ts';
import { trimCell } from '../base/text/number.ts';
import { isHourless } from '../base/time/calendar.ts';
import { excerpt } from '../base/words.ts';
import type { Input } from '../input/files/input.ts';
import {
  clockColumns,
  featuresOf,
  type Layout,
  placeColumns,
  type Table,
  usedColumns,
  usesPartition,
} from '../input/read/layout.ts';
import { monthOfName } from '../input/read/month-names.ts';
import { parsePart, TimeReader } from '../input/read/time-reader.ts';
import { filteredColumns, searchedColumns } from './choose-rows.ts';
import { timeSpelling } from './read-rows.ts';
import { isRare, NUMBER, PAIR, PASTED } from './spellings.ts';

export function cannotExpress(
  file: string | null,
  what: string,
  fix = 'Use the local engine, or rewrite the data.',
): InputError {
  return new InputError(file, `${file === null ? 'The' : 'the'} Spark job cannot express ${what} exactly. ${fix}`);
}

export function refuseFeatures(file: string, table: Pick<Table, 'format'> | undefined): void {
  const label = table && featuresOf(table)?.label;
  if (label)
    throw new InputError(
      file,
      `the Spark job reads delimited text and Parquet, not ${label}. Use the local engine, or convert the file.`,
    );
}

function rareCell(layout: Layout, row: string[]): string | undefined {
  const { place, time } = layout;
  const cell = (column: number) => trimCell(row[column] ?? '');
  const coordinates =
    place.kind === 'columns' ? [cell(place.lon), cell(place.lat)] : place.kind === 'pair' ? [cell(place.column)] : [];
  const stamps =
    time.kind !== 'stamp'
      ? []
      : [
          time.clock
            ? cell(time.clock.column) && `${cell(time.column).split(/[T ]/)[0]} ${cell(time.clock.column)}`
            : cell(time.column),
        ];
  // `trimCell` is avoided here, since it would remove the invisible characters that are being looked for.
  const used = usedColumns(layout).map((column) => row[column]?.trim() ?? '');
  const parts = time.kind === 'parts' ? time.columns.map(cell) : [];
  return (
    used.find((one) => new RegExp(PASTED).test(one)) ??
    parts.find((one) => /\D/.test(one) && (monthOfName(one) > 0 || parsePart(one) >= 0)) ??
    coordinates.find((one) => isRare(place.kind === 'columns' ? NUMBER : PAIR, one)) ??
    stamps.find((one) => isRare(timeSpelling(layout), one))
  );
}

function rareTime(layout: Layout, rows: Table['rows']): string | undefined {
  const { time, format } = layout;
  if (format.kind === 'records' && usedColumns(layout).some((column) => format.clocks.includes(column)))
    return 'a Parquet column of type TIME';
  if (time.kind === 'none') return undefined;
  if (time.century !== undefined) return 'two-digit years that take their century from another column';
  if (time.isBuddhist) return 'years of the Buddhist era';
  if (time.kind === 'parts' && time.columns.length === 1) return 'a year with no month';
  if (time.clock && (time.kind === 'parts' || time.clock.rest)) return 'a date and a clock in more than two columns';
  if (time.kind === 'parts')
    return rows.some((row) => /^\d{1,3}$/.test(trimCell(row[time.columns[0]] ?? '')))
      ? 'a column of two-digit years, or years of an era'
      : undefined;
  if (time.epoch?.isEarly) return 'epoch numbers from before 1973';
  return time.epoch && time.epoch.perSecond > 1e3 ? 'epoch numbers finer than milliseconds' : undefined;
}

/** Spark reads all text as UTF-8, which is safe only for a single-byte encoding whose used columns are ASCII. */
export function refuseEncoding({ name, encoding }: Input, layout: Layout, rows: Table['rows']): void {
  if (!encoding || encoding.name === 'utf-8') return;
  const isAscii = (row: string[]) => usedColumns(layout).every((column) => !/[^\0-\x7f]/.test(row[column] ?? ''));
  const isHeaderFound = placeColumns(layout.place).every((column) => !/[^ -~]/.test(layout.columns[column]));
  if (/jis|jp|gb|big5|kr|utf/.test(encoding.name) || !isHeaderFound || !rows.every(isAscii))
    throw cannotExpress(
      name,
      `text in ${describeEncoding(encoding.name)}`,
      'Save it as UTF-8, or use the local engine.',
    );
}

/** Refuses Parquet columns that Spark would read in another time zone, or format differently, than we do. */
export function refuseParquetColumns(file: string, layout: Layout, conditions: Condition[]): void {
  const { format, columns } = layout;
  if (format.kind !== 'records') return;
  const zoned = [...usedColumns(layout), ...filteredColumns(layout, conditions)].find((column) =>
    format.zoned?.includes(column),
  );
  if (zoned !== undefined)
    throw cannotExpress(
      file,
      `the time zone that the Parquet column "${excerpt(columns[zoned], 60)}" states`,
      'Use the local engine, or save the local times with no zone.',
    );
  const searched = searchedColumns(layout, conditions).find((column) => format.ambiguousAsText?.includes(column));
  if (searched !== undefined)
    throw cannotExpress(
      file,
      `a search for text in the Parquet column "${excerpt(columns[searched], 60)}", which holds no text,`,
      'Compare its values with = < or >, or use the local engine.',
    );
}

/** Refuses a layout or sample row that the job cannot read exactly. The job checks all other rows the same way. */
export function refuseLayout(file: string, layout: Layout, rows: Table['rows'], needsHours = false): void {
  const { format, crs, timeZone } = layout;
  if (usesPartition(layout)) throw cannotExpress(file, 'columns that are only in the key=value names of folders');
  if (crs) {
    const kind = crs.definition.packing ? 'degrees as whole numbers' : 'projected coordinates';
    throw cannotExpress(file, `${kind} (${excerpt(crs.name, 40)})`);
  }
  if (layout.place.kind === 'pair' && layout.place.index) throw cannotExpress(file, 'H3 indexes or geohashes');
  if (layout.to360) throw cannotExpress(file, 'longitudes from 0° to 360°');
  if (layout.place.kind === 'columns' && layout.place.grouping)
    throw cannotExpress(file, 'coordinates with marks between the thousands');
  if (timeZone)
    throw cannotExpress(file, 'a conversion between time zones', 'Leave out the time zone, or use the local engine.');
  if (format.kind === 'text' && format.linesAbove > (format.hasHeader ? 1 : 0))
    throw cannotExpress(file, 'title lines above the table');
  if (format.kind === 'text' && rows.some((row) => row.some((cell) => cell.includes('\n'))))
    throw cannotExpress(file, 'line breaks inside quotes');
  const time = rareTime(layout, rows);
  if (time) throw cannotExpress(file, time);
  const [reader, fields] = [new TimeReader(layout), new TextFields()];
  // Skip the last row, which may have been cut short and so look like a rare format.
  for (const row of rows.length > 1 ? rows.slice(0, -1) : rows) {
    const cell = rareCell(layout, row);
    if (cell !== undefined) throw cannotExpress(file, `the spelling "${excerpt(cell, 60)}"`);
    const cells = layout.columns.map((_, column) => row[column] ?? '');
    // The job reads a date alone as its midnight, which is the same in steps of a day or more.
    if ((needsHours || clockColumns(layout.time).length > 0) && isHourless(reader.read(fields.of(cells))))
      throw cannotExpress(file, 'a day with no hour');
  }
}
