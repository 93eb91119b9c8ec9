// Parses the commonest time formats to wall-clock seconds. Any other gives NaN, and is left to the general parser.
import { COLON, MINUS, PLUS, POINT, SPACE, T, Z, ZERO } from './ascii';
import { midnightOf } from './dates';

/** The texts `am`, `pm` and ` UTC` as little-endian integers. */
const AM = 0x6d61;
const PM = 0x6d70;
const SPACE_UTC = 0x43545520;

let ignoresZones = false;

export function beginTimes(keepsWallClock: bool): void {
  ignoresZones = keepsWallClock;
}

/** Returns the value of two digits, or 100 if either byte is not a digit. */
function twoDigits(at: usize): u32 {
  const tens = u32(load<u8>(at)) - ZERO;
  const ones = u32(load<u8>(at, 1)) - ZERO;
  return tens <= 9 && ones <= 9 ? 10 * tens + ones : 100;
}

/** Accepts `Z`, ` UTC`, `-05`, `+0530` and `+05:30`. */
function isOffset(at: usize, length: usize): bool {
  const first = load<u8>(at);
  if (length === 1) return first === Z;
  if (length === 4) return load<u32>(at) === SPACE_UTC;
  if ((first !== PLUS && first !== MINUS) || twoDigits(at + 1) > 13) return false;
  const hasMinutes = length === 5 || (length === 6 && load<u8>(at, 3) === COLON);
  return length === 3 || (hasMinutes && twoDigits(at + length - 2) < 60);
}

/** Parses `9:50`, `09:50:12.345` or `9:50:12 PM`, perhaps with an offset, to seconds since midnight. */
export function clock(start: usize, end: usize): f64 {
  const isShort = load<u8>(start, 1) === COLON;
  let hour = isShort ? u32(load<u8>(start)) - ZERO : twoDigits(start);
  let at = start + (isShort ? 4 : 5);
  if (at > end || hour > (isShort ? 9 : 23) || load<u8>(at - 3) !== COLON) return NaN;
  const minute = twoDigits(at - 2);
  let second: u32 = 0;
  if (at + 3 <= end && load<u8>(at) === COLON) {
    second = twoDigits(at + 1);
    at += 3;
    if (at + 2 <= end && load<u8>(at) === POINT) for (at++; at < end && u32(load<u8>(at)) - ZERO <= 9; ) at++;
  }
  if (minute > 59 || second > 59) return NaN;
  if (at < end) {
    const half = load<u16>(end - 2) | 0x2020;
    if (end - at === 3 && load<u8>(at) === SPACE && hour <= 12 && (half === AM) !== (half === PM))
      hour = hour - 12 * u32(hour === 12) + 12 * u32(half === PM);
    else if (!ignoresZones || !isOffset(at, end - at)) return NaN;
  }
  return f64(hour * 3600 + minute * 60 + second);
}

/** Parses `09:50:12` or `09:50:12 PM`, all six digits in one 64-bit word. Returns -1 for anything else. */
function fullClock(start: usize, length: usize): i32 {
  // XOR leaves 0 to 9 of a digit, and 0 of a colon. The sum carries into a byte's top bit if it is too large.
  const digits = load<u64>(start) ^ 0x30303a30303a3030;
  if (((digits | (digits + 0x767a7f767a7f767d)) & 0x8080808080808080) !== 0) return -1;
  const twos = digits * 10 + (digits >> 8);
  const rest = i32((twos >> 24) & 0xff) * 60 + i32((twos >> 48) & 0xff);
  const hour = i32(twos & 0xff);
  if (length === 8) return hour > 23 ? -1 : hour * 3600 + rest;
  const half = (load<u32>(start, 7) >> 8) | 0x202000;
  const isPm = i32(half === ((PM << 8) | SPACE));
  if (length !== 11 || hour > 12 || (isPm | i32(half === ((AM << 8) | SPACE))) === 0) return -1;
  return (hour + 12 * (isPm - i32(hour === 12))) * 3600 + rest;
}

function anyStamp(start: usize, end: usize, mayBeBare: bool): f64 {
  const bytes = v128.load(start);
  const breaks = i8x16.bitmask(v128.or(i8x16.eq(bytes, i8x16.splat(SPACE)), i8x16.eq(bytes, i8x16.splat(T))));
  const length = min(usize(ctz(breaks)), end - start);
  const isBare = start + length === end;
  if (length < 5 || length > 10 || (isBare && !mayBeBare)) return NaN;
  const seconds = isBare ? 0 : clock(start + length + 1, end);
  return Number.isNaN(seconds) ? NaN : inline.always(midnightOf(start, length)) + seconds;
}

/** Parses a numeric date followed by a time of day, which may be absent if `mayBeBare`. */
export function stamp(start: usize, end: usize, mayBeBare: bool): f64 {
  const between = load<u8>(start, 10);
  if (between === SPACE || between === T) {
    const seconds = inline.always(fullClock(start + 11, end - start - 11));
    if (seconds >= 0) return inline.always(midnightOf(start, 10)) + f64(seconds);
  }
  return anyStamp(start, end, mayBeBare);
}
