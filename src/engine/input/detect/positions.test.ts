import { describe, expect, test } from 'vitest';
import { csvOf, read, zonesOf } from '../../../../test/support/engine.ts';
import { flagOf, worded } from '../../base/options/mention.ts';
import { isRare, NUMBER, PAIR } from '../../spark/spellings.ts';
import { parsePosition } from '../read/position.ts';

const near = (pair, digits = 4) => pair.map((value) => expect.closeTo(value, digits));
const placesOf = async (text, options) => (await read(text, options)).all.map(([x, y]) => [x, y]);
const refusalOf = (text, options) => read(text, options).catch(({ message }) => worded(message, flagOf));
const column = (...cells) =>
  csvOf(
    'id,place',
    cells.map((cell) => `a,"${cell.replaceAll('"', '""')}"`),
  );

describe('one column', () => {
  test.each([
    '47.37 8.54 410.0 4.9',
    'geo:47.37,8.54;u=10',
    '+47.37+008.54/',
    '1 Main St\nZürich\n(47.37, 8.54)',
    'N47.37 E8.54',
    `47°22'12"N 8°32'24"E`,
    `8° 32.4' E, 47° 22.2' N`,
    '{"lng":8.54,"lat":47.37}',
    '0101000020E610000014AE47E17A1421408FC2F5285CAF4740',
  ])('%s is Zürich with no assumption, and Spark knows it for rare', async (cell) => {
    const { all, assumptions } = await read(column(cell, cell));
    expect([all[0].slice(0, 2), assumptions]).toEqual([near([8.54, 47.37]), '']);
    expect(isRare(PAIR, cell)).toBe(true);
  });

  test.each([
    'MULTIPOINT (1 2,3 4)',
    'MULTIPOINT ((1 2), (3 4))',
    '{"type":"LineString","coordinates":[[1.5,2.5],[3.5,4.5]]}',
    '{"type":"MultiPoint","coordinates":[[1.5,2.5],[3.5,4.5]]}',
    '0101000000000000000000F87F000000000000F87F',
    '8.5 47.3 8.6 47.4',
    '47.3N 8.5N',
    'c(NA, NA)',
  ])('%s is no position', (cell) => expect(parsePosition(cell)).toBeNull());

  test('a stated system is used, and no row of another is taken for it', async () => {
    const [utm, other] = [25830, 23030].map((code) => `SRID=${code};POINT(440000 4474000)`);
    expect(await placesOf(column(utm))).toEqual([near([-3.707, 40.4145], 3)]);
    expect(await refusalOf(column(utm, other))).toMatch(/several coordinate systems \(SRID 25830, 23030\)/);
    expect((await read(column(...Array(1100).fill(utm), other))).remarks.unreadable.count).toBe(1);
  });
});

describe('two columns', () => {
  test('compass letters settle the axes, with or against the names', async () => {
    expect(await read('a,b\nN 47.37,E 8.54\n')).toMatchObject({ all: [[8.54, 47.37, null]], assumptions: '' });
    const { all, assumptions } = await read('lon,lat\n47.37N,8.54W\n');
    expect([all, assumptions]).toEqual([[[-8.54, 47.37, null]], expect.stringContaining('compass letters')]);
    expect(['N 47.37', `47°22'12`, '47:22:12N'].filter((cell) => !isRare(NUMBER, cell))).toEqual([]);
  });

  test('longitudes to 360 are read as such, however late that shows, but a slip is not', async () => {
    expect(await placesOf('lat,lon\n-17,189.5\n-17,359\n')).toEqual([
      [-170.5, -17],
      [-1, -17],
    ]);
    const sorted = await read(
      csvOf(
        'lon,lat',
        Array.from({ length: 3600 }, (_, at) => `${at / 10},5`),
      ),
    );
    expect([sorted.points, sorted.assumptions]).toEqual([3600, expect.stringContaining('0° to 360°')]);
    expect((await read(csvOf('lon,lat', [...Array(20).fill('13.4,52.5'), '213.4,52.5']))).points).toBe(20);
    expect((await read('lon,lat\n-13,52\n200,52\n201,52\n')).points).toBe(1);
  });

  test('metres with dots between the thousands', async () => {
    const text = 'coordenada_x_utm;coordenada_y_utm\n440.000,00;4.474.000,00\n440.000;4.474.000\n';
    expect(await refusalOf(text)).toMatch(/look projected[\s\S]*440\.000,00 +4\.474\.000,00/);
    expect(await placesOf(text, { crs: 'EPSG:25830' })).toEqual(Array(2).fill(near([-3.707, 40.4145], 3)));
  });

  test('whole numbers are refused with each reading that fits, the likeliest first', async () => {
    const message = await refusalOf('lat,long\n4575535,0484178\n4574726,0483194\n');
    expect(message).toMatch(/would land:\n.*--crs degrees-e5.*Lyon.*\n[\s\S]*--crs degrees-e6/);
    expect(message).not.toContain('--crs dms');
    expect(await placesOf('lat,lon\n343839408,1335723496\n', { crs: 'dms' })).toEqual([
      near([133.956527, 34.64428], 5),
    ]);
  });

  test('regrouped degrees that lost their last zeros are put among the others, with a note', async () => {
    const rows = [...Array(3).fill('41.893.901;-87.664.631'), '4.189.391;-87.664', '41.89;-876.646.312'];
    const { all, assumptions } = await read(csvOf('lat;lon', rows), { crs: 'degrees-e6' });
    expect(all.slice(2).map(([x, y]) => [x, y])).toEqual(
      [
        [-87.664631, 41.893901],
        [-87.664, 41.89391],
        [-87.6646312, 41.89],
      ].map((pair) => near(pair, 9)),
    );
    expect(assumptions).toMatch(/2 positions had more or fewer digits/);
  });

  test('a European sheet of bare points, or of rectangles', async () => {
    expect(await placesOf('-87,65;41,88\n-87,66;41,89\n')).toEqual([
      [-87.65, 41.88],
      [-87.66, 41.89],
    ]);
    const { zones } = await zonesOf('8,5;47;8,6;47,4\n8,6;47,3;9;47,4\n');
    expect(zones.map(({ text }) => text)).toEqual(['8.5,47,8.6,47.4', '8.6,47.3,9,47.4']);
  });
});

test('zones as PostGIS prints them, with a header or none', async () => {
  const hex =
    '0103000020E6100000010000000400000000000000000020400000000000804740000000000000224000000000008047400000000000002240000000000000484000000000000020400000000000804740';
  for (const header of ['name,geom\n', '']) {
    const { zones } = await zonesOf(`${header}a,${hex}\nb,${hex}\n`);
    expect(zones.map(({ bounds }) => bounds)).toEqual(Array(2).fill([8, 47, 9, 48]));
  }
  await expect(zonesOf(`name,geom\na,${hex}\nb,${hex.slice(0, -2)}\n`)).rejects.toThrow(/line 3/);
});

test('a town in place of a system is answered with the systems that land there', async () => {
  expect(await refusalOf('x,y\n987000,210000\n', { crs: 'New York' })).toMatch(/Long Island.*--crs EPSG:2263/);
});
