// Opens a Parquet file, and reads columns of any type through hyparquet. numbers.ts is the fast path.
import {
  type AsyncBuffer,
  type ColumnData,
  type ColumnMetaData,
  type Compressors,
  type DecodedArray,
  type FileMetaData,
  parquetMetadata,
  parquetRead,
} from 'hyparquet';
import { LIMITS } from '../../../base/limits.ts';
import { DAY } from '../../../base/time/calendar.ts';
import { type ByteReader, type FileRef, type OpenFile, readRange } from '../../files/bytes.ts';
import { compressorsFor } from './codecs.ts';
import { type Column, columnsOf, textOfBytes } from './columns.ts';
import { checkPages } from './page-header.ts';

export const damaged = (cause: string) =>
  `the Parquet file is damaged or uses a feature we cannot read (${cause}). Download it again, or export it as CSV.`;

const floorDivide = (value: bigint, by: bigint) => Number(value / by) - (value % by < 0n ? 1 : 0);

/** Timestamps are read as plain seconds, to avoid a Date object for each row. */
const parsers = {
  timestampFromMilliseconds: (value: bigint) => floorDivide(value, 1000n),
  timestampFromMicroseconds: (value: bigint) => floorDivide(value, 1_000_000n),
  timestampFromNanoseconds: (value: bigint) => floorDivide(value, 1_000_000_000n),
  dateFromDays: (days: number) => days * DAY,
  stringFromBytes: (bytes: Uint8Array) => bytes && textOfBytes(bytes),
};

export interface ParquetFile {
  read(start: number, end: number): Promise<Uint8Array>;
  open(start: number, end: number): ByteReader;
  size: number;
  metadata: FileMetaData;
  columns: Column[];
  compressors: Compressors;
}

/** Caches the last footer. Each part reopens the file, and a large footer takes longer to parse than a part to read. */
let last: { footer: Uint8Array; metadata: FileMetaData; columns: Column[] } | undefined;

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length && at === b.length;
}

export async function openParquet(open: OpenFile, source: FileRef): Promise<ParquetFile> {
  const { size } = source;
  const read = (start: number, end: number) => readRange(open, source, start, end);
  const tail = await read(Math.max(0, size - 8), size);
  const length = new DataView(tail.buffer).getUint32(0, true) + 8;
  if (String.fromCharCode(...tail.subarray(4)) !== 'PAR1' || length > Math.min(size, LIMITS.wholeFileBytes))
    throw new Error('it ends too early, or is encrypted');
  const footer = await read(size - length, size);
  if (!last || !areEqual(last.footer, footer)) {
    const metadata = parquetMetadata(footer.slice().buffer);
    last = { footer, metadata, columns: columnsOf(metadata) };
  }
  const { metadata, columns } = last;
  const compressors = await compressorsFor(metadata, size);
  return { read, open: (start, end) => open(source, start, end), size, metadata, columns, compressors };
}

/** Whether a column of 64-bit integers may hold one that a double would round, going by the file's statistics. */
export function mayLoseDigits({ row_groups }: FileMetaData, { name, element }: Column): boolean {
  const isExact = (value: unknown) => value !== undefined && Number.isSafeInteger(Number(value));
  const chunks = row_groups.flatMap(({ columns }) =>
    columns.filter(({ meta_data }) => meta_data?.path_in_schema[0] === name),
  );
  return (
    element.type === 'INT64' &&
    chunks.some(({ meta_data }) => {
      const { min, max, min_value = min, max_value = max } = meta_data?.statistics ?? {};
      return !isExact(min_value) || !isExact(max_value);
    })
  );
}

export const startOf = (chunk: ColumnMetaData) => Number(chunk.dictionary_page_offset || chunk.data_page_offset);

/** Yields the row groups that overlap rows [from, to), each with its first row and its end, capped at `to`. */
export function* groupsOf({ row_groups }: FileMetaData, from: number, to: number) {
  let first = 0;
  for (const [group, { num_rows, columns }] of row_groups.entries()) {
    const last = Math.min(to, first + Number(num_rows));
    if (Math.max(from, first) < last) yield { group, columns, first, last };
    first += Number(num_rows);
  }
}

export async function readColumn(
  { read, size, metadata, compressors }: ParquetFile,
  { name }: Column,
  rowStart: number,
  rowEnd: number,
): Promise<DecodedArray> {
  const stored = [...groupsOf(metadata, rowStart, rowEnd)].flatMap(({ columns }) =>
    columns.flatMap(({ meta_data }) => (meta_data?.path_in_schema[0] === name ? meta_data : [])),
  );
  const file: AsyncBuffer = {
    byteLength: size,
    async slice(from, to = size) {
      const bytes = await read(from, to);
      for (const chunk of stored) {
        const start = startOf(chunk) - from;
        if (start >= 0)
          checkPages(bytes.subarray(start, start + Number(chunk.total_compressed_size)), Number(chunk.num_values));
      }
      return bytes.slice().buffer;
    },
  };
  const chunks: ColumnData[] = [];
  const onChunk = (chunk: ColumnData) => chunks.push(chunk);
  await parquetRead({ file, metadata, compressors, parsers, columns: [name], rowStart, rowEnd, onChunk });
  const pieces = chunks
    .sort((a, b) => a.rowStart - b.rowStart)
    .map(({ columnData, rowStart: first }) =>
      columnData.slice(Math.max(0, rowStart - first), Math.max(0, rowEnd - first)),
    );
  const values =
    pieces.length === 1 ? pieces[0] : ([] as unknown[]).concat(...pieces.map((piece) => Array.from<unknown>(piece)));
  if (values.length !== rowEnd - rowStart) throw new Error(`column ${name} has too few values`);
  return values;
}
