import { expect, test } from 'vitest';
import { analyse, refusalOf } from '../../../../test/support/analyses.ts';
import { dateOf, MIDDLES, reportsOf, tableOf, ZONES } from '../../../../test/support/reports.ts';
import { LIMITS } from '../../base/limits.ts';

const ROWS = reportsOf({ seed: 4, size: 600 });
const FILE = tableOf(ROWS);
const since = dateOf(70);

test.each([
  ['a weight', FILE, { since, weight: 'loss' }, /cannot weigh them by "loss".*--weight/],
  [
    'a day outside the data',
    FILE,
    { since: '2025-01-01' },
    /runs from 2024-01-01 to 2024-05-19, so nothing lies after/,
  ],
  ['more last days than there are', FILE, { last: '200d' }, /nothing lies before.*fewer days.*--last/],
  ['periods that overlap', FILE, { a: ['2024-01..2024-03'], b: ['2024-03..2024-04'] }, /overlap: \d+ events/],
  ['events with no dates', tableOf(ROWS, ['lon', 'lat', 'beat']), { since }, /a comparison of periods/],
  ['a column that is not there', FILE, { since, compareBy: 'ward' }, /no column "ward"/],
  ['zones with no zone file', FILE, { since, compareBy: 'zones' }, /--zones/],
])('a table of change refuses %s', async (_, file, options, message) => {
  expect(await refusalOf('change', file, { compareBy: 'beat', ...options })).toMatch(message);
});

test('a column may have as many values as the limit, and no more', async () => {
  const fileOf = (length) => tableOf(Array.from({ length }, (_, id) => ({ ...ROWS[id % ROWS.length], id })));
  const options = { a: ['kind=theft'], compareBy: 'id', count: 'rows' };
  expect((await analyse('change', fileOf(LIMITS.values), options)).fields.lines).toHaveLength(LIMITS.values);
  expect(await refusalOf('change', fileOf(LIMITS.values + 1), options)).toMatch(/column id has over 5,000 .*--by/);
});

/** Each of two beats has `daily` events on each of the days. */
const steady = (first, last, daily) =>
  Array.from({ length: (last - first + 1) * daily * 2 }, (_, at) => ({
    ...{ ...ROWS[at % ROWS.length], beat: at % 2 ? 'North' : 'South' },
    time: `${dateOf(first + Math.floor(at / daily / 2))}T10:${10 + (at % 50)}:00`,
  }));

test('periods of different lengths are compared by the day, and one that runs past the end is cut', async () => {
  const file = tableOf([...steady(0, 59, 2), ...steady(60, 79, 3)]);
  const [a, b] = [[`${dateOf(60)}..2024-12-31`], [`${dateOf(0)}..${dateOf(59)}`]];
  const { fields, notes } = await analyse('change', file, { a, b, compareBy: 'beat' });
  expect(notes[0]).toContain('Across the whole map, events rose 50%, from 4 to 6 a day.');
  expect(notes).toContain('Period A runs past the end of the data, so it was cut to 2024-03-01 to 2024-03-20.');
  expect(fields.lines[0].sentence).toBe(
    'North: 60, against 120 before (3 and 2 a day). At the pace of the rest it would be 60. No clear change.',
  );
});

test.each([
  [{ compareBy: 'zones', zones: ZONES }, true],
  [{ around: [`${MIDDLES[0]},100m`] }, true],
  [{ compareBy: 'sites', sitesTop: 2 }, false],
])("only the user's own places get the note on regression to the mean (%#)", async (options, isNoted) => {
  const { notes } = await analyse('change', FILE, { since, ...options });
  expect(notes.some((text) => text.includes('regression to the mean'))).toBe(isNoted);
});

test.each([
  ['incidents', '10:00', 1],
  ['rows', '10:00', 3],
  ['incidents', '', 3],
])('where %s are counted, three rows with no position and the clock "%s" are %d', async (count, clock, events) => {
  const unplaced = Array(3).fill({ time: `${dateOf(100)} ${clock}`.trim(), beat: 'Nowhere' });
  const file = tableOf([
    ...ROWS.map((row) => ({ ...row, time: row.time.slice(0, 16).replace('T', ' ') })),
    ...unplaced,
  ]);
  const { lines } = (await analyse('change', file, { since, compareBy: 'beat', count })).fields;
  expect(lines.find(({ name }) => name === 'Nowhere')).toMatchObject({ a: events, b: 0 });
});
