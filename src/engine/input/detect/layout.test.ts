import { describe, expect, test } from 'vitest';
import { csvOf, datasetOf, read } from '../../../../test/support/engine.ts';
import { flagOf, worded } from '../../base/options/mention.ts';

const POINT = [-73.99, 40.75, '2015-01-15T23:30:00'];
const WHEN = '2015-01-15 23:30:00';
const PLAIN = `lon,lat,time\n-73.99,40.75,${WHEN}\n`;
const utf16 = Buffer.from(`\ufeff${PLAIN}`, 'utf16le');

describe('one point, however it is written', () => {
  test.each(
    Object.entries({
      semicolons: PLAIN.replaceAll(',', ';'),
      tabs: PLAIN.replaceAll(',', '\t'),
      bars: PLAIN.replaceAll(',', '|'),
      'bare CR': PLAIN.replaceAll('\n', '\r'),
      'a CRLF header over LF rows': PLAIN.replace('\n', '\r\n'),
      'a BOM': `\ufeff${PLAIN}`,
      'UTF-16 LE': utf16,
      'UTF-16 BE': Buffer.from(utf16).swap16(),
      'a legacy code page': Buffer.from(
        `Straße;Längengrad;Breitengrad;Datum\nMüller;-73,99;40,75;15.01.2015 23:30\n`,
        'latin1',
      ),
      'a title': `Crashes of 2015\n\n${PLAIN}`,
      'sep=;': `sep=;\n${PLAIN.replaceAll(',', ';')}`,
      'no header': `${WHEN},-73.99,40.75\n`,
      'spaces and capitals': ` LATITUDE , Longitude , Time \n40.75 , -73.99 , ${WHEN}\n`,
      'a row longer than the header': `lon,lat,time\n-73.99,40.75,${WHEN},,\n`,
      'quotes with a line break': `note,lon,lat,time\n"a,\n""b""","-73.99","40.75","${WHEN}"\n`,
      exponents: `lon,lat,time\n-7.399E+1,4.075e1,${WHEN}\n`,
      '(lon,lat)': `time;lonlat\n${WHEN};(-73.99,40.75)\n`,
      '(lat, lon)': `time,Location\n${WHEN},"(40.75, -73.99)"\n`,
      WKT: `time,the_geom\n${WHEN},POINT (-73.99 40.75)\n`,
      'degrees beside projected columns': `X,Y,Latitude,Longitude,date\n987000,210000,40.75,-73.99,${WHEN}\n`,
      'the drop-off first': `dropoff_time,dropoff_lon,dropoff_lat,pickup_time,pickup_lon,pickup_lat\n2015-01-16 00:10:00,-73.8,40.6,${WHEN},-73.99,40.75\n`,
      'AM and PM': 'lon,lat,date\n-73.99,40.75,01/15/2015 11:30:00 PM\n',
      'an offset': 'lon,lat,date\n-73.99,40.75,2015-01-15T23:30:00.5+09:00\n',
      'a date and a clock': 'date,time,lon,lat\n1/15/15,23:30,-73.99,40.75\n',
      'a packed clock': 'acq_date,acq_time,lon,lat\n2015-01-15,2330,-73.99,40.75\n',
      'a column for each part': 'year,month,day,hour,minute,lon,lat\n2015,1,15,23,30,-73.99,40.75\n',
      'epoch seconds': 'timestamp,lon,lat\n1421364600,-73.99,40.75\n',
      'epoch milliseconds': 'time,lon,lat\n1421364600000,-73.99,40.75\n',
    }),
  )('%s', async (_, content) => {
    expect(await read(content)).toMatchObject({ rows: 1, all: [POINT] });
  });
});

test('tabs with decimal commas', async () => {
  expect((await read('x\ty\n120,5\t50,3\n')).all).toEqual([[120.5, 50.3, null]]);
});

