// Parquet's two common encodings, straight into typed arrays. docs/performance.md says what that gains.
import type { SchemaElement } from 'hyparquet';
import { DAY } from '../../calendar.ts';

/** Stands for null among doubles, where NaN is a value of its own. No writer has a use for this number. */
export const NULL = -1.2345678987654321e308;

const TICKS = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };
const JULIAN_DAY_OF_1970 = 2_440_588;

/** Decodes `count` plain values from `at` on. Timestamps become whole seconds. */
export type PlainDecoder = (view: DataView, at: number, count: number, into: Float64Array) => void;

/** Exact, although the value may be past 2^53: the remainder fits in 32 bits, where it can be had exactly. */
function floorDivide(high: number, low: number, by: number): number {
  const near = Math.floor((high * 2 ** 32 + (low >>> 0)) / by);
  const remainder = (low - Math.imul(near, by)) | 0;
  return remainder < 0 ? near - 1 : remainder >= by ? near + 1 : near;
}

function stamps(ticks: number): PlainDecoder {
  return (view, at, count, into) => {
    for (let i = 0, from = at; i < count; i++, from += 8)
      into[i] = floorDivide(view.getInt32(from + 4, true), view.getInt32(from, true), ticks);
  };
}

const DECODERS = {
  DOUBLE(view, at, count, into) {
    for (let i = 0; i < count; i++) into[i] = view.getFloat64(at + 8 * i, true);
  },
  FLOAT(view, at, count, into) {
    for (let i = 0; i < count; i++) into[i] = view.getFloat32(at + 4 * i, true);
  },
  INT32(view, at, count, into) {
    for (let i = 0; i < count; i++) into[i] = view.getInt32(at + 4 * i, true);
  },
  INT64(view, at, count, into) {
    for (let i = 0, from = at; i < count; i++, from += 8)
      into[i] = view.getInt32(from + 4, true) * 2 ** 32 + view.getUint32(from, true);
  },
  INT96(view, at, count, into) {
    for (let i = 0, from = at; i < count; i++, from += 12)
      into[i] =
        (view.getInt32(from + 8, true) - JULIAN_DAY_OF_1970) * DAY +
        floorDivide(view.getInt32(from + 4, true), view.getInt32(from, true), TICKS.NANOS);
  },
  DATE(view, at, count, into) {
    for (let i = 0; i < count; i++) into[i] = view.getInt32(at + 4 * i, true) * DAY;
  },
  MILLIS: stamps(TICKS.MILLIS),
  MICROS: stamps(TICKS.MICROS),
  NANOS: stamps(TICKS.NANOS),
} satisfies Record<string, PlainDecoder>;

/** Null for a type that is left to the library, such as a decimal. */
export function plainDecoder({
  type,
  converted_type: mark,
  logical_type: logical,
}: SchemaElement): PlainDecoder | null {
  if (type === 'INT64' && logical?.type === 'TIMESTAMP') return DECODERS[logical.unit];
  if (type === 'INT64' && mark === 'TIMESTAMP_MILLIS') return DECODERS.MILLIS;
  if (type === 'INT64' && mark === 'TIMESTAMP_MICROS') return DECODERS.MICROS;
  if (type === 'INT32' && mark === 'DATE') return DECODERS.DATE;
  const isBare = (!mark || mark.startsWith('INT_')) && (!logical || (logical.type === 'INTEGER' && logical.isSigned));
  return isBare && type !== undefined && type in DECODERS ? DECODERS[type as keyof typeof DECODERS] : null;
}

const strayCode = () => new Error('a code is not in its dictionary');

function unpackBits(
  view: DataView,
  at: number,
  width: number,
  meanings: Float64Array,
  into: Float64Array,
  first: number,
  end: number,
): void {
  const mask = (1 << width) - 1;
  const { length } = meanings;
  // Four bytes hold any 25 bits, and may be loaded until three before the end.
  const safe = width > 25 ? first : Math.min(end, first + Math.floor((8 * (view.byteLength - at - 4)) / width));
  let i = first;
  let bit = 0;
  for (; i < safe; i++, bit += width) {
    const code = (view.getInt32(at + (bit >> 3), true) >> (bit & 7)) & mask;
    if (code >= length) throw strayCode();
    into[i] = meanings[code];
  }
  for (; i < end; i++, bit += width) {
    let bytes = 0;
    for (let byte = (bit + width - 1) >>> 3; byte >= bit >>> 3; byte--) bytes = bytes * 256 + view.getUint8(at + byte);
    const code = Math.floor(bytes / 2 ** (bit & 7)) % 2 ** width;
    if (code >= length) throw strayCode();
    into[i] = meanings[code];
  }
}

function varintAt(view: DataView, start: number): number {
  let value = 0;
  for (let at = start, shift = 0, byte = 128; byte >= 128; shift += 7) {
    byte = view.getUint8(at++);
    value |= (byte & 127) << shift;
  }
  return value;
}

/** As the levels of a page with no nulls usually are. */
export function isOneRun(view: DataView, start: number, count: number, level: number): boolean {
  let at = start;
  while (view.getUint8(at++) >= 128);
  return varintAt(view, start) === 2 * count && view.getUint8(at) === level;
}

/** The hybrid of runs and packed bits, which holds a page's nulls and its dictionary codes. Each code becomes its meaning. */
export function decodeRuns(
  view: DataView,
  start: number,
  width: number,
  count: number,
  meanings: Float64Array,
  into: Float64Array,
): void {
  if (width > 32 || meanings.length === 0) throw strayCode();
  if (width === 0) into.fill(meanings[0], 0, count);
  for (let at = start, done = 0; done < count && width > 0; ) {
    const header = varintAt(view, at);
    while (view.getUint8(at++) >= 128);
    const length = header >>> 1;
    const end = Math.min(count, done + (header & 1 ? 8 * length : length));
    if (header & 1) {
      unpackBits(view, at, width, meanings, into, done, end);
      at += length * width;
    } else {
      let value = 0;
      for (let shift = 0; shift < width; shift += 8) value |= view.getUint8(at++) << shift;
      if (value >>> 0 >= meanings.length) throw strayCode();
      const meaning = meanings[value];
      for (let i = done; i < end; i++) into[i] = meaning;
    }
    done = end;
  }
}
