// The CSV fast path, in AssemblyScript. It reads rows until one has a place or weight that needs the general parser.
import { CLOSE, COMMA, LF, OPEN, POINT, SPACE } from './ascii';
import { evidence } from './dates';
import { furtherColumns, MOST_CELLS, noteFurther } from './further';
import { fieldEnd, fieldStart, MOST_FIELDS, rowAfter, split } from './split';
import { beginTimes, clock, stamp } from './times';
import { decimal } from './values';

export { forgetDates } from './dates';
export { cellHashes, cellRanges } from './further';

/** The text `POINT (` as a little-endian integer. */
const WKT_POINT: u64 = (u64(0x282054) << 32) | 0x4e494f50;

const MOST_ROWS = 2048;
const MOST_TIME_COLUMNS = 10;
/** The columns of the rows just read. Where the place is a zone id, `xs` holds the id. */
export const xs = memory.data(MOST_ROWS * 8, 16);
export const ys = memory.data(MOST_ROWS * 8, 16);
export const times = memory.data(MOST_ROWS * 8, 16);
export const weights = memory.data(MOST_ROWS * 8, 16);
export const evidences = memory.data(MOST_ROWS, 16);
/** The start and end in the text of each row and, for a row whose time is NaN, of each of its time columns. */
export const rowRanges = memory.data(MOST_ROWS * 8, 16);
export const timeRanges = memory.data(MOST_ROWS * MOST_TIME_COLUMNS * 8, 16);
/** For a row whose time is NaN: how many lines this call of `read` had passed before it. */
export const linesAhead = memory.data(MOST_ROWS * 4, 16);
const timeColumns = memory.data(MOST_TIME_COLUMNS * 4, 4);

export const capacity = 1 << 20;
/** Loads reach 16 bytes before the text and 64 after it. */
export const text = memory.data(capacity + 256, 64) + 64;

/** The offset in the text of the first row that was not read. */
export let position: usize = 0;
/** Whether the last `read` left some time to the general parser, and the union of its dates' evidence bits. */
export let hasRareTimes = false;
export let allEvidence: u8 = 0;
/** How many rows at (0, 0) were set aside. They fill the same arrays from the other end, from `mostRows - 1` down. */
export let zeros = 0;
export let mostRows = 0;

let separator: u8 = 0;
let decimalMark: u8 = 0;
let firstColumn = 0;
let secondColumn = 0;
let latFirst = false;
let firstAxis = xs;
let secondAxis = ys;
/** The largest absolute value allowed for the first and for the second coordinate. */
const LIMITS = memory.data(16, 16);
let stampColumn = 0;
let clockColumn = 0;
let mayBeBare = false;
let weightColumn = 0;
let timeCount = 0;
let wanted = 0;
let mostFields = 0;
let further = 0;

function want(column: i32): bool {
  wanted = max(wanted, column + 1);
  return wanted <= MOST_FIELDS;
}

/** Call this before the setters below, which return false past a limit on columns. An absent column is -1. */
export function configure(between: u8, mark: u8, fields: i32): void {
  separator = between;
  decimalMark = mark;
  mostFields = fields;
  mostRows = MOST_ROWS;
  further = timeCount = wanted = 0;
}

/** For a pair in one cell, `first` equals `second`. For a zone id, `second` is -1. */
export function setPlace(first: i32, second: i32, swapped: bool, degrees: bool, weight: i32): bool {
  firstColumn = first;
  secondColumn = second;
  latFirst = swapped;
  firstAxis = swapped ? ys : xs;
  secondAxis = swapped ? xs : ys;
  v128.store(LIMITS, degrees ? (swapped ? f64x2(90, 180) : f64x2(180, 90)) : f64x2.splat(Infinity));
  weightColumn = weight;
  return want(max(max(first, second), weight));
}

/** If `date` is -1, every time is left to the general parser. */
export function setTime(date: i32, clockAt: i32, bare: bool, keepsWallClock: bool): void {
  stampColumn = date;
  clockColumn = clockAt;
  mayBeBare = bare;
  beginTimes(keepsWallClock);
}

export function addTimeColumn(column: i32): bool {
  if (timeCount === MOST_TIME_COLUMNS) return false;
  store<i32>(timeColumns + (usize(timeCount++) << 2), column);
  return want(column);
}

export function addFurther(column: i32): bool {
  if (further === MOST_FIELDS) return false;
  store<i32>(furtherColumns + (usize(further++) << 2), column);
  mostRows = min(MOST_ROWS, MOST_CELLS / further);
  return want(column);
}

function firstOf(byte: u8, start: usize): usize {
  const all = i8x16.splat(byte);
  const low = i8x16.bitmask(i8x16.eq(v128.load(start), all));
  const high = i8x16.bitmask(i8x16.eq(v128.load(start, 16), all));
  return start + ctz(low | (high << 16));
}

