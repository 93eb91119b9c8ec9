import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keepBatch, restoreBatch } from './kept-batch.ts';

const decimals = (scale, most) => fc.integer({ min: -most, max: most }).map((whole) => whole / scale);
const KINDS = [decimals(1e6, 180e6), decimals(100, 600), fc.nat(70_000), decimals(1, 2 ** 31), fc.double()];
const column = fc.constantFrom(...KINDS, fc.constant(Number.NaN)).chain((usual) =>
  fc.array(fc.oneof({ weight: 30, arbitrary: usual }, fc.constantFrom(Number.NaN, 2 ** 31, -(2 ** 31), 0.5)), {
    minLength: 12,
    maxLength: 12,
  }),
);
const batchOf = ([x, y, time, weight, codes]) => ({
  ...{ length: x.length, x, y, time, rows: null },
  columns: { weight: { values: weight, labels: null }, codes: { values: codes, labels: null } },
});

test('every number of a kept batch comes back as it was', () => {
  fc.assert(
    fc.property(fc.tuple(column, column, column, column, column), (columns) => {
      const {
        x,
        y,
        time,
        columns: more,
      } = restoreBatch(keepBatch(batchOf(columns.map((one) => Float64Array.from(one)))));
      const back = [x, y, time, more.weight.values, more.codes.values];
      // Times and codes have no negative zero.
      const signed = (values, at) =>
        Array.from(values.slice(0, 12), (value) => (at === 2 || at === 4 ? value + 0 : value));
      expect(back.map(signed)).toEqual(columns.map(signed));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('usual events take half the room', () => {
  const columns = [-73.951235, 40.730001, 1.7e9, 12.25, 7].map((value) => new Float64Array(1000).fill(value));
  expect(keepBatch(batchOf(columns)).bytes).toBe(1000 * (4 + 4 + 2 + 2 + 2));
});
