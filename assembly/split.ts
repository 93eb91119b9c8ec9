// Splits one row, 64 bytes at a time. Bit i of a mask stands for byte i of the block.
import { CR, LF, QUOTE } from './ascii';

export const MOST_FIELDS = 1024;
/** The byte before each field, and after the last. */
const BOUNDS = memory.data((MOST_FIELDS + 1) * 4, 4);

function mask(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = u32(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return u64(low) | (u64(high) << 32);
}

function maskOf(a: v128, b: v128, c: v128, d: v128, byte: u8): u64 {
  const all = i8x16.splat(byte);
  return inline.always(mask(i8x16.eq(a, all), i8x16.eq(b, all), i8x16.eq(c, all), i8x16.eq(d, all)));
}

function lineEndsIn(bytes: v128): v128 {
  return v128.or(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(bytes, i8x16.splat(CR)));
}

/** Sets each bit that has an odd number of bits at or below it: from an opening quote up to its closing one. */
function runningParity(bits: u64): u64 {
  let parity = bits ^ (bits << 1);
  parity ^= parity << 2;
  parity ^= parity << 4;
  parity ^= parity << 8;
  parity ^= parity << 16;
  return parity ^ (parity << 32);
}

function pairMask(low: v128, high: v128): i32 {
  return i8x16.bitmask(low) | (i8x16.bitmask(high) << 16);
}

/** The line end, if it comes before any other control character, any quote and over `room` separators. Else 0. */
function skipToLineEnd(start: usize, separator: u8, room: i32): usize {
  // Flipping one bit moves the quote next to the control characters; flipping the top one makes the test signed.
  const flip = i8x16.splat(i8(0x82));
  const limit = i8x16.splat(i8(0xa1));
  const separators = i8x16.splat(separator);
  let at = start - 32;
  let left = room;
  let found = 0;
  while (found === 0) {
    at += 32;
    const low = v128.load(at);
    const high = v128.load(at, 16);
    found = inline.always(pairMask(i8x16.lt_s(v128.xor(low, flip), limit), i8x16.lt_s(v128.xor(high, flip), limit)));
    left -= popcnt(
      inline.always(pairMask(i8x16.eq(low, separators), i8x16.eq(high, separators))) & (found ^ (found - 1)),
    );
  }
  at += ctz(found);
  return left >= 0 && (load<u8>(at) === LF || load<u8>(at) === CR) ? at : 0;
}

/** The row's line end, or 0 if it has a stray quote, a quoted line break, or under `wanted` or over `most` fields. */
export function split(row: usize, separator: u8, wanted: i32, most: i32): usize {
  store<usize>(BOUNDS, row - 1);
  let fields = 0;
  let separatorsLeft = most - 1;
  // What the last byte of the block before was: in quotes (all bits), a separator, a closing quote.
  let wasInside: u64 = 0;
  let wasSeparator: u64 = 1;
  let wasClosing: u64 = 0;

  let block = row;
  let lineEnds: u64 = 0;
  for (; lineEnds === 0; block += 64) {
    const a = v128.load(block);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    lineEnds = inline.always(mask(lineEndsIn(a), lineEndsIn(b), lineEndsIn(c), lineEndsIn(d)));
    const upToLineEnd = lineEnds ^ (lineEnds - 1);
    const quotes = inline.always(maskOf(a, b, c, d, QUOTE)) & upToLineEnd;
    let separators = inline.always(maskOf(a, b, c, d, separator));

    if ((quotes | wasInside | wasClosing) !== 0) {
      const inside = runningParity(quotes) ^ wasInside;
      const closing = quotes & ~inside;
      separators &= ~inside;
      const afterClosing = (closing << 1) | wasClosing;
      const strayOpening = quotes & inside & ~(afterClosing | (separators << 1) | wasSeparator);
      const strayClosing = afterClosing & ~(separators | quotes | lineEnds);
      if ((strayOpening | strayClosing | (inside & lineEnds)) !== 0) return 0;
      wasInside = u64(i64(inside) >> 63);
      wasClosing = closing >> 63;
    }
    wasSeparator = separators >> 63;
    separatorsLeft -= i32(popcnt(separators & upToLineEnd));

    for (let ends = (separators | lineEnds) & upToLineEnd; ends !== 0 && fields < wanted; ends &= ends - 1)
      store<usize>(BOUNDS + (usize(++fields) << 2), block + usize(ctz(ends)));

    if (fields === wanted && (lineEnds | quotes | wasInside) === 0) {
      // Most of the rest of a row is of no interest, and this is a far cheaper way past it.
      const next = inline.always(skipToLineEnd(block + 64, separator, separatorsLeft));
      if (next !== 0) return next;
    }
  }
  return fields < wanted || separatorsLeft < 0 ? 0 : block - 64 + usize(ctz(lineEnds));
}

export function rowAfter(lineEnd: usize): usize {
  return lineEnd + 1 + usize(load<u16>(lineEnd) === ((u16(LF) << 8) | CR));
}

/** Where a field of the row just split begins, inside its quotes. */
export function fieldStart(column: i32): usize {
  const start = load<usize>(BOUNDS + (usize(column) << 2)) + 1;
  return start + usize(load<u8>(start) === QUOTE);
}

export function fieldEnd(column: i32): usize {
  const end = load<usize>(BOUNDS + (usize(column) << 2), 4);
  return end - usize(load<u8>(end - 1) === QUOTE);
}
