import { expect, test } from 'vitest';
import { searchSystems } from './search.ts';

const BERLIN = [798_000, 5_827_000];
const ST_LOUIS = [892_000, 1_018_000];
const codes = async (query, point) => (await searchSystems(query, [point])).map(({ crs }) => crs);

test.each([
  ['madrid', [440_000, 4_474_000], 'EPSG:25830'],
  ['Switzerland', [2_683_000, 1_248_000], 'EPSG:2056'],
  ['Berlin', BERLIN, 'EPSG:25832'],
  ['Germany', BERLIN, 'EPSG:25832'],
  ['Deutschland', BERLIN, 'EPSG:25832'],
  ['Zuerich', [2_683_000, 1_248_000], 'EPSG:2056'],
  ['Saint Louis', ST_LOUIS, 'ESRI:102696'],
  ['st louis mo', ST_LOUIS, 'ESRI:102696'],
  ['St. Louis, Missouri, USA', ST_LOUIS, 'ESRI:102696'],
  ['Missouri', ST_LOUIS, 'ESRI:102696'],
  ['Ft Worth', [2_328_000, 6_959_000], 'EPSG:2276'],
  ['Lodz', [532_000, 433_000], 'EPSG:2180'],
  ['New York', [987_000, 210_000], 'EPSG:2263'],
  ['Lambert-93', [652_000, 6_862_000], 'EPSG:2154'],
  ['state plane missouri', ST_LOUIS, 'ESRI:102696'],
  ['UTM 32N ETRS89', BERLIN, 'EPSG:25832'],
])('"%s" puts the usual system first', async (query, point, crs) => {
  expect((await codes(query, point))[0]).toBe(crs);
});

test('a system is found far outside its official area', async () => {
  expect(await codes('Bergen', [-32_000, 6_734_000])).toContain('EPSG:25833');
  expect(await codes('Tromso', [653_000, 7_731_000])).toContain('EPSG:25833');
});

test("a country's own systems come before a foreign one that happens to land near its capital", async () => {
  const found = await codes('Spain', [484_178, 4_575_535]);
  expect(found[0]).toMatch(/EPSG:2583[01]/);
  expect(found).toEqual(expect.arrayContaining(['EPSG:25830', 'EPSG:25831']));
});

test('a state lists no system that lands far from it', async () => {
  const found = await searchSystems('Missouri', [ST_LOUIS]);
  const isFarAway = ({ points: [[lon, lat]] }) => lon < -96.6 || lon > -88.4 || lat < 35.4 || lat > 41.2;
  expect(found.filter(isFarAway)).toEqual([]);
});

test('a code is offered however it is written, and wherever it lands', async () => {
  for (const query of ['EPSG:25832', 'epsg 25832', '25832']) expect(await codes(query, BERLIN)).toEqual(['EPSG:25832']);
  expect(await codes('EPSG:27700', BERLIN)).toEqual(['EPSG:27700']);
});

test('x and y are tried exchanged', async () => {
  for (const query of ['Zurich', 'EPSG:2056'])
    expect((await searchSystems(query, [[1_248_000, 2_683_000]]))[0]).toMatchObject({
      crs: 'EPSG:2056',
      swapsAxes: true,
    });
});
