import { expect, test } from 'vitest';
import { type Bounds, ringOf } from '../../engine/base/geometry.ts';
import { seamlessPaths } from './shapes.ts';

const lengthOf = (...boxes: Bounds[]) =>
  seamlessPaths(boxes.map((box) => Float64Array.from(ringOf(box).flat())))
    .flatMap((path) => path.slice(1).map(([x, y], at) => Math.hypot(x - path[at][0], y - path[at][1])))
    .reduce((sum, length) => sum + length);

test('an outline loses the cut at 180° only where the shape goes on beyond it', () => {
  expect(lengthOf([179, 0, 180, 3])).toBe(8);
  expect(lengthOf([179, 0, 180, 3], [-180, 0, -179, 3])).toBe(10);
  expect(lengthOf([179, 0, 180, 3], [-180, 1, -179, 2])).toBe(10);
  expect(lengthOf([179, 0, 180, 1], [-180, 2, -179, 3])).toBe(8);
});