describe('time', () => {
  const timesOf = async (cells, options) =>
    (
      await read(
        csvOf(
          'lon,lat,date',
          cells.map((cell) => `1.5,2.5,${cell}`),
        ),
        options,
      )
    ).all.map(([, , time]) => time);

  test('an id is no time', async () => {
    expect(await read('id,lat,lon\n279433454,40.7,-73.9\n279433455,40.8,-73.9\n')).toMatchObject({
      points: 2,
      time: null,
    });
  });

  test('spellings may differ within a column', async () => {
    expect(
      await timesOf(['2019-02-22 18:00:16.000 America/Los_Angeles', '22 Feb 2019 18:00:16', '2/22/2019 6:00:16 PM']),
    ).toEqual(Array(3).fill('2019-02-22T18:00:16'));
  });

  test('a month alone is its first day', async () => {
    expect(await timesOf(['2016-02'])).toEqual(['2016-02-01T00:00:00']);
  });

  test('30 February is untimed, and reported', async () => {
    const result = await read(`${PLAIN}1,2,${WHEN}\n1,2,2015-02-30 10:00:00\n`);
    expect(result).toMatchObject({ points: 3, untimed: 1, time: [POINT[2], POINT[2]] });
    expect(result.remarks.untimed.examples[0].line).toBe(4);
  });

  test('a chosen zone converts, with its summer time', async () => {
    expect(await timesOf(['2015-01-16T04:30:00Z', '2015-07-16T04:30:00Z'], { timeZone: 'America/New_York' })).toEqual([
      POINT[2],
      '2015-07-16T00:30:00',
    ]);
  });

  test('one late date settles the order of 50,000 before it', async () => {
    const times = await timesOf([...Array(50_000).fill('03/04/2020'), '25/04/2020'], { partBytes: 100_000 });
    expect([...new Set(times)]).toEqual(['2020-04-03T00:00:00', '2020-04-25T00:00:00']);
  });

  test('an order that nothing settles is an assumption, until it is given', async () => {
    const text = 'lon,lat,date\n1.5,2.5,03/04/2020\n';
    expect((await read(text)).assumptions).toMatch(/month first.*--date-order dmy/);
    expect(await read(text, { dateOrder: 'dmy' })).toMatchObject({
      assumptions: '',
      all: [[1.5, 2.5, '2020-04-03T00:00:00']],
    });
  });
});

describe('place', () => {
  test('projected coordinates are named as such, and read once the CRS is given', async () => {
    const text = 'lon,lat\n987000,210000\n';
    const { message } = await read(text).catch((error) => error);
    expect(worded(message, flagOf)).toMatch(/^data\.csv: .*these look projected.*--crs/);
    const [[lon, lat]] = (await read(text, { crs: 'EPSG:2263' })).all;
    expect([lon, lat]).toEqual([expect.closeTo(-73.99, 2), expect.closeTo(40.743, 2)]);
  });

  test('an order that could be either is an assumption that can be undone', async () => {
    const text = '10.5,50.5\n10.6,50.6\n';
    expect((await read(text)).assumptions).toMatch(/--swap-axes/);
    expect((await read(text, { swapAxes: true })).all[0]).toEqual([50.5, 10.5, null]);
  });

  test('drop-offs come with their own time', async () => {
    const text = `start_time,end_time,start_lat,start_lng,end_lat,end_lng\n${WHEN},2015-01-16 00:10:00,40.75,-73.99,40.6,-73.8\n`;
    expect((await read(text, { dropoffs: true })).all).toEqual([[-73.8, 40.6, '2015-01-16T00:10:00']]);
  });

  test('zone ids alone are recognised', async () => {
    expect(await datasetOf(`pickup_datetime,PULocationID,DOLocationID\n${WHEN},74,75\n`)).toMatchObject({
      hasZoneIds: true,
      hasCoordinates: false,
    });
  });
});

test('files of different layouts are one data set', async () => {
  expect((await read({ 'a.csv': PLAIN, 'b.tsv': 'Datum\tlat\tlng\n15.01.2015 23:30\t40,75\t-73,99\n' })).all).toEqual([
    POINT,
    POINT,
  ]);
});

test.each([
  ['empty', '', /empty/],
  ['binary', Uint8Array.from({ length: 999 }, (_, at) => (at * 7) % 256), /binary/],
  ['a web page', '<!DOCTYPE html><p>Not found', /web page/],
  ['unrelated', 'name,colour\nAda,red\n', /--lon/],
])('a file that is %s gets an error with its name', async (_, content, cause) => {
  const error = await read(content).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(/^data\.csv: /) });
  expect(worded(error.message, flagOf)).toMatch(cause);
});
