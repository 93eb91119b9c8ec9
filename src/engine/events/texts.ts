// Dictionary-encodes a column's distinct values as bytes, so that no string is created for a row.
import { type Fields, PADDING } from '../base/text/fields.ts';

const LF = 10;

/** Each value is a field, numbered by its code: `fieldText` gives its text, and `DecimalScanner.field` its number. */
export interface Texts extends Fields {
  count: number;
  hashes: Float64Array;
  decimalComma?: boolean;
}

/** Reads four bytes at `at`, masking off those past the end of a value that has `left` bytes remaining. */
const wordAt = (view: DataView, at: number, left: number) =>
  left >= 4 ? view.getInt32(at, true) : view.getInt32(at, true) & ((1 << (8 * left)) - 1);

/** Gives an integer under 2^53, which is 0 only for an empty value. It must match assembly/rows/further.ts. */
export function hashBytes(view: DataView, start: number, end: number): number {
  if (start === end) return 0;
  let low = end - start;
  let high = 0x2545f491;
  for (let at = start; at < end; at += 4) {
    low = Math.imul(low ^ wordAt(view, at, end - at), 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul((high + low) | 0, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return ((Math.imul(high, 0xc2b2ae35) >>> 11) | 1) * 2 ** 32 + (low >>> 0);
}

const usedBytes = ({ count, ends }: Texts) => (count === 0 ? 0 : ends[count - 1] + 1);

export function copyTexts(texts: Texts): Texts {
  const { count, decimalComma } = texts;
  const bytes = texts.bytes.slice(0, usedBytes(texts) + PADDING);
  const [starts, ends] = [texts.starts.slice(0, count), texts.ends.slice(0, count)];
  return {
    count,
    decimalComma,
    bytes,
    view: new DataView(bytes.buffer),
    starts,
    ends,
    hashes: texts.hashes.slice(0, count),
  };
}

export const sizeOfCopy = (texts: Texts) => usedBytes(texts) + PADDING + texts.count * 16;

/** Gives each distinct value a code, from 0. It grows as needed. */
export class Dictionary implements Texts {
  count = 0;
  decimalComma = false;
  bytes = new Uint8Array(4096);
  view = new DataView(this.bytes.buffer);
  starts = new Int32Array(256);
  ends = new Int32Array(256);
  hashes = new Float64Array(256);
  /** A hash table with open addressing. Each slot holds a code + 1, or 0 if it is empty. */
  private slots = new Int32Array(1024);

  clear(): void {
    this.count = 0;
    this.slots.fill(0);
  }

  hasHash(hashes: Float64Array, at: number): boolean {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = hashes[at] & mask; slots[slot] !== 0; slot = (slot + 1) & mask)
      if (this.hashes[slots[slot] - 1] === hashes[at]) return true;
    return false;
  }

  /** Finds or adds a value. Its hash is passed as `hashes[at]`, since V8 would box a double argument. */
  codeOf(view: DataView, start: number, end: number, hashes: Float64Array, at: number, byHashAlone: boolean): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hashes[at] & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const code = slots[slot] - 1;
      if (this.hashes[code] === hashes[at] && (byHashAlone || this.holds(code, view, start, end))) return code;
    }
    const code = this.append(view, start, end);
    this.hashes[code] = hashes[at];
    slots[slot] = code + 1;
    if (this.count === this.starts.length) this.grow();
    return code;
  }

  private holds(code: number, view: DataView, start: number, end: number): boolean {
    const offset = this.starts[code] - start;
    if (this.ends[code] !== end + offset) return false;
    const own = this.view;
    let at = start;
    for (; at + 4 <= end; at += 4) if (view.getInt32(at, true) !== own.getInt32(at + offset, true)) return false;
    return wordAt(view, at, end - at) === wordAt(own, at + offset, end - at);
  }

  private append(from: DataView, start: number, end: number): number {
    const offset = usedBytes(this) - start;
    if (end + offset + PADDING >= this.bytes.length) {
      this.bytes = filled(new Uint8Array((end + offset + PADDING) * 2), this.bytes);
      this.view = new DataView(this.bytes.buffer);
    }
    const { view } = this;
    for (let at = start; at < end; at += 4) view.setInt32(at + offset, from.getInt32(at, true), true);
    this.bytes[end + offset] = LF;
    this.starts[this.count] = start + offset;
    this.ends[this.count] = end + offset;
    return this.count++;
  }

  private grow(): void {
    const room = this.count * 2;
    this.starts = filled(new Int32Array(room), this.starts);
    this.ends = filled(new Int32Array(room), this.ends);
    this.hashes = filled(new Float64Array(room), this.hashes);
    this.slots = new Int32Array(room * 4);
    const mask = this.slots.length - 1;
    for (let code = 0; code < this.count; code++) {
      let slot = this.hashes[code] & mask;
      while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
      this.slots[slot] = code + 1;
    }
  }
}

function filled<Values extends Uint8Array | Int32Array | Float64Array>(larger: Values, from: Values): Values {
  larger.set(from);
  return larger;
}

/** The texts of a column that is empty in every row. */
export function onlyEmptyText(): Texts {
  const texts = new Dictionary();
  texts.codeOf(texts.view, 0, 0, new Float64Array(1), 0, false);
  return texts;
}
