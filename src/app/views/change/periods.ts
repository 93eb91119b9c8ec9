// The usual pairs of periods, ready-made for the days that the data covers.
import type { Settings } from '../../../engine/base/options/table.ts';
import { DAY, isoDate, monthNumber, monthStart } from '../../../engine/base/time/calendar.ts';
import type { Days } from '../../../engine/sources/coverage.ts';

export type Groups = Pick<Settings, 'a' | 'b' | 'since' | 'last'>;

/** These four each say which events are compared, so one choice clears the others. */
export const NO_GROUPS: Groups = { a: undefined, b: undefined, since: undefined, last: undefined };

export const hasGroups = ({ a, since, last }: Settings) => (a ?? since ?? last) !== undefined;

const FOUR_WEEKS = 28;
/** Whole weeks, so that both periods have the same weekdays. */
const YEAR_OF_WEEKS = 364;

const text = (days: Days) => [days.map((day) => isoDate(day * DAY)).join('..')];

/** Each pair, or why this data cannot give it. */
export function usualPeriods([first, last]: Days): [name: string, groups: Groups | string][] {
  const lately: Days = [last - FOUR_WEEKS + 1, last];
  const month = monthNumber(last * DAY);
  const [newYear, yearBefore] = [0, 12].map((back) => monthStart(month - (month % 12) - back) / DAY);
  // 29 February has no twin, so the month's last day stands in for it.
  const sameDay = Math.min(monthStart(month - 12) + last * DAY - monthStart(month), monthStart(month - 11) - DAY) / DAY;
  const ifFrom = (start: number, groups: Groups) =>
    start >= first ? groups : `The data would have to begin by ${isoDate(start * DAY)}`;
  return [
    ['Last 28 days vs the 28 before', ifFrom(lately[0] - FOUR_WEEKS, { last: `${FOUR_WEEKS}d` })],
    [
      'Last 28 days vs a year earlier',
      ifFrom(lately[0] - YEAR_OF_WEEKS, {
        a: text(lately),
        b: text([lately[0] - YEAR_OF_WEEKS, last - YEAR_OF_WEEKS]),
      }),
    ],
    // A file's first days may happen to have no event, and its year is then still whole enough.
    [
      'This year so far vs last year',
      ifFrom(Math.min(sameDay, yearBefore + 6), { a: text([newYear, last]), b: text([yearBefore, sameDay]) }),
    ],
  ];
}
