// AssemblyScript. Reads rows for as long as they are plain, and stops at the first that needs any judgement.
import { furtherColumns, MOST_CELLS, noteFurther } from './further';
import { fieldEnd, fieldStart, MOST_FIELDS, rowAfter, split } from './split';
import { decimal, isoStamp } from './values';

export { cellHashes, cellRanges } from './further';

const OPEN: u8 = 40;
const CLOSE: u8 = 41;
const COMMA: u8 = 44;
const POINT: u8 = 46;
const SPACE: u8 = 32;

const MOST_ROWS = 2048;
/** x, y and time of the rows just read. */
export const xs = memory.data(MOST_ROWS * 8, 16);
export const ys = memory.data(MOST_ROWS * 8, 16);
export const times = memory.data(MOST_ROWS * 8, 16);

export const capacity = 1 << 20;
/** Loads reach 16 bytes before the text and 64 after it. */
export const text = memory.data(capacity + 256, 64) + 64;

/** In the text, where the first row that was not read begins. */
export let position: usize = 0;

let separator: u8 = 0;
let decimalMark: u8 = 0;
let firstColumn = 0;
let secondColumn = 0;
let latFirst = false;
let timeColumn = 0;
let wanted = 0;
let mostFields = 0;
let further = 0;
let mostRows = 0;

/** A pair has the same column for both. With no time, `time` is -1. False if the columns are too far along. */
export function configure(between: u8, mark: u8, first: i32, second: i32, swapped: bool, time: i32, fields: i32): bool {
  mostFields = fields;
  further = 0;
  mostRows = MOST_ROWS;
  separator = between;
  decimalMark = mark;
  firstColumn = first;
  secondColumn = second;
  latFirst = swapped;
  timeColumn = time;
  wanted = max(max(first, second), time) + 1;
  return wanted <= MOST_FIELDS;
}

/** After `configure`, asks for one more column. False if there is no room for it. */
export function addFurther(column: i32): bool {
  if (column >= MOST_FIELDS || further === MOST_FIELDS) return false;
  store<i32>(furtherColumns + (usize(further++) << 2), column);
  wanted = max(wanted, column + 1);
  mostRows = min(MOST_ROWS, MOST_CELLS / further);
  return true;
}

function firstComma(start: usize): usize {
  const commas = i8x16.splat(COMMA);
  const low = i8x16.bitmask(i8x16.eq(v128.load(start), commas));
  const high = i8x16.bitmask(i8x16.eq(v128.load(start, 16), commas));
  return start + ctz(low | (high << 16));
}

/** Reads at most `room` rows that begin in [start, stop), and returns how many. A line feed must follow `length`. */
export function read(start: usize, stop: usize, length: usize, room: i32): i32 {
  let row = text + start;
  let count = 0;
  for (const most = min(room, mostRows); count < most && row < text + stop; count++) {
    const lineEnd = split(row, separator, wanted, mostFields);
    if (lineEnd === 0 || lineEnd + 1 >= text + length) break;

    let firstStart = inline.always(fieldStart(firstColumn));
    let firstEnd = inline.always(fieldEnd(firstColumn));
    let secondStart: usize;
    let secondEnd: usize;
    let mark = decimalMark;
    if (firstColumn === secondColumn) {
      secondEnd = firstEnd - 1;
      if (load<u8>(firstStart) !== OPEN || load<u8>(secondEnd) !== CLOSE) break;
      firstEnd = firstComma(++firstStart);
      if (firstEnd >= secondEnd || load<u8>(firstEnd) !== COMMA) break;
      secondStart = firstEnd + 1 + usize(load<u8>(firstEnd, 1) === SPACE);
      mark = POINT;
    } else {
      secondStart = inline.always(fieldStart(secondColumn));
      secondEnd = inline.always(fieldEnd(secondColumn));
    }
    const first = inline.always(decimal(firstStart, firstEnd, mark));
    const second = inline.always(decimal(secondStart, secondEnd, mark));
    const x = latFirst ? second : first;
    const y = latFirst ? first : second;
    if (!(abs(x) <= 180 && abs(y) <= 90) || (x === y && (x === 0 || x === -1))) break;

    let time: f64 = NaN;
    if (timeColumn >= 0) {
      time = isoStamp(inline.always(fieldStart(timeColumn)), inline.always(fieldEnd(timeColumn)));
      if (Number.isNaN(time)) break;
    }
    store<f64>(xs + (usize(count) << 3), x);
    store<f64>(ys + (usize(count) << 3), y);
    store<f64>(times + (usize(count) << 3), time);
    if (further > 0) noteFurther(text, count, further);
    row = rowAfter(lineEnd);
  }
  position = row - text;
  return count;
}
