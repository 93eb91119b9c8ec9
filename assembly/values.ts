// The commonest spelling of a number. Any other gives NaN, and is left to the general parser.
import { MINUS, ZERO } from './ascii';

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
  if (at === first || at - first > 9) return NaN;
  if (at === end) return negative ? -f64(whole) : f64(whole);

  const places = end - at - 1;
  if (load<u8>(at) !== decimalMark || places > 16) return NaN;
  const digits = digitsBefore(end, places);
  if (u64(digits) >> 53 !== 0) return NaN;
  const scale = load<f64>(POWERS_OF_TEN + (places << 3));
  let value: f64;
  if (at - first + places <= 15) {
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
