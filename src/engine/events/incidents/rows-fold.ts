// Collects the columns that identify each row's incident, since an incident's rows may lie in different parts.
import { type Batch, INCIDENT_KEY, NAMES_PREFIX } from '../batch.ts';
import type { FoldKind } from '../fold.ts';

/** The rows of one batch. `cases` are the hashes of case numbers, with NaN for a row that has none. */
export interface IncidentRows {
  part: number;
  x: Float64Array;
  y: Float64Array;
  time: Float64Array;
  cases: Float64Array | null;
  weights: Float64Array | null;
  /** One hash of all the place names of each row. */
  names: Int32Array;
}

function namesOf({ length, columns }: Batch): Int32Array {
  const names = new Int32Array(length);
  for (const key of Object.keys(columns).sort()) {
    const hashes = key.startsWith(NAMES_PREFIX) && columns[key]?.values;
    for (let row = 0; hashes && row < length; row++)
      if (hashes[row]) names[row] = Math.imul(names[row], 0x9e3779b1) ^ hashes[row];
  }
  return names;
}

export const incidentRowsFold: FoldKind<null, IncidentRows[]> = {
  name: 'incidentRows',
  start() {
    const batches: IncidentRows[] = [];
    return {
      add(batch, part) {
        const { length, columns } = batch;
        const [x, y, time] = [batch.x, batch.y, batch.time].map((values) => values.slice(0, length));
        const cases = columns[INCIDENT_KEY]?.values.slice(0, length).map((hash) => hash || Number.NaN) ?? null;
        const weights = columns.weight?.values.slice(0, length) ?? null;
        batches.push({ part, x, y, time, cases, weights, names: namesOf(batch) });
      },
      result: () => batches,
    };
  },
  buffersOf: (batches) =>
    batches.flatMap(({ part, ...arrays }) => Object.values(arrays).flatMap((values) => values?.buffer ?? [])),
  merge: (a, b) => [...a, ...b],
};
