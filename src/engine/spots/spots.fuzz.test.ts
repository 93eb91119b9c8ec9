import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ringOf } from '../geometry.ts';
import { SquareNeighbours } from '../space/square-neighbours.ts';
import { Polygon } from '../zones/polygon.ts';
import { groupPlaces } from './group.ts';
import { outlineOf } from './outline.ts';

const SIDE = 7;
const masks = fc.array(fc.boolean(), { minLength: SIDE * SIDE, maxLength: SIDE * SIDE });
const placesOf = (mask) => [...mask.keys()].filter((place) => mask[place]);

function groupsOf(totals, isHot, columns = SIDE) {
  const neighbours = new SquareNeighbours(columns, totals.length);
  return groupPlaces({ totals, isHot, neighbours, places: totals.map(() => 1), clump: 1 }, 1);
}

test('an outline covers its squares and no others, in rings that never touch themselves', () => {
  fc.assert(
    fc.property(masks, (mask) => {
      const corner = (place) => [place % SIDE, Math.floor(place / SIDE)];
      const squares = placesOf(mask)
        .map(corner)
        .map(([x, y]) => [Float64Array.from(ringOf([x, y, x + 1, y + 1]).flat())]);
      const parts = outlineOf(squares);
      for (const [place, isIn] of mask.entries()) {
        const [x, y] = corner(place);
        const covering = parts.filter((rings) => new Polygon(rings, [0, 0, SIDE, SIDE]).covers(x + 0.5, y + 0.5));
        expect(covering).toHaveLength(isIn ? 1 : 0);
      }
      for (const ring of parts.flat()) expect(new Set(String(ring).match(/\d+,\d+/g)).size).toBe(ring.length / 2 - 1);
    }),
  );
});

test('every hot place is in one group, and each group hangs together', () => {
  const amounts = fc.array(fc.constantFrom(0, 1, 5, 40, 900), { minLength: SIDE * SIDE, maxLength: SIDE * SIDE });
  const neighbours = new SquareNeighbours(SIDE, SIDE * SIDE);
  fc.assert(
    fc.property(masks, amounts, (mask, totals) => {
      const groups = groupsOf(totals, mask);
      expect(groups.flat().sort((a, b) => a - b)).toEqual(placesOf(mask));
      for (const group of groups) {
        const reached = new Set([group[0]]);
        for (const place of reached)
          for (const other of neighbours.of(place)) if (group.includes(other)) reached.add(other);
        expect(reached.size).toBe(group.length);
      }
    }),
  );
});

test.each([
  ['two clear peaks are split', [20, 200, 30, 20, 30, 180, 20], 2],
  ['a dip within chance is not', [4, 12, 6, 5, 6, 11, 4], 1],
  ['nor a slight one, however many events', [2000, 9000, 8500, 8400, 8500, 8900, 2000], 1],
  ['nor a corner that straddles cells', [5, 200, 190, 210, 5, 1, 1], 1],
])('%s', (_, ridge, count) => {
  const totals = [...ridge, ...Array(30).fill(1)];
  expect(
    groupsOf(
      totals,
      totals.map((_, at) => at < ridge.length),
      totals.length,
    ),
  ).toHaveLength(count);
});
