import { expect, test, vi } from 'vitest';
import { parseMoment } from '../../../engine/base/options/values.ts';
import { questionsFor } from './questions.ts';

// Node has no web worker to start.
vi.mock('../../state/session.ts', () => ({}));

const ask = (first, last, precision) =>
  questionsFor({ period: [parseMoment(first), parseMoment(last)], precision, category: null }, null).map(
    ({ groups }) => groups,
  );

test.each([
  ['2024-01-01T03:00', '2024-01-10T22:00', 'second', '2024-01-06..2024-01-10', '2024-01-01..2024-01-05'],
  ['2019-01-01', '2022-12-31', 'second', '2021-01-01..2022-12-31', '2019-01-01..2020-12-31'],
  ['2019-01-09', '2022-11-20', 'day', '2021-01-01..2022-11-20', '2019-01-09..2020-12-31'],
  ['2019-01-01', '2019-12-31', 'second', '2019-07-01..2019-12-31', '2019-01-01..2019-06-30'],
  ['2019-01-01', '2021-12-31', 'day', '2020-07-01..2021-12-31', '2019-01-01..2020-06-30'],
  ['2023-11-01', '2024-02-01', 'month', '2024-01-01..2024-02-29', '2023-11-01..2023-12-31'],
  [
    ...['2024-01-01T08:10', '2024-01-01T11:30', 'second'],
    ...['2024-01-01T10:00:00..2024-01-01T11:59:59', '2024-01-01T08:00:00..2024-01-01T09:59:59'],
  ],
])('the halves of %s to %s meet, and hold it all', (first, last, precision, a, b) => {
  expect(ask(first, last, precision)[0]).toEqual({ a: [a], b: [b] });
});

test('a question that the data cannot answer says why', () => {
  expect(ask('2024-01-01', '2024-01-01', 'month').map((groups) => typeof groups)).toEqual(Array(4).fill('string'));
});
