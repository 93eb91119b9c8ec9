// Notes where the further columns of a row lie, and their hashes.
import { fieldEnd, fieldStart, MOST_FIELDS } from './split';

const SPACE: u8 = 32;

export const MOST_CELLS = 16_384;
/** The numbers of the columns. */
export const furtherColumns = memory.data(MOST_FIELDS * 4, 4);
/** For each row and column: the start and end in the text, and the hash, or -1 if the value needs tidying first. */
export const cellRanges = memory.data(MOST_CELLS * 8, 16);
export const cellHashes = memory.data(MOST_CELLS * 8, 16);

/** As `hashBytes` in src/engine/read/texts.ts. */
function hash(start: usize, end: usize): f64 {
  if (start === end) return 0;
  if (load<u8>(start) <= SPACE || load<u8>(end - 1) <= SPACE) return -1;
  let low = u32(end - start);
  let high: u32 = 0x2545f491;
  let quotes: u32 = 0;
  for (let at = start; at < end; at += 4) {
    const word = load<u32>(at) & (u32(-1) >> (32 - 8 * min<u32>(u32(end - at), 4)));
    const other = word ^ 0x22222222;
    quotes |= (other - 0x01010101) & ~other;
    low = (low ^ word) * 0x9e3779b1;
    low ^= low >> 15;
    high = (high + low) * 0x85ebca6b;
    high ^= high >> 13;
  }
  if ((quotes & 0x80808080) !== 0) return -1;
  return f64(((high * 0xc2b2ae35) >> 11) | 1) * 4294967296.0 + f64(low);
}

export function noteFurther(text: usize, row: i32, columns: i32): void {
  for (let index = 0; index < columns; index++) {
    const column = load<i32>(furtherColumns + (usize(index) << 2));
    const start = inline.always(fieldStart(column));
    const end = inline.always(fieldEnd(column));
    const cell = usize(row * columns + index) << 3;
    store<u32>(cellRanges + cell, u32(start - text));
    store<u32>(cellRanges + cell, u32(end - text), 4);
    store<f64>(cellHashes + cell, inline.always(hash(start, end)));
  }
}
