import type { DecodedArray } from 'hyparquet';
import { asInputError, InputError } from '../../../base/errors.ts';
import { HEAD_ROWS, LIMITS, MiB } from '../../../base/limits.ts';
import type { ZoneOptions } from '../../../base/options/table.ts';
import { laterRows } from '../../detect/later-rows.ts';
import type { OpenFile } from '../../files/bytes.ts';
import type { RecordsFormat } from '../../read/layout.ts';
import type { Content, Format } from '../format.ts';
import { type Column, cellText, hasOneSpelling, isClock } from './columns.ts';
import { NULL } from './decode.ts';
import { parquetEvents } from './events.ts';
import { damaged, openParquet, type ParquetFile, readColumn } from './file.ts';
import { asGeoJson, crsNameOf, geometryOf } from './geo.ts';
import { pagedNumbers } from './numbers.ts';

const PART_ROWS = 2 ** 20;

/** Small row groups are joined and large ones divided, so that workers get even shares. */
function partsOf({ metadata }: ParquetFile): RecordsFormat['rowGroups'] {
  const parts: RecordsFormat['rowGroups'] = [];
  for (const group of metadata.row_groups) {
    const [all, size] = [Number(group.num_rows), Number(group.total_byte_size)];
    for (let left = all; left > 0; left -= PART_ROWS) {
      const rows = Math.min(left, PART_ROWS);
      if ((parts.at(-1)?.rows ?? PART_ROWS) + rows > PART_ROWS) parts.push({ rows: 0, bytes: 0 });
      parts[parts.length - 1].rows += rows;
      parts[parts.length - 1].bytes += (size * rows) / all;
    }
  }
  return parts;
}

/** Uses our page reader where it can, since hyparquet decodes every value of a page, however few are wanted. */
async function firstValues(file: ParquetFile, column: Column, length: number): Promise<DecodedArray> {
  const isInFirstGroup = length <= Number(file.metadata.row_groups[0].num_rows);
  const read = isInFirstGroup && column.kind !== 'other' && pagedNumbers(file, 0, [column.element], 0, length);
  if (!read) return readColumn(file, column, 0, length);
  const numbers = new Float64Array(length);
  await read(length, numbers);
  const values = Array.from(numbers, (value) => (value === NULL ? null : value));
  const hasLostDigits = column.element.type === 'INT64' && values.some((value) => !Number.isSafeInteger(value ?? 0));
  return hasLostDigits ? readColumn(file, column, 0, length) : values;
}

async function firstRows(file: ParquetFile, most: number): Promise<{ length: number; values: DecodedArray[] }> {
  const length = Math.min(most, Number(file.metadata.num_rows));
  const values: DecodedArray[] = [];
  for (const column of file.columns) values.push(length > 0 ? await firstValues(file, column, length) : []);
  return { length, values };
}

/** Yields a few rows at a time from all through the file, past its first `from`. */
async function* rowsAcross(file: ParquetFile, from: number): AsyncGenerator<string[][]> {
  const all = Number(file.metadata.num_rows);
  for (const share of all > from ? [1, 0.5] : []) {
    const end = Math.ceil(from + share * (all - from));
    const start = Math.max(from, end - HEAD_ROWS);
    const cells: string[][] = [];
    for (const column of file.columns)
      cells.push(Array.from(await readColumn(file, column, start, end), (value) => cellText(value, column)));
    yield Array.from({ length: end - start }, (_, row) => cells.map((values) => values[row]));
  }
}

async function head(open: OpenFile, { input }: Content): ReturnType<NonNullable<Format['head']>> {
  const file = await openParquet(open, input.file);
  const { columns } = file;
  const { length, values } = await firstRows(file, HEAD_ROWS);
  const rows = Array.from({ length }, (_, row) => columns.map((column, at) => cellText(values[at][row], column)));
  const table = { columns: columns.map(({ name }) => name), named: true, rows };
  rows.push(...(await laterRows(table, rowsAcross(file, length))));
  const geometry = geometryOf(file);
  const types = geometry
    ? Array.from(values[geometry.column], (one) => asGeoJson(one, geometry)?.type ?? []).flat()
    : [];
  const clocks = [...columns.keys()].filter((at) => isClock(columns[at].kind));
  const ambiguousAsText = [...columns.keys()].filter((at) => !hasOneSpelling(columns[at]));
  const zoned = [...columns.keys()].filter((at) => columns[at].zone);
  const crs = geometry && crsNameOf(geometry);
  return {
    role: types.length > 0 && types.every((type) => type.endsWith('Polygon')) ? 'zones' : 'points',
    input,
    table: {
      format: { kind: 'records', name: 'parquet', rowGroups: partsOf(file), clocks, ambiguousAsText, zoned },
      ...table,
      ...(crs && { crs: { column: geometry.column, name: crs } }),
    },
  };
}

async function zones(open: OpenFile, { input }: Content, options: ZoneOptions) {
  const file = await openParquet(open, input.file);
  const geometry = geometryOf(file);
  if (!geometry)
    throw new InputError(input.name, 'it has no geometry column, so it holds no zones. Export them as GeoParquet.');
  if (file.metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0) > LIMITS.wholeFileBytes)
    throw new InputError(
      input.name,
      `zones have to be held whole, and these are over ${LIMITS.wholeFileBytes / MiB} MiB. Split or simplify them first.`,
    );
  const { length, values } = await firstRows(file, Infinity);
  const propertyOf = (at: number, row: number) => {
    const value = values[at][row];
    const isExact = typeof value !== 'bigint' || Number.isSafeInteger(Number(value));
    return file.columns[at].kind === 'number' && value !== null && isExact
      ? Number(value)
      : cellText(value, file.columns[at]);
  };
  const features = Array.from({ length }, (_, row) => ({
    geometry: asGeoJson(values[geometry.column][row], geometry),
    properties: Object.fromEntries(
      file.columns.flatMap(({ name, element }, at) =>
        at === geometry.column || element.num_children ? [] : [[name, propertyOf(at, row)]],
      ),
    ),
  }));
  return (await import('../../zones/features.ts')).zonesOfFeatures(input.name, features, options, crsNameOf(geometry));
}

const named = (name: string) => (error: unknown) => Promise.reject(asInputError(name, error, damaged));

export const parquet: Format = {
  head: (open, content) => head(open, content).catch(named(content.input.name)),
  zones: (open, content, options) => zones(open, content, options).catch(named(content.input.name)),
  batches: parquetEvents,
};
