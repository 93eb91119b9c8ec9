// Reads the rows of a Parquet file as events. Only the columns in use are read, unless whole rows are asked for.
import type { DecodedArray } from 'hyparquet';
import Papa from 'papaparse';
import { asInputError } from '../../../base/errors.ts';
import { BATCH_CAPACITY } from '../../../base/limits.ts';
import { newColumn } from '../../../base/loops/index.ts';
import { TextFields } from '../../../base/text/fields.ts';
import type { Batch } from '../../../events/batch.ts';
import type { SkipReason } from '../../../events/summary.ts';
import type { OpenFile } from '../../files/bytes.ts';
import type { ColumnWriter } from '../../read/further.ts';
import { type Layout, timeColumns, usedColumns } from '../../read/layout.ts';
import type { Part } from '../../read/part.ts';
import { PointWriter, type WriterOptions } from '../../read/point-writer.ts';
import { zoneOffset } from '../../read/time-zone.ts';
import type { Written } from '../format.ts';
import { type Column, cellText, isStamp, isValidTime, positionIn, shortestFloat } from './columns.ts';
import { NULL } from './decode.ts';
import { damaged, groupsOf, mayLoseDigits, openParquet, type ParquetFile, readColumn } from './file.ts';
import { type Numbers, pagedNumbers } from './numbers.ts';
import { plainIds, plainPoints, plainTimes, plainWeights, SMALL_IDS } from './plain-runs.ts';

/** hyparquet makes an object of each value ("boxes" it), so it is asked for at most this many rows at once. */
const MOST_BOXED = 1 << 20;

/** Rows [start, end) of the file, within one row group that begins `skipped` rows earlier. */
interface Span {
  group: number;
  skipped: number;
  start: number;
  end: number;
}

function* spansOf({ metadata }: ParquetFile, from: number, to: number): Generator<Span> {
  for (const { group, first, last } of groupsOf(metadata, from, to))
    for (let start = Math.max(from, first); start < last; start += MOST_BOXED)
      yield { group, skipped: start - first, start, end: Math.min(last, start + MOST_BOXED) };
}

type Role = 'x' | 'y' | 'time' | 'weight';

/** A column, and for a column of points the axis. */
type Source = [column: number, axis?: 0 | 1];

/** Finds the column for each role. Returns null unless all are numeric, and so need no detour through text. */
function typedSources({ place, time, weight }: Layout, { columns, metadata }: ParquetFile): Map<Role, Source> | null {
  const isNumber = (column: number) => columns[column]?.kind === 'number';
  const sources = new Map<Role, Source>();
  if (place.kind === 'columns' && isNumber(place.lon) && isNumber(place.lat))
    sources.set('x', [place.lon]).set('y', [place.lat]);
  if (place.kind === 'zoneId' && isNumber(place.column) && !mayLoseDigits(metadata, columns[place.column]))
    sources.set('x', [place.column]);
  const pair = place.kind === 'pair' && columns[place.column];
  if (pair && (pair.axes || /^GEO/.test(pair.element.logical_type?.type ?? '')))
    sources.set(place.latFirst ? 'y' : 'x', [place.column, 0]).set(place.latFirst ? 'x' : 'y', [place.column, 1]);
  const [stamp, ...others] = timeColumns(time);
  const isTimed =
    time.kind === 'stamp' &&
    !time.isBuddhist &&
    others.length === 0 &&
    stamp < columns.length &&
    isStamp(columns[stamp].kind);
  if (sources.size === 0 || (time.kind !== 'none' && !isTimed) || (weight !== null && !isNumber(weight))) return null;
  if (isTimed) sources.set('time', [stamp]);
  return weight === null ? sources : sources.set('weight', [weight]);
}

/** The buffers of the last part that finished, kept for reuse because large arrays are garbage-collected late. */
const spare: { numbers?: Record<Role, Float64Array>; batch?: Batch } = {};

class EventReader {
  readonly writer: PointWriter;
  private readonly layout: Layout;
  private readonly sources: Map<Role, Source> | null;
  /** The values of the current rows, which begin `offset` rows into the span. */
  private readonly numbers: Record<Role, Float64Array>;
  /** The span's values as hyparquet read them, by column. */
  private boxed: DecodedArray[] = [];
  private readonly fields = new TextFields();
  private readonly zoneCodes = new Int32Array(SMALL_IDS).fill(-1);
  /** Converts UTC to the user's time zone, or else the column's. Null where times stay as they are stored. */
  private readonly toClock: ((utc: number) => number) | null;
  /** Whether the fast loop `addPlain` can be used. */
  private readonly hasPlainRows: boolean;
  /** The next of the current rows whose time, and the next whose weight, the fast loop cannot take. */
  private ends = { time: -1, weight: -1 };
  private linesBefore = 0;
  private offset = 0;
  private row = 0;

