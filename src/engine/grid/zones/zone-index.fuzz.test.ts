import fc from 'fast-check';
import { expect, test } from 'vitest';
import { featuresOf } from '../../../../test/support/containers.ts';
import { csvOf, datasetOf, zonesOf } from '../../../../test/support/engine.ts';
import { countInRectangle } from '../../../../test/support/reference.ts';
import { analyseZones } from '../../analyses/zones/run.ts';

async function countsOf(points, zoneFile) {
  const hot = await analyseZones(
    await datasetOf(csvOf('lon,lat', points), { planar: true }),
    await zonesOf(zoneFile, { planar: true }),
  );
  return hot.counts.map(({ count }) => count);
}

// Few distinct values, so that points often lie on edges and corners, and some a hair beside them.
const onGrid = fc.integer({ min: -6, max: 6 }).map((at) => 40 + at / 100);
const coordinate = fc.oneof(
  onGrid,
  onGrid.map((value) => value + 1e-14),
  onGrid.map((value) => value - 1e-14),
  fc.double({ min: 39.9, max: 40.1, noNaN: true }),
);
const some = (item, maxLength) => fc.array(item, { minLength: 1, maxLength, size: 'max' });

test('rectangles count what brute force counts, boundaries included', () =>
  fc.assert(
    fc.asyncProperty(
      some(fc.tuple(coordinate, coordinate), 80),
      some(fc.tuple(coordinate, coordinate, coordinate, coordinate), 25),
      async (points, rectangles) => {
        expect(await countsOf(points, rectangles.join('\n'))).toEqual(
          rectangles.map((rectangle) => countInRectangle(points, rectangle)),
        );
      },
    ),
  ));

test('more rectangles than the index has lines', async () => {
  const rectangles = fc.sample(
    fc.tuple(...Array(4).fill(fc.integer({ min: 0, max: 1e6 }).map((at) => at / 1e5))),
    1500,
  );
  const points = rectangles.flatMap(([x1, y1, x2, y2]) => [
    [x1, y2],
    [(x1 + x2) / 2, y1],
  ]);
  expect(await countsOf(points, rectangles.join('\n'))).toEqual(
    rectangles.map((rectangle) => countInRectangle(points, rectangle)),
  );
});

/** Whole coordinates keep this exact. */
function covers(rings, [x, y]) {
  let isInside = false;
  for (const ring of rings)
    for (let at = 1; at < ring.length; at++) {
      const [[x1, y1], [x2, y2]] = [ring[at - 1], ring[at]];
      const side = (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1);
      if (side === 0 && countInRectangle([[x, y]], [x1, y1, x2, y2]) === 1) return true;
      if (y1 > y !== y2 > y && side > 0 === y2 > y1) isInside = !isInside;
    }
  return isInside;
}

const DIRECTIONS = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
];
const star = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 8, maxLength: 8 });
const ringAround = (x, y, reaches) =>
  [...DIRECTIONS.keys(), 0].map((at) => [x + DIRECTIONS[at][0] * reaches[at], y + DIRECTIONS[at][1] * reaches[at]]);
const polygonAt = (x) =>
  fc
    .tuple(fc.integer({ min: -3, max: 3 }), star(4, 9), star(1, 2), fc.boolean())
    .map(([y, outer, inner, hasHole]) => [ringAround(x, y, outer), ...(hasHole ? [ringAround(x, y, inner)] : [])]);
const LATTICE = Array.from({ length: 45 * 25 }, (_, at) => [(at % 45) - 12, Math.floor(at / 45) - 12]);

test('polygons with holes and parts count what brute force counts, boundaries included', () =>
  fc.assert(
    fc.asyncProperty(some(fc.tuple(polygonAt(0), polygonAt(20)), 3), async (shapes) => {
      const file = featuresOf(...shapes.map((parts, at) => [{ name: `z${at}` }, 'MultiPolygon', parts]));
      expect(await countsOf(LATTICE, file)).toEqual(
        shapes.map((parts) => LATTICE.filter((point) => parts.some((rings) => covers(rings, point))).length),
      );
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 5 },
  ));
