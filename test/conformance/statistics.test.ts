import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referenceFile } from '../../scripts/reference-data.js';
import { folderOf } from '../support/command.ts';
import { recordsOf } from '../support/engine.ts';

const TRIPS = referenceFile('course/yellow_trip_sample_100000.csv');
const tableOf = (path) => recordsOf(readFileSync(referenceFile(path), 'utf8'));

test("z, p and every confidence bin equal R spdep's", async () => {
  const flags = '--cell 0.01 --step 1d --bounds=-74.03,40.70,-73.92,40.81 --top all'.split(' ');
  const cells = recordsOf(await folderOf().output(['cells', TRIPS, ...flags]));
  const ours = new Map(cells.map((cell) => [`${cell.x},${cell.y},${cell.step}`, cell]));
  const expected = tableOf('gistar/manhattan-spdep.csv');
  expect([ours.size, expected.length]).toEqual([3751, 3751]);
  for (const { x, y, step, count, z, p, confidence } of expected)
    expect(ours.get(`${x},${y},${step}`)).toMatchObject({
      count,
      confidence,
      z: expect.closeTo(z, 9),
      p: expect.closeTo(p, 9),
    });
});

const taxiZones = async (file) =>
  recordsOf(await folderOf().output(['zones', TRIPS, '--zones', referenceFile(`zones/${file}`)]));
const pairs = (rows) => rows.map(({ zone, count }) => `${zone}: ${count}`);

test("counts in the taxi zones equal Shapely's, in file order", async () => {
  expect(pairs(await taxiZones('taxi_zones.geojson'))).toEqual(pairs(tableOf('zones/taxi_zones_counts.csv')));
});

test.each(['taxi_zones_wkt.csv', 'taxi_zones.zip'])('%s, in its own order, gives the same counts', async (file) => {
  expect(pairs(await taxiZones(file)).sort()).toEqual(pairs(tableOf('zones/taxi_zones_counts.csv')).sort());
});

/** Each point of a plane becomes a small zone, and its neighbours are those within a distance. */
async function zOfPoints(points, column, distance) {
  const lines = points.map(
    ({ x, y, ...rest }) => `${x - 1},${y - 1},${x + 1},${y + 1},${rest[column]}
`,
  );
  const { output } = folderOf({
    'zones.csv': `x1,y1,x2,y2,amount
${lines.join('')}`,
  });
  const cells = recordsOf(
    await output(`cells --zones zones.csv --planar --value amount --near ${distance}m --top all`),
  );
  return cells.sort((a, b) => a.place - b.place).map(({ z }) => z);
}

test("a radius gives PySAL esda's example", async () => {
  const points = tableOf('gistar/esda_points_expected.csv');
  expect(points).toHaveLength(6);
  expect(await zOfPoints(points, 'value', 15)).toEqual(points.map((point) => expect.closeTo(point.gi_star_z, 7)));
});

test("a radius gives Getis and Ord's example", async () => {
  expect((await zOfPoints(tableOf('gistar/spdep_getisord_xyz.csv'), 'val', 30))[119]).toBeCloseTo(1.45078, 5);
});
