import { expect, test } from 'vitest';
import { isoTime } from '../time/calendar.ts';
import { describeCondition, parseChoice } from './conditions.ts';
import { parseMoment } from './values.ts';

test.each([
  ['2022', '2022-01-01T00:00:00', '2022-12-31T23:59:59'],
  ['2024-02', '2024-02-01T00:00:00', '2024-02-29T23:59:59'],
  ['2022-12', '2022-12-01T00:00:00', '2022-12-31T23:59:59'],
  ['2022-03-05', '2022-03-05T00:00:00', '2022-03-05T23:59:59'],
  ['2022-03-05T00:00', '2022-03-05T00:00:00', '2022-03-05T00:00:00'],
])('%s runs from %s to %s', (text, first, last) => {
  expect([parseMoment(text), parseMoment(text, true)].map(isoTime)).toEqual([first, last]);
});

test.each(['22', '2022-13', '2022-00', '2022-02-30', '2022-03T10:00', '202203'])('%s is no date', (text) => {
  expect(() => parseMoment(text)).toThrow('is not a date');
});

test('a group may be a year, a month or a run of them', () => {
  const described = ['2022', '2022-03', '2021..2022-06'].map(parseChoice).map(describeCondition);
  expect(described).toEqual(['2022', '2022-03', '2021 to 2022-06']);
  expect(() => parseChoice('2023..2022')).toThrow('before it begins');
});
