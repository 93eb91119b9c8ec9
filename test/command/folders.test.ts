import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';
import { squareOf } from '../support/containers.ts';
import { dbfOf, geopackageOf, shpOf } from '../support/geodata.ts';

const EVENTS = 'lon,lat\n-87.66,41.89\n';

test('a table in a folder is read whatever its name, and what is passed over is named', async () => {
  const { run } = folderOf({
    '_in/a.csv': EVENTS,
    '_in/licences.csv': EVENTS,
    '_in/README.txt': 'Events of 2024.\n',
    '_in/_old/b.csv': EVENTS,
  });
  const { stdout, stderr } = await run('inspect _in --json');
  expect(JSON.parse(stdout).points).toBe(2);
  expect(stdout + stderr).toMatch(/not data: .*README\.txt[\s\S]*underscore hides them: .*b\.csv/);
});

test('a .shp brings its table, a GeoPackage serves as events and zones, and Spark declines both', async () => {
  const wards = (name) => ({ type: 'POLYGON', rows: [[squareOf(1, 1, 2), name]] });
  const { run } = folderOf({
    'a.shp': shpOf(1, [[2, 2]]),
    'a.dbf': dbfOf({ kind: 'C' }, [[' ', 'theft']]),
    'b.gpkg': await geopackageOf({ calls: { type: 'POINT', rows: [[[2, 2]]] }, old: wards('A'), new: wards('B') }),
  });
  expect(await run('inspect a.shp a.dbf --where kind=theft --json')).toMatchObject({
    stdout: expect.stringContaining('"points": 1'),
    stderr: '',
  });
  expect((await run('zones a.shp --zones b.gpkg')).stderr).toMatch(/3 layers.*--zones-layer/);
  expect((await run('zones a.shp b.gpkg --zones b.gpkg --zones-layer new')).stdout).toContain('\nB,2,');
  expect((await run('cells a.shp --engine spark')).stderr).toMatch(/a\.shp: the Spark job reads .* not Shapefile/);
});
