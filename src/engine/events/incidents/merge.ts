// Merges rows after filtering, so that a fold sees one event for each incident.
import { BATCH_CAPACITY } from '../../base/limits.ts';
import type { Batch } from '../batch.ts';
import { gatherer } from '../select/selection.ts';
import type { FirstRows, Repeats } from './find.ts';

/** Pass each part's filtered rows once, in order. The returned batch is valid until the next call. */
export function incidentMerger({ isFirst, weights }: FirstRows): (batch: Batch, part: number) => Batch {
  const [gather, kept, rowsSeen] = [gatherer(), new Int32Array(BATCH_CAPACITY), new Map<number, number>()];
  return (batch, part) => {
    const start = rowsSeen.get(part) ?? 0;
    rowsSeen.set(part, start + batch.length);
    const marks = isFirst.get(part)?.subarray(start) ?? [];
    let length = 0;
    for (let row = 0; row < batch.length; row++) {
      kept[length] = row;
      length += marks[row];
    }
    const sums = weights?.get(part)?.subarray(start);
    const columns = sums ? { ...batch.columns, weight: { values: sums, labels: null } } : batch.columns;
    return gather({ ...batch, columns }, kept.subarray(0, length));
  };
}

/** The keys in a marked batch of each row's incident, and of the number of rows that it has. */
export const [INCIDENT_NUMBER, INCIDENT_SIZE] = ['incident number', 'incident size'];

/** Like `incidentMerger`, but it keeps every row, at its incident's position and time, and marks it with its incident. */
export function incidentMarker(repeats: Repeats): (batch: Batch, part: number) => Batch {
  const rowsSeen = new Map<number, number>();
  const [x, y, time, numbers, sizes] = Array.from({ length: 5 }, () => new Float64Array(BATCH_CAPACITY));
  return (batch, part) => {
    const [start, own] = [rowsSeen.get(part) ?? 0, repeats.get(part)];
    rowsSeen.set(part, start + batch.length);
    if (!own) return batch;
    const copied = (from: Int32Array | Float64Array, into: Float64Array) => {
      into.set(from.subarray(start, start + batch.length));
      return into;
    };
    const { incident, size, moved } = own;
    const columns = {
      ...batch.columns,
      [INCIDENT_NUMBER]: { values: copied(incident, numbers), labels: null },
      [INCIDENT_SIZE]: { values: copied(size, sizes), labels: null },
    };
    return {
      ...batch,
      columns,
      ...(moved && { x: copied(moved.x, x), y: copied(moved.y, y), time: copied(moved.time, time) }),
    };
  };
}
