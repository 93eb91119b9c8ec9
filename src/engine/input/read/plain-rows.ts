// Drives the SIMD fast path in `assembly/rows`, which reads rows in the commonest formats, and completes its output.

import { BATCH_CAPACITY } from '../../base/limits.ts';
import { type Fields, TextFields } from '../../base/text/fields.ts';
import { COMMA, POINT } from '../../base/text/number.ts';
import { DAY } from '../../base/time/calendar.ts';
import { EXAMPLES } from '../../events/summary.ts';
import { type Kernel, returnKernel, takeKernel } from './kernel.ts';
import { type Layout, type TimeLayout, timeColumns } from './layout.ts';
import type { PointWriter } from './point-writer.ts';
import { TimeReader } from './time-reader.ts';

const MOST_MISSES = 1024;
/** A point that cannot be projected ends a run, and the rows after it are read again. */
const PROJECTED_AT_ONCE = 64;
/** Fewer values than this are copied faster one by one. */
const FEW = 32;

const EVIDENCE = ['dmy', 'mdy', 'either', 'ymd', 'shortYears'] as const;
const PLAIN_DATE = /^(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:\d\d){1,2})$/;

function dateJudge(layout: Layout): (text: string) => number {
  const [{ stamps }, fields] = [new TimeReader(layout), new TextFields()];
  return (text) => {
    if (!PLAIN_DATE.test(text)) return Number.NaN;
    for (const key of EVIDENCE) stamps.evidence[key] = 0;
    const day = stamps.stamp(fields.of([`${text} 00:00`]), 0) / DAY;
    const counts = EVIDENCE.map((key) => stamps.evidence[key]);
    return counts.some((count) => count > 1)
      ? Number.NaN
      : counts.reduce((sum, one, bit) => sum + (one << bit), 32 * day);
  };
}

const allTimeColumns = (time: TimeLayout) =>
  time.kind === 'none' ? [] : [...timeColumns(time), ...(time.century === undefined ? [] : [time.century])];

function configure(
  { code }: Kernel,
  layout: Layout,
  separator: number,
  mostFields: number,
  further: number[],
): boolean {
  const { place, time, weight, crs, planar, decimalComma, timeZone } = layout;
  const [first, second] =
    place.kind === 'columns' ? [place.lon, place.lat] : [place.column, place.kind === 'pair' ? place.column : -1];
  const latFirst = place.kind === 'pair' && place.latFirst;
  const stamp = time.kind === 'stamp' && time.century === undefined && !time.clock?.rest ? time : null;
  const mayBeBare = !stamp?.hasClocks || stamp.clock !== undefined;
  code.configure(separator, decimalComma ? COMMA : POINT, mostFields);
  code.setTime(stamp?.column ?? -1, stamp?.clock?.column ?? -1, mayBeBare, timeZone === null);
  return (
    code.setPlace(first, second, latFirst, !crs && !planar, weight ?? -1) !== 0 &&
    allTimeColumns(time).every((column) => code.addTimeColumn(column)) &&
    further.every((column) => code.addFurther(column))
  );
}

function copy(from: Float64Array, count: number, into: Float64Array, at: number): void {
  if (count >= FEW) into.set(from.subarray(0, count), at);
  else for (let i = 0; i < count; i++) into[at + i] = from[i];
}

/** Tells the scanner which row a remark is about: how many lines past the last counted one, and its byte range. */
type Focus = (ahead: number, start: number, end: number) => void;

export class PlainRows {
  /** The offset of the first row that `read` did not take. */
  position = 0;
  private readonly timeColumns: number[];
  private readonly timeFields: Fields;
  private readonly isOnGlobe: boolean;
  private readonly evidenceCounts = new Int32Array(1 << EVIDENCE.length);
  private length = 0;
  private misses = 0;
  private backoff = 0;

  /** Returns null where the fast path cannot handle the layout. */
  static open(
    layout: Layout,
    separator: number,
    mostFields: number,
    writer: PointWriter,
    focus: Focus,
  ): PlainRows | null {
    const { place } = layout;
    const kernel = place.kind === 'columns' && (place.lon === place.lat || place.grouping) ? null : takeKernel();
    if (!kernel) return null;
    const further = writer.further.map(({ column }) => column);
    if (configure(kernel, layout, separator, mostFields, further)) return new PlainRows(kernel, layout, writer, focus);
    returnKernel(kernel);
    return null;
  }

  private constructor(
    private readonly kernel: Kernel,
    private readonly layout: Layout,
    private readonly writer: PointWriter,
    private readonly focus: Focus,
  ) {
    const dateRules = JSON.stringify([layout.time, layout.dateOrder, layout.timeZone]);
    if (dateRules !== kernel.hooks.dateRules) kernel.code.forgetDates();
    Object.assign(kernel.hooks, { judgeDate: dateJudge(layout), dateRules });
    this.timeColumns = allTimeColumns(layout.time);
    const ranges = () => new Int32Array(Math.max(0, ...this.timeColumns) + 1);
    this.timeFields = { ...kernel.text, starts: ranges(), ends: ranges() };
    this.isOnGlobe = layout.place.kind !== 'zoneId' && !layout.crs;
  }

