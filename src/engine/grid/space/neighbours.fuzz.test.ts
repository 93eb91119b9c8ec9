import fc from 'fast-check';
import { expect, test } from 'vitest';
import { greatCircleDistance } from '../../base/distance.ts';
import { ringOf } from '../../base/geometry.ts';
import { zoneShape } from '../../input/zones/features.ts';
import { neighboursIn } from './centre-neighbours.ts';
import { Squares } from './squares.ts';
import { Zones } from './zones.ts';

const zonesOf = (shapes) =>
  new Zones({
    kind: 'zones',
    zones: shapes.map((rings) => ({ name: '', id: null, text: null, ...zoneShape([rings]) })),
  });
const listsOf = (space, near, studied = new Uint8Array(space.size).fill(1)) => {
  const neighbours = neighboursIn(space, near, studied, 1);
  return [...studied.keys()].map((place) => neighbours.of(place).filter((other) => other >= 0));
};

/** With `pieces` edges to a side, so that large zones take the indexed way. */
const cut = (ring, pieces) =>
  ring.flatMap((from, at) =>
    at === 4
      ? [from]
      : Array.from({ length: pieces }, (_, part) =>
          from.map((start, axis) => start + ((ring[at + 1][axis] - start) * part) / pieces),
        ),
  );

test('boxes are queen neighbours when they are within the tolerance, however they meet', () => {
  const nudge = fc.constantFrom(0, 0, 6e-8, 3e-7);
  const box = fc
    .tuple(
      fc.nat(8),
      fc.nat(8),
      fc.integer({ min: 1, max: 6 }),
      fc.integer({ min: 1, max: 6 }),
      nudge,
      fc.constantFrom(1, 1, 16),
    )
    .map(([x, y, width, height, gap, pieces]) => ({ bounds: [x + gap, y, x + width, y + height], pieces }));
  fc.assert(
    fc.property(fc.array(box, { minLength: 2, maxLength: 14 }), (boxes) => {
      const apart = (a, b) =>
        Math.hypot(...[0, 1].map((axis) => Math.max(0, a[axis] - b[axis + 2], b[axis] - a[axis + 2])));
      const space = zonesOf(boxes.map(({ bounds, pieces }) => [cut(ringOf(bounds), pieces)]));
      const where = (holds) => boxes.map((a) => boxes.flatMap((b, at) => (a === b || holds(a, b) ? at : [])));
      expect(listsOf(space, 'queen')).toEqual(where((a, b) => apart(a.bounds, b.bounds) <= 1e-7));
      const corners = ({ bounds, pieces }) => cut(ringOf(bounds), pieces).slice(1);
      const shared = (a, b) =>
        corners(a).filter(([x, y]) => corners(b).some(([u, v]) => Math.hypot(x - u, y - v) <= 1e-7));
      expect(listsOf(space, 'rook')).toEqual(where((a, b) => shared(a, b).length >= 2));
    }),
  );
});

test('a zone in a hole is a neighbour only if it reaches the rim, and zones meet across the antimeridian', () => {
  const holed = [ringOf([0, 0, 9, 9]), ringOf([2, 2, 7, 7])];
  const boxes = [
    [4, 4, 5, 5],
    [2, 2, 3, 3],
    [179, 0, 180, 1],
    [-180, 0, -179, 1],
  ];
  expect(listsOf(zonesOf([holed, ...boxes.map((box) => [ringOf(box)])]), 'queen')).toEqual([
    [0, 2],
    [1],
    [0, 2],
    [3, 4],
    [3, 4],
  ]);
});

test('nearest centres and a radius agree with every distance, at poles and across the antimeridian', () => {
  const corner = fc.tuple(
    fc.constantFrom(-180, -179, -177.3, 0, 0.7, 60, 176.1, 179),
    fc.constantFrom(-90, -88.4, 0, 1.3, 70, 87.2, 89),
  );
  const corners = fc.uniqueArray(corner, { minLength: 3, maxLength: 30, selector: String });
  fc.assert(
    fc.property(corners, fc.integer({ min: 1, max: 6 }), fc.constantFrom(150, 400, 9000), (all, count, km) => {
      const space = zonesOf(all.map(([x, y]) => [ringOf([x, y, x + 1, y + 1])]));
      const studied = Uint8Array.from(all, (_, at) => Number(at !== 1));
      const places = [...all.keys()].filter((place) => studied[place]);
      const metres = (a, b) =>
        Math.round(1000 * greatCircleDistance(...[...all[a], ...all[b]].map((degrees) => degrees + 0.5))) / 1000;
      const each = (listOf) => all.map((_, place) => (studied[place] ? listOf(place).sort((a, b) => a - b) : []));
      expect(listsOf(space, `${km}km`, studied)).toEqual(each((a) => places.filter((b) => metres(a, b) <= 1000 * km)));
      expect(listsOf(space, count, studied)).toEqual(
        each((a) => places.toSorted((b, c) => metres(a, b) - metres(a, c) || b - c).slice(0, count + 1)),
      );
    }),
  );
});

test('squares have four rook neighbours, and equally near ones go by position', () => {
  const axis = { size: 0.01, first: 4000, count: 3, wrapAt: null };
  const space = new Squares({ kind: 'squares', edges: 'decimal', lon: axis, lat: axis });
  expect([0, 4].map((place) => listsOf(space, 'rook')[place])).toEqual([
    [0, 1, 3],
    [1, 3, 4, 5, 7],
  ]);
  expect(listsOf(space, 1)[4]).toEqual([3, 4]);
});
