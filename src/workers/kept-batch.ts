// Compresses batches without loss, so that later passes can replay them from memory.

import { BATCH_CAPACITY } from '../engine/base/limits.ts';
import { loopsFor, newColumn, scratch } from '../engine/base/loops/index.ts';
import type { Batch, Column } from '../engine/events/batch.ts';
import { copyTexts, sizeOfCopy } from '../engine/events/texts.ts';

/** Degrees with up to seven decimals fit in 32 bits, and so do most amounts in hundredths. */
const SCALES = { place: 1e7, weight: 100 };

/** Each value is `(origin + whole) / scale`. If `wholes` is null, every value is NaN. */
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

/** Stores offsets from the minimum, which often fit in 16 bits: a time-sorted batch spans only a few hours. */
function keep(values: Float64Array, length: number, scale: number): Kept {
  const loops = loopsFor(length);
  const [least, most, missing] = loops.range(values, length);
  if (missing === length) return NO_NUMBERS;
  const origin = Math.floor((most - least) * scale < 2 ** 31 - 2 ? least * scale : ((least + most) / 2) * scale);
  const wholes = scratch('narrowed').subarray(0, length);
  const bytes = loops.narrow(values, length, origin, scale, wholes);
  if (bytes === 0) return values.slice(0, length);
  return { wholes: bytes === 2 ? new Uint16Array(wholes) : wholes.slice(), origin, scale };
}

const bytesOf = (kept: Kept) => (kept instanceof Float64Array ? kept : kept.wholes)?.byteLength ?? 0;

export function keepBatch({ length, x, y, time, columns }: Batch): KeptBatch {
  const kept: KeptBatch = {
    length,
    x: columns.zoneId ? NO_NUMBERS : keep(x, length, SCALES.place),
    y: columns.zoneId ? NO_NUMBERS : keep(y, length, SCALES.place),
    time: keep(time, length, 1),
    columns: [],
    bytes: 0,
  };
  kept.bytes = bytesOf(kept.x) + bytesOf(kept.y) + bytesOf(kept.time);
  for (const [name, column] of Object.entries(columns)) {
    if (!column) continue;
    const narrowed = keep(column.values, length, name === 'weight' ? SCALES.weight : 1);
    const texts = column.texts && copyTexts(column.texts);
    kept.columns.push([name, narrowed, { labels: column.labels, texts }]);
    kept.bytes += bytesOf(narrowed) + (texts ? sizeOfCopy(texts) : 0);
  }
  return kept;
}

const restored: Float64Array[] = [];
const ALL_NAN = new Float64Array(BATCH_CAPACITY).fill(Number.NaN);

function restore(kept: Kept, slot: number): Float64Array {
  if (kept instanceof Float64Array) return kept;
  if (!kept.wholes) return ALL_NAN;
  const { length } = kept.wholes;
  restored[slot] ??= newColumn();
  loopsFor(length).widen(kept.wholes, length, kept.origin, kept.scale, restored[slot]);
  return restored[slot];
}

/** The returned batch is valid until the next call. */
export function restoreBatch({ length, x, y, time, columns }: KeptBatch): Batch {
  return {
    ...{ length, x: restore(x, 0), y: restore(y, 1), time: restore(time, 2), rows: null },
    columns: Object.fromEntries(
      columns.map(([name, kept, rest], at) => [name, { ...rest, values: restore(kept, 3 + at) }]),
    ),
  };
}
