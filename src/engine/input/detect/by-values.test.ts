import { gzipSync } from 'node:zlib';
import { latLngToCell } from 'h3-js';
import { expect, test } from 'vitest';
import { featuresOf } from '../../../../test/support/containers.ts';
import { csvOf, read } from '../../../../test/support/engine.ts';

/** A table of one place, with these cells before it. */
const timed = (header, ...rows) =>
  csvOf(
    `${header},lon,lat`,
    rows.map((row) => `${row},-87.65,41.88`),
  );
const timesOf = ({ all }) => all.map(([, , time]) => time);

test.each([
  ['發生時間', ['113年05月01日 08時05分00秒'], ['2024-05-01T08:05:00']],
  ['date', ['113/05/01 08:05'], ['2024-05-01T08:05:00']],
  ['發生日期,發生時間', ['1130501,080500'], ['2024-05-01T08:05:00']],
  ['年,月,日', ['113,5,1'], ['2024-05-01T00:00:00']],
  ['date', ['2567-05-01 08:05:00', '2567-02-29 10:00:00'], ['2024-05-01T08:05:00', '2024-02-29T10:00:00']],
  ['date', ['13/5/2567'], ['2024-05-13T00:00:00']],
  ['date', ['13 พ.ค. 2567'], ['2024-05-13T00:00:00']],
  ['year,month,day', ['2567,5,1'], ['2024-05-01T00:00:00']],
  [
    'date',
    ['2024-05-01', '2024-05-02', '2567-05-03'],
    ['2024-05-01T00:00:00', '2024-05-02T00:00:00', '2567-05-03T00:00:00'],
  ],
  ['year', ['2012', '2013'], ['2012-01-01T00:00:00', '2013-01-01T00:00:00']],
  ['year_built', ['2012', '2013'], [null, null]],
  ['Vuosi,Kk', ['2022,9'], ['2022-09-01T00:00:00']],
  [
    'Año,Mes,Día',
    ['2.019,5,1', '2.02,5,1', '2.000,5,1'],
    ['2019-05-01T00:00:00', '2020-05-01T00:00:00', '2000-05-01T00:00:00'],
  ],
  ['fecha', ['13/05/2.019'], ['2019-05-13T00:00:00']],
  [
    'CRASHDATE,CRASHTIME',
    ['2024-05-01,12.10.00', '2024-05-02,08.05.30'],
    ['2024-05-01T12:10:00', '2024-05-02T08:05:30'],
  ],
  ['Date (dd/mm/yyyy)', ['01/05/2024'], ['2024-05-01T00:00:00']],
  ['Date (dd/mm/yyyy)', ['05/13/2024'], ['2024-05-13T00:00:00']],
  ['infection date,hosp date,time_admission', ['2024-05-02,2024-05-03,17:30'], ['2024-05-02T00:00:00']],
])('%s reads %j', async (header, rows, times) => {
  expect(timesOf(await read(timed(header, ...rows)))).toEqual(times);
});

test.each([
  ['date', '2567-05-01', /Buddhist era, so that 2567 is 2024/],
  ['year,k', '2022,9', /year in "year" alone\. "k" may be its month/],
  ['Urtea,Hila', '2022,9', /No time was found\. If "Urtea", "Hila" hold it.*--time/],
])('what was made of %s is said', async (header, row, note) => {
  expect((await read(timed(header, row))).assumptions).toMatch(note);
});

test.each([
  ['plain', (text) => text],
  ['packed', gzipSync],
])('a clock that begins past the head is found in a %s file', async (_, pack) => {
  const rows = Array.from({ length: 12_000 }, (_, at) => `2024-05-01,${at < 11_900 ? 'NA' : '12:28'}`);
  expect(timesOf(await read(pack(timed('date,time', ...rows)))).at(-1)).toBe('2024-05-01T12:28:00');
});

const ZURICH = ['2684152.07,1245746.00', '2681820.48,1245080.68'];

test.each([
  ['Breite,Länge', ['48.11994,11.55671'], {}, [11.55671, 48.11994]],
  ['Enlem,Boylam', ['39.45,27.98'], {}, [27.98, 39.45]],
  ['Länge,Breite,X,Y', ['4.25,1.80,8.5,47.3'], {}, [8.5, 47.3]],
  ['Place_LV95_E,Place_LV95_N', ZURICH, { crs: 'EPSG:2056' }, [8.5524, 47.3572]],
  ['a,b', ZURICH, { crs: 'EPSG:2056' }, [8.5524, 47.3572]],
  ['h3', [latLngToCell(41.88, -87.65, 12)], {}, [-87.65, 41.88]],
  ['geohash', ['u4pruydqqvj'], {}, [10.40744, 57.64911]],
  ['x,y', ['-9758781.972181,4663607.615344'], { crs: 'EPSG:32662' }, [-87.66463, 41.8939]],
])('%s is a position', async (header, rows, options, place) => {
  const [[x, y]] = (await read(csvOf(header, rows), options)).all;
  expect([x, y]).toEqual(place.map((value) => expect.closeTo(value, 3)));
});

test('numbers that fit a grid are offered and not taken, and rates by year are no position', async () => {
  await expect(read(csvOf('a,b', ZURICH))).rejects.toThrow(/"a" with "b" could be projected/);
  await expect(read(csvOf('nord_m,ost_m', ZURICH))).rejects.toThrow(/ost_m, nord_m .* look projected/);
  const rates = csvOf(',2008,2009,2010', ['North,21.0804,18.3793,17.6219', 'South,22.3037,19.2016,17.8701']);
  await expect(read(rates)).rejects.toThrow(/no coordinates were found/);
});

test('a fuller pair is named', async () => {
  const rows = [`${ZURICH[0]},NULL,NULL`, `${ZURICH[1]},47.3515,8.52154`];
  const { assumptions } = await read(csvOf('Easting,Northing,Latitude,Longitude', rows));
  expect(assumptions).toMatch(/1 have a position in "Longitude" with "Latitude", and 2 in "Easting" with "Northing"/);
});

test('a town at the edge of the events finds their system', async () => {
  const rows = [ZURICH[0], '2610091,1135615', '2583888,1147052', '2600493,1150354'];
  await expect(read(csvOf('X,Y', rows), { crs: 'Zurich' })).rejects.toThrow(/EPSG:2056/);
});

test.each([
  [{ latitude: 45.4, longitude: -75.6 }, [45.4, -75.6], [-75.6, 45.4], /latitude first, since its own properties/],
  [{}, [35.6, 139.7], [139.7, 35.6], /latitude first, since latitudes cannot pass 90/],
  [{ latitude: 139.7, longitude: 35.6 }, [139.7, 35.6], [139.7, 35.6], /^$/],
])('geometry beside %j at %j', async (properties, written, place, note) => {
  const file = { 'a.geojson': featuresOf([properties, 'Point', written]) };
  const { all, assumptions } = await read(file);
  expect([all, assumptions]).toEqual([[[...place, null]], expect.stringMatching(note)]);
});

test('UTF-8 that holds the replacement character is still UTF-8', async () => {
  expect((await read(timed('town', 'C\ufffdrdoba', 'Neuqu\ufffdn'))).assumptions).toBe('');
});
