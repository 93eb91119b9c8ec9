// Drives the WebAssembly in `assembly/pages`, which turns Parquet's two common encodings into doubles.
import type { SchemaElement } from 'hyparquet';
import { lazyModule } from '../../../base/webassembly.ts';
import { BASE64 } from './pages.generated.ts';

/** Stands for null among doubles, where NaN is a value of its own. No writer has a use for this number. */
export const NULL = -1.2345678987654321e308;

/** The bytes per value of each type. The order must match `Type` in assembly/pages/plain.ts. */
const PLAIN_TYPES = { DOUBLE: 8, FLOAT: 4, INT32: 4, INT64: 8, INT96: 12, DATE: 4, MILLIS: 8, MICROS: 8, NANOS: 8 };
export type PlainType = keyof typeof PLAIN_TYPES;

/** Returns null for a type that is left to hyparquet, such as a decimal. */
export function plainType({ type, converted_type: converted, logical_type: logical }: SchemaElement): PlainType | null {
  if (type === 'INT64' && logical?.type === 'TIMESTAMP') return logical.unit;
  if (type === 'INT64' && converted === 'TIMESTAMP_MILLIS') return 'MILLIS';
  if (type === 'INT64' && converted === 'TIMESTAMP_MICROS') return 'MICROS';
  if (type === 'INT32' && converted === 'DATE') return 'DATE';
  const isBare =
    (!converted || converted.startsWith('INT_')) && (!logical || (logical.type === 'INTEGER' && logical.isSigned));
  return isBare && type !== undefined && type in PLAIN_TYPES ? (type as PlainType) : null;
}

export interface Span {
  start: number;
  end: number;
}

type Functions = 'unsnappy' | 'decodePlain' | 'decodeRuns' | 'countPresent' | 'spreadOverNulls';
type Exports = Record<Functions, (...pointersAndNumbers: number[]) => number> & {
  room: { value: number };
  memory: WebAssembly.Memory;
};

const WASM_PAGE = 65_536;
/** The WebAssembly reads and writes a little past its data. */
const SLACK = 32;

const compiled = /* @__PURE__ */ lazyModule(BASE64);
/** Decoders are reused, since each has its own WebAssembly memory, which is garbage-collected late. */
const idle: PageDecoder[] = [];

/** The decoder's memory is a stack: the column's dictionary at the bottom, and the current page above it. */
export class PageDecoder {
  private readonly code: Exports;
  private dictionary: Span;
  private top = 0;

  /** Returns null where WebAssembly is not available. */
  static take(): PageDecoder | null {
    const module = compiled();
    return module && (idle.pop() ?? new PageDecoder(module));
  }

  private constructor(module: WebAssembly.Module) {
    this.code = new WebAssembly.Instance(module).exports as unknown as Exports;
    this.dictionary = this.bottom();
  }

  release(): void {
    this.dictionary = this.bottom();
    idle.push(this);
  }

  /** Frees all memory but the dictionary. */
  beginPage(): void {
    this.top = (this.dictionary.end + SLACK) & ~7;
  }

  /** A view, like the array from `doubles`, is valid only until more memory is reserved. */
  view({ start, end }: Span): DataView {
    return new DataView(this.code.memory.buffer, start, end - start);
  }

  doubles({ start, end }: Span): Float64Array {
    return new Float64Array(this.code.memory.buffer, start, (end - start) / 8);
  }

  load(bytes: Uint8Array): Span {
    const span = this.reserve(bytes.length);
    new Uint8Array(this.code.memory.buffer).set(bytes, span.start);
    return span;
  }

  unsnappy(bytes: Uint8Array, size: number): Span {
    const [{ start, end }, unpacked] = [this.load(bytes), this.reserve(size)];
    if (!this.code.unsnappy(start, end, unpacked.start, size)) throw new Error('a page cannot be unpacked');
    return unpacked;
  }

  /** Decodes `count` PLAIN values into a span with room for `rows`. */
  plain(type: PlainType, { start, end }: Span, count: number, rows = count): Span {
    if (count * PLAIN_TYPES[type] > end - start) throw new Error('a page ends too early');
    const values = this.reserve(8 * rows);
    this.code.decodePlain(Object.keys(PLAIN_TYPES).indexOf(type), start, count, values.start);
    return values;
  }

  keepAsDictionary({ start, end }: Span): void {
    const bottom = this.bottom().start;
    new Uint8Array(this.code.memory.buffer).copyWithin(bottom, start, end);
    this.dictionary = { start: bottom, end: bottom + end - start };
  }

  /** Like `plain`, but for dictionary codes of `width` bits in the RLE/bit-packing hybrid. */
  coded({ start, end }: Span, width: number, count: number, rows = count, dictionary = this.dictionary): Span {
    const [values, entries] = [this.reserve(8 * rows), (dictionary.end - dictionary.start) / 8];
    if (start > end || !this.code.decodeRuns(start, end, width, count, dictionary.start, entries, values.start))
      throw new Error('a page ends too early, or a code is not in its dictionary');
    return values;
  }

  /** `decode` gives the values of the rows whose definition level is `defined`. The other rows become `NULL`. */
  withNulls(levels: Span, defined: number, rows: number, decode: (count: number) => Span): Span {
    const presenceByLevel = this.reserve(8 * (defined + 1));
    this.doubles(presenceByLevel).fill(0).fill(1, defined);
    const present = this.coded(levels, 32 - Math.clz32(defined), rows, rows, presenceByLevel);
    const count = this.code.countPresent(present.start, rows);
    const values = decode(count);
    this.code.spreadOverNulls(values.start, count, present.start, rows, NULL);
    return values;
  }

  private bottom(): Span {
    return { start: this.code.room.value, end: this.code.room.value };
  }

  private reserve(bytes: number): Span {
    const { memory } = this.code;
    const start = this.top;
    this.top += 8 * Math.ceil(bytes / 8) + SLACK;
    if (this.top > memory.buffer.byteLength) memory.grow(Math.ceil((this.top - memory.buffer.byteLength) / WASM_PAGE));
    return { start, end: start + bytes };
  }
}
