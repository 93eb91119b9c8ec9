import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Accumulator } from './sums.ts';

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
