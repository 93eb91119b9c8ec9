import { LIMITS } from '../../base/limits.ts';
import type { Fields } from '../../base/text/fields.ts';

export const LF = 10;
export const CR = 13;
const SPACE = 32;
export const QUOTE = 34;

/** Returned when the row runs past the buffered bytes. */
export const INCOMPLETE = -1;
/** Returned when a quote in the row is never closed. */
export const UNCLOSED = -2;

// Masks for testing four bytes at once (SWAR). Each test sets the top bit of the first byte that matches.
const ONES = 0x01010101;
const TOPS = 0x80808080 | 0;
const LOWS = 0x7f7f7f7f;

/** The first quote or control character at or after `position`. */
function findQuoteOrControl(view: DataView, position: number): number {
  for (let at = position; ; at += 4) {
    // Flipping one bit moves the quote below the space, next to the control characters.
    const word = view.getInt32(at, true) ^ 0x02020202;
    const found = (word - 0x21212121) & ~word & TOPS;
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
}

/** Finds the first fields of a row, and its end. Quotes follow RFC 4180; LF, CRLF and CR all end a line. */
export class RowSplitter implements Fields {
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** How many fields the row had, wanted or not. */
  count = 0;
  /** The number of line breaks inside the row's quotes. */
  innerLines = 0;
  private length = 0;
  private atEnd = false;
  private wide: RowSplitter | null = null;

  constructor(
    private readonly separator: number,
    wantedFields: number,
  ) {
    this.starts = new Int32Array(wantedFields);
    this.ends = new Int32Array(wantedFields);
  }

  /** `bytes` needs PADDING after `length`. A line end is put there, so no loop has to watch for the buffer's end. */
  load(bytes: Uint8Array, length: number, atEnd: boolean): void {
    bytes[length] = LF;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.length = length;
    this.atEnd = atEnd;
  }

  /** The position of the row's line end, INCOMPLETE or UNCLOSED. */
  split(rowStart: number): number {
    const { bytes, view, starts, ends, separator } = this;
    const separators = Math.imul(separator, ONES);
    const wanted = starts.length;
    let at = rowStart;
    let field = 0;
    let byte = separator;
    this.innerLines = 0;

    while (byte === separator && field < wanted) {
      let start = at;
      byte = bytes[at];
      if (byte === QUOTE) {
        start++;
        at = this.closingQuote(start);
        if (at < 0) return at;
        byte = bytes[at + 1];
        if (byte === separator || byte === LF || byte === CR) {
          starts[field] = start;
          ends[field++] = at;
          at += 2;
          continue;
        }
      }
      for (;;) {
        const word = view.getInt32(at, true);
        const other = word ^ separators;
        const found = (((other - ONES) & ~other) | ((word - 0x0e0e0e0e) & ~word)) & TOPS;
        if (found === 0) {
          at += 4;
          continue;
        }
        at += (31 - Math.clz32(found & -found)) >> 3;
        byte = bytes[at];
        if (byte === separator || byte === LF || byte === CR) break;
        at++;
      }
      starts[field] = start;
      ends[field++] = at++;
    }

    this.count = field;
    if (byte === separator) return this.skipToRowEnd(at);
    for (; field < wanted; field++) starts[field] = ends[field] = at - 1;
    return this.checked(at - 1);
  }

  /** Splits the last row again, this time keeping all its fields. */
  whole(rowStart: number): Fields {
    if (!this.wide || this.wide.starts.length < this.count) this.wide = new RowSplitter(this.separator, this.count);
    if (this.wide.bytes !== this.bytes || this.wide.length !== this.length || this.wide.atEnd !== this.atEnd)
      this.wide.load(this.bytes, this.length, this.atEnd);
    this.wide.split(rowStart);
    return this.wide;
  }

  /** Finds the end of the line at `position`, ignoring quotes. */
  lineEnd(position: number): number {
    let at = findQuoteOrControl(this.view, position);
    while (this.bytes[at] !== LF && this.bytes[at] !== CR) at = findQuoteOrControl(this.view, at + 1);
    return this.checked(at);
  }

  after(lineEnd: number): number {
    if (lineEnd + 1 >= this.length) return this.length;
    return this.bytes[lineEnd] === CR && this.bytes[lineEnd + 1] === LF ? lineEnd + 2 : lineEnd + 1;
  }

  /** Until the file ends, a line end in the last byte may be the first half of a CRLF. */
  private checked(lineEnd: number): number {
    return lineEnd + 1 < this.length || this.atEnd ? lineEnd : INCOMPLETE;
  }

  /** Counts the fields from `position` on, without noting where they lie. */
  private skipToRowEnd(position: number): number {
    const { bytes, view, separator } = this;
    const separators = Math.imul(separator, ONES);
    let count = this.count + 1;
    for (let at = position; ; ) {
      const word = view.getInt32(at, true);
      const other = word ^ separators;
      const matches = ~(((other & LOWS) + LOWS) | 0 | other) & TOPS;
      const flipped = word ^ 0x02020202;
      const found = (flipped - 0x21212121) & ~flipped & TOPS;
      // Count the separators up to and including the first quote or control character, which may be one itself.
      count += Math.imul((matches & (found ^ (found - 1))) >>> 7, ONES) >>> 24;
      if (found === 0) {
        at += 4;
        continue;
      }
      at += (31 - Math.clz32(found & -found)) >> 3;
      const byte = bytes[at];
      if (byte === LF || byte === CR) {
        this.count = count;
        return this.checked(at);
      }
      if (byte === QUOTE && bytes[at - 1] === separator) {
        at = this.closingQuote(at + 1);
        if (at < 0) return at;
      }
      at++;
    }
  }

  private closingQuote(start: number): number {
    const { bytes, view } = this;
    let lines = 0;
    for (let at = start; ; at++) {
      at = findQuoteOrControl(view, at);
      const byte = bytes[at];
      if (byte === QUOTE) {
        if (bytes[at + 1] !== QUOTE) return lines === 0 ? at : this.closeAcrossLines(at, lines);
        at++;
      } else if (at >= this.length) {
        return this.atEnd ? UNCLOSED : INCOMPLETE;
      } else if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) {
        if (lines++ > 0 && at - start > LIMITS.quotedBytes) return UNCLOSED;
      }
    }
  }

  /** A quote on a later line that does not end its field belongs to another row: ours was never closed. */
  private closeAcrossLines(quote: number, lines: number): number {
    let next = quote + 1;
    while (this.bytes[next] === SPACE) next++;
    const byte = this.bytes[next];
    if (byte !== this.separator && byte !== LF && byte !== CR) return UNCLOSED;
    this.innerLines += lines;
    return quote;
  }
}
