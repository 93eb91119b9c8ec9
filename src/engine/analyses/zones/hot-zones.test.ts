import { expect, test } from 'vitest';
import { featuresOf, squareOf } from '../../../../test/support/containers.ts';
import { csvOf, datasetOf, recordsOf, textOf, zonesOf } from '../../../../test/support/engine.ts';
import { analyseCells } from '../cells/find.ts';
import { analyseZones } from './run.ts';
import { writeZones } from './write.ts';

const POINTS = 'lon,lat\n1,1\n2,2\n10.5,10.5\n';
const written = async (points, zones, format) =>
  textOf(writeZones(await analyseZones(await datasetOf(points), zones && (await zonesOf(zones))), format));

const RECTANGLES = '2,2,1.0,1\n10,10,11,11\n50,50,51,51\n2,2,1.0,1\n';

test('the answer is sorted by text, drops empty zones and multiplies repeats', async () => {
  expect(await written(POINTS, RECTANGLES, 'answer')).toBe('"10,10,11,11",1\n"2,2,1.0,1",4\n');
});

test('the table keeps file order, true counts and empty zones, and marks repeats', async () => {
  const rows = recordsOf(await written(POINTS, RECTANGLES, 'csv'));
  expect(rows.map(({ zone, count }) => [zone, count])).toEqual([
    ['2,2,1.0,1', 2],
    ['10,10,11,11', 1],
    ['50,50,51,51', 0],
    ['2,2,1.0,1 (repeat)', 2],
  ]);
  // A degree of arc is 111.195 km.
  expect(rows[0].area_km2).toBeCloseTo(111.195 ** 2 * Math.cos((1.5 * Math.PI) / 180), -1);
  expect(rows[0].per_km2).toBeCloseTo(2 / rows[0].area_km2, 9);
});

test.each([
  ['GeoJSON', featuresOf([{ name: 'Old town' }, 'Polygon', [squareOf(1, 1, 1)]])],
  ['WKT', 'name,wkt\nOld town,"POLYGON ((1 1, 2 1, 2 2, 1 2, 1 1))"\n'],
  ['named rectangles', 'name,west,south,east,north\nOld town,1,1,2,2\n'],
])('zones from %s', async (_, zones) => {
  expect(recordsOf(await written(POINTS, zones, 'csv'))).toMatchObject([{ zone: 'Old town', count: 2 }]);
});

test('names stay text in a spreadsheet, and negative numbers stay numbers', async () => {
  const names = ['=SUM(A1)', '+cmd|x', '@x', '-2+3', '<img onerror=x>', '-5'];
  const zones = featuresOf(...names.map((name) => [{ name }, 'Polygon', [squareOf(1, 1, 1)]]));
  expect(recordsOf(await written(POINTS, zones, 'csv')).map(({ zone }) => zone)).toEqual([
    "'=SUM(A1)",
    "'+cmd|x",
    "'@x",
    "'-2+3",
    '<img onerror=x>',
    -5,
  ]);
  expect(JSON.parse(await written(POINTS, zones, 'geojson')).features.map(({ properties }) => properties.zone)).toEqual(
    names,
  );
});

const TRIPS = csvOf(
  'pickup_datetime,PULocationID',
  [7, 7, 8, 264].map((id) => `2022-01-01 10:00:00,${id}`),
);

test('ids join to features, those that share one are one zone, and unknown ids are reported', async () => {
  const zones = featuresOf(
    ...[
      [7, 'Isles'],
      [7, 'Isles'],
      [8, 'Park'],
    ].map(([LocationID, zone], at) => [{ LocationID, zone }, 'Polygon', [squareOf(at * 2, 1, 1)]]),
  );
  const hot = await analyseZones(await datasetOf(TRIPS), await zonesOf(zones));
  expect(hot.counts.map(({ zone, count }) => [zone.name, count])).toEqual([
    ['Isles', 2],
    ['Park', 1],
  ]);
  expect(hot.notes.join()).toContain('264');
});

test('with no zone file the ids are ranked, and there are no cells', async () => {
  const trips = await datasetOf(TRIPS);
  const hot = await analyseZones(trips, null);
  expect(hot.counts[0]).toMatchObject({ zone: { name: '7' }, count: 2 });
  expect(hot.notes.join()).toContain('taxi_zones.zip');
  await expect(analyseCells(trips, {})).rejects.toThrow(/no coordinates, so there are no hot cells/);
});

test('a bad rectangle is an error with its line', async () => {
  await expect(zonesOf(`${RECTANGLES}1,2,three,4\n`)).rejects.toThrow(/^data\.csv: line 5/);
});

test('a rectangle that seems meant to cross the antimeridian gets a note', async () => {
  expect((await zonesOf('name,west,south,east,north\nq,179,0,-179,1\n')).notes.join()).toMatch(/antimeridian/);
  expect((await zonesOf('name,west,south,east,north\nq,-179,0,179,1\n')).notes).toEqual([]);
});
