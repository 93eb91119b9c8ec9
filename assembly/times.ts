// The commonest spellings of a time, as wall-clock seconds. Any other gives NaN, and is left to the general parser.
import { COLON, MINUS, PLUS, POINT, SPACE, T, Z, ZERO } from './ascii';
import { dayNumber, judgeDate } from './calendar';

/** As they lie in memory, the first two in lower case. */
const AM = 0x6d61;
const PM = 0x6d70;
const SPACE_UTC = 0x43545520;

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
function isoStamp(start: usize, end: usize): f64 {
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

const SPELLED_DATES = 8192;
/** A date's text in 16 bytes, its day number, and what it says of the order of day and month. */
const SPELLINGS = memory.data(SPELLED_DATES * 32, 16);

/** Of the last date, as `judgeDate` gave it. */
export let evidence: u8 = 0;
let ignoresZones = false;

/** What a date means depends on the file. */
export function beginTimes(keepsWallClock: bool): void {
  ignoresZones = keepsWallClock;
  memory.fill(SPELLINGS, 0xff, SPELLED_DATES * 32);
}

/** A file has few dates, so the general parser judges each spelling once, and no rule about them is written twice. */
function spelledDay(start: usize, length: usize): f64 {
  const inDate = i8x16.gt_s(i8x16.splat(i8(length)), i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
  const key = v128.bitselect(v128.load(start), i8x16.splat(SPACE), inDate);
  const mixed = (i64x2.extract_lane(key, 0) + 0x3d4d51cb * i64x2.extract_lane(key, 1)) * 0x1f3779b97f4a7;
  const slot = SPELLINGS + (usize(((mixed ^ (mixed >>> 31)) * 0x1f3779b97f4a7) >>> 51) << 5);
  if (v128.any_true(v128.xor(v128.load(slot), key))) {
    const judged = judgeDate(start, start + length);
    const day = floor(judged / 32);
    v128.store(slot, key);
    store<f64>(slot, day, 16);
    store<u8>(slot, Number.isNaN(day) ? 0 : u8(judged - 32 * day), 24);
  }
  evidence = load<u8>(slot, 24);
  return load<f64>(slot, 16);
}

/** 100 or more unless both are digits. */
function twoDigits(at: usize): u32 {
  const tens = u32(load<u8>(at)) - ZERO;
  const ones = u32(load<u8>(at, 1)) - ZERO;
  return tens <= 9 && ones <= 9 ? 10 * tens + ones : 100;
}

/** `Z`, ` UTC`, `-05`, `+0530` or `+05:30`. */
function isOffset(at: usize, length: usize): bool {
  const first = load<u8>(at);
  if (length === 1) return first === Z;
  if (length === 4) return load<u32>(at) === SPACE_UTC;
  if ((first !== PLUS && first !== MINUS) || twoDigits(at + 1) > 13) return false;
  const hasMinutes = length === 5 || (length === 6 && load<u8>(at, 3) === COLON);
  return length === 3 || (hasMinutes && twoDigits(at + length - 2) < 60);
}

/** `9:50`, `09:50:12.345` or `9:50:12 PM`, perhaps with an offset. */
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

/** A date in numbers, then a clock or, if `mayBeBare`, nothing. */
export function stamp(start: usize, end: usize, mayBeBare: bool): f64 {
  evidence = 0;
  const iso = inline.always(isoStamp(start, end));
  if (!Number.isNaN(iso)) return iso;
  const bytes = v128.load(start);
  const breaks = i8x16.bitmask(v128.or(i8x16.eq(bytes, i8x16.splat(SPACE)), i8x16.eq(bytes, i8x16.splat(T))));
  const length = min(usize(ctz(breaks)), end - start);
  const isBare = start + length === end;
  if (length < 5 || length > 10 || (isBare && !mayBeBare)) return NaN;
  const seconds = isBare ? 0 : clock(start + length + 1, end);
  return Number.isNaN(seconds) ? NaN : inline.always(spelledDay(start, length)) * 86_400 + seconds;
}
