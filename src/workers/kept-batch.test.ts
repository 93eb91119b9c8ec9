import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keepBatch, restoreBatch } from './kept-batch.ts';

const LENGTH = 35;
const decimals = (scale, most) => fc.integer({ min: -most, max: most }).map((whole) => whole / scale);
const KINDS = [decimals(1e6, 180e6), decimals(100, 600), fc.nat(70_000), decimals(1, 2 ** 31), fc.double()];
const column = fc.constantFrom(...KINDS, fc.constant(Number.NaN)).chain((usual) =>
  fc.array(fc.oneof({ weight: 100, arbitrary: usual }, fc.constantFrom(Number.NaN, 2 ** 31, -(2 ** 31), 0.5)), {
    minLength: LENGTH,
    maxLength: LENGTH,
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
      expect(back.map((values) => [...values.subarray(0, LENGTH)])).toEqual(columns);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('usual events take half the room', () => {
  const makers = [
    (at) => (at * 99 - 73_951_235) / 1e6,
    (at) => (at * 99 + 40_730_001) / 1e6,
    (at) => 1.7e9 + at,
    (at) => at / 4,
    (at) => at % 7,
  ];
  const columns = makers.map((make) => new Float64Array(1000).map((_, at) => make(at)));
  expect(keepBatch(batchOf(columns)).bytes).toBe(1000 * (4 + 4 + 2 + 2 + 2));
});
