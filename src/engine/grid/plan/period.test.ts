import { expect, test } from 'vitest';
import { DAY, dayNumber, isoDate } from '../../base/time/calendar.ts';
import { seededRandom } from '../../sample/random.ts';
import { withoutTails } from './period.ts';

const NEW_YEAR = dayNumber(2019, 1, 1);

/** Events by day from 2016 to 2020, drawn about a rate that is given for the days since 1 January 2019. */
function daysOf(rateOn, more = []) {
  const random = seededRandom(5);
  const counts = Array.from({ length: 1700 }, (_, at) => {
    const rate = rateOn(at - 1096);
    let count = 0;
    const wait = () => -Math.log(random());
    for (let time = wait(); time < rate; time += wait()) count++;
    return [NEW_YEAR + at - 1096, count];
  });
  return new Map([...counts.filter(([, count]) => count > 0), ...more]);
}

function periodOf(days) {
  const all = [Math.min(...days.keys()) * DAY, (Math.max(...days.keys()) + 1) * DAY - 1];
  const period = withoutTails(days, all);
  return String(period) === String(all) ? 'all of it' : period.map(isoDate).join(' to ');
}

const inYear = (rate) => (day) => (day >= 0 && day < 365 ? rate(day) : 0);

test.each([
  ['late reports that thicken towards the year', daysOf((day) => (day < 0 ? 0.2 + 60 / -day : inYear(() => 130)(day)))],
  [
    'a stand-in date with a third of the rows',
    daysOf(
      inYear(() => 10),
      [[dayNumber(1900, 1, 1), 2000]],
    ),
  ],
  ['mistyped dates after the year', daysOf((day) => (day >= 365 ? 0.3 : inYear(() => 40)(day)))],
])('%s are left out', (_, days) => expect(periodOf(days)).toBe('2019-01-01 to 2019-12-31'));

test.each([
  ['steady growth from nothing', inYear((day) => day / 3)],
  ['growth that doubles every six weeks', inYear((day) => 0.5 * 2 ** (day / 42))],
  ['a steady fall to nothing', inYear((day) => (365 - day) / 3)],
  ['a season', inYear((day) => 30 - 28 * Math.cos((2 * Math.PI * day) / 365))],
  ['one very busy day', inYear((day) => (day === 340 ? 9000 : 3))],
  ['a few events a month', inYear(() => 0.2)],
  ['weekly dates', inYear((day) => (day % 7 === 0 ? 300 : 0))],
])('%s is no tail', (_, rateOn) => expect(periodOf(daysOf(rateOn))).toBe('all of it'));
