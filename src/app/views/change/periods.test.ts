import { expect, test } from 'vitest';
import { dayNumber } from '../../../engine/base/time/calendar.ts';
import { usualPeriods } from './periods.ts';

const groupsOf = (first, last) => usualPeriods([dayNumber(...first), dayNumber(...last)]).map(([, groups]) => groups);

test('the usual periods end where the data does, and a leap day meets the last of February', () => {
  expect(groupsOf([2023, 1, 2], [2024, 2, 29])).toEqual([
    { last: '28d' },
    { a: ['2024-02-02..2024-02-29'], b: ['2023-02-03..2023-03-02'] },
    { a: ['2024-01-01..2024-02-29'], b: ['2023-01-01..2023-02-28'] },
  ]);
});

test('one year of data offers no comparison with the year before', () => {
  const [fourWeeks, ...others] = groupsOf([2019, 1, 1], [2019, 12, 31]);
  expect(fourWeeks).toEqual({ last: '28d' });
  expect(others).toEqual([expect.stringContaining('2018-12-05'), expect.stringContaining('2018-01-07')]);
});
