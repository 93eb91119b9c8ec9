import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';
import { recordsOf } from '../support/engine.ts';
import { countInRectangle, tripsText } from '../support/reference.ts';
import { CELLS_ANSWER, CELLS_ANSWER_ALL, COURSE_FILES, PICKUPS, TRIPS, ZONES_ANSWER } from '../support/synthetic.ts';

test('course files give the graded formats, with the notes on standard error', async () => {
  const { run, output } = folderOf(COURSE_FILES);
  const cells = await run('cells trips.csv');
  expect(cells).toMatchObject({ code: 0, stdout: CELLS_ANSWER });
  expect(cells.stderr).toMatch(/20,000 rows[\s\S]*Neighbour rule occupied/);
  expect(cells.stderr).not.toContain('\r');
  expect(await output('cells trips.csv --neighbours all')).toBe(CELLS_ANSWER_ALL);
  expect(await run('zones trips.csv --zones zones.csv -q')).toEqual({ code: 0, stdout: ZONES_ANSWER, stderr: '' });
});

test('standard input, gzip and a Spark folder are the same data', async () => {
  const lines = TRIPS.split(/(?<=\n)/);
  const { output } = folderOf({
    'out/part-00000.csv': lines.slice(0, 7000).join(''),
    'out/part-00001.csv.gz': gzipSync(lines.slice(7000).join('')),
    'out/_SUCCESS': '',
    'out/.part-00000.csv.crc': Buffer.from([0, 1, 2]),
  });
  expect(await output('cells out')).toBe(CELLS_ANSWER);
  expect(await output('cells -', TRIPS)).toBe(CELLS_ANSWER);
  expect(await output('cells -', gzipSync(TRIPS))).toBe(CELLS_ANSWER);
});

test('inspect --json reports rows, reasons, bounds, time and columns', async () => {
  const { output } = folderOf({
    'a.csv': 'when,lat,lon\n2015-01-15 23:30:00,40.75,-73.99\nsoon,40.5,-74\n,NA,1\n,0,0\n',
  });
  expect(JSON.parse(await output('inspect a.csv --json'))).toMatchObject({
    rows: 4,
    points: 2,
    untimed: 1,
    skipped: { 'coordinates unreadable': 1, 'coordinates (0, 0)': 1 },
    bounds: [-74, 40.5, -73.99, 40.75],
    time: ['2015-01-15T23:30:00', '2015-01-15T23:30:00'],
    columns: { lon: 'lon', lat: 'lat', time: ['when'] },
  });
});

test('a grid option implies the auto preset and the csv format', async () => {
  const { output } = folderOf(COURSE_FILES);
  const csv = await output('cells trips.csv --cell 0.02 --step 7d --bounds=-74.04,40.7,-73.92,40.8 --top all');
  expect(csv.split('\n')[0]).toBe('x,y,step,west,south,east,north,start,count,neighbour_sum,neighbours,z,p,confidence');
  expect(recordsOf(csv)).toHaveLength(6 * 5 * 5);
  const inside = PICKUPS.filter(([x, y]) => x >= -74.04 && x < -73.92 && y >= 40.7 && y < 40.8);
  expect(recordsOf(csv).reduce((sum, { count }) => sum + count, 0)).toBe(inside.length);
});

test('the GIS Cup setting weighs drop-offs by passengers', async () => {
  const trips = tripsText({ rows: 3000, layout: 'tlc2015' });
  const { output } = folderOf({ 'tlc.csv': trips });
  const setting = '--dropoffs --weight passenger_count --cell 0.001 --step 7d';
  const [top] = recordsOf(await output(`cells tlc.csv ${setting} --top 1`));
  const week = Date.parse(`${top.start.toISOString?.() ?? `${top.start}Z`}`);
  const passengers = recordsOf(trips)
    .filter(
      ({ dropoff_longitude: x, dropoff_latitude: y }) =>
        x >= top.west && x < top.east && y >= top.south && y < top.north,
    )
    .filter((trip) => Math.floor((Date.parse(`${trip.tpep_dropoff_datetime}Z`) - week) / (7 * 86_400_000)) === 0)
    .reduce((sum, trip) => sum + trip.passenger_count, 0);
  expect(passengers).toBeGreaterThan(0);
  expect(top.count).toBe(passengers);
});

test('patterns are written as GeoJSON', async () => {
  const { output } = folderOf(COURSE_FILES);
  const { features } = JSON.parse(await output('patterns trips.csv --cell 0.01 --step 1d --format geojson'));
  expect(features.map(({ properties }) => properties.pattern)).toContain('persistent hot');
});

test('check exits 0 on the right answer, and 1 with the likely cause on another', async () => {
  const { run } = folderOf({
    ...COURSE_FILES,
    'right.csv': CELLS_ANSWER.replaceAll('\n', '\r\n'),
    'other.csv': CELLS_ANSWER_ALL,
    'out0/part-00000.csv': ZONES_ANSWER,
  });
  expect((await run('check trips.csv --answer right.csv')).code).toBe(0);
  expect((await run('check trips.csv --answer out0 --zones zones.csv')).code).toBe(0);
  const other = await run('check trips.csv --answer other.csv');
  expect(other.code).toBe(1);
  expect(other.stdout).toMatch(/Likely cause: .*neighbour rule/);
});

test('check exits 1 on right content in a wrong form, and names the mistake', async () => {
  const { run } = folderOf({ ...COURSE_FILES, 'bare.csv': ZONES_ANSWER.replaceAll('"', '') });
  expect(await run('check trips.csv --answer bare.csv --zones zones.csv')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^Different in form only.*\nWrong form: No double quotes.*line 1/),
  });
});

test('the four queries count and list', async () => {
  const { output } = folderOf({ ...COURSE_FILES, 'p.csv': '1,1\n1,2\n4,5\n', 'r.csv': '0,0,1,1\n1,1,9,9\n' });
  const midtown = [-74, 40.74, -73.97, 40.77];
  expect(await output(`range trips.csv --rectangle ${midtown}`)).toBe(`${countInRectangle(PICKUPS, midtown)}\n`);
  expect(await output('range-join p.csv --zones r.csv')).toBe('4\n');
  expect(await output('distance p.csv --point 1,1 --within 5')).toBe('3\n');
  expect(await output('distance p.csv --point 1,1 --within 112km')).toBe('2\n');
  expect(await output('distance-join p.csv --within 1')).toBe('5\n');
  expect(recordsOf(await output('distance-join p.csv --within 1 --list'))).toHaveLength(5);
});
