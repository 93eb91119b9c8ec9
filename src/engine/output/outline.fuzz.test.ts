import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ringOf } from '../base/geometry.ts';
import { Polygon } from '../base/shapes/polygon.ts';
import { outlineOf } from './outline.ts';

const SIDE = 7;
const masks = fc.array(fc.boolean(), { minLength: SIDE * SIDE, maxLength: SIDE * SIDE });
const placesOf = (mask) => [...mask.keys()].filter((place) => mask[place]);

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
