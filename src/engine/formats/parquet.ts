import {
  type AsyncBuffer,
  type ColumnData,
  type DecodedArray,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import Papa from 'papaparse';
import { DAY, EARLIEST, isoTime, LATEST } from '../calendar.ts';
import { asInputError } from '../errors.ts';
import { type FileRef, type OpenFile, readRange } from '../files/bytes.ts';
import { HEAD_ROWS } from '../limits.ts';
import type { Batch } from '../read/batch.ts';
import { TextFields } from '../read/fields.ts';
import { placeColumns, type Table, usedColumns } from '../read/layout.ts';
import type { Part } from '../read/part.ts';
import { PointWriter, type WriterOptions } from '../read/point-writer.ts';
import type { Format } from './format.ts';

const damaged = (cause: string) =>
  `the Parquet file is damaged or uses a feature we cannot read (${cause}). Download it again, or export it as CSV.`;

const floorDivide = (value: bigint, by: bigint) => Number(value / by) - (value % by < 0n ? 1 : 0);

/** Timestamps as plain seconds, to spare a Date object a row. */
const parsers = {
  timestampFromMilliseconds: (value: bigint) => floorDivide(value, 1000n),
  timestampFromMicroseconds: (value: bigint) => floorDivide(value, 1_000_000n),
  timestampFromNanoseconds: (value: bigint) => floorDivide(value, 1_000_000_000n),
  dateFromDays: (days: number) => days * DAY,
};

/** The units of TIME, in ticks a second. */
const CLOCK_UNITS = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };

type ColumnKind = 'wallClock' | 'utc' | 'number' | 'other' | keyof typeof CLOCK_UNITS;

function kindOf({ type, converted_type: converted, logical_type: logical }: SchemaElement): ColumnKind {
  if (logical?.type === 'TIMESTAMP') return logical.isAdjustedToUTC ? 'utc' : 'wallClock';
  if (logical?.type === 'TIME') return logical.unit;
  if (converted === 'TIME_MILLIS') return 'MILLIS';
  if (converted === 'TIME_MICROS') return 'MICROS';
  if (converted === 'DATE') return 'wallClock';
  if (type === 'INT96' || converted?.startsWith('TIMESTAMP')) return 'utc';
  return type === 'DOUBLE' || type === 'FLOAT' || type === 'INT32' || type === 'INT64' ? 'number' : 'other';
}

const isMoment = (value: unknown): value is number => typeof value === 'number' && value >= EARLIEST && value <= LATEST;

const isClock = (kind: ColumnKind): kind is keyof typeof CLOCK_UNITS => kind in CLOCK_UNITS;

function cellText(value: unknown, kind: ColumnKind): string {
  if (value === null || value === undefined) return '';
  if ((kind === 'utc' || kind === 'wallClock') && isMoment(value)) return isoTime(value) + (kind === 'utc' ? 'Z' : '');
  if (isClock(kind)) {
    const seconds = Math.floor(Number(value) / CLOCK_UNITS[kind]);
    return seconds >= 0 && seconds < DAY ? isoTime(seconds).slice(11) : seconds === DAY ? '24:00:00' : '(no clock)';
  }
  if (typeof value !== 'object') return String(value);
  const geometry = value as Partial<GeoJSON.Point>;
  return geometry.type === 'Point' ? `POINT (${geometry.coordinates?.join(' ')})` : '(nested)';
}

/** A float as its writer typed it, so that a filter on 12.3 does not meet 12.300000190734863. */
function shortestFloat(value: unknown): unknown {
  for (let digits = 6; digits < 10 && typeof value === 'number'; digits++)
    if (Math.fround(Number(value.toPrecision(digits))) === value) return Number(value.toPrecision(digits));
  return value;
}

interface ParquetFile {
  file: AsyncBuffer;
  metadata: FileMetaData;
  names: string[];
  kinds: ColumnKind[];
  isFloat: boolean[];
}

async function openParquet(open: OpenFile, source: FileRef): Promise<ParquetFile> {
  const file: AsyncBuffer = {
    byteLength: source.size,
    slice: async (start, end = source.size) => (await readRange(open, source, start, end)).slice().buffer,
  };
  const metadata = await parquetMetadataAsync(file);
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  // The reader knows a DATE only by its older mark, which writers may leave out.
  for (const element of elements) if (element.logical_type?.type === 'DATE') element.converted_type = 'DATE';
  const [names, isFloat] = [elements.map(({ name }) => name), elements.map(({ type }) => type === 'FLOAT')];
  return { file, metadata, names, kinds: elements.map(kindOf), isFloat };
}

