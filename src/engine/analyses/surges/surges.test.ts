import { expect, test } from 'vitest';
import { analyse, refusalOf } from '../../../../test/support/analyses.ts';
import { dateOf, idTableOf, MIDDLES, positionAt, reportsOf, tableOf } from '../../../../test/support/reports.ts';

const ROWS = reportsOf({ seed: 4, size: 1200 });
/** Without the last week, in which one knot is busy. */
const QUIET = ROWS.filter(({ day }) => day < 133);
const FILE = tableOf(QUIET);
const SMALL = { surgesRadius: '150m' };

test.each([
  ['events with no dates', tableOf(QUIET, ['lon', 'lat']), {}, /no event has a date.*at least 4 days.*--time/],
  ['three days', tableOf(ROWS.filter(({ day }) => day < 3)), {}, /has 3 days.*at least 4 steps/],
  ['too long a step', FILE, { surgesStep: '40d' }, /160 days. Add earlier data, or use a shorter step/],
  ['a step that is longer than the windows', FILE, { surgesStep: '7d', recent: '3d' }, /does not fit.*--recent/],
  ['too many windows', FILE, { surgesStep: '1d', recent: '61d' }, /61 windows, and the limit is 60/],
  ['a period after the data', FILE, { from: '2030' }, /runs from 2024-01-01 to 2024-05-12, so no event/],
  ['zone ids with no zones', idTableOf(QUIET), {}, /--zones/],
])('surges refuse %s', async (_, file, options, message) => {
  expect(await refusalOf('surges', file, options)).toMatch(message);
});

test('no surge is a result, which names the leading candidate as chance', async () => {
  const { write, notes } = await analyse('surges', FILE, SMALL);
  expect(await write('csv')).toBe('rank,name,lon,lat,radius_m,from,to,count,expected,ratio,score,p,level\n');
  expect(notes).toContain('No surge in the last 28 days.');
  expect(notes).toContainEqual(expect.stringMatching(/^The leading candidate is .* That is chance/));
});

test('an earlier last day gives what the data up to that day gives', async () => {
  const linesOf = async (file, more) => (await analyse('surges', file, { ...SMALL, surgesTop: 2, ...more })).rows();
  expect(await linesOf(tableOf(ROWS), { to: dateOf(132) })).toEqual(await linesOf(FILE));
});

test.each([
  [1, 'watch'],
  [2, 'surge'],
])('twenty events at one position on %d days are a %s', async (days, level) => {
  const point = positionAt(MIDDLES[0], 1500, 0);
  const burst = Array.from({ length: 20 }, (_, at) => ({
    ...point,
    time: `${dateOf(130 + (at % days))}T10:${10 + at}:00`,
  }));
  const { surges } = (await analyse('surges', tableOf([...QUIET, ...burst]), SMALL)).fields;
  expect(surges[0]).toMatchObject({ ...point, count: 20, p: 0.001, level });
});

test('thin last days are called late reports, with the day to end on', async () => {
  const file = tableOf(QUIET.filter(({ day, id }) => day < 128 || id % 6 === 0));
  expect((await analyse('surges', file, SMALL)).notes).toContainEqual(
    expect.stringMatching(/Reports may be late.* end on 2024-05-07/),
  );
});
