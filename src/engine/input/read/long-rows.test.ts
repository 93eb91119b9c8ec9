import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { csvOf, read } from '../../../../test/support/engine.ts';
import { RowSplitter } from './row-splitter.ts';

const USUAL = { name: 'a', floor: 2, lat: 41.8939, lon: -87.6646, fare: 12.5, time: '2024-05-01T08:05:00', note: 'b' };
const readWith = (header, line, options = {}) => {
  const usual = Array(5).fill(header.split(',').map((name) => USUAL[name] ?? 7));
  return read(csvOf(header, [...usual, line, ...usual]), options);
};

test.each([
  ['name,floor,lat,lon', 'depot, east,2,41.8768,-87.6325'],
  ['name,lat,lon', 'Main St, 12,41.8768,-87.6325'],
  ['name,floor,lat,lon,note', 'depot, east,2,41.8768,-87.6325,'],
  ['name,floor,lat,lon,note', `depot, east,2,41.8768,-87.6325,${'x'.repeat(200)}`],
  ['name,floor,fare,lat,lon', 'a, b, c,2,12.5,,'],
  ['name,fare,lat,lon', 'a, b,12.345,41.8768,-87.6325'],
  ['lat,name,lon', '41.8768,Main St, 12,-87.6325'],
  ['lat,lon,note', '41,8768,-87,6325,b'],
  ['lon,lat,note', '-87.6325,41,8768,b'],
])('under %s, the row %s is skipped', async (header, line) => {
  expect(await readWith(header, line)).toMatchObject({ points: 10, skipped: { 'more fields than expected': 1 } });
});

test.each([
  ['name,lat,lon', 'a,41.8768,-87.6325,,'],
  ['name,lat,lon,note', 'a,41.8768,-87.6325,late, 12, wet'],
  ['name,lat,lon,fare,note', 'a,41.8768,-87.6325,12.5,late, wet'],
  ['lat,lon,fare,note', '41.8768,-87.6325,12.345,late, wet'],
  ['name,floor,lat,lon', '"depot, east",2,41.8768,-87.6325'],
])('under %s, the row %s is a point', async (header, line) => {
  expect((await readWith(header, line)).all[5]).toEqual([-87.6325, 41.8768, null]);
});

test('a time or weight that may have moved is left out, and one that cannot have is kept', async () => {
  const dates = '2020-01-01 00:00:00,2020-01-02 00:00:00';
  expect(await readWith('lat,lon,name,start,time', `41.8,-87.6,a, b,${dates}`, { time: 'time' })).toMatchObject({
    points: 11,
    untimed: 1,
  });
  expect(await readWith('lat,lon,time,note', `41.8,-87.6,${dates}, b`)).toMatchObject({ points: 11, untimed: 0 });
  const unweighted = async (header, line) => (await readWith(header, line, { weight: 'fare' })).remarks.unweighted;
  expect(await unweighted('lat,lon,name,fare', '41.8,-87.6,Main St, 12,5')).toMatchObject({ count: 1 });
  expect(await unweighted('lat,lon,fare', '41.8,-87.6,1,200')).toMatchObject({ count: 1 });
  expect(await unweighted('lat,lon,fare,note', '41.8,-87.6,5,late, wet')).toBeUndefined();
});

test('with no header the usual row is the measure, even for the first and for an unended last', async () => {
  const long = 'depot, east,2,-87.6325,41.8768';
  const text = [long, ...Array(5).fill('depot,2,-87.6646,41.8939'), long].join('\n');
  expect(await read(text, { lon: '2', lat: '3' })).toMatchObject({ rows: 7, points: 5 });
});

test('a separator at the end of every row costs none', async () => {
  expect(await read(csvOf('name,lon,lat', Array(5).fill('a,120,40,')))).toMatchObject({ rows: 5, points: 5 });
});

test('the splitter counts the fields that it skips', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab-+ ,;|\t"\né\x01'), maxLength: 9 });
  fc.assert(
    fc.property(fc.array(cell, { minLength: 2, maxLength: 30 }), fc.constantFrom(...',;|\t'), (cells, delimiter) => {
      const line = Buffer.from(`${Papa.unparse([cells], { delimiter })}\n${delimiter.repeat(4)}`);
      const splitter = new RowSplitter(delimiter.charCodeAt(0), 1);
      splitter.load(Buffer.concat([line, Buffer.alloc(32)]), line.length, true);
      splitter.split(0);
      expect(splitter.count).toBe(cells.length);
    }),
  );
});
