import { expect, test } from 'vitest';
import { binsOf, hoursBetween, pickDays, pickHours } from './picks.ts';

const click = (chosen, hour) => pickHours(chosen, [hour, hour]);

test('two clicks give the start and the end, through midnight if need be', () => {
  expect(click(click([], 22), 2)).toEqual([22, 23, 0, 1, 2]);
  expect(click(click([], 2), 22)).toEqual(hoursBetween(2, 23));
  expect(click([9], 8)).toEqual([8, 9]);
});

test('a click inside the hours shortens them, and a drag replaces them', () => {
  const day = hoursBetween(9, 17);
  expect(click(day, 11)).toEqual(hoursBetween(11, 17));
  expect(click(day, 16)).toEqual(hoursBetween(9, 16));
  expect(click([5], 5)).toEqual([]);
  expect(pickHours(day, [1, 3])).toEqual([1, 2, 3]);
});

test('days are switched one by one or in runs', () => {
  expect(pickDays([6], [0, 1])).toEqual([0, 1, 6]);
  expect(pickDays([0, 1, 6], [1, 1])).toEqual([0, 6]);
});

test('only bins that can hold a value are drawn', () => {
  const histogram = { edges: [0, 10, 20], counts: [0, 5, 3, 1], least: 0, most: 99 };
  expect(binsOf(histogram).map(({ low, count }) => [low, count])).toEqual([
    [0, 5],
    [10, 3],
    [20, 1],
  ]);
});
