import { describe, expect, test } from 'vitest';
import { csvOf, read } from '../../../../test/support/engine.ts';
import { LIMITS } from '../../base/limits.ts';

const GOOD = Array(5).fill('-73.9,40.7,a');

describe('a row is a point, or skipped for a reason', () => {
  test.each([
    [',40.7,a', 'coordinates missing'],
    ...['NaN', 'Infinity', 'null', 'NA', '0x10'].map((cell) => [`${cell},40.7,a`, 'coordinates unreadable']),
    ['-73.9,407,a', 'coordinates out of range'],
    ['0,0.0,a', 'coordinates (0, 0)'],
    ['-1,-1.0,a', 'coordinates (-1, -1)'],
  ])('%s', async (line, reason) => {
    const result = await read(csvOf('lon,lat,note', [...GOOD, line, ...GOOD]));
    expect(result).toMatchObject({ rows: 11, points: 10, skipped: { [reason]: 1 } });
    expect(Object.values(result.remarks)[0].examples).toEqual([{ file: 'data.csv', line: 7, text: line }]);
  });

  test('a last line is cut short only if it lacks both its line end and some fields', async () => {
    const head = csvOf('lon,lat,note', GOOD);
    expect(await read(`${head}-73.9,40.`)).toMatchObject({ points: 5, skipped: { 'last line cut short': 1 } });
    expect(await read(`${head}-73.9,40.7\n`)).toMatchObject({ points: 6 });
    expect(await read(`${head}-73.9,40.7,a`)).toMatchObject({ points: 6 });
  });

  test('blank lines and repeated headers are no rows', async () => {
    expect(await read(csvOf('lon,lat,note', [...GOOD, '', '  ', 'LON,LAT,NOTE', ...GOOD]))).toMatchObject({
      rows: 10,
      points: 10,
    });
  });

  test('planar reading keeps every finite pair', async () => {
    expect((await read('0,0\n-1,-1\n500,-900\n', { planar: true })).all).toEqual([
      [0, 0, null],
      [-1, -1, null],
      [500, -900, null],
    ]);
  });
});

describe('stray quotes', () => {
  test.each([10, 400_000])('one that is never closed costs its own line, not the %i after it', async (after) => {
    const result = await read(csvOf('lon,lat,note', [GOOD[0], '-73.9,40.7,"oops', ...Array(after).fill(GOOD[0])]));
    expect(result).toMatchObject({ points: after + 1, skipped: { 'quote never closed': 1 } });
    expect(result.remarks.unclosedQuote.examples[0].line).toBe(3);
  });

  test('two that hide rows between them are reported', async () => {
    const { remarks } = await read(
      csvOf('lon,lat,note', [...GOOD, '-73.9,40.7,"oops', ...GOOD, '-73.9,40.7,12"', ...GOOD]),
    );
    expect(remarks.swallowedRows.examples[0].line).toBe(7);
  });
});

describe('limits', () => {
  const endless = 'x'.repeat(LIMITS.lineBytes + 2 ** 21);

  test.each([
    ['first', ''],
    ['later', csvOf('lon,lat,note', GOOD.concat(GOOD))],
  ])('an endless %s line is refused', async (_, head) => {
    await expect(read(`${head}-73.9,40.7,${endless}`)).rejects.toThrow(
      /^data\.csv: the line at byte [\d,]+ is longer than 16 MiB/,
    );
  });

  test('so are too many columns', async () => {
    await expect(
      read(csvOf(`lon,lat${',c'.repeat(LIMITS.columns)}`, [`1,2${',3'.repeat(LIMITS.columns)}`])),
    ).rejects.toThrow(/^data\.csv: .*16,384/);
  });

  test('a line of 2 MB and 5,000 columns are within them', async () => {
    expect((await read(csvOf('lon,lat,note', [`1.5,2.5,${'x'.repeat(2e6)}`, ...GOOD]))).points).toBe(6);
    expect((await read(csvOf(`${'c,'.repeat(5000)}lon,lat`, [`${'a,'.repeat(5000)}1.5,2.5`]))).all).toEqual([
      [1.5, 2.5, null],
    ]);
  });
});

describe('what could be misread is said', () => {
  const dated = (...dates) =>
    csvOf(
      'lon,lat,date',
      dates.map((date) => `-74,40.7,${date}`),
    );

  test('dates of both orders: the larger share wins, and the rest are counted once', async () => {
    expect(await read(dated('25/04/2020', '04/26/2020'))).toMatchObject({ points: 2, untimed: 1 });
    const mixed = await read(dated(...Array(100).fill('25/04/2020'), ...Array(60).fill('04/26/2020')));
    expect(mixed).toMatchObject({ untimed: 60, assumptions: expect.stringMatching(/day first, but 60 dates/) });
  });

  test('a compass letter gives a sign to a coordinate, and to no weight or part of a date', async () => {
    const text = 'lon,lat,w,year,month,day\n87.5W,41.5 N,60W,2020,1,5E\n';
    expect(await read(text, { weight: 'w', time: 'year,month,day' })).toMatchObject({
      all: [[-87.5, 41.5, null]],
      remarks: { unweighted: { count: 1 } },
    });
  });

  test('a two-digit year that could come first', async () => {
    const text = dated('20-01-15', '20-03-31');
    expect((await read(text)).assumptions).toContain('--date-order ymd');
    expect(await read(text, { dateOrder: 'ymd' })).toMatchObject({
      time: ['2020-01-15T00:00:00', '2020-03-31T00:00:00'],
      assumptions: '',
    });
    expect((await read(dated('20-01-15', '20-03-99'))).assumptions).toBe('');
  });

  test('a second header is refused if its columns have moved, and not if one is renamed', async () => {
    const joined = (header) => `${dated('2020-01-01')}${header}\n-74,40.7,2020-01-02\n`;
    await expect(read(joined('lat,lon,date'))).rejects.toThrow(/data\.csv.*second header/);
    expect(await read(joined('lon,lat,day'))).toMatchObject({ rows: 2, points: 2 });
  });

  test.each(['lon;lat;w\n-74,5;40,7;1.200\n-74,1;40,8;900\n', 'lon;lat;w\n-74.5;40.7;1,200\n-74.1;40.8;900\n'])(
    'a weight that may have a thousands mark: %j',
    async (text) => {
      expect((await read(text, { weight: 'w' })).remarks.unweighted.count).toBe(1);
    },
  );
});

test('coordinates with 17 digits are read exactly, also where rounding twice would tie', async () => {
  const pairs = Array.from({ length: 20_000 }, (_, at) => [-73 - Math.abs(Math.sin(at)), 40 + Math.abs(Math.cos(at))]);
  const { all } = await read(`lon,lat\n${pairs.map((pair) => `${pair}\n`).join('')}`);
  expect(all.filter(([x, y], at) => x !== pairs[at][0] || y !== pairs[at][1])).toEqual([]);
  expect(all).toHaveLength(pairs.length);
});
