// The commonest spellings of a coordinate and a time. Any other gives NaN, and is left to the general parsers.
import { dayNumber } from './calendar';

const MINUS: u8 = 45;
const ZERO: u8 = 48;
const SPACE: u8 = 32;
const T: u8 = 84;

const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
]);

/** The `count` digits before `end`, at most 16, as a number. -1 if any is no digit. */
function digitsBefore(end: usize, count: usize): i64 {
  const wanted = i8x16.gt_s(i8x16.splat(i8(count)), i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
  const digits = v128.and(i8x16.sub(v128.load(end - 16), i8x16.splat(ZERO)), wanted);
  if (v128.any_true(i8x16.sub_sat_u(digits, i8x16.splat(9)))) return -1;
  const twos = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(twos, i16x8(100, 1, 100, 1, 100, 1, 100, 1));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), i16x8(10000, 1, 10000, 1, 0, 0, 0, 0));
  return i64(i32x4.extract_lane(eights, 0)) * 100_000_000 + i32x4.extract_lane(eights, 1);
}

/** `-123.456`, to the very double that `Number` gives. */
export function decimal(start: usize, end: usize, decimalMark: u8): f64 {
  const negative = load<u8>(start) === MINUS;
  const first = start + usize(negative);
  let at = first;
  let whole: u32 = 0;
  for (; u32(load<u8>(at)) - ZERO <= 9; at++) whole = whole * 10 + load<u8>(at) - ZERO;
  if (at === first || at - first > 3) return NaN;
  if (at === end) return negative ? -f64(whole) : f64(whole);

  const places = end - at - 1;
  if (load<u8>(at) !== decimalMark || places > 16) return NaN;
  const digits = digitsBefore(end, places);
  if (u64(digits) >> 53 !== 0) return NaN;
  const scale = load<f64>(POWERS_OF_TEN + (places << 3));
  let value: f64;
  if (places <= 12) {
    // Both operands are exact, so this rounds once.
    value = (f64(whole) * scale + f64(digits)) / scale;
  } else {
    // This rounds twice, which can differ only when the sum lies exactly between two doubles.
    const fraction = f64(digits) / scale;
    value = f64(whole) + fraction;
    const twiceLost = 2 * (fraction - (value - f64(whole)));
    if (value + twiceLost - value === twiceLost && twiceLost !== 0) return NaN;
  }
  return negative ? -value : value;
}

const KNOWN_DATES = 8192;
/** Pairs of a date as yyyymmdd + 1, and its day number. */
const DATES = memory.data(KNOWN_DATES * 16, 16);

/** Remembers the calendar's answers, since a call out of WebAssembly costs as much as a row. */
function dayOf(year: i32, month: i32, day: i32): f64 {
  const key = year * 10_000 + month * 100 + day + 1;
  const slot = DATES + (usize((year * 372 + month * 31 + day) & (KNOWN_DATES - 1)) << 4);
  if (load<i32>(slot) !== key) {
    store<i32>(slot, key);
    store<f64>(slot, dayNumber(year, month, day), 8);
  }
  return load<f64>(slot, 8);
}

/** `2009-01-24 16:18:23`, with a space or a T, as wall-clock seconds. */
export function isoStamp(start: usize, end: usize): f64 {
  const between = load<u8>(start, 10);
  if (end - start !== 19 || (between !== SPACE && between !== T)) return NaN;
  const head = v128.load(start);
  const tail = v128.load(start, 3);
  // Fourteen digits, then the two dashes. XOR leaves 0 to 9 of a digit, and 0 of a dash.
  const picked = i8x16.shuffle(head, tail, 0, 1, 2, 3, 5, 6, 8, 9, 11, 12, 14, 15, 30, 31, 4, 7);
  const digits = v128.xor(picked, v128(48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 45, 45));
  const tooLarge = i8x16.sub_sat_u(digits, v128(9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 5, 9, 5, 9, 0, 0));
  if (v128.any_true(tooLarge) || load<u8>(start, 13) !== 58 || load<u8>(start, 16) !== 58) return NaN;

  const twos = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(10 * 256 + 1)), 8);
  const year = i32(i16x8.extract_lane_u(twos, 0)) * 100 + i16x8.extract_lane_u(twos, 1);
  const hour = i32(i16x8.extract_lane_u(twos, 4));
  if (hour > 23) return NaN;
  const seconds = hour * 3600 + i32(i16x8.extract_lane_u(twos, 5)) * 60 + i16x8.extract_lane_u(twos, 6);
  return dayOf(year, i16x8.extract_lane_u(twos, 2), i16x8.extract_lane_u(twos, 3)) * 86_400 + f64(seconds);
}
