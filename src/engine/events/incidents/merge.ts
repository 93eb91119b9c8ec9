// Merges rows after filtering, so that a fold sees one event for each incident.
import { BATCH_CAPACITY } from '../../base/limits.ts';
import type { Batch } from '../batch.ts';
import { gatherer } from '../select/selection.ts';
import type { FirstRows } from './find.ts';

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