  constructor(
    private readonly file: ParquetFile,
    private readonly options: Omit<WriterOptions, 'currentRow'>,
  ) {
    const { layout, toDegrees, rowsWhere } = options;
    const currentRow = () => ({ line: this.linesBefore + this.row + 1, text: Papa.unparse([this.cells()]) });
    this.layout = layout;
    this.writer = new PointWriter({ ...options, currentRow }, spare.batch);
    this.numbers = spare.numbers ?? { x: newColumn(), y: newColumn(), time: newColumn(), weight: newColumn() };
    [spare.batch, spare.numbers] = [undefined, undefined];
    this.numbers.weight.fill(1);
    this.numbers.time.fill(Number.NaN);
    if (layout.place.kind === 'zoneId')
      for (const axis of [this.writer.batch.x, this.writer.batch.y]) axis.fill(Number.NaN);
    this.sources = typedSources(layout, file);
    const stamps: Column | undefined = file.columns[this.sources?.get('time')?.[0] ?? -1];
    const zone = stamps?.kind === 'utc' ? (layout.timeZone === null ? stamps.zone : zoneOffset(layout.timeZone)) : null;
    this.toClock = zone && ((utc) => utc + zone(utc));
    this.hasPlainRows = this.sources !== null && toDegrees === null && !rowsWhere;
  }

  async *read(start: number, end: number): AsyncGenerator<Batch> {
    const { writer, numbers } = this;
    for (const span of spansOf(this.file, start, end)) {
      const readers = await this.open(span);
      for (let first = span.start; first < span.end; ) {
        const count = Math.min(span.end - first, BATCH_CAPACITY - writer.batch.length);
        for (const [role, read] of readers) await read(count, numbers[role]);
        [this.linesBefore, this.offset] = [first - start, first - span.start];
        this.addRows(count);
        first += count;
        if (writer.isFull) yield* writer.flush();
      }
    }
    yield* writer.flush();
    [spare.batch, spare.numbers] = [writer.batch, numbers];
  }

  private async open(span: Span): Promise<[Role, Numbers][]> {
    const { file, layout, sources } = this;
    const { group, skipped, start, end } = span;
    this.boxed = [];
    const box = async (column: number) => {
      if (column < file.columns.length) this.boxed[column] ??= await readColumn(file, file.columns[column], start, end);
      return this.boxed[column];
    };
    const asText = this.options.rowsWhere ? [...layout.columns.keys()] : sources ? [] : usedColumns(layout);
    for (const column of [...asText, ...this.writer.further.map((one) => one.column)]) await box(column);
    const readers: [Role, Numbers][] = [];
    for (const [role, [at, axis]] of sources ?? []) {
      const column = file.columns[at];
      const path = axis === undefined ? [column.element] : column.axes && [column.element, column.axes[axis]];
      const paged = path && pagedNumbers(file, group, path, skipped, end - start);
      const values = paged ? [] : await box(at);
      let next = 0;
      const numberOf = (value: unknown) =>
        Number((axis === undefined ? value : positionIn(value, column)?.[axis]) ?? NULL);
      const unboxed: Numbers = (count, into) => {
        for (let i = 0; i < count; i++) into[i] = numberOf(values[next++]);
      };
      readers.push([role, paged ?? unboxed]);
    }
    return readers;
  }

  private addRows(count: number): void {
    const { writer, fields } = this;
    const { batch, further } = writer;
    this.ends = { time: -1, weight: -1 };
    for (this.row = 0; this.row < count; this.row++) {
      if (this.hasPlainRows) this.row = this.addPlain(this.row, count);
      if (this.row === count) break;
      let problem = this.sources ? this.addTyped() : 'unreadable';
      if (problem === 'unreadable') problem = writer.addRow(fields.of(this.cells()));
      if (problem !== null) this.skip(problem);
      else this.carry(further, batch.length - 1, this.row);
    }
  }

