import { expect, test } from 'vitest';
import { townCsv } from '../../bench/town.ts';
import { folderOf } from '../support/command.ts';
import { recordsOf } from '../support/engine.ts';

const MILL = { name: 'Mill Lane', events: 700, at: [0.3, 0.3] };
const TOWN = townCsv({ seed: 3, noise: 6000, clusters: [MILL] });
const settingsOf = (geojson) => JSON.parse(geojson).settings;

test('late reports are left out and counted, and the first day takes them in', async () => {
  const { run, output } = folderOf({
    'town.csv': townCsv({ seed: 3, noise: 6000, clusters: [MILL], lateReports: 200 }),
  });
  const { stdout, stderr } = await run('spots town.csv');
  expect(recordsOf(stdout)).toMatchObject([{ name: 'Mill Lane', pattern: 'persistent hot' }]);
  expect(stderr).toContain('200 rows left out of cells: outside the period');
  expect(stderr).toMatch(/The data is about 2024-01-01 to 2024-06-30.*--from/);
  expect(stderr).not.toContain('Across the whole map');
  expect(await output('report town.csv')).toMatch(/<title>.*2024-01-01 to 2024-06-30/);
  expect((await run('spots town.csv --from 2015-01-01')).stderr).not.toContain('outside the period');
});

test('yearly dates get steps of a year, which are called years', async () => {
  let row = 0;
  const yearly = TOWN.replace(/2024-[\d-]+T[\d:]+/g, () => `${2016 + (row++ % 6)}-07-01`);
  const { stdout, stderr } = await folderOf({ 'town.csv': yearly }).run('spots town.csv');
  expect(recordsOf(stdout)).toMatchObject([{ hot_steps: 6, peak: expect.stringMatching(/-01-01T/) }]);
  expect(stderr).toContain('hot in all 6 years');
  expect(stderr).not.toContain('Warning');
});

test('chosen steps of a year begin in January, also in saved counts', async () => {
  let row = 0;
  const long = TOWN.replace(/2024-/g, () => `${2001 + (row++ % 20)}-`).replace(/2001-0[12]/g, '2001-03');
  const { output } = folderOf({ 'town.csv': long });
  const cells = await output('cells town.csv --preset robust --top all');
  expect(recordsOf(cells).filter(({ start }) => !/-01-01T00:00:00$/.test(start))).toEqual([]);
  await output('counts town.csv --preset robust --out saved');
  expect(await output('cells saved --top all')).toBe(cells);
});

test('a filter shortens neither the period nor the area, and lets no stray back in', async () => {
  const arson = { name: 'arson', events: 400, at: [0.7, 0.6], rhythm: (day) => (day < 100 ? 1 : 0) };
  const town = townCsv({ seed: 3, noise: 30_000, clusters: [arson] }).replace(/Road [0-3]?\d\n/g, 'arson\n');
  const strays = Array.from({ length: 60 }, (_, at) => `${at},${at - 1},2024-02-01T10:00:00,arson\n`).slice(2);
  const { output } = folderOf({ 'town.csv': town + strays.join('') });
  const [all, chosen] = [
    await output('spots town.csv --format geojson'),
    await output('spots town.csv --format geojson --where street=arson'),
  ];
  expect(settingsOf(chosen).period).toEqual(settingsOf(all).period);
  expect(settingsOf(chosen).bounds).toEqual(settingsOf(all).bounds.map((edge) => expect.closeTo(edge, 1)));
  expect(JSON.parse(chosen).features).toMatchObject([{ properties: { pattern: 'historical hot' } }]);
});

test('zones and queries keep to the period', async () => {
  const { output } = folderOf({ 'town.csv': TOWN, 'world.csv': '-180,-90,180,90\n' });
  const inMarch = TOWN.match(/2024-03-/g).length;
  const period = '--from 2024-03-01 --to 2024-03-31';
  expect(await output(`zones town.csv --zones world.csv ${period}`)).toBe(`"-180,-90,180,90",${inMarch}\n`);
  expect(await output(`range town.csv --rectangle=-180,-90,180,90 ${period}`)).toBe(`${inMarch}\n`);
});
