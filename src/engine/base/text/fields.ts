// Rows of text as byte ranges, the form that the number and time parsers read.

import { decodeText } from './decoding.ts';

/** Parsers load four bytes at a time, so this many must be readable past the last field. */
export const PADDING = 32;

/** One row, as byte ranges of a shared buffer. A field that the row lacks is empty. */
export interface Fields {
  bytes: Uint8Array;
  view: DataView;
  starts: Int32Array;
  ends: Int32Array;
}

const encoder = new TextEncoder();

export function fieldText(row: Fields, column: number): string {
  return decodeText(row.bytes.subarray(row.starts[column], row.ends[column]));
}

/** Encodes strings as `Fields`, so that the byte parsers can read text that was not scanned. It can be reused. */
export class TextFields implements Fields {
  bytes = new Uint8Array(256);
  view = new DataView(this.bytes.buffer);
  starts = new Int32Array(1);
  ends = new Int32Array(1);

  of(cells: readonly string[]): this {
    const room = cells.reduce((sum, cell) => sum + cell.length * 3 + 1, PADDING);
    if (room > this.bytes.length) {
      this.bytes = new Uint8Array(room * 2);
      this.view = new DataView(this.bytes.buffer);
    }
    if (cells.length > this.starts.length) {
      this.starts = new Int32Array(cells.length);
      this.ends = new Int32Array(cells.length);
    }
    let position = 0;
    const { bytes, starts, ends } = this;
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column] ?? '';
      starts[column] = position;
      // Copying a short text of ASCII is several times faster than calling the encoder.
      let at = 0;
      for (; at < cell.length && cell.charCodeAt(at) < 128; at++) bytes[position + at] = cell.charCodeAt(at);
      position += at === cell.length ? at : encoder.encodeInto(cell, bytes.subarray(position)).written;
      ends[column] = position;
      bytes[position++] = 10;
    }
    return this;
  }
}
