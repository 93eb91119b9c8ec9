import { expect, test } from 'vitest';
import { conditionsOf, type Filters, openHoursOf } from '../../base/options/conditions.ts';
import { parseMoment } from '../../base/options/values.ts';
import { emptySummary, type Summary } from '../../events/summary.ts';
import { calendarSteps, cycleSteps } from './steps.ts';
import { stepWarnings } from './warnings.ts';

const openOf = (filters: Filters) => openHoursOf(conditionsOf(filters));
function dataOf(from: string, to: string): Summary {
  return { ...emptySummary(), points: 10_000, precision: 'second', period: [parseMoment(from), parseMoment(to, true)] };
}
const APRIL = dataOf('2014-04-01', '2014-04-30');

test.each([
  ['month-of-year', {}, APRIL, /less than a year/],
  ['month-of-year', { weekdays: 'sat,sun' }, APRIL, /less than a year/],
  ['month-of-year', { weekdays: 'sat' }, dataOf('2014-01-01', '2014-12-31'), /^$/],
  ['day-of-week', { hours: '22-4' }, dataOf('2014-04-01', '2014-04-10'), /more often than others/],
  ['day-of-week', { weekdays: 'sat,sun' }, dataOf('2014-04-05', '2014-04-06'), /^$/],
  ['day-of-week', {}, APRIL, /^$/],
] as const)('the cover of %s with %o is judged by the chosen hours', (cycle, filters, data, warning) => {
  expect(stepWarnings(cycleSteps(cycle, null, null, openOf(filters)), data).join()).toMatch(warning);
});

test('months that the period rules out are not called empty', () => {
  const spring = dataOf('2014-04-01', '2014-06-30');
  expect(stepWarnings(cycleSteps('month-of-year', ...spring.period), spring)).toEqual([]);
});

test('a stray date does not hide that months are empty', () => {
  const totals = Float64Array.of(9000, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1);
  const warnings = stepWarnings(cycleSteps('month-of-year', null, null), dataOf('2009-01-01', '2022-01-31'), totals);
  expect(warnings.join()).toMatch(/No event falls in Feb, Mar\./);
});

test.each([
  ['day', 3, { weekdays: 'mon-fri' }, /from 24 to 72 chosen hours/],
  ['day', 10, { weekdays: 'sat,sun' }, /from 48 to 96 chosen hours/],
  ['hour', 6, { hours: '22-4' }, /from 2 to 4 chosen hours/],
  ['day', 1, { hours: '22-4', weekdays: 'fri-sun' }, /^$/],
  ['month', 1, { weekdays: 'sat' }, /^$/],
] as const)('steps of the %s × %i with %o are told if they hold unequal time', (unit, length, filters, warning) => {
  const data = dataOf('2014-01-01', '2014-12-26');
  const warnings = stepWarnings(calendarSteps({ unit, length }, ...data.period, openOf(filters)), data);
  expect(warnings.filter((text) => text.includes('chosen')).join()).toMatch(warning);
});