  /** Records a row with no position. Where the columns are not all numeric, `fields` must still hold that row. */
  private skip(reason: SkipReason): void {
    const { writer } = this;
    writer.remark(reason);
    const at = this.sources
      ? writer.unplaced.add(this.typedTime(), this.typedWeight())
      : writer.addUnplaced(this.fields);
    if (at !== null) this.carry(writer.unplaced.further, at, this.row);
  }

  /** Adds rows from `first` on in bulk, and returns the first row that needs to be checked singly. */
  private addPlain(first: number, count: number): number {
    const { x, y, time, weight } = this.numbers;
    const { batch, further } = this.writer;
    const { length, columns } = batch;
    const { ends, toClock } = this;
    if (ends.time < first) ends.time = this.layout.time.kind === 'none' ? count : plainTimes(time, first, count);
    if (ends.weight < first) ends.weight = columns.weight ? plainWeights(weight, first, count) : count;
    const most = Math.min(ends.time, ends.weight);
    const end = columns.zoneId
      ? plainIds(x, first, most, this.zoneCodes, columns.zoneId.values, length - first)
      : plainPoints(x, y, first, most);
    if (end === first) return end;
    const copy = (from: Float64Array, into?: Float64Array) => into?.set(from.subarray(first, end), length);
    if (!columns.zoneId) copy(x, batch.x);
    if (!columns.zoneId) copy(y, batch.y);
    if (toClock) for (let row = first; row < end; row++) batch.time[length + row - first] = toClock(time[row]);
    else copy(time, batch.time);
    copy(weight, columns.weight?.values);
    for (let row = first; row < end && further.length > 0; row++) this.carry(further, length + row - first, row);
    batch.length += end - first;
    return end;
  }

  private addTyped(): SkipReason | null {
    const { writer, row } = this;
    const { batch } = writer;
    const [x, y] = [this.numbers.x[row], this.numbers.y[row]];
    const isById = this.layout.place.kind === 'zoneId';
    if (x === NULL || (!isById && y === NULL)) return 'unreadable';
    const problem = isById ? writer.setZone(x) : writer.setPlace(x, y);
    if (problem !== null) return problem;
    if (isById && (x & (SMALL_IDS - 1)) === x) this.zoneCodes[x] = batch.columns.zoneId?.values[batch.length] ?? -1;
    writer.commit(this.typedTime(), this.typedWeight());
    return null;
  }

  private typedTime(): number {
    const time = this.numbers.time[this.row];
    return isValidTime(time) ? (this.toClock?.(time) ?? time) : Number.NaN;
  }

  private typedWeight(): number {
    const weight = this.numbers.weight[this.row];
    return Number.isFinite(weight) && weight !== NULL ? weight : Number.NaN;
  }

  private carry(further: ColumnWriter[], at: number, row: number): void {
    for (const one of further) one.setText(at, this.textOf(one.column, row, true));
  }

  private textOf(at: number, row: number, isForFilter = false): string {
    const { columns } = this.file;
    if (at >= columns.length) return this.layout.format.partition?.[at - columns.length] ?? '';
    const value = this.boxed[at]?.[this.offset + row];
    return cellText(isForFilter && columns[at].element.type === 'FLOAT' ? shortestFloat(value) : value, columns[at]);
  }

  /** The row as text. Columns that were not read are empty. */
  private cells(): string[] {
    const { row, numbers, file } = this;
    const cells = this.layout.columns.map((_, at) => this.textOf(at, row));
    for (const [role, [at, axis]] of this.sources ?? []) {
      const value = numbers[role][row];
      if (this.boxed[at] || value === NULL) continue;
      const [column, isFirst] = [file.columns[at], axis === 0];
      const [x, y] = column.axes ?? [];
      const other = numbers[role === 'x' ? 'y' : 'x'][row];
      if (!x || !y) cells[at] = cellText(value, column);
      else if (isFirst && other !== NULL) cells[at] = cellText({ [x.name]: value, [y.name]: other }, column);
    }
    return cells;
  }
}

export async function* parquetEvents(
  open: OpenFile,
  { input, start, end }: Part,
  options: Omit<WriterOptions, 'currentRow'>,
): AsyncGenerator<Batch, Written> {
  try {
    const reader = new EventReader(await openParquet(open, input.file), options);
    yield* reader.read(start, end);
    return { writer: reader.writer };
  } catch (error) {
    throw asInputError(input.name, error, damaged);
  }
}
