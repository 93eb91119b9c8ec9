// A selection stands between reading and counting: a fold sees only the events that meet all its conditions.
import { BATCH_CAPACITY, type Batch, mapColumns } from '../read/batch.ts';
import { type Shape, shapeTest } from './shape.ts';

export type Selection = Shape[];

/** What it gives is valid until its next call. */
export function selector(selection: Selection): (batch: Batch) => Batch {
  const tests = selection.map(shapeTest);
  const chosen = new Int32Array(BATCH_CAPACITY);
  const arrays = new Map<string, Float64Array>();
  return (batch) => {
    let { length } = batch;
    for (let i = 0; i < length; i++) chosen[i] = i;
    for (const holds of tests) {
      const before = length;
      length = 0;
      for (let i = 0; i < before; i++) if (holds(batch.x[chosen[i]], batch.y[chosen[i]])) chosen[length++] = chosen[i];
    }
    const gather = (from: Float64Array, name: string) => {
      const to = arrays.get(name) ?? new Float64Array(BATCH_CAPACITY);
      arrays.set(name, to);
      for (let i = 0; i < length; i++) to[i] = from[chosen[i]];
      return to;
    };
    const [x, y, time] = [batch.x, batch.y, batch.time].map((values, at) => gather(values, `#${at}`));
    return { length, x, y, time, columns: mapColumns(batch, gather), rows: null };
  };
}
