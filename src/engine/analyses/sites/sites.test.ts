import { expect, test } from 'vitest';
import { analyse, refusalOf } from '../../../../test/support/analyses.ts';
import { dateOf, idTableOf, MIDDLES, positionAt, reportsOf, tableOf } from '../../../../test/support/reports.ts';

const ROWS = reportsOf({ seed: 4, size: 1200 });
const FILE = tableOf(ROWS);

test.each([
  ['zone ids', idTableOf(ROWS), {}, /zone ids and no coordinates.*Rank the zones instead/],
  ['plain x and y', 'x,y\n500,700\n510,720\n', { planar: true }, /a radius needs longitude and latitude.*--crs/],
  ['a weight beside a score', FILE, { weight: 'loss', score: ['hurt'] }, /not both.*--weight.*--score/],
  ['a term with no numbers', FILE, { score: ['kind'] }, /kind holds no numbers.*such as kind=\w+/],
  ['a term with no column', FILE, { score: ['dead'] }, /no column "dead"/],
  ['a column of ids to rank within', FILE, { sitesBy: 'report' }, /report has over 1,000 different values.*--by/],
  ['a period with no events', FILE, { from: '2030' }, /no event falls in that period.*--from/],
])('sites refuse %s', async (_, file, options, message) => {
  expect(await refusalOf('sites', file, options)).toMatch(message);
});

const at = (east, days, more) =>
  days.map((day, turn) => ({
    ...positionAt(MIDDLES[0], east, 0),
    time: `${dateOf(day)} 10:${10 + (turn % 50)}`,
    ...more,
  }));
const days = (first, length) => Array.from({ length }, (_, day) => first + day);

test('a site is centred on its one point, and the check judges an earlier choice on later events', async () => {
  // The first point leads for 150 days, and the second has 50 of the 60 later events.
  const rows = [
    ...at(0, days(0, 160)),
    ...at(900, days(70, 130)),
    ...at(900, days(100, 40)).map((row) => ({ ...row, time: row.time.replace('10:', '11:') })),
  ];
  const { sites, check } = (await analyse('sites', tableOf(rows, ['lon', 'lat', 'time']), { sitesTop: 1 })).fields;
  expect(sites).toMatchObject([{ ...positionAt(MIDDLES[0], 900, 0), count: 170 }]);
  expect(check).toMatch(/1 such site \(0.031 km²\) held 56% of those events, and 17% in the next/);
});

test('the check says when too few events are left to judge by', async () => {
  const { check } = (await analyse('sites', tableOf(at(0, days(0, 40)), ['lon', 'lat', 'time']))).fields;
  expect(check).toMatch(/too few later events .*: 10 in the last 10 days/);
});

test('the score of rows with no position is reported', async () => {
  const rows = [...at(0, days(0, 30), { hurt: 1 }), ...at(0, days(0, 2), { lon: '', lat: '', hurt: 5 })];
  const { notes } = await analyse('sites', tableOf(rows, ['lon', 'lat', 'time', 'hurt']), { score: ['hurt'] });
  expect(notes).toContain('2 rows have no position, and are in no site. They hold 10 of the score (25%).');
});

test('a rank past the last site has no events', async () => {
  await expect((await analyse('sites', FILE, { sitesTop: 2 })).eventsOf(3)).rejects.toThrow(/2 sites/);
});
