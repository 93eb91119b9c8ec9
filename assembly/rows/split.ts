// Splits one row, 64 bytes at a time. Bit i of a mask stands for byte i of the block.
import { CR, LF, QUOTE, SPACE } from './ascii';

export const MOST_FIELDS = 1024;
/** The address of the byte before each field, and of the byte after the last field. */
const BOUNDS = memory.data((MOST_FIELDS + 4) * 4, 4);

function mask(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = u32(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return u64(low) | (u64(high) << 32);
}

function maskOf(a: v128, b: v128, c: v128, d: v128, byte: u8): u64 {
  const all = i8x16.splat(byte);
  return inline.always(mask(i8x16.eq(a, all), i8x16.eq(b, all), i8x16.eq(c, all), i8x16.eq(d, all)));
}

/** A lookup table by byte value: 1 for a quote, and for a control character other than LF and CR. */
const NEEDS_CARE = memory.data(256);
for (let byte: u8 = 0; byte <= QUOTE; byte++)
  store<bool>(NEEDS_CARE + byte, byte === QUOTE || (byte < SPACE && byte !== LF && byte !== CR));

/** When this is false, the row just split has no quotes. It may be true for a row that has none. */
let hasQuotes = false;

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

/** An XOR mask and a bound. Bit 1 moves the quote next to the control characters; bit 7 suits a signed compare. */
const UNUSUAL = memory.data<u32>([
  0x82828282, 0x82828282, 0x82828282, 0x82828282, 0xa1a1a1a1, 0xa1a1a1a1, 0xa1a1a1a1, 0xa1a1a1a1,
]);

/** Marks the lanes that hold a quote or a control character. */
function unusualIn(bytes: v128): v128 {
  return i8x16.lt_s(v128.xor(bytes, v128.load(UNUSUAL)), v128.load(UNUSUAL, 16));
}

/** Returns the line end, or 0 for a stray quote, a quoted line break, or under `wanted` or over `most` fields. */
export function split(row: usize, separator: u8, wanted: i32, most: i32): usize {
  store<usize>(BOUNDS, row - 1);
  hasQuotes = false;
  let fields = 0;
  // 1 if the previous block ended inside quotes, 2 if it ended with a closing quote.
  let carried: u64 = 0;

  let block = row;
  let lineEnds: u64 = 0;
  do {
    const a = v128.load(block);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    let separators = inline.always(maskOf(a, b, c, d, separator));
    lineEnds = inline.always(mask(unusualIn(a), unusualIn(b), unusualIn(c), unusualIn(d))) & ~separators;

    // With no bit set this reads the next block's first byte, which at worst takes the slow branch needlessly.
    const first = usize(load<u8>(block + usize(ctz(lineEnds))));
    if ((carried | load<u8>(first, NEEDS_CARE)) !== 0) {
      hasQuotes = true;
      lineEnds = inline.always(mask(lineEndsIn(a), lineEndsIn(b), lineEndsIn(c), lineEndsIn(d)));
      const quotes = inline.always(maskOf(a, b, c, d, QUOTE)) & (lineEnds ^ (lineEnds - 1));
      const inside = runningParity(quotes) ^ (0 - (carried & 1));
      const closing = quotes & ~inside;
      separators &= ~inside;
      const afterClosing = (closing << 1) | (carried >> 1);
      const afterSeparator = (separators << 1) | u64(block === row || load<u8>(block - 1) === separator);
      const strayOpening = quotes & inside & ~(afterClosing | afterSeparator);
      const strayClosing = afterClosing & ~(separators | quotes | lineEnds);
      if ((strayOpening | strayClosing | (inside & lineEnds)) !== 0) return 0;
      carried = (inside >> 63) | ((closing >> 63) << 1);
    }

    let ends = (separators | lineEnds) & (lineEnds ^ (lineEnds - 1));
    const count = i32(popcnt(ends));
    // Unrolled four times to save branches. Bounds past the last field are overwritten or never read.
    const last = usize(min(wanted, fields + count)) << 2;
    for (let noted = usize(fields) << 2; noted < last; noted += 16) {
      store<usize>(noted, block + usize(ctz(ends)), BOUNDS + 4);
      ends &= ends - 1;
      store<usize>(noted, block + usize(ctz(ends)), BOUNDS + 8);
      ends &= ends - 1;
      store<usize>(noted, block + usize(ctz(ends)), BOUNDS + 12);
      ends &= ends - 1;
      store<usize>(noted, block + usize(ctz(ends)), BOUNDS + 16);
      ends &= ends - 1;
    }
    fields += count;
    block += 64;
  } while (lineEnds === 0);
  return fields < wanted || fields > most ? 0 : block - 64 + usize(ctz(lineEnds));
}

export function rowAfter(lineEnd: usize): usize {
  return lineEnd + 1 + usize(load<u16>(lineEnd) === ((u16(LF) << 8) | CR));
}

/** Where a field of the row just split begins, inside its quotes. */
export function fieldStart(column: i32): usize {
  const start = load<usize>(usize(column) << 2, BOUNDS) + 1;
  return hasQuotes ? start + usize(load<u8>(start) === QUOTE) : start;
}

export function fieldEnd(column: i32): usize {
  const end = load<usize>(usize(column) << 2, BOUNDS + 4);
  return hasQuotes ? end - usize(load<u8>(end - 1) === QUOTE) : end;
}
