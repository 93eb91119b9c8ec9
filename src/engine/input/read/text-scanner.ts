import { InputError } from '../../base/errors.ts';
import { LIMITS, MiB } from '../../base/limits.ts';
import { decodeText } from '../../base/text/decoding.ts';
import { type Fields, fieldText, PADDING } from '../../base/text/fields.ts';
import { trimCell } from '../../base/text/number.ts';
import { excerpt, formatCount } from '../../base/words.ts';
import type { Batch, SourceRow } from '../../events/batch.ts';
import type { SkipReason } from '../../events/summary.ts';
import { type ByteReader, grown } from '../files/bytes.ts';
import type { ColumnWriter } from './further.ts';
import { placeColumns, type TextFormat, usedColumns, usesPartition } from './layout.ts';
import { furtherInDoubt, mayHaveMoved, movableCells } from './long-rows.ts';
import { PartitionedRow } from './partitioned-row.ts';
import { PlainRows } from './plain-rows.ts';
import { PointWriter, type WriterOptions } from './point-writer.ts';
import { INCOMPLETE, QUOTE, RowSplitter, UNCLOSED } from './row-splitter.ts';

export interface TextRange {
  /** The file position of the reader's first byte. */
  origin: number;
  /** The rows that begin in [start, end) belong to this range. */
  start: number;
  end: number;
  /** Whether a row is known to begin at `start`. If not, the next line is assumed to begin one. */
  exact: boolean;
}

/** The buffers of the last finished scan, kept for reuse because large arrays are garbage-collected late. */
const spare: { bytes?: Uint8Array<ArrayBuffer>; batch?: Batch } = {};

function carry(further: ColumnWriter[], at: number, row: Fields, isInDoubt?: (column: number) => boolean): void {
  for (const one of further) {
    if (isInDoubt?.(one.column)) one.setText(at, '');
    else one.setField(at, row, row.starts[one.column], row.ends[one.column]);
  }
}

/** Streams a byte range of delimited text through one reused buffer into batches. */
export class TextScanner {
  readonly writer: PointWriter;
  /** File positions of the range's first row, and of the row after its last. */
  firstRow = -1;
  nextRow = -1;
  lines = 0;
  private readonly splitter: RowSplitter;
  private readonly separator: number;
  private readonly names: string[];
  private readonly movable: ReturnType<typeof movableCells>;
  private readonly partitioned: PartitionedRow | null;
  private plainRows: PlainRows | null = null;
  /** How many lines the current row lies past those that `lines` has counted. */
  private linesAhead = 0;
  private rowStart = 0;
  private rowEnd = 0;

  constructor(
    private readonly options: Omit<WriterOptions, 'currentRow'>,
    private readonly format: TextFormat,
  ) {
    this.writer = new PointWriter({ ...options, currentRow: () => this.currentRow() }, spare.batch);
    spare.batch = undefined;
    this.names = options.layout.columns.map((name) => name.toLowerCase());
    this.partitioned = usesPartition(options.layout) ? new PartitionedRow(options.layout) : null;
    this.movable = movableCells(options.layout);
    this.separator = format.separator.charCodeAt(0);
    const further = this.writer.further.map(({ column }) => column);
    this.splitter = new RowSplitter(this.separator, Math.max(...usedColumns(options.layout), ...further) + 1);
  }

  async *scan(reader: ByteReader, range: TextRange, chunkBytes = MiB): AsyncGenerator<Batch> {
    // The fast path keeps no row text, which a filter needs, and knows no partition columns.
    this.plainRows =
      this.options.rowsWhere || this.partitioned
        ? null
        : PlainRows.open(
            this.options.layout,
            this.separator,
            this.format.mostFields,
            this.writer,
            (ahead, start, end) => {
              this.linesAhead = ahead;
              this.rowStart = start;
              this.rowEnd = end;
            },
          );
    try {
      yield* this.scanChunks(reader, range, chunkBytes);
    } finally {
      this.plainRows?.close();
      spare.batch = this.writer.batch;
    }
  }

