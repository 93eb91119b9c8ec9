// What could mislead a reader of the surges.
import { mention } from '../../base/options/mention.ts';
import { DAY, isoDate } from '../../base/time/calendar.ts';
import { formatCount, plural } from '../../base/words.ts';
import { median } from '../../input/detect/cells.ts';
import { formatLength } from '../../output/draw/wording.ts';
import { coverageOf, type Days, spanOfDays } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';
import { poissonP } from '../../statistics/poisson.ts';
import { recordsChanged } from '../records/index.ts';
import type { Surges } from './surges.ts';

/** The last days are thin if they hold under this share of the usual, by more than this chance. */
const THIN = { share: 0.6, chance: 1e-3 };
const MOST_THIN_DAYS = 28;
const WEEKS_OF_USUAL = 8;

/** Finds the run of last days that falls furthest short of the same weekdays before it, in all the files' rows. */
function lateNote(rowsByDay: Map<number, number>, [first, last]: Days): string[] {
  const rowsOn = (day: number) => rowsByDay.get(day) ?? 0;
  let worst = { days: 0, rows: 0, usual: 0, shortfall: 0 };
  for (let days = 1; days <= Math.min(MOST_THIN_DAYS, (last - first + 1) / 2); days++) {
    const rowsUpTo = (end: number) => Array.from({ length: days }, (_, at) => rowsOn(end - at)).reduce((a, b) => a + b);
    const stride = last - first < 14 ? 1 : 7;
    const ends = Array.from({ length: WEEKS_OF_USUAL }, (_, at) => last - (Math.ceil(days / stride) + at) * stride);
    const earlier = ends.filter((end) => end - days + 1 >= first).map(rowsUpTo);
    const [rows, usual] = [rowsUpTo(last), earlier.length > 0 ? median(earlier) : 0];
    const shortfall = THIN.share * usual - rows;
    if (shortfall > worst.shortfall && poissonP(false, rows, usual, 2) < THIN.chance)
      worst = { days, rows, usual, shortfall };
  }
  if (worst.days === 0) return [];
  const span = worst.days === 1 ? 'day holds' : `${worst.days} days hold`;
  return [
    `The last ${span} ${plural(worst.rows, 'row')}, where about ${formatCount(Math.round(worst.usual))} are usual. Reports may be late, and a surge could hide there. To leave that time out, end on ${isoDate((last - worst.days) * DAY)}${mention(`surgesTo=${isoDate((last - worst.days) * DAY)}`)}.`,
  ];
}

/** `warnings` belong with the finding, and `notes` below it. */
export async function cautionsOf(events: Events, found: Surges): Promise<Pick<Surges, 'warnings' | 'notes'>> {
  const { period, step, lattice, surges } = found;
  const claimed = surges.filter(({ level }) => level !== 'chance');
  const start = Math.min(...claimed.map(({ days }) => days[0]));
  const records =
    claimed.length > 0
      ? await recordsChanged(events, [[spanOfDays([start, period[1]])], [spanOfDays([period[0], start - 1])]])
      : [];
  const { untimed } = events.summary();
  const weekly =
    step % 7 === 0
      ? []
      : ['The steps are not whole weeks, so a place that is busy on the same weekday every week can show as a surge.'];
  return {
    warnings: [
      ...(claimed.length > 0 ? weekly : []),
      ...records,
      ...lateNote((await coverageOf(events)).rowsByDay, period),
    ],
    notes: [
      ...(claimed.length > 0 ? [] : weekly),
      ...(lattice > 0
        ? [
            `There are over 5,000 positions, so events were moved to a lattice of ${formatLength(lattice)}. A circle's edge is only that exact.`,
          ]
        : []),
      ...(untimed > 0 ? [`${plural(untimed, 'event has', 'events have')} no date, and cannot be in a surge.`] : []),
    ],
  };
}
