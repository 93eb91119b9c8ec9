import { expect, test } from 'vitest';
import { numberReader } from './decimal-mark.ts';

test.each([
  [['1,091', '850', 'n/a'], [1091, 850, Number.NaN], '1,091'],
  [['1,091', '2,345,678', '1,234.5'], [1091, 2_345_678, 1234.5], '1,091'],
  [['1,091', '12,5'], [1.091, 12.5], '1,091'],
  [['1,091', '0,250'], [1.091, 0.25], '1,091'],
  [['1.091', '2.345.678', '7,5'], [1091, 2_345_678, 7.5], '1.091'],
  [['1.091', '850', '1 200'], [1.091, 850, 1200], undefined],
  [['1,091', '12,5', '3.25'], [Number.NaN, 12.5, 3.25], undefined],
])('%j is read as %j', (texts, numbers, judged) => {
  const reader = numberReader(texts);
  expect(texts.map(reader.read)).toEqual(numbers);
  expect(reader.judged).toBe(judged);
});
