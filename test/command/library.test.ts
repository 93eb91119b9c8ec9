import { expect, test } from 'vitest';
import * as library from '../../dist/node/index.js';
import { folderOf } from '../support/command.ts';
import { featuresOf, squareOf } from '../support/containers.ts';
import { recordsOf } from '../support/engine.ts';
import { CELLS_ANSWER, CELLS_ANSWER_ALL, COURSE_FILES, ZONES_ANSWER } from '../support/synthetic.ts';

test('the exports are the documented ones', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'check compare distanceJoin distanceQuery hotCells hotSpots hotZones inspect patterns rangeJoin rangeQuery report saveCounts sparkJob surges topSites',
  );
});

test('hot cells and zones come as records and as the graded text', async () => {
  const { path } = folderOf(COURSE_FILES);
  const cells = await library.hotCells(path('trips.csv'));
  expect(cells).toMatchObject({ answer: CELLS_ANSWER, preset: 'course', neighbours: 'occupied' });
  expect(cells.cells.map(({ x, y, step }) => `${x},${y},${step}\n`).join('')).toBe(CELLS_ANSWER);
  const zones = await library.hotZones([path('trips.csv')], path('zones.csv'));
  expect(zones.answer).toBe(ZONES_ANSWER);
  expect(zones.zones).toHaveLength(286);
  expect((await library.inspect(path('trips.csv'))).rows).toBe(20_000);
});

test('the queries count, and tell of skipped rows', async () => {
  const { path } = folderOf({ 'p.csv': 'x,y\n1,1\n1,2\n4,5\nNA,1\n', 'r.csv': '0,0,1,1\n1,1,9,9\n' });
  const points = path('p.csv');
  expect(await library.rangeQuery(points, [0, 0, 1, 2])).toEqual({
    count: 2,
    notes: expect.arrayContaining([expect.stringMatching(/1 .*skipped/)]),
  });
  expect((await library.rangeJoin(points, path('r.csv'))).count).toBe(4);
  expect((await library.distanceQuery(points, [1, 1], '112km')).count).toBe(2);
  expect((await library.distanceJoin(points, points, 1)).count).toBe(5);
});

test('errors are told apart by name, and a signal stops the work', async () => {
  const { path } = folderOf(COURSE_FILES);
  await expect(library.inspect(path('absent.csv'))).rejects.toMatchObject({ name: 'InputError' });
  await expect(library.hotCells(path('trips.csv'), { step: 'often' })).rejects.toMatchObject({ name: 'UsageError' });
  const stop = new AbortController();
  const work = library.hotCells(path('trips.csv'), { signal: stop.signal });
  stop.abort(new Error('enough'));
  await expect(work).rejects.toThrow('enough');
});

test.each([{ dateOrder: 'DMY' }, { bounds: '1,2,3,4' }, { format: 'xml' }])(
  'the option %j is refused',
  async (options) => {
    await expect(library.hotCells('trips.csv', options)).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringContaining(Object.keys(options)[0]),
    });
  },
);

test('a key that is unknown, or has no bearing, gets a note', async () => {
  const { path } = folderOf(COURSE_FILES);
  const { answer, notes } = await library.hotCells(path('trips.csv'), { cellSize: 1, neighbors: 'all', a: 'x=1' });
  expect(answer).toBe(CELLS_ANSWER);
  expect(notes.join('\n')).toMatch(
    /"cellSize".*Did you mean cell\?\n.*Did you mean neighbours\?\n.*option a has no bearing/,
  );
});

test('an error names its key, and no flag', async () => {
  const { path } = folderOf({ 'feet.csv': 'lon,lat\n987000,210000\n' });
  await expect(library.hotCells(path('feet.csv'))).rejects.toMatchObject({
    options: ['crs'],
    message: expect.stringMatching(/^(?![\s\S]*--)[^\p{Cc}]* \(crs\)\.\n\nFirst rows:(\n[^\p{Cc}]+)+$/u),
  });
});

test('every analysis gives what the command gives', async () => {
  const areas = featuresOf([{ name: 'A', code: 'Midtown' }, 'Polygon', [squareOf(-74, 40.74, 0.03)]]);
  const { path, output } = folderOf({
    ...COURSE_FILES,
    'areas.geojson': areas,
    'answer.csv': `x,y,z\n${CELLS_ANSWER_ALL}`,
  });
  const [trips, zones] = [path('trips.csv'), path('areas.geojson')];
  expect((await library.hotCells(trips, { cold: true, cell: 0.02, top: 5, format: 'csv' })).text).toBe(
    await output('cells trips.csv --cold --cell 0.02 --top 5'),
  );
  expect((await library.hotZones(trips, zones, { zoneName: 'code' })).zones).toMatchObject([{ zone: 'Midtown' }]);
  expect((await library.patterns(trips, { cell: 0.02 })).places).toEqual(
    recordsOf(await output('patterns trips.csv --cell 0.02')),
  );
  expect(await library.check(trips, path('answer.csv'))).toMatchObject({
    identical: false,
    form: [expect.stringContaining('A header')],
    cause: expect.stringContaining('other neighbour rule'),
  });
  expect((await library.rangeJoin(trips, zones, { list: true })).text).toBe(
    await output('range-join trips.csv --zones areas.geojson --list'),
  );
  expect((await library.sparkJob({ inputs: 's3a://a/b', counts: 's3a://a/c' })).sql).toBe(
    await output('spark-job --input s3a://a/b --counts s3a://a/c'),
  );
  await library.saveCounts(trips, path('saved'), { zones: path('zones.csv') });
  expect((await library.hotZones(path('saved'))).answer).toBe(ZONES_ANSWER);
  await expect(library.saveCounts(path('saved'), path('saved'))).rejects.toThrow(/would replace an input/);
});