  /** `bytes` has a line feed after `length`. A buffer that has grown too large is left to the general scanner. */
  load(bytes: Uint8Array, length: number): void {
    const { text, code } = this.kernel;
    this.length = length <= code.capacity.value ? length : 0;
    text.bytes.set(bytes.subarray(0, this.length + 1));
  }

  /** Adds to the batch the plain rows from `start` on that begin before `stop`. Returns how many lines it passed. */
  read(start: number, stop: number): number {
    if (this.backoff-- > 0 || this.length === 0) return 0;
    const { kernel } = this;
    const { code } = kernel;
    const { batch, further } = this.writer;
    const { length, columns } = batch;
    const room = Math.min(BATCH_CAPACITY - length, this.layout.crs ? PROJECTED_AT_ONCE : BATCH_CAPACITY);
    // Taxi files have a row at (0, 0) in every sixty. Once enough examples are kept, such rows need not end a run.
    const { zero } = this.writer.summary.remarks;
    const skipsZeros = this.isOnGlobe && zero !== undefined && zero.count >= EXAMPLES;
    const found = code.read(start, stop, this.length, room, skipsZeros);
    const zeros = skipsZeros ? code.zeros.value : 0;
    if (zero) zero.count += zeros;
    const count = this.addPlaces(found);
    // Back off after misses: in a file with no plain rows, trying each row would only add time.
    this.misses = count + zeros === 0 ? Math.min(this.misses + 1, MOST_MISSES) : 0;
    this.backoff = this.misses >> 2;
    if (count + zeros === 0) return 0;
    if (zeros > 0) this.addZeros(zeros);
    if (code.hasRareTimes.value) this.readRareTimes(count);
    if (code.allEvidence.value) this.countEvidence(count);
    copy(kernel.time, count, batch.time, length);
    if (columns.weight) copy(kernel.weight, count, columns.weight.values, length);
    for (let at = 0; at < further.length; at++) further[at].setNoted(length, count, kernel.noted, at, further.length);
    batch.length = length + count;
    this.position = count < found ? kernel.rows[2 * count] : code.position.value;
    return count + zeros;
  }

  close(): void {
    const { evidence } = this.writer.times.stamps;
    for (const [bits, rows] of this.evidenceCounts.entries())
      for (const [bit, key] of EVIDENCE.entries()) if (bits & (1 << bit)) evidence[key] += rows;
    returnKernel(this.kernel);
  }

  /** Adds the rows' places up to the first invalid one, and returns how many it added. */
  private addPlaces(count: number): number {
    const { writer } = this;
    const [{ x, y }, { batch }] = [this.kernel, writer];
    const { length } = batch;
    if (this.isOnGlobe) {
      copy(x, count, batch.x, length);
      copy(y, count, batch.y, length);
      return count;
    }
    const isById = this.layout.place.kind === 'zoneId';
    let row = 0;
    while (row < count && (isById ? writer.setZone(x[row]) : writer.setPlace(x[row], y[row])) === null)
      batch.length = length + ++row;
    batch.length = length;
    return row;
  }

  /** Keeps the rows at (0, 0), which the WebAssembly set aside at the far end of its arrays. */
  private addZeros(zeros: number): void {
    const { code, time, weight, noted } = this.kernel;
    const { unplaced, further } = this.writer;
    const cells = unplaced.further.map(({ key }) => further.findIndex((one) => one.key === key));
    for (let row = code.mostRows.value - 1, left = zeros; left > 0; row--, left--) {
      const at = unplaced.add(Number.isNaN(time[row]) ? unplaced.times.read(this.timeOf(row)) : time[row], weight[row]);
      if (at === null) return;
      for (let i = 0; i < cells.length; i++)
        unplaced.further[i].setNoted(at, 1, noted, row * further.length + cells[i], 0);
    }
  }

  /** The fields of a time that the WebAssembly left to the general parser. */
  private timeOf(row: number): Fields {
    const { timeColumns, timeFields } = this;
    const { timeCells } = this.kernel;
    for (let at = 0, cell = 2 * row * timeColumns.length; at < timeColumns.length; at++, cell += 2) {
      timeFields.starts[timeColumns[at]] = timeCells[cell];
      timeFields.ends[timeColumns[at]] = timeCells[cell + 1];
    }
    return timeFields;
  }

  private readRareTimes(count: number): void {
    const { writer } = this;
    const { time, rows, linesAhead } = this.kernel;
    for (let row = 0; row < count; row++) {
      if (!Number.isNaN(time[row])) continue;
      time[row] = writer.times.read(this.timeOf(row));
      this.focus(linesAhead[row], rows[2 * row], rows[2 * row + 1]);
      writer.judgeTime(time[row]);
    }
    this.focus(0, 0, 0);
  }

  private countEvidence(count: number): void {
    const { evidenceCounts, kernel } = this;
    for (let row = 0; row < count; row++) evidenceCounts[kernel.evidence[row]]++;
  }
}
