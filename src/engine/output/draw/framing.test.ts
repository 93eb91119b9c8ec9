import { expect, test } from 'vitest';
import { type Bounds, ringOf } from '../../base/geometry.ts';
import { frameOf, frameOfZones } from './framing.ts';

const box = (west: number, east: number): Bounds => [west, 0, east, 1];

test('a frame crosses 180° only for what lies around it', () => {
  expect(frameOf([box(170, 171), box(-179, -178)])).toEqual(box(170, 182));
  expect(frameOf([box(179, 181), box(-170, -169)])).toEqual(box(179, 191));
  expect(frameOf([box(-5, -4), box(4, 5)])).toEqual(box(-5, 5));
  expect(frameOf([box(-120, -119), box(0, 1), box(140, 141)])).toEqual(box(-120, 141));
  expect(frameOf([box(-180, 180)])).toEqual(box(-180, 180));
});

test('a zone that is cut at 180° is framed as one', () => {
  const polygons = [box(178, 180), box(-180, -179)].map((part) => [Float64Array.from(ringOf(part).flat())]);
  expect(frameOfZones([{ name: 'Cut', id: null, text: null, bounds: box(-180, 180), polygons }])).toEqual(
    box(178, 181),
  );
});
