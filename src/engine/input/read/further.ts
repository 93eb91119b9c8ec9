// Copies a layout's further columns (those besides place, time and weight) into batches, as codes or hashes.

import { BATCH_CAPACITY } from '../../base/limits.ts';
import { type Fields, PADDING } from '../../base/text/fields.ts';
import type { Batch } from '../../events/batch.ts';
import { copyTexts, Dictionary, hashBytes, onlyEmptyText, type Texts } from '../../events/texts.ts';
import type { FurtherColumn, Layout } from './layout.ts';

const SPACE = 32;
const QUOTE = 34;

/** A part keeps the text of `atFirst` hashes, plus one per `rowsForEach` rows, if it is at most `longest` bytes. */
const SPELLINGS = { atFirst: 4096, rowsForEach: 64, longest: 256 };

/** The cell ranges and hashes that the WebAssembly recorded, row by row. A hash of -1 marks a value to unquote. */
export interface NotedCells extends Pick<Fields, 'bytes' | 'view'> {
  ranges: Int32Array;
  hashes: Float64Array;
}

const encoder = new TextEncoder();
const oneHash = new Float64Array(1);
const unfinished = new Uint16Array(BATCH_CAPACITY);
let scratch = new Uint8Array(256);
let scratchView = new DataView(scratch.buffer);

function makeRoom(bytes: number): void {
  if (bytes + PADDING <= scratch.length) return;
  scratch = new Uint8Array(bytes * 2 + PADDING);
  scratchView = new DataView(scratch.buffer);
}

/** Writes one further column. Values are trimmed, and lose the quoting of CSV. */
export class ColumnWriter {
  readonly column: number;
  private readonly isHashed: boolean;
  private readonly values: Float64Array;
  /** Holds the batch's distinct texts or, for a hashed column, the texts of some of the part's hashes. */
  private readonly dictionary: Dictionary;
  private rowsBefore = 0;

  constructor(
    readonly key: string,
    { column, as }: FurtherColumn,
    decimalComma: boolean,
    batch: Pick<Batch, 'columns'>,
    used?: Batch,
  ) {
    const target = batch.columns[key];
    if (!target) throw new TypeError(`Expected the batch to have the column ${key}`);
    this.column = column;
    this.isHashed = as === 'hash';
    this.values = target.values;
    const spare = used?.columns[key]?.texts;
    this.dictionary = spare instanceof Dictionary ? spare : new Dictionary();
    this.dictionary.clear();
    this.dictionary.decimalComma = decimalComma;
    if (!this.isHashed) target.texts = this.dictionary;
  }

  setField(row: number, { bytes, view }: Pick<Fields, 'bytes' | 'view'>, start: number, end: number): void {
    let [first, last] = [start, end];
    while (first < last && bytes[first] <= SPACE) first++;
    while (last > first && bytes[last - 1] <= SPACE) last--;
    const isQuoted = start > 0 && bytes[start - 1] === QUOTE;
    // The opening quote may follow a space, as in `a, "b"`.
    const isQuotedLate = first > start && bytes[first] === QUOTE && bytes[last - 1] === QUOTE;
    if (!isQuoted && !isQuotedLate) {
      this.setTidy(row, view, first, last);
      return;
    }
    makeRoom(last - first);
    let length = 0;
    for (let at = isQuoted ? first : first + 1; at < last; at++)
      if (bytes[at] !== QUOTE || (at + 1 < last && bytes[++at] === QUOTE) || bytes[at] !== QUOTE)
        scratch[length++] = bytes[at];
    this.setScratch(row, length);
  }

  setText(row: number, text: string): void {
    makeRoom(text.length * 3);
    let length = 0;
    for (; length < text.length && text.charCodeAt(length) < 128; length++) scratch[length] = text.charCodeAt(length);
    this.setScratch(row, length === text.length ? length : encoder.encodeInto(text, scratch).written);
  }

  /** Sets `rows` values from every `stride`th cell of `noted`, beginning with `first`. */
  setNoted(firstRow: number, rows: number, noted: NotedCells, first: number, stride: number): void {
    const { view, ranges, hashes } = noted;
    const left = this.isHashed
      ? this.copyHashes(firstRow, rows, hashes, first, stride, this.roomAt(firstRow + rows))
      : rows;
    for (let at = 0; at < left; at++) {
      const offset = this.isHashed ? unfinished[at] : at;
      const cell = first + offset * stride;
      if (hashes[cell] < 0) this.setField(firstRow + offset, noted, ranges[2 * cell], ranges[2 * cell + 1]);
      else this.set(firstRow + offset, view, ranges[2 * cell], ranges[2 * cell + 1], hashes, cell);
    }
  }

  /** Call this after a batch of `rows` rows has been handed over. */
  nextBatch(rows: number): void {
    this.rowsBefore += rows;
    if (!this.isHashed) this.dictionary.clear();
  }

  spellings(): Texts | null {
    return this.isHashed ? copyTexts(this.dictionary) : null;
  }

  /** Returns how many rows it put in `unfinished`. Keep it small: a larger loop took longer to compile than to run. */
  private copyHashes(
    firstRow: number,
    rows: number,
    hashes: Float64Array,
    first: number,
    stride: number,
    room: number,
  ) {
    const { values, dictionary } = this;
    let left = 0;
    for (let at = 0, cell = first; at < rows; at++, cell += stride) {
      values[firstRow + at] = hashes[cell];
      if (hashes[cell] < 0 || (left < room && !dictionary.hasHash(hashes, cell))) unfinished[left++] = at;
    }
    return left;
  }

  /** How many more texts the dictionary may take by that row. */
  private roomAt(row: number): number {
    return SPELLINGS.atFirst + Math.floor((this.rowsBefore + row) / SPELLINGS.rowsForEach) - this.dictionary.count;
  }

  private setScratch(row: number, length: number): void {
    let [first, last] = [0, length];
    while (first < last && scratch[first] <= SPACE) first++;
    while (last > first && scratch[last - 1] <= SPACE) last--;
    this.setTidy(row, scratchView, first, last);
  }

  private setTidy(row: number, view: DataView, start: number, end: number): void {
    oneHash[0] = hashBytes(view, start, end);
    this.set(row, view, start, end, oneHash, 0);
  }

  private set(row: number, view: DataView, start: number, end: number, hashes: Float64Array, at: number): void {
    const { dictionary } = this;
    if (!this.isHashed) {
      this.values[row] = dictionary.codeOf(view, start, end, hashes, at, false);
      return;
    }
    this.values[row] = hashes[at];
    if (this.roomAt(row) > 0 && end - start <= SPELLINGS.longest) dictionary.codeOf(view, start, end, hashes, at, true);
  }
}

export function columnWriters({ further = {}, decimalComma }: Layout, batch: Batch, used?: Batch): ColumnWriter[] {
  return Object.entries(further).map(([key, wanted]) => new ColumnWriter(key, wanted, decimalComma, batch, used));
}

/** Fills the columns that the file lacks with empty text, once for all batches. */
export function fillAbsent({ absent = [] }: Layout, { columns }: Pick<Batch, 'columns'>): void {
  for (const column of absent.flatMap((key) => columns[key] ?? [])) {
    column.values.fill(0);
    column.texts = onlyEmptyText();
  }
}

/** Returns the kept texts of each hashed column, by key. */
export function spellingsOf(writers: ColumnWriter[]): Partial<Record<string, Texts | null>> {
  return Object.fromEntries(writers.map((writer) => [writer.key, writer.spellings()]));
}
