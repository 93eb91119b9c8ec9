import { expect, test } from 'vitest';
import * as library from '../../dist/node/index.js';
import { folderOf } from '../support/command.ts';
import { CELLS_ANSWER, COURSE_FILES, ZONES_ANSWER } from '../support/synthetic.ts';

test('the exports are the documented ones', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'distanceJoin distanceQuery hotCells hotZones inspect rangeJoin rangeQuery',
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

test.each([{ dateOrder: 'DMY' }, { bounds: '1,2,3,4' }, { neighbors: 'all' }])(
  'the option %j is refused',
  async (options) => {
    await expect(library.hotCells('trips.csv', options)).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringContaining(Object.keys(options)[0]),
    });
  },
);
