import { expect, test } from 'vitest';
import { datasetOf, zonesOf } from '../../../../test/support/engine.ts';
import { analyseZones } from '../../analyses/zones/run.ts';

const POINTS = 'lon,lat\n179.2,10.5\n179.9,10.5\n-179.9,10.5\n-179.2,10.5\n5,10.5\n5,85\n';
const box = (x1: number, y1: number, x2: number, y2: number) =>
  `(${x1} ${y1},${x2} ${y1},${x2} ${y2},${x1} ${y2},${x1} ${y1})`;
const wkt = (...rings: string[]) => `name,wkt\nA,"POLYGON(${rings.join()})"\n`;
const counted = async (zones: string, options = {}) =>
  (await analyseZones(await datasetOf(POINTS), await zonesOf(zones, options))).counts[0];

test.each([
  ['past 180', wkt(box(179, 10, 181, 11))],
  ['past -180', wkt(box(-181, 10, -179, 11))],
  ['with a jump', wkt(box(179, 10, -179, 11))],
  ['with steps on the seam', wkt('(179 10,180 10,-180 10,-179 10,-179 11,-180 11,180 11,179 11,179 10)')],
  ['as a rectangle', '179,10,181,11\n'],
  ['as named sides', 'name,west,south,east,north\nA,179,10,-179,11\n'],
])('a zone drawn %s holds both sides and has its true area', async (_, zones) => {
  const { count, areaKm2 } = await counted(zones);
  expect(count).toBe(4);
  expect(areaKm2).toBeCloseTo((await counted('1,10,3,11\n')).areaKm2, 3);
});

test.each([
  ['a hole across 180', wkt(box(179, 10, 181, 11), box(-179.5, 10.2, 179.5, 10.8)), {}, 2],
  ['a zone in 0..360', wkt(box(180.5, 10, 300, 11)), {}, 1],
  ['a jump on another datum', wkt(box(179, 10, -179, 11)), { zonesCrs: 'EPSG:4272' }, 4],
  ['a projected zone', wkt(box(700000, 1100000, 950000, 1200000)), { zonesCrs: 'EPSG:32660' }, 4],
  ['the world', wkt(box(-180, -90, 180, 90)), {}, 6],
  ['nearly the world', wkt(box(-179.5, -80, 179.5, 80)), {}, 3],
  ['the world, projected', wkt(box(-20037508.34, -1e7, 20037508.34, 1e7)), { zonesCrs: 'EPSG:3857' }, 5],
  ['a polar cap', wkt(box(-180, 80, 180, 90)), {}, 1],
  ['a ring round the pole', wkt('(0 80,90 80,179 80,-179 80,-90 80,0 80)'), {}, 1],
  ['a projected cap', wkt(box(-1e6, -1e6, 1e6, 1e6)), { zonesCrs: 'EPSG:3413' }, 1],
  ['a planar zone', wkt(box(179, 10, -179, 11)), { planar: true }, 1],
])('%s is counted as meant', async (_, zones, options, count) => {
  expect((await counted(zones, options)).count).toBe(count);
});
