// Parses plain decimal numbers with SIMD. Any other spelling gives NaN, and is left to the general parser.
import { MINUS, ZERO } from './ascii';

const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
]);
const MOST_WHOLE_DIGITS = 9;

/** V8 builds a vector constant anew at each use, so these are loaded from memory. */
const VECTORS = memory.data(5 * 16, 16);
v128.store(VECTORS, i8x16.splat(ZERO));
v128.store(VECTORS, i8x16.splat(9), 16);
v128.store(VECTORS, i16x8.splat(10 * 256 + 1), 32);
v128.store(VECTORS, i16x8(100, 1, 100, 1, 100, 1, 100, 1), 48);
v128.store(VECTORS, i16x8(10000, 1, 10000, 1, 0, 0, 0, 0), 64);

/** A vector loaded at offset `count` is a mask that keeps the last `count` of 16 bytes. */
const LAST_BYTES = memory.data<i64>([0, 0, -1, -1]);

/**
 * A table by a number's length and the lane of its decimal mark (16 for none), when right-aligned in a vector. An entry
 * has the swizzle that removes the mark, then the divisors for a positive and a negative number (NaN if unsupported).
 */
const NUMBER_FORMATS = memory.data(17 * 32 * 32, 16);

function formatOffset(length: usize, mark: usize): usize {
  return ((length << 5) + mark) << 5;
}

for (let length = 0; length <= 16; length++) {
  for (let mark = 0; mark <= 16; mark++) {
    const format = NUMBER_FORMATS + formatOffset(length, mark);
    const hasMark = mark < 16 && mark >= 16 - length;
    const places = hasMark ? 15 - mark : 0;
    for (let to = 0; to < 16; to++) {
      const from = hasMark && to <= mark ? to - 1 : to;
      store<i8>(format + to, from < 16 - length ? -1 : from);
    }
    const wholeDigits = hasMark ? length - places - 1 : length;
    const scale = wholeDigits > 0 && wholeDigits <= MOST_WHOLE_DIGITS ? load<f64>(POWERS_OF_TEN + 8 * places) : NaN;
    store<f64>(format, scale, 16);
    store<f64>(format, -scale, 24);
  }
}

function digitsBefore(end: usize): v128 {
  return i8x16.sub(v128.load(end - 16), v128.load(VECTORS));
}

function areDigits(digits: v128): bool {
  return !v128.any_true(i8x16.sub_sat_u(digits, v128.load(VECTORS, 16)));
}

function numberOf(digits: v128): i64 {
  const twos = i16x8.shr_u(i16x8.mul(digits, v128.load(VECTORS, 32)), 8);
  const fours = i32x4.dot_i16x8_s(twos, v128.load(VECTORS, 48));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), v128.load(VECTORS, 64));
  return i64(u32(i32x4.extract_lane(eights, 0))) * 100_000_000 + u32(i32x4.extract_lane(eights, 1));
}

function upperHalf(value: f64): f64 {
  const spread = value * 134_217_729;
  return spread - (spread - value);
}

/** `number - a × b` for a product that is close to it, with the exact sign, by Dekker's product. */
function remainder(number: f64, a: f64, b: f64): f64 {
  const highA = upperHalf(a);
  const highB = upperHalf(b);
  const lowA = a - highA;
  const lowB = b - highB;
  const product = a * b;
  return number - product - (highA * highB - product + highA * lowB + lowA * highB + lowA * lowB);
}

/** Parses an unsigned number that is longer than 16 bytes. */
function longDecimal(start: usize, end: usize, decimalMark: u8): f64 {
  let at = start;
  let whole: u32 = 0;
  for (; u32(load<u8>(at)) - ZERO <= 9; at++) whole = whole * 10 + load<u8>(at) - ZERO;
  const places = end - at - 1;
  if (at - start - 1 >= usize(MOST_WHOLE_DIGITS) || load<u8>(at) !== decimalMark || places > 16) return NaN;
  const digits = v128.and(digitsBefore(end), v128.load(places, LAST_BYTES, 1));
  const number = inline.always(numberOf(digits));
  if (!areDigits(digits) || number >> 53 !== 0) return NaN;
  // This rounds twice, which can differ only when the sum lies exactly between two doubles.
  const scale = load<f64>(places << 3, POWERS_OF_TEN);
  const fraction = f64(number) / scale;
  const value = f64(whole) + fraction;
  const twiceLost = 2 * (fraction - (value - f64(whole)));
  if (value + twiceLost - value !== twiceLost || twiceLost === 0) return value;
  // One 17-digit coordinate in a hundred gets here. What the division lost says on which side the number lies.
  return remainder(f64(number), fraction, scale) * twiceLost > 0 ? value + twiceLost : value;
}

/** Parses a number such as `-123.456` to exactly the double that `Number` gives. */
export function decimal(start: usize, end: usize, decimalMark: u8): f64 {
  const negative = usize(load<u8>(start) === MINUS);
  const length = end - start - negative;
  if (length > 16) return inline.always(longDecimal(start + negative, end, decimalMark)) * (negative ? -1 : 1);
  const marks = i8x16.bitmask(i8x16.eq(v128.load(end - 16), i8x16.splat(decimalMark)));
  const format = formatOffset(length, ctz((marks | 0x10000) & (-0x10000 >> i32(length))));
  const digits = i8x16.swizzle(digitsBefore(end), v128.load(format, NUMBER_FORMATS));
  // Both operands are exact, so this rounds once.
  return areDigits(digits)
    ? f64(inline.always(numberOf(digits))) / load<f64>(format + (negative << 3), NUMBER_FORMATS + 16)
    : NaN;
}