  private async *scanChunks(reader: ByteReader, range: TextRange, chunkBytes: number): AsyncGenerator<Batch> {
    const { splitter, writer } = this;
    let bytes = spare.bytes?.length === chunkBytes + PADDING ? spare.bytes : new Uint8Array(chunkBytes + PADDING);
    spare.bytes = undefined;
    let origin = range.origin;
    let length = 0;

    for (let atEnd = false; !atEnd; ) {
      if (length > (bytes.length - PADDING) / 2) bytes = this.enlarge(bytes, length, origin);
      const wanted = Math.max(range.end - origin - length + 4096, length, 4096);
      const chunk = await reader.read(bytes.subarray(length, Math.min(length + wanted, bytes.length - PADDING)));
      bytes = new Uint8Array(chunk.buffer);
      length += chunk.length;
      atEnd = chunk.length === 0;
      splitter.load(bytes, length, atEnd);
      this.plainRows?.load(bytes, length);

      let position = this.firstRow < 0 ? this.findFirstRow(range, origin, length) : 0;
      if (this.firstRow >= 0) {
        const stop = Math.max(0, Math.min(length, range.end - origin));
        for (
          position = this.scanRows(position, stop, length);
          writer.isFull;
          position = this.scanRows(position, stop, length)
        ) {
          yield* writer.flush();
        }
        this.nextRow = origin + position;
        if (this.nextRow >= range.end) break;
      }
      bytes.copyWithin(0, position, length);
      origin += position;
      length -= position;
    }
    yield* writer.flush();
    if (bytes.length === chunkBytes + PADDING) spare.bytes = bytes;
  }

  /** Sets `firstRow` if that row is in the buffer. Returns how many bytes can be discarded. */
  private findFirstRow({ start, exact }: TextRange, origin: number, length: number): number {
    let position = start - origin;
    if (position > length) return length;
    if (!exact) {
      const lineEnd = this.splitter.lineEnd(position - 1);
      if (lineEnd === INCOMPLETE) return 0;
      position = this.splitter.after(lineEnd);
    }
    this.firstRow = origin + position;
    return position;
  }

  /** The hot loop. Returns where it stopped: at `stop`, at a row that is not all here, or with the batch full. */
  private scanRows(start: number, stop: number, length: number): number {
    const { splitter, writer, plainRows } = this;
    let position = start;
    while (position < stop && !writer.isFull) {
      const plain = plainRows === null ? 0 : plainRows.read(position, stop);
      if (plainRows !== null && plain > 0) {
        this.lines += plain;
        position = plainRows.position;
        if (position >= stop || writer.isFull) break;
      }
      const split = splitter.split(position);
      const end = split === UNCLOSED ? splitter.lineEnd(position) : split;
      if (end === INCOMPLETE) break;
      this.rowStart = position;
      this.rowEnd = end;

      if (split === UNCLOSED || end === length || splitter.innerLines > 0) {
        this.readUnusualRow(split === UNCLOSED, end === length);
      } else {
        this.addRow();
      }
      this.lines++;
      position = splitter.after(end);
    }
    return position;
  }

  private readUnusualRow(unclosed: boolean, lacksLineEnd: boolean): void {
    const { splitter, writer } = this;
    if (unclosed) {
      writer.remark(lacksLineEnd ? 'cutShort' : 'unclosedQuote');
      return;
    }
    if (lacksLineEnd && splitter.count < this.format.fieldCount) this.skip('cutShort');
    else this.addRow();
    if (splitter.innerLines > 1 && this.quotesRowLikeLine()) writer.remark('swallowedRows');
    this.lines += splitter.innerLines;
  }

  private addRow(): void {
    const { splitter, partitioned } = this;
    const extra = splitter.count - this.format.mostFields;
    if (extra <= 0) this.write(partitioned?.of(splitter, this.rowStart, this.rowEnd) ?? splitter);
    else if (partitioned) this.skip('shifted');
    else this.addLongRow(extra);
  }