function numberIn(column: i32, mark: u8): f64 {
  return inline.always(decimal(inline.always(fieldStart(column)), inline.always(fieldEnd(column)), mark));
}

/** Stores the coordinates of the row just split, or NaN. Returns false if the row needs the general parser. */
function readPlace(at: usize): bool {
  let firstStart = inline.always(fieldStart(firstColumn));
  let firstEnd = inline.always(fieldEnd(firstColumn));
  let secondStart: usize;
  let secondEnd: usize;
  let mark = decimalMark;
  if (firstColumn === secondColumn) {
    store<f64>(at, NaN, xs);
    const isWkt = !latFirst && load<u64>(firstStart) << 8 === WKT_POINT << 8;
    const between = isWkt ? SPACE : COMMA;
    if (isWkt) firstStart += 6;
    secondEnd = firstEnd - 1;
    if (load<u8>(firstStart) !== OPEN || load<u8>(secondEnd) !== CLOSE) return false;
    firstEnd = inline.always(firstOf(between, ++firstStart));
    if (firstEnd >= secondEnd || load<u8>(firstEnd) !== between) return false;
    secondStart = firstEnd + 1 + usize(load<u8>(firstEnd, 1) === SPACE);
    mark = POINT;
  } else {
    secondStart = inline.always(fieldStart(secondColumn));
    secondEnd = inline.always(fieldEnd(secondColumn));
  }
  const first = inline.always(decimal(firstStart, firstEnd, mark));
  const second = inline.always(decimal(secondStart, secondEnd, mark));
  store<f64>(firstAxis + at, first);
  store<f64>(secondAxis + at, second);
  // Equal coordinates are rare, and may stand for "unknown".
  return first !== second && i64x2.all_true(f64x2.le(f64x2.abs(f64x2(first, second)), v128.load(LIMITS)));
}

function noteRareTime(row: i32): void {
  store<u8>(row, 0, evidences);
  store<i32>(usize(row) << 2, row + zeros, linesAhead);
  for (let index = 0; index < timeCount; index++) {
    const column = load<i32>(timeColumns + (usize(index) << 2));
    const range = timeRanges + (usize(row * timeCount + index) << 3);
    store<u32>(range, u32(fieldStart(column) - text));
    store<u32>(range, u32(fieldEnd(column) - text), 4);
    hasRareTimes = true;
  }
}

function readTime(row: i32): f64 {
  let time: f64 = NaN;
  if (stampColumn >= 0) {
    time = inline.always(
      stamp(inline.always(fieldStart(stampColumn)), inline.always(fieldEnd(stampColumn)), mayBeBare),
    );
    if (clockColumn >= 0) time = floor(time / 86_400) * 86_400 + clock(fieldStart(clockColumn), fieldEnd(clockColumn));
  }
  if (Number.isNaN(time)) noteRareTime(row);
  else {
    store<u8>(row, evidence, evidences);
    allEvidence |= evidence;
  }
  return time;
}

/** Reads at most `room` rows that begin in [start, stop), and returns how many. A line feed must follow `length`. */
export function read(start: usize, stop: usize, length: usize, room: i32, skipsZeros: bool): i32 {
  let row = text + start;
  let count = 0;
  hasRareTimes = false;
  allEvidence = 0;
  zeros = 0;
  while (count < room && count + zeros < mostRows && row < text + stop) {
    const lineEnd = inline.always(split(row, separator, wanted, mostFields));
    if (lineEnd === 0 || lineEnd + 1 >= text + length) break;
    let slot = count;
    let isZero = false;
    let at = usize(slot) << 3;
    if (secondColumn < 0) {
      // No field holds a line feed, so with LF as the decimal mark only whole numbers pass.
      const id = numberIn(firstColumn, LF);
      if (Number.isNaN(id)) break;
      store<f64>(at, id, xs);
    } else if (!inline.always(readPlace(at))) {
      if (!skipsZeros || load<f64>(at, xs) !== 0 || load<f64>(at, ys) !== 0) break;
      isZero = true;
      slot = mostRows - 1 - zeros;
      at = usize(slot) << 3;
    }
    if (weightColumn >= 0) {
      const weight = inline.always(numberIn(weightColumn, decimalMark));
      if (Number.isNaN(weight)) break;
      store<f64>(at, weight, weights);
    }
    store<f64>(at, inline.always(readTime(slot)), times);
    store<u32>(at, u32(row - text), rowRanges);
    store<u32>(at, u32(lineEnd - text), rowRanges + 4);
    if (further > 0) noteFurther(text, slot, further);
    row = rowAfter(lineEnd);
    if (isZero) zeros++;
    else count++;
  }
  position = row - text;
  return count;
}
