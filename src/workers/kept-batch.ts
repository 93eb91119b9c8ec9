// Batches cut to size and narrowed, to be replayed. Every number comes back exactly as it was.
import { BATCH_CAPACITY, type Batch, type Column } from '../engine/read/batch.ts';
import { copyTexts, sizeOfTexts } from '../engine/read/texts.ts';

const NOT_A_NUMBER = -(2 ** 31);
/** Degrees with up to seven decimals fit in 32 bits, and so do most amounts in hundredths. */
const SCALES = { place: 1e7, weight: 100 };

/** `(origin + whole) / scale`, or with no array NaN throughout. */
interface Narrowed {
  wholes: Int32Array | Uint16Array | null;
  origin: number;
  scale: number;
}

type Kept = Float64Array | Narrowed;

export interface KeptBatch {
  length: number;
  x: Kept;
  y: Kept;
  time: Kept;
  columns: [name: string, values: Kept, rest: Omit<Column, 'values'>][];
  bytes: number;
}

const NO_NUMBERS: Narrowed = { wholes: null, origin: 0, scale: 1 };

// The loops work on these two. A copy into them costs less than V8 saves by knowing which arrays they are.
const values = new Float64Array(BATCH_CAPACITY);
const wholes = new Int32Array(BATCH_CAPACITY);

/** These two fill `wholes`, and give all bits that any has. Null as soon as a value would not come back the same. */
function scaled(length: number, scale: number): number | null {
  let bits = 0;
  for (let i = 0; i < length; i++) {
    const value = values[i];
    let whole = Math.floor(value * scale + 0.5) | 0;
    if (whole / scale !== value || whole << 1 === 0) {
      if (Number.isNaN(value)) whole = NOT_A_NUMBER;
      else if (!Object.is(value, 0)) return null;
    }
    wholes[i] = whole;
    bits |= whole;
  }
  return bits;
}

function shifted(length: number, origin: number): number | null {
  let bits = 0;
  for (let i = 0; i < length; i++) {
    let whole = (values[i] - origin) | 0;
    if (origin + whole !== values[i] || whole === NOT_A_NUMBER) {
      if (!Number.isNaN(values[i])) return null;
      whole = NOT_A_NUMBER;
    }
    wholes[i] = whole;
    bits |= whole;
  }
  return bits;
}

function firstNumber(length: number): number {
  let at = 0;
  while (at < length - 1 && Number.isNaN(values[at])) at++;
  return values[at];
}

/** A `scale` of 1 is for whole numbers, which are counted from `before` under the first of them. */
function keep(column: Float64Array, length: number, scale: number, before: number | null = null): Kept {
  values.set(column.subarray(0, length));
  const first = firstNumber(length);
  if (Number.isNaN(first)) return NO_NUMBERS;
  const origin = before === null ? 0 : Math.floor(first) - before;
  const bits = scale === 1 ? shifted(length, origin) : scaled(length, scale);
  if (bits === null) return values.slice(0, length);
  const isShort = bits >>> 16 === 0;
  return { wholes: isShort ? new Uint16Array(wholes.subarray(0, length)) : wholes.slice(0, length), origin, scale };
}

const bytesOf = (kept: Kept) => (kept instanceof Float64Array ? kept : kept.wholes)?.byteLength ?? 0;

export function keepBatch({ length, x, y, time, columns }: Batch): KeptBatch {
  const kept: KeptBatch = {
    length,
    x: columns.zoneId ? NO_NUMBERS : keep(x, length, SCALES.place),
    y: columns.zoneId ? NO_NUMBERS : keep(y, length, SCALES.place),
    // A file in order of time has only a few hours in a batch.
    time: keep(time, length, 1, 2 ** 14),
    columns: [],
    bytes: 0,
  };
  kept.bytes = bytesOf(kept.x) + bytesOf(kept.y) + bytesOf(kept.time);
  for (const [name, column] of Object.entries(columns)) {
    if (!column) continue;
    const narrowed = keep(column.values, length, name === 'weight' ? SCALES.weight : 1);
    const texts = column.texts && copyTexts(column.texts);
    kept.columns.push([name, narrowed, { labels: column.labels, texts }]);
    kept.bytes += bytesOf(narrowed) + (texts ? sizeOfTexts(texts) : 0);
  }
  return kept;
}

function widen(length: number, origin: number, scale: number): void {
  for (let i = 0; i < length; i++) {
    // As one conditional expression, this would put every value on the heap.
    values[i] = (origin + wholes[i]) / scale;
    if (wholes[i] === NOT_A_NUMBER) values[i] = Number.NaN;
  }
}

const restored: Float64Array[] = [];
const ALL_NAN = new Float64Array(BATCH_CAPACITY).fill(Number.NaN);

function restore(kept: Kept, slot: number): Float64Array {
  if (kept instanceof Float64Array) return kept;
  if (!kept.wholes) return ALL_NAN;
  const { length } = kept.wholes;
  wholes.set(kept.wholes);
  widen(length, kept.origin, kept.scale);
  restored[slot] ??= new Float64Array(BATCH_CAPACITY);
  restored[slot].set(values.subarray(0, length));
  return restored[slot];
}

/** Valid until the next call. */
export function restoreBatch({ length, x, y, time, columns }: KeptBatch): Batch {
  return {
    ...{ length, x: restore(x, 0), y: restore(y, 1), time: restore(time, 2), rows: null },
    columns: Object.fromEntries(
      columns.map(([name, kept, rest], at) => [name, { ...rest, values: restore(kept, 3 + at) }]),
    ),
  };
}
