import { describe, expect, test } from 'vitest';
import { csvOf, datasetOf, recordsOf, textOf } from '../../../../test/support/engine.ts';
import { courseCellsAnswer, pickupsOf, tripsText } from '../../../../test/support/reference.ts';
import { analyseCells } from '../../analyses/cells/find.ts';
import { writeCells } from '../../analyses/cells/write.ts';
import { momentsOf } from '../../statistics/getis-ord.ts';
import { rankCells } from '../../statistics/ranking.ts';
import { stepWarnings } from '../time/warnings.ts';

const hotOf = async (rows, settings = {}) => analyseCells(await datasetOf(csvOf('lon,lat,time', rows)), settings);
const cellWarnings = (hot, source) => stepWarnings(hot.grid.steps, source.summary());
const occupied = (hot) => [...hot.tally.cells].map((cell) => hot.describe(cell));
const town = Array.from({ length: 600 }, (_, at) => [
  10 + (at % 23) / 200,
  50 + (at % 17) / 200,
  `2022-01-${10 + (at % 20)} 12:00:00`,
]);

describe('preset course', () => {
  const trips = tripsText({ rows: 4000 });

  test.each([undefined, 'all'])('gives the answer of brute force (rule %s)', async (neighbours) => {
    const hot = await analyseCells(await datasetOf(trips, { partBytes: 99_999 }), { neighbours });
    expect(await textOf(writeCells(hot, rankCells(hot), 'answer'))).toBe(
      courseCellsAnswer(pickupsOf(trips), neighbours),
    );
  });

  test('divides in doubles, where auto uses decimals', async () => {
    const rows = [[-73.985, 40.73, '2009-01-05 10:00:00']];
    expect(occupied(await hotOf(rows, { preset: 'course' }))).toMatchObject([{ y: 4072, step: 5 }]);
    expect(occupied(await hotOf(rows, { cell: '0.01', step: '1d' }))).toMatchObject([{ y: 4073, step: 1 }]);
  });

  test('folds months together, and warns', async () => {
    const data = await datasetOf(trips + trips.replaceAll('2009-01-', '2009-03-'));
    const hot = await analyseCells(data, {});
    expect(hot.moments.n).toBe(102_951);
    expect(cellWarnings(hot, data).join()).toMatch(/several months/);
  });
});

