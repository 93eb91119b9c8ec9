import { type Fields, PADDING, TextFields } from '../../base/text/fields.ts';
import type { Layout } from './layout.ts';

/** A row of text followed by its partition columns, which come from folder names. One instance serves every row. */
export class PartitionedRow implements Fields {
  bytes: Uint8Array;
  view: DataView;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private readonly own: number;
  /** Where the row's bytes go, after the folders' values. */
  private readonly first: number;

  constructor({ columns, format: { partition = [] } }: Layout) {
    this.own = columns.length - partition.length;
    const fields = new TextFields().of([...Array<string>(this.own).fill(''), ...partition]);
    ({ bytes: this.bytes, view: this.view, starts: this.starts, ends: this.ends } = fields);
    this.first = this.ends[columns.length - 1] + 1;
  }

  /** `row` lies in its buffer from `start` to its line end at `end`. */
  of(row: Fields, start: number, end: number): this {
    const { first, own } = this;
    if (first + end - start + PADDING >= this.bytes.length) {
      const larger = new Uint8Array(2 * (first + end - start + PADDING));
      larger.set(this.bytes);
      [this.bytes, this.view] = [larger, new DataView(larger.buffer)];
    }
    this.bytes.set(row.bytes.subarray(start, end + 1), first);
    for (let column = 0; column < own; column++) {
      const isThere = row.ends[column] > row.starts[column];
      this.starts[column] = first + (isThere ? row.starts[column] : end) - start;
      this.ends[column] = first + (isThere ? row.ends[column] : end) - start;
    }
    return this;
  }
}
