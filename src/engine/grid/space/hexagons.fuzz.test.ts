import fc from 'fast-check';
import * as h3 from 'h3-js';
import { beforeAll, expect, test, vi } from 'vitest';
import { outlineOf } from '../../output/outline.ts';
import { seededRandom } from '../../sample/random.ts';
import { hexagonWidth, loadH3 } from './h3.ts';
import { HexagonFinder } from './hexagon-finder.ts';
import { Hexagons } from './hexagons.ts';

beforeAll(loadH3);

const anywhere = fc.tuple(
  fc.double({ min: -90, max: 90, noNaN: true }),
  fc.double({ min: -180, max: 180, noNaN: true }),
);
const pentagons = h3.getPentagons(0).map((id) => h3.cellToLatLng(id));
/** The centres of base cells include those of the icosahedron's faces, where H3 rounds most. */
const awkward = fc.constantFrom([90, 0], [-90, 0], [10, 180], ...h3.getRes0Cells().map((id) => h3.cellToLatLng(id)));
/** Between two pentagons runs an edge of the icosahedron, where cells bend. */
const onAnEdge = fc.tuple(fc.constantFrom(...pentagons), fc.constantFrom(...pentagons)).map((ends) => {
  const [a, b] = ends.map((end) => end.map((degrees) => (degrees * Math.PI) / 180));
  const sum = (part) => part(...a) + 1.5 * part(...b);
  const [x, y] = [Math.cos, Math.sin].map((turn) => sum((lat, lon) => Math.cos(lat) * turn(lon)));
  return [Math.atan2(sum(Math.sin), Math.hypot(x, y)), Math.atan2(y, x)].map((angle) => (angle * 180) / Math.PI);
});

test("the shortcut gives exactly H3's cell, also at corners and a hair from edges", () => {
  fc.assert(
    fc.property(fc.oneof(anywhere, awkward, onAnEdge), fc.nat(15), fc.nat(), ([lat, lon], resolution, seed) => {
      const random = seededRandom(seed);
      const cells = h3.gridDisk(h3.latLngToCell(lat, lon, resolution), 1);
      const points = Array.from({ length: 400 }, (_, at) => {
        const id = cells[at % cells.length];
        const corners = h3.cellToBoundary(id);
        const first = Math.floor(random() * corners.length);
        const [from, to, centre] = [corners[first], corners[(first + 1) % corners.length], h3.cellToLatLng(id)];
        const [along, inward] = [
          random() < 0.2 ? 0 : random(),
          at < 100 ? random() : (random() - 0.5) * 10 ** (-12 * random()),
        ];
        return from.map((start, axis) => (start + along * (to[axis] - start)) * (1 - inward) + inward * centre[axis]);
      }).filter(([y, x]) => Math.abs(y) <= 90 && Math.abs(x) <= 180);
      const [y, x] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
      const finder = new HexagonFinder(resolution);
      expect(points.map((_, at) => finder.find(x, y, at)).map((cell) => finder.ids[cell])).toEqual(
        points.map((point) => h3.latLngToCell(...point, resolution)),
      );
    }),
  );
});

test.each([0, 1, 2, 5, 8, 11, 12])('at resolution %i, H3 is seldom asked twice about a place', (resolution) => {
  const random = seededRandom(resolution);
  const [x, y] = [360, 180].map((span) => Float64Array.from({ length: 300 }, () => (random() - 0.5) * span));
  const finder = new HexagonFinder(resolution);
  const ask = vi.spyOn(finder, 'askH3');
  let again = 0;
  for (let at = 0; at < x.length; at++) {
    finder.find(x, y, at);
    ask.mockClear();
    expect(finder.ids[finder.find(x, y, at)]).toBe(h3.latLngToCell(y[at], x[at], resolution));
    again += ask.mock.calls.length;
  }
  expect(again).toBeLessThan(30);
});

test('the widths on offer are those of H3', () => {
  for (let resolution = 2; resolution <= 15; resolution++)
    expect(hexagonWidth(resolution) / Math.sqrt(3) / h3.getHexagonEdgeLengthAvg(resolution, 'm')).toBeCloseTo(1, 1);
});

test('a disk of hexagons has one outline, and two across the antimeridian', () => {
  const outline = (lon) => {
    const ids = h3.gridDisk(h3.latLngToCell(-17, lon, 6), 2);
    const space = new Hexagons({ kind: 'hexagons', resolution: 6, bounds: [170, -20, -170, -10], ids });
    return outlineOf(ids.flatMap((_, place) => space.polygons(place)));
  };
  expect(outline(175).map((rings) => rings.map(({ length }) => length / 2 - 1))).toEqual([[30]]);
  expect(outline(180)).toHaveLength(2);
});