/** One column's values for rows [rowStart, rowEnd). */
async function readColumn(
  opened: ParquetFile,
  column: number,
  rowStart: number,
  rowEnd: number,
): Promise<DecodedArray> {
  const { file, metadata, names } = opened;
  const chunks: ColumnData[] = [];
  const onChunk = (chunk: ColumnData) => chunks.push(chunk);
  await parquetRead({ file, metadata, compressors, parsers, columns: [names[column]], rowStart, rowEnd, onChunk });
  const pieces = chunks
    .sort((a, b) => a.rowStart - b.rowStart)
    .map(({ columnData, rowStart: first }) =>
      columnData.slice(Math.max(0, rowStart - first), Math.max(0, rowEnd - first)),
    );
  const values =
    pieces.length === 1 ? pieces[0] : ([] as unknown[]).concat(...pieces.map((piece) => Array.from<unknown>(piece)));
  if (values.length !== rowEnd - rowStart) throw new Error(`column ${names[column]} has too few values`);
  return values;
}

async function readTable(open: OpenFile, source: FileRef): Promise<Table> {
  try {
    const opened = await openParquet(open, source);
    const { metadata, names, kinds } = opened;
    const length = Math.min(HEAD_ROWS, Number(metadata.num_rows));
    const rows = Array.from({ length }, (): string[] => []);
    for (let column = 0; column < names.length && length > 0; column++) {
      const values = await readColumn(opened, column, 0, length);
      for (const [index, row] of rows.entries()) row.push(cellText(values[index], kinds[column]));
    }
    const rowGroups = metadata.row_groups
      .map((group) => ({ rows: Number(group.num_rows), bytes: Number(group.total_byte_size) }))
      .filter((group) => group.rows > 0);
    const clocks = [...kinds.keys()].filter((column) => isClock(kinds[column]));
    return { format: { kind: 'records', name: 'parquet', rowGroups, clocks }, columns: names, named: true, rows };
  } catch (error) {
    throw asInputError(source.name, error, damaged);
  }
}

/** Reads only the columns in use, unless whole rows are asked for. */
async function* batches(
  open: OpenFile,
  { input, layout, start, end }: Part,
  options: Omit<WriterOptions, 'currentRow'>,
): AsyncGenerator<Batch, PointWriter> {
  const { place, time, weight } = layout;
  const needed = options.rowsWhere ? [...layout.columns.keys()] : usedColumns(layout);
  const data: DecodedArray[] = [];
  const carried: DecodedArray[] = [];
  let kinds: ColumnKind[];
  try {
    const opened = await openParquet(open, input.file);
    kinds = opened.kinds;
    for (const column of needed) data[column] = await readColumn(opened, column, start, end);
    for (const { column } of Object.values(layout.further ?? {})) {
      const values = data[column] ?? (await readColumn(opened, column, start, end));
      carried[column] = opened.isFloat[column] ? Array.from(values, shortestFloat) : values;
    }
  } catch (error) {
    throw asInputError(input.name, error, damaged);
  }

  let row = 0;
  const cells = () => layout.columns.map((_, column) => cellText(data[column]?.[row], kinds[column]));
  const writer = new PointWriter({ ...options, currentRow: () => ({ line: row + 1, text: Papa.unparse([cells()]) }) });
  const numberAt = (column: number) => Number(data[column][row] ?? Number.NaN);
  const stamp = time.kind === 'stamp' && !time.clock ? time.column : -1;

  // Columns that are numbers and timestamps already need no detour through text.
  const isTyped =
    place.kind !== 'pair' &&
    [...placeColumns(place), ...(weight === null ? [] : [weight])].every((column) => kinds[column] === 'number') &&
    (time.kind === 'none' || kinds[stamp] === 'utc' || kinds[stamp] === 'wallClock');
  const addTyped = () => {
    const problem =
      place.kind === 'columns'
        ? writer.setPlace(numberAt(place.lon), numberAt(place.lat))
        : writer.setZone(numberAt(place.column));
    if (problem !== null) return problem;
    const moment = stamp >= 0 && isMoment(data[stamp][row]) ? numberAt(stamp) : Number.NaN;
    const amount = weight === null ? 1 : numberAt(weight);
    writer.commit(
      kinds[stamp] === 'utc' ? writer.times.stamps.fromUtc(moment) : moment,
      Number.isFinite(amount) ? amount : Number.NaN,
    );
    return null;
  };

  const fields = new TextFields();
  for (; row < end - start; row++) {
    let problem = isTyped ? addTyped() : 'unreadable';
    if (problem === 'unreadable') problem = writer.addRow(fields.of(cells()));
    if (problem !== null) writer.remark(problem);
    else if (carried.length > 0)
      for (const one of writer.further)
        one.setText(writer.batch.length - 1, cellText(carried[one.column][row], kinds[one.column]));
    if (writer.isFull) yield* writer.flush();
  }
  yield* writer.flush();
  return writer;
}

export const parquet: Format = {
  head: async (open, { input }) => ({ role: 'points', input, table: await readTable(open, input.file) }),
  batches,
};