describe('preset auto', () => {
  test('is unmoved by strays, and counts them', async () => {
    const hot = await hotOf([...town, [-30, 20, '2022-01-12 12:00:00'], [10.05, 50.05, '2009-01-01 00:00:00']]);
    expect(hot.grid).toEqual((await hotOf(town)).grid);
    expect(hot.tally.leftOut).toMatchObject({ outsideArea: { count: 1 }, outsidePeriod: { count: 1 } });
  });

  test('gives data around the antimeridian a compact area', async () => {
    const hot = await hotOf(
      town.map(([lon, lat, time], at) => [at % 2 ? lon + 169.8 : -169.8 - lon, lat, time]),
      { cell: '0.1' },
    );
    expect(hot.grid.space.lon.count).toBeLessThan(6);
    expect(hot.tally.leftOut).toEqual({});
  });

  test('bounds are half open and grow to whole cells', async () => {
    const hot = await hotOf(
      [
        [1, 1, ''],
        [1.9, 1.9, ''],
        [2, 1.5, ''],
      ],
      { cell: '0.5', bounds: [1.2, 1.2, 2, 1.7] },
    );
    expect(hot.space.area()).toEqual([1, 1, 2, 2]);
    expect(hot.tally.leftOut.outsideArea.count).toBe(1);
  });

  test('metres become degrees at the middle of the area', async () => {
    const { lon, lat } = (await hotOf([[10, 60, '']], { cell: '1km', bounds: [9.9, 59.9, 10.1, 60.1] })).grid.space;
    expect([lat.size, lon.size]).toEqual([expect.closeTo(0.0089932, 7), expect.closeTo(0.0179864, 7)]);
  });

  test.each([
    ['6h', [4, 5, 121], '2020-01-31T18:00:00'],
    ['7d', [1, 5], '2020-01-31T00:00:00'],
    ['1mo', [1, 2, 3], '2020-01-01T00:00:00'],
  ])('steps of %s follow the calendar', async (step, steps, start) => {
    const times = ['2020-01-31 23:59:59', '2020-02-01 00:00:00', '2020-03-01 00:00:00'];
    const cells = occupied(
      await hotOf(
        times.map((time) => [1.5, 1.5, time]),
        { cell: '1', step },
      ),
    );
    expect(cells.map((cell) => cell.step)).toEqual(steps);
    expect(cells[0].start).toBe(start);
  });

  test.each([
    [{ step: '1h' }, [19, 20, 21]],
    [{ step: '2h' }, [10, 11]],
    [{ step: '1h', from: '2020-01-31T16:30' }, [17, 18, 19, 20, 21]],
    [{ step: '6h', from: '2020-01-31' }, [1, 2, 3, 4]],
  ])('with %j the study area begins with the period, and the steps keep their numbers', async (settings, steps) => {
    const evening = [18, 19, 20, 20].map((hour, at) => [1.5 + at, 1.5, `2020-01-31 ${hour}:10:00`]);
    const hot = await hotOf(evening, { cell: '1', ...settings });
    const cells = rankCells(hot, { top: 'all' }).map((cell) => hot.describe(cell));
    expect([...new Set(cells.map(({ step }) => step))].sort((a, b) => a - b)).toEqual(steps);
    expect(hot.moments.n).toBe(4 * steps.length);
    expect(cells.find(({ x, step }) => x === 1 && step === steps[0]).neighbours).toBe(4);
  });

  test('a partly covered last step gets a warning', async () => {
    const data = await datasetOf(csvOf('lon,lat,time', town));
    expect(cellWarnings(await analyseCells(data, { step: '14d' }), data)).toEqual([
      expect.stringMatching(/last step is only partly covered/),
    ]);
  });

  test('too many cells are refused, with a size that does fit', async () => {
    const settings = { step: '1d', bounds: [0, 40, 20, 60] };
    const { message } = await hotOf(town, { ...settings, cell: '0.0001' }).catch((error) => error);
    expect(message).toMatch(/over the limit of 64,000,000\. A cell size of 0\.02 would fit/);
  });

  test('50 million cells work', async () => {
    const hot = await hotOf([...town, ...Array(9).fill(town[45])], {
      cell: '0.001',
      step: '1d',
      bounds: [10, 50, 12, 51.25],
    });
    expect(hot.tally.size).toBe(50_000_000);
    expect(hot.describe(rankCells(hot)[0]).neighbour_sum).toBe(10);
  });
});

test.each([
  [[[5, 5, '']], [1, 1, 3, 3], /No points fall/],
  [
    [
      [1.5, 1.5, ''],
      [2.5, 1.5, ''],
    ],
    [1, 1, 3, 2],
    /same value/,
  ],
  [[[1.5, 1.5, '']], [1, 1, 3, 3], /whole study area/],
])('an undefined Gi* is put in words (%#)', async (rows, bounds, words) => {
  const hot = await hotOf(rows, { cell: '1', bounds });
  expect(hot.whyUndefined()).toMatch(words);
  expect(rankCells(hot)).toEqual([]);
});

test('sums of squares stay exact past 2^53', () => {
  expect(momentsOf([1e9 + 1, 1e9 - 1], 2)).toEqual({ n: 2, mean: 1e9, deviation: 1 });
});

test('csv and geojson hold the same cells, and the settings ride along', async () => {
  const hot = await hotOf(town, { cell: '0.02', step: '7d' });
  const [csv, geojson] = await Promise.all(
    ['csv', 'geojson'].map((format) => textOf(writeCells(hot, rankCells(hot, { top: 5 }), format))),
  );
  expect(csv.split('\n')[0]).toBe('x,y,step,west,south,east,north,start,count,neighbour_sum,neighbours,z,p,confidence');
  const { features, settings } = JSON.parse(geojson);
  expect(features.map(({ properties }) => properties)).toEqual(recordsOf(csv));
  expect(settings).toMatchObject({ preset: 'auto', neighbours: 'all' });
});

test.each([
  ['2020-0#', '1d', true],
  ['2020-0#', '1mo', false],
  ['2020-01-0#', '6h', true],
  ['2020-01-0#', '1d', false],
])('times like %s in steps of %s: too fine is %s', async (time, step, isTooFine) => {
  const source = await datasetOf(
    csvOf(
      'lon,lat,date',
      [1, 2, 3].map((at) => [10 + at / 50, 50, time.replace('#', at)]),
    ),
  );
  expect(/times are whole/.test(cellWarnings(await analyseCells(source, { step }), source))).toBe(isTooFine);
});
