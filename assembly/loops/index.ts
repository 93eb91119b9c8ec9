// AssemblyScript SIMD versions of the loops in src/engine/base/loops/plain.ts. Every length is a multiple of 4.

const COLUMN_BYTES = 8 << 16;
/** The memory reserved for columns. The system commits only the pages that are used. */
export const roomBytes = 32 * COLUMN_BYTES;
export const room = memory.data(roomBytes, 16);
/** The result of `range`: the minimum, the maximum and the number of NaNs. */
export const found = memory.data(24, 8);

const NOT_A_NUMBER = i32.MIN_VALUE;
/** Adding this rounds a double to a whole number, and leaves that in its low 32 bits. */
const ROUNDER: f64 = 1.5 * 2 ** 52;

function storeWholes(at: usize, rounded: v128): void {
  store<i32>(at, i32x4.extract_lane(rounded, 0));
  store<i32>(at, i32x4.extract_lane(rounded, 2), 4);
}

export function range(values: usize, length: usize): void {
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  let missing = i64x2.splat(0);
  for (let at = values, end = values + 8 * length; at < end; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    // `pmin` and `pmax` keep their first operand where the second is NaN.
    least = f64x2.pmin(f64x2.pmin(least, a), b);
    most = f64x2.pmax(f64x2.pmax(most, a), b);
    missing = i64x2.sub(missing, i64x2.add(f64x2.ne(a, a), f64x2.ne(b, b)));
  }
  store<f64>(found, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  store<f64>(found, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)), 8);
  store<f64>(found, f64(i64x2.extract_lane(missing, 0) + i64x2.extract_lane(missing, 1)), 16);
}

export function narrow(values: usize, length: usize, origin: f64, scale: f64, wholes: usize): i32 {
  const origins = f64x2.splat(origin);
  const scales = f64x2.splat(scale);
  const lowest = f64x2.splat(NOT_A_NUMBER);
  const highest = f64x2.splat(i32.MAX_VALUE);
  const rounder = f64x2.splat(ROUNDER);
  let bits = i64x2.splat(0);
  for (let at = values, to = wholes, end = values + 8 * length; at < end; at += 16, to += 8) {
    const value = v128.load(at);
    const within = f64x2.pmin(highest, f64x2.pmax(lowest, f64x2.sub(f64x2.mul(value, scales), origins)));
    const rounded = f64x2.add(within, rounder);
    const whole = f64x2.sub(rounded, rounder);
    const back = f64x2.div(f64x2.add(origins, whole), scales);
    const differences = v128.or(v128.xor(back, value), f64x2.eq(whole, lowest));
    if (v128.any_true(v128.and(differences, f64x2.eq(value, value)))) return 0;
    inline.always(storeWholes(to, rounded));
    bits = v128.or(bits, rounded);
  }
  return (i32x4.extract_lane(bits, 0) | i32x4.extract_lane(bits, 2)) >>> 16 === 0 ? 2 : 4;
}

export function widen(wholes: usize, length: usize, origin: f64, scale: f64, values: usize): void {
  const origins = f64x2.splat(origin);
  const scales = f64x2.splat(scale);
  const lowest = f64x2.splat(NOT_A_NUMBER);
  const nothing = f64x2.splat(NaN);
  for (let at = wholes, to = values, end = wholes + 4 * length; at < end; at += 8, to += 16) {
    const whole = f64x2.convert_low_i32x4_s(v128.load64_zero(at));
    v128.store(to, v128.bitselect(nothing, f64x2.div(f64x2.add(origins, whole), scales), f64x2.eq(whole, lowest)));
  }
}

/** Stores the slots that are `valid`, and -1 for the others. */
function storeSlots(at: usize, slots: v128, valid: v128): void {
  inline.always(storeWholes(at, v128.or(f64x2.add(slots, f64x2.splat(ROUNDER)), v128.not(valid))));
}

function isIn(values: v128, from: f64, end: f64): v128 {
  return v128.and(f64x2.ge(values, f64x2.splat(from)), f64x2.lt(values, f64x2.splat(end)));
}

export function cut(
  values: usize,
  length: usize,
  slots: usize,
  from: f64,
  end: f64,
  origin: f64,
  times: f64,
  per: f64,
  first: f64,
  count: f64,
): void {
  for (let at = values, to = slots, last = values + 8 * length; at < last; at += 16, to += 8) {
    const value = v128.load(at);
    const along = f64x2.div(f64x2.mul(f64x2.sub(value, f64x2.splat(origin)), f64x2.splat(times)), f64x2.splat(per));
    const slot = f64x2.sub(f64x2.floor(along), f64x2.splat(first));
    inline.always(
      storeSlots(to, slot, v128.and(inline.always(isIn(value, from, end)), inline.always(isIn(slot, 0, count)))),
    );
  }
}

export function cutAtDecimals(
  values: usize,
  length: usize,
  slots: usize,
  digits: f64,
  scale: f64,
  first: f64,
  count: f64,
): void {
  const perUnit = f64x2.splat(scale / digits);
  for (let at = values, to = slots, last = values + 8 * length; at < last; at += 16, to += 8) {
    const value = v128.load(at);
    const nearest = f64x2.nearest(f64x2.mul(value, perUnit));
    const edge = f64x2.div(f64x2.mul(nearest, f64x2.splat(digits)), f64x2.splat(scale));
    const below = v128.and(f64x2.lt(value, edge), f64x2.splat(1));
    const slot = f64x2.sub(f64x2.sub(nearest, below), f64x2.splat(first));
    inline.always(storeSlots(to, slot, inline.always(isIn(slot, 0, count))));
  }
}

export function join(majors: usize, minors: usize, length: usize, stride: i32, slots: usize): void {
  for (let at: usize = 0; at < 4 * length; at += 16) {
    const major = v128.load(majors + at);
    const minor = v128.load(minors + at);
    const slot = i32x4.add(i32x4.mul(major, i32x4.splat(stride)), minor);
    v128.store(slots + at, v128.or(slot, i32x4.shr_s(v128.or(major, minor), 31)));
  }
}

/** The caller must put -1 after the table's `size` entries: every code outside the table reads that entry. */
export function lookUp(codes: usize, length: usize, table: usize, size: i32, slots: usize): bool {
  const sizes = f64x2.splat(size);
  const rounder = f64x2.splat(ROUNDER);
  let all = 0;
  for (let at = codes, to = slots, end = codes + 8 * length; at < end; at += 16, to += 8) {
    const code = v128.load(at);
    const isListed = v128.and(f64x2.eq(code, f64x2.trunc(f64x2.abs(code))), f64x2.lt(code, sizes));
    const entries = i32x4.shl(f64x2.add(v128.bitselect(code, sizes, isListed), rounder), 2);
    const a = load<i32>(table + i32x4.extract_lane(entries, 0));
    const b = load<i32>(table + i32x4.extract_lane(entries, 2));
    store<i32>(to, a);
    store<i32>(to, b, 4);
    all |= a | b;
  }
  return all >= 0;
}
