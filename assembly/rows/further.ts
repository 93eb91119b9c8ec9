// Records the byte range and hash of each further column: those that events carry besides place, time and weight.
import { QUOTE, SPACE } from './ascii';
import { fieldEnd, fieldStart, MOST_FIELDS } from './split';

export const MOST_CELLS = 16_384;
export const furtherColumns = memory.data(MOST_FIELDS * 4, 4);
/** For each row and column: the start and end in the text, and the hash, or -1 if the value must be unquoted. */
export const cellRanges = memory.data(MOST_CELLS * 8, 16);
export const cellHashes = memory.data(MOST_CELLS * 8, 16);

/** Must equal `hashBytes` in src/engine/events/texts.ts, except that a value with a quote gives -1. */
function hash(start: usize, end: usize): f64 {
  if (start === end) return 0;
  let low = u32(end - start);
  let high: u32 = 0x2545f491;
  for (let at = start; at < end; at += 16) {
    const quotes = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(QUOTE)));
    if (quotes !== 0 && at + ctz(quotes) < end) return -1;
  }
  for (let at = start; at < end; at += 4) {
    let word = load<u32>(at);
    if (end - at < 4) word &= (1 << (8 * u32(end - at))) - 1;
    low = (low ^ word) * 0x9e3779b1;
    low ^= low >> 15;
    high = (high + low) * 0x85ebca6b;
    high ^= high >> 13;
  }
  return f64(((high * 0xc2b2ae35) >> 11) | 1) * 4294967296.0 + f64(low);
}

export function noteFurther(text: usize, row: i32, columns: i32): void {
  for (let index = 0; index < columns; index++) {
    const column = load<i32>(furtherColumns + (usize(index) << 2));
    const start = inline.always(fieldStart(column));
    const end = inline.always(fieldEnd(column));
    let first = start;
    let last = end;
    while (first < last && load<u8>(first) <= SPACE) first++;
    while (last > first && load<u8>(last - 1) <= SPACE) last--;
    const hashed = inline.always(hash(first, last));
    const cell = usize(row * columns + index) << 3;
    store<u32>(cellRanges + cell, u32((hashed < 0 ? start : first) - text));
    store<u32>(cellRanges + cell, u32((hashed < 0 ? end : last) - text), 4);
    store<f64>(cellHashes + cell, hashed);
  }
}
