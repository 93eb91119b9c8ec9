import { type Batch, mapColumns } from '../engine/read/batch.ts';
import { copyTexts, sizeOfTexts } from '../engine/read/texts.ts';

const UNTIMED = -(2 ** 31);

/** A batch cut to size, to be replayed. Times become offsets of half the width wherever they are whole and span under 68 years. */
export interface KeptBatch extends Omit<Batch, 'time' | 'rows'> {
  time: Float64Array | Int32Array;
  origin: number;
  bytes: number;
}

function packTimes(time: Float64Array, length: number, origin: number): Int32Array | null {
  const offsets = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    const offset = time[i] - origin;
    if (offset === (offset | 0) && offset !== UNTIMED) offsets[i] = offset;
    else if (Number.isNaN(offset)) offsets[i] = UNTIMED;
    else return null;
  }
  return offsets;
}

export function keepBatch(batch: Batch): KeptBatch {
  const { length } = batch;
  let bytes = 0;
  const counted = <Values extends Float64Array | Int32Array>(values: Values) => {
    bytes += values.byteLength;
    return values;
  };
  const cut = (values: Float64Array) => counted(values.slice(0, length));
  const origin = batch.time.subarray(0, length).find((moment) => !Number.isNaN(moment)) ?? 0;
  const time = counted(packTimes(batch.time, length, origin) ?? batch.time.slice(0, length));
  const columns = mapColumns(batch, cut);
  for (const column of Object.values(columns)) {
    if (!column?.texts) continue;
    column.texts = copyTexts(column.texts);
    bytes += sizeOfTexts(column.texts);
  }
  return { length, x: cut(batch.x), y: cut(batch.y), time, columns, origin, bytes };
}

/** `times` is scratch space, so the batch is valid until the next call. */
export function restoreBatch({ length, x, y, time, columns, origin }: KeptBatch, times: Float64Array): Batch {
  if (time instanceof Float64Array) return { length, x, y, time, columns, rows: null };
  for (let i = 0; i < length; i++) {
    // As one conditional expression, this would put every time on the heap.
    times[i] = origin + time[i];
    if (time[i] === UNTIMED) times[i] = Number.NaN;
  }
  return { length, x, y, time: times, columns, rows: null };
}
