import { expect, test } from 'vitest';
import { nextCarried } from './carried.ts';

test('columns change only for a new one, and few spare ones stay', () => {
  const before = ['a', 'b', 'c', 'd', 'e'];
  expect(nextCarried(before, ['e'])).toBe(before);
  expect(nextCarried(before, [])).toBe(before);
  expect(nextCarried(before, ['f', 'e', 'f'])).toEqual(['f', 'e', 'a', 'b', 'c']);
});
