import { expect, test } from 'vitest';
import { parseDistance } from '../distance.ts';
import { parseNear } from './near.ts';
import { parseCellSize } from './values.ts';

test.each([
  ['250m', 250],
  ['2 Kilometers', 2000],
  ['1mi', 1609.344],
  ['0.5 miles', 804.672],
  ['500 feet', 152.4],
  ['500 ft.', 152.4],
  ['100yd', 91.44],
  ['1e2 yards', 91.44],
])('%s is the same length in every option', (text, length) => {
  const metres = expect.closeTo(length, 9);
  expect(parseCellSize(text)).toEqual({ metres });
  expect(parseNear(text)).toEqual({ kind: 'within', metres });
  expect(parseDistance(text)).toEqual({ limit: metres, greatCircle: true });
});

test.each(['5mm', '3 furlongs', 'miles', '-1mi'])('%s is refused with the list of units', (text) => {
  for (const parse of [parseCellSize, parseNear, parseDistance])
    expect(() => parse(text)).toThrow('m, km, mi, ft or yd');
});
