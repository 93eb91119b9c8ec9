import { describe, expect, test } from 'vitest';
import { csvOf, read } from '../../../../test/support/engine.ts';

const rowsOf = (header, line, options = {}) => read(csvOf(header, Array(4).fill(line)), options);

describe('X and Y', () => {
  test.each([
    ['X,Y', '41.788,-71.41', [41.788, -71.41], /either way round.*--swap-axes/],
    ['POINT_X,POINT_Y', '13.34,52.58', [13.34, 52.58], /either way round/],
    ['X,Y,geom', '52.58,13.34,POINT (13.34 52.58)', [13.34, 52.58], /Against the names/],
    ['X,Y', '52.58N,13.34E', [13.34, 52.58], /Against the names/],
    ['X,Y,geom', '13.34,52.58,POINT (13.34 52.58)', [13.34, 52.58], /^$/],
    ['UTMX,UTMY,XWGS,YWGS', '794062.2,5835083.8,13.34,52.58', [13.34, 52.58], /^$/],
    ['X,Y', '-122.4,37.7', [-122.4, 37.7], /^$/],
    ['X,Y', '-73.9,40.7', [-73.9, 40.7], /^$/],
    ['easting,northing', '13.34,52.58', [13.34, 52.58], /^$/],
  ])('%s holding %s', async (header, line, point, note) => {
    const { all, assumptions } = await rowsOf(header, line);
    expect(all[0]).toEqual([...point, null]);
    expect(assumptions).toMatch(note);
  });

  test('are swapped when only some of Y passes 90', async () => {
    expect(await read('x,y\n35.6,139.7\n51.5,-0.1\n48.8,2.3\n37.7,-122.4\n')).toMatchObject({ points: 4 });
  });
});

describe('several places', () => {
  test.each([
    ['home_lat,home_lon,work_lat,work_lon', /"home_lon" with "home_lat", and not "work_lon" with "work_lat"/],
    ['lat,lon,lat,lon', /"lon #1" with "lat #0", and not "lon #3" with "lat #2"/],
    ['44.8939,-96.6646,41.8939,-97.6646', /Several pairs.*--lon/],
    ['start_lat,start_lon,end_lat,end_lon', /^$/],
  ])('%s', async (header, note) => {
    expect((await rowsOf(header, '44.8939,-96.6646,41.8939,-97.6646')).assumptions).toMatch(note);
  });

  test('the plainly named one is the place; a repeated or chosen one is no guess', async () => {
    expect(await rowsOf('depot_lat,depot_lon,lat,lon', '1,2,3,4')).toMatchObject({
      bounds: [4, 3, 4, 3],
      assumptions: '',
    });
    expect((await rowsOf('a_lat,a_lon,b_lat,b_lon', '1,2,1,2')).assumptions).toBe('');
    expect((await rowsOf('a_lat,a_lon,b_lat,b_lon', '1,2,3,4', { lon: 'b_lon', lat: 'b_lat' })).assumptions).toBe('');
  });
});

describe('the first line of a file with no header', () => {
  const body = Array(6).fill('2024-05-01 08:05:00,-87.6646,41.8939,theft,street');
  const rowsWith = async (first, rest = body) => (await read(csvOf(first, rest), { lon: '1', lat: '2' })).rows;

  test.each([
    '2024-05-01 08:05:00,-87.6646,41.8939,Y,Y',
    '2024-05-01 08:05:00,-87.6646,41.8939,Long Beach,Lat Krabang',
    '2024-05-01 08:05:00,,,fraud,online',
    '2024-05-01 08:05:00,withheld,withheld,fraud,online',
    ',,,theft,street',
  ])('is a row: %s', async (first) => {
    expect(await rowsWith(first)).toBe(7);
    expect(await rowsWith(first, [...Array(3).fill(first), ...body])).toBe(10);
  });

  test.each(['Thefts of 2024', 'Thefts of 2024,,,,', 'when,a,b,theft,street', 'time,lon,lat,2019,2020'])(
    'is no row: %s',
    async (first) => expect(await rowsWith(first)).toBe(6),
  );
});
