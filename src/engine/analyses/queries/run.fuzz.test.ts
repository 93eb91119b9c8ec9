import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvOf, datasetOf, recordsOf, textOf, zonesOf } from '../../../../test/support/engine.ts';
import { countInRectangle } from '../../../../test/support/reference.ts';
import { greatCircleDistance } from '../../base/distance.ts';
import { countQuery, listQuery } from './run.ts';

const dataOf = (points) => datasetOf(csvOf('lon,lat', points), { planar: true, partBytes: 200 });
const planar = ([x1, y1], [x2, y2]) => Math.sqrt((x1 - x2) * (x1 - x2) + (y1 - y2) * (y1 - y2));
const some = (item) => fc.array(item, { minLength: 1, maxLength: 40, size: 'max' });

// On a lattice of tenths many points lie exactly on a boundary, or a rounding error from it.
const tenth = fc.integer({ min: -8, max: 8 }).map((at) => at / 10);
const point = fc.tuple(tenth, tenth);
const rectangle = fc.tuple(tenth, tenth, tenth, tenth);
const distance = fc.constantFrom(0, 0.1, 0.3, 0.5, Math.SQRT2 / 10, 1, 1e9);

async function expectMatches({ points, others = points, zones = [], ...request }, expected) {
  const sides = { events: points, others, zones: () => zones };
  expect((await countQuery(request, sides)).count).toBe(expected);
  expect(recordsOf(await textOf(await listQuery(request, sides)))).toHaveLength(expected);
}

test('range query', () =>
  fc.assert(
    fc.asyncProperty(some(point), rectangle, async (points, corners) =>
      expectMatches(
        { kind: 'range', points: await dataOf(points), rectangle: String(corners) },
        countInRectangle(points, corners),
      ),
    ),
  ));

test('range join', () =>
  fc.assert(
    fc.asyncProperty(some(point), some(rectangle), async (points, rectangles) => {
      const { zones } = await zonesOf(csvOf('x1,y1,x2,y2', rectangles), { planar: true });
      await expectMatches(
        { kind: 'rangeJoin', points: await dataOf(points), zones },
        rectangles.reduce((sum, one) => sum + countInRectangle(points, one), 0),
      );
    }),
  ));

async function expectDistances(points, others, within, isNear) {
  const [left, right] = await Promise.all([dataOf(points), dataOf(others)]);
  const pairs = (first, second) => first.flatMap((a) => second.filter((b) => isNear(a, b))).length;
  await expectMatches(
    { kind: 'distance', points: right, point: String(points[0]), within },
    pairs([points[0]], others),
  );
  await expectMatches({ kind: 'distanceJoin', points: left, others: right, within }, pairs(points, others));
  await expectMatches({ kind: 'distanceJoin', points: left, others: left, within }, pairs(points, points));
}

test('planar distance query and join', () =>
  fc.assert(
    fc.asyncProperty(some(point), some(point), distance, (points, others, limit) =>
      expectDistances(points, others, String(limit), (a, b) => planar(a, b) <= limit),
    ),
  ));

test('great-circle distance query and join, at the poles and the antimeridian too', () => {
  const near = (centres, limit) =>
    fc
      .tuple(fc.constantFrom(...centres), tenth)
      .map(([centre, offset]) => Math.max(-limit, Math.min(limit, centre + offset)));
  const place = fc.tuple(near([-180, 0, 180], 180), near([-90, 40, 90], 90));
  return fc.assert(
    fc.asyncProperty(some(place), some(place), (points, others) => {
      // One pair lies exactly on the boundary.
      const limit = greatCircleDistance(...points[0], ...others[0]);
      return expectDistances(points, others, `${limit}m`, (a, b) => greatCircleDistance(...a, ...b) <= limit);
    }),
  );
});

test('a quarter of the equator is a quarter of its length', () => {
  expect(greatCircleDistance(170, 0, -100, 0)).toBeCloseTo((Math.PI / 2) * 6_371_008.8, 3);
});
