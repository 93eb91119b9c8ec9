import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../../test/support/analyses.ts';
import { dateOf, dealt, fewRuns, reportsOf, tableOf, ZONES } from '../../../test/support/reports.ts';
import { ANALYSES } from './index.ts';

const since = dateOf(120);

/** The options that each analysis is tried with. An analysis that is missing here fails its test. */
const ASKED = {
  spots: [{}, { incident: 'report' }],
  sites: [{ sitesTop: 8 }, { sitesBy: 'beat', sitesTop: 3, score: ['loss', '2*kind=assault'] }],
  surges: [{ surgesTop: 3, surgesRadius: '150m' }],
  zones: [{ zones: ZONES }],
  cells: [{ top: 'all', weight: 'loss' }],
  patterns: [{ preset: 'robust' }],
  compare: [{ since }],
  change: [
    { since, compareBy: 'spots' },
    { a: ['kind=theft'], compareBy: 'sites', sitesTop: 4 },
    { since, compareBy: 'street' },
  ],
};

/** All that a user is told, but for the notes on how each file was read. */
async function outputOf(name, files, options) {
  const { fields, write, notes } = await analyse(name, files, options);
  return { fields, csv: await write('csv'), notes: notes.filter((text) => !text.includes('.csv')) };
}

const town = fc.record({
  seed: fc.nat(),
  size: fc.integer({ min: 400, max: 600 }),
  victims: fc.constant(3),
  junctions: fc.constantFrom(0, 150),
});

test.each(Object.keys(ANALYSES).flatMap((name) => (ASKED[name] ?? [null]).map((options, at) => [name, at, options])))(
  'no order of rows or files, and no number of workers, changes %s (%d)',
  (name, _, options) =>
    fc.assert(
      fc.asyncProperty(town, fc.integer({ min: 2, max: 3 }), async (shape, count) => {
        const rows = reportsOf(shape);
        const expected = await outputOf(name, tableOf(rows), { ...options, cores: 1 });
        expect(options && expected.csv.trim().split('\n').length).toBeGreaterThan(1);
        expect(await outputOf(name, dealt(rows, shape.seed, count), { ...options, cores: 3 })).toEqual(expected);
      }),
      { ...fewRuns(0.005), endOnFailure: true },
    ),
);

test('spots that are named from a sample do not depend on the order either', async () => {
  const rows = reportsOf({ seed: 1, size: 7000, side: 20_000 });
  const expected = await outputOf('spots', tableOf(rows), { cores: 1 });
  expect(Math.max(...expected.fields.spots.map(({ count }) => count))).toBeGreaterThan(1300);
  expect(await outputOf('spots', dealt(rows, 1, 3), { cores: 3 })).toEqual(expected);
});
