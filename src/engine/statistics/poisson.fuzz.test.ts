import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvOf, datasetOf } from '../../../test/support/engine.ts';
import { analyseCells } from '../analyses/cells/find.ts';
import { classifyOnEvidence } from './history.ts';
import { poissonBound, poissonP } from './poisson.ts';
import { twoSidedP } from './significance.ts';

test('tails are sums of Poisson terms, up to large counts', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20_000 }), fc.integer({ min: -60, max: 60 }), (tenths, away) => {
      const mean = tenths / 10;
      const sum = Math.max(0, Math.round(mean + (away / 10) * Math.sqrt(mean)));
      let [below, above, logTerm] = [0, 0, -mean];
      for (let count = 0; count < 3000; logTerm += Math.log(mean / ++count)) {
        if (count <= sum) below += Math.exp(logTerm);
        if (count >= sum) above += Math.exp(logTerm);
      }
      expect(poissonP(true, sum, mean, 1)).toBeCloseTo(Math.min(1, 2 * above), 9);
      expect(poissonP(false, sum, mean, 1)).toBeCloseTo(Math.min(1, 2 * below), 9);
    }),
  );
});

test('the quick bound is never below the tail', () => {
  const amount = fc.double({ min: 0, max: 5000, noNaN: true }).map((value) => Math.round(value * 100) / 100);
  const ratio = fc.integer({ min: 0, max: 300 }).map((percent) => percent / 100);
  fc.assert(
    fc.property(fc.boolean(), amount, ratio, fc.constantFrom(1, 1.7, 25), (isHot, bar, times, clump) => {
      expect(poissonBound(isHot, bar * times, bar, clump)).toBeGreaterThanOrEqual(
        poissonP(isHot, bar * times, bar, clump),
      );
    }),
  );
});

test('p is that of the definition, cell by cell', async () => {
  const event = fc.tuple(fc.nat(4), fc.nat(3), fc.nat(4), fc.constantFrom(1, 1, 1, 2, 30));
  const rules = fc.record({
    studyArea: fc.constantFrom('box', 'events'),
    timeNeighbours: fc.constantFrom('both', 'past'),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(event, { minLength: 20, maxLength: 80 }), rules, async (events, chosen) => {
      const rows = events.flatMap(([x, y, day, copies]) =>
        Array(copies).fill(`${x + 10.5},${y + 10.5},2020-01-0${day + 1}`),
      );
      const grid = { cell: 1, step: '1d', bounds: [10, 10, 15, 14], from: '2020-01-01', to: '2020-01-05' };
      const hot = await analyseCells(await datasetOf(csvOf('lon,lat,date', rows)), {
        ...grid,
        ...chosen,
        test: 'poisson',
        correction: 'none',
      });
      const cells = [...hot.z.keys()].filter((cell) => !Number.isNaN(hot.z[cell])).map((cell) => hot.describe(cell));
      const sumOf = (some, amount) => some.reduce((sum, one) => sum + amount(one), 0);
      const meanAt = (step) => (5 * sumOf(cells, (one) => (one.step === step ? one.count : 0))) / cells.length;
      const pairs = cells.flatMap((a) =>
        cells.filter((b) => b.x === a.x && b.y === a.y && b.step === a.step + 1).map((b) => [a.count, b.count]),
      );
      const clump = Math.max(1, sumOf(pairs, ([a, b]) => (b - a) ** 2) / sumOf(pairs, ([a, b]) => a + b));
      const means = [0, 1, 2, 3, 4, 5].map(meanAt);
      for (const { x, y, step, z, p, confidence } of cells) {
        const last = chosen.timeNeighbours === 'both' ? step + 1 : step;
        const block = cells.filter(
          (one) => Math.abs(one.x - x) < 2 && Math.abs(one.y - y) < 2 && one.step >= step - 1 && one.step <= last,
        );
        const [e, f] = [(rows.length / cells.length) * block.length, sumOf(block, (one) => means[one.step])];
        const bar = z > 0 ? 1.25 * Math.max(e, f) : Math.min(e, f) / 1.25;
        expect(p).toBeCloseTo(
          Math.max(
            twoSidedP(z),
            poissonP(
              z > 0,
              sumOf(block, (one) => one.count),
              bar,
              clump,
            ),
          ),
          9,
        );
        expect(confidence).toBe(Math.sign(z) * [0.1, 0.05, 0.01].filter((level) => p <= level).length + 0);
      }
    }),
    { numRuns: 25 },
  );
});

test.each([
  ['steady', '111111111111', [50, 48, 52, 51, 47, 53, 49, 50, 52, 48, 51, 49], 'persistent hot'],
  [
    'steady, with the smaller end blocks not hot',
    '011111111110',
    [50, 48, 52, 51, 47, 53, 49, 50, 52, 48, 51, 49],
    'persistent hot',
  ],
  ['hot at the end by luck', '000000000011', [9, 12, 10, 8, 11, 10, 9, 12, 10, 11, 15, 14], 'sporadic hot'],
  ['a start', '000000000111', [1, 2, 0, 1, 1, 2, 1, 0, 1, 2, 60, 55], 'consecutive hot'],
  ['growth', '111111111111', [30, 34, 39, 45, 48, 55, 61, 64, 72, 75, 83, 90], 'intensifying hot'],
  ['a drift too slight to matter', '111111111111', Array.from({ length: 12 }, (_, at) => 900 + at), 'persistent hot'],
  ['an end', '111111110000', [50, 48, 52, 51, 47, 53, 49, 2, 1, 2, 0, 1], 'historical hot'],
  ['one burst, long ago', '001110000000', [1, 2, 0, 90, 1, 2, 1, 0, 1, 2, 1, 1], 'no pattern'],
])('the pattern on evidence of %s', (_, states, sums, pattern) => {
  const shares = { sums: Float64Array.from(sums), totals: new Float64Array(12).fill(1000), clump: 1 };
  expect(classifyOnEvidence([{ states: Int8Array.from(states, Number), shares }])).toEqual([pattern]);
});