  /** Adds a row as an event, or else as one with no position. Its further columns come from `whole`. */
  private write(row: Fields, whole = row, isInDoubt?: (column: number) => boolean): void {
    const { writer } = this;
    const problem = writer.addRow(row);
    if (problem === null) carry(writer.further, writer.batch.length - 1, whole, isInDoubt);
    else if (this.skip(problem)) {
      const at = writer.addUnplaced(row);
      if (at !== null) carry(writer.unplaced.further, at, whole, isInDoubt);
    }
  }

  /** Skips a row with extra fields if its place may have moved. A doubtful time or weight is emptied and reported. */
  private addLongRow(extra: number): void {
    const { splitter, movable } = this;
    const { layout } = this.options;
    const whole = splitter.whole(this.rowStart);
    const cell = (column: number) => (column < splitter.count ? trimCell(fieldText(whole, column)) : '');
    if (mayHaveMoved(layout, movable.place, cell, extra)) {
      this.skip('shifted');
      return;
    }
    for (const other of movable.others)
      if (mayHaveMoved(layout, other, cell, extra)) splitter.starts[other.columns[0]] = splitter.ends[other.columns[0]];
    this.write(splitter, whole, (column) => column >= splitter.count || furtherInDoubt(layout, column, cell));
  }

  /** Two stray quotes make valid CSV that hides the rows between them. */
  private quotesRowLikeLine(): boolean {
    const { separator, fieldCount } = this.format;
    const lines = this.currentRow().text.split(/\r\n?|\n/);
    return lines.slice(1, -1).some((line) => /\d/.test(line) && line.split(separator).length === fieldCount);
  }

  /** Counts the line as a skipped row and returns true, unless it is blank or a repeated header. */
  private skip(reason: SkipReason): boolean {
    const isRow =
      reason === 'zero' || reason === 'minusOne' || reason === 'outOfRange' || !(this.isBlank() || this.isHeader());
    if (isRow) this.writer.remark(reason);
    return isRow;
  }

  /** A spreadsheet saves an empty row as separators, perhaps with quotes between them. */
  private isBlank(): boolean {
    const { bytes } = this.splitter;
    for (let at = this.rowStart; at < this.rowEnd; at++)
      if (bytes[at] > 32 && bytes[at] !== this.separator && bytes[at] !== QUOTE) return false;
    return true;
  }

  private isHeader(): boolean {
    const { place } = this.options.layout;
    const { splitter } = this;
    if (!this.format.hasHeader) return false;
    const nameIn = (column: number) => trimCell(fieldText(splitter, column)).toLowerCase();
    const isName = (column: number) =>
      splitter.ends[column] > splitter.starts[column] && nameIn(column) !== '' && this.names.includes(nameIn(column));
    if (!placeColumns(place).every(isName)) return false;
    const hasMoved = (column: number) => isName(column) && nameIn(column) !== this.names[column];
    if (!usedColumns(this.options.layout).some(hasMoved)) return true;
    throw new InputError(
      this.options.name,
      `it has a second header with the columns in another order: "${excerpt(this.currentRow().text, 80)}". Give each part as a file of its own.`,
    );
  }

  private currentRow(): SourceRow {
    return {
      line: this.lines + this.linesAhead + 1,
      text: decodeText(this.splitter.bytes.subarray(this.rowStart, this.rowEnd)),
    };
  }

  private enlarge(bytes: Uint8Array, length: number, origin: number) {
    if (length > LIMITS.lineBytes) throw lineTooLong(this.options.name, origin);
    return grown(bytes, Math.min(bytes.length * 2, LIMITS.lineBytes + MiB));
  }
}

export function lineTooLong(name: string, position: number): InputError {
  return new InputError(
    name,
    `the line at byte ${formatCount(position)} is longer than ${LIMITS.lineBytes / MiB} MiB. Export the data as CSV with one event a line.`,
  );
}
