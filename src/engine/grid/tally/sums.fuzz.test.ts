import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Accumulator } from './accumulator.ts';
import { addSums } from './sums.ts';

test('sums are those of a map, as an array, as a hash table, and when the table grows or gives way', () =>
  fc.assert(
    fc.property(
      fc.constantFrom(50, 1_100_000, 6e7, 2 ** 40),
      fc.constantFrom(9, 400_000),
      fc.nat(),
      (size, events, seed) => {
        const sums = new Accumulator(size, true);
        const expected = new Map();
        for (let at = 0; at < events; at++) {
          const cell = (seed + (at % 300_001) * 2_654_435_761) % size;
          sums.add(cell, 1, at % 7, 0);
          expected.set(cell, (expected.get(cell) ?? 0) + (at % 7));
        }
        const { cells, counts, weights } = sums.result();
        expect(cells.length).toBe(expected.size);
        expect(counts.reduce((a, b) => a + b)).toBe(events);
        expect(cells.every((cell, at) => weights.sums[at] === expected.get(cell) && !(cell <= cells[at - 1]))).toBe(
          true,
        );
      },
    ),
    { numRuns: fc.readConfigureGlobal().numRuns / 10 },
  ));

test('events give the same sums a batch at a time, one by one, and as two shares added together', () => {
  const event = fc.tuple(
    fc.integer({ min: -1, max: 6 }),
    fc.integer({ min: -1, max: 2 }),
    fc.constantFrom(0, 0.25, 3, 2 ** 53, -1, Number.NaN),
  );
  const amountsOf = ({ cells, counts, weights }) =>
    Array.from(cells, (cell, at) => [cell, counts[at], weights && weights.sums[at] + weights.errors[at]]);
  fc.assert(
    fc.property(
      fc.array(event, { maxLength: 90, size: 'max' }),
      fc.constantFrom(21, 2 ** 40),
      fc.boolean(),
      fc.nat(90),
      (events, size, isWeighted, cut) => {
        const isUsual = ([bin, step, weight]) => bin >= 0 && step >= 0 && (!isWeighted || weight >= 0);
        const inBatch = (some) => {
          const [sums, marks] = [new Accumulator(size, isWeighted), new Int32Array(some.length)];
          const [bins, steps, weights] = [Int32Array, Int32Array, Float64Array].map((Type, at) =>
            Type.from(some, (one) => one[at]),
          );
          sums.addUsual(bins, steps, 7, isWeighted ? weights : undefined, some.length, marks);
          expect(Array.from(marks, (mark) => mark >= 0)).toEqual(some.map(isUsual));
          return sums.result();
        };
        const oneByOne = new Accumulator(size, isWeighted);
        for (const [bin, step, weight] of events.filter(isUsual)) oneByOne.add(7 * step + bin, 1, weight, 0);
        const expected = amountsOf(oneByOne.result());
        expect(amountsOf(inBatch(events))).toEqual(expected);
        expect(amountsOf(addSums(inBatch(events.slice(0, cut)), inBatch(events.slice(cut))))).toEqual(expected);
      },
    ),
  );
});
