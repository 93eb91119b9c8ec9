import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referenceFile } from '../../scripts/reference-data.js';
import { folderOf } from '../support/command.ts';
import { recordsOf } from '../support/engine.ts';

const events = (name) => referenceFile(`events/${name}`);
const EXPECTED = Object.entries(JSON.parse(readFileSync(events('expected.json'), 'utf8')));

const inspect = async (name, ...flags) =>
  JSON.parse(await folderOf().output(['inspect', events(name), '--json', ...flags]));

test.each(EXPECTED)('%s is read with no options', async (name, expected) => {
  expect(await inspect(name)).toMatchObject(expected);
});

test.each(EXPECTED.filter(([, { points }]) => points > 100))(
  '%s gets a first map that holds its data',
  async (name, { points }) => {
    const cells = recordsOf(await folderOf().output(['cells', events(name), '--step', 'none', '--top', 'all']));
    expect(cells.reduce((sum, { count }) => sum + count, 0)).toBeGreaterThan(0.95 * points);
    expect(cells[0].z).toBeGreaterThan(2);
  },
);

test('projected coordinates ask for their CRS, and are read with it', async () => {
  const { code, stderr } = await folderOf().run(['inspect', events('vancouver_thefts.csv.gz')]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/X.*Y.*look projected[\s\S]*--crs/);
  const { points, untimed, columns, bounds } = await inspect('vancouver_thefts.csv.gz', '--crs', 'EPSG:32610');
  expect([points, untimed, columns.time.length]).toEqual([16_827, 0, 5]);
  expect(bounds.map(Math.round)).toEqual([-123, 49, -123, 49]);
});

test('a workbook offers its sheets', async () => {
  const { stderr } = await folderOf().run(['inspect', events('aggravated_assaults.xlsx')]);
  expect(stderr).toMatch(/Austin.*Fort Worth.*Seattle/);
  for (const [sheet, rows] of Object.entries({ Austin: 8753, 'Fort Worth': 1577, Seattle: 2522 }))
    expect((await inspect('aggravated_assaults.xlsx', '--sheet', sheet)).rows).toBe(rows);
});

test.each([
  ['green_tripdata_2022-01.parquet', 62_495, { 74: 9728, 75: 8152, 41: 4904 }, 177],
  ['green_tripdata_2023-03.parquet', 72_044, { 74: 13_737, 75: 10_033, 41: 4401 }, 187],
  ['yellow_tripdata_sample_2019-01.csv', 2999, { 237: 131, 161: 122 }, null],
])('%s has zone ids and no coordinates', async (name, rows, counts, unknown) => {
  const { run, output } = folderOf();
  expect(await inspect(name)).toMatchObject({
    rows,
    bounds: null,
    columns: { zoneId: expect.stringMatching(/^(PU|pickup)/) },
  });
  const ranked = recordsOf(await output(['zones', events(name)]));
  expect(Object.fromEntries(ranked.map(({ zone, count }) => [zone, count]))).toMatchObject(counts);

  const joined = await run([
    'zones',
    events(name),
    '--zones',
    referenceFile('zones/taxi_zones.geojson'),
    '--zone-name',
    'locationid',
  ]);
  expect(Object.fromEntries(recordsOf(joined.stdout).map(({ zone, count }) => [zone, count]))).toMatchObject(counts);
  const above263 = [...joined.stderr.matchAll(/\b26[45] \((\d+)\)/g)].reduce(
    (sum, [, count]) => sum + Number(count),
    0,
  );
  if (unknown) expect(above263).toBe(unknown);
  expect(await run(['cells', events(name)])).toMatchObject({ code: 1, stderr: expect.stringMatching(/coordinates/) });
});
