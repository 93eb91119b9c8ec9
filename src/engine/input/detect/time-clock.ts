// Finds the column that holds the time of day (the "clock") for a date column that lacks one.
import { mention } from '../../base/options/mention.ts';
import { isHourless } from '../../base/time/calendar.ts';
import { wordsOf } from '../../base/words.ts';
import { type Table, timeColumns } from '../read/layout.ts';
import { plainSpelling } from '../read/stamp-spellings.ts';
import { best, isDate, share, valuesOf } from './cells.ts';
import { tripEnd } from './names.ts';
import {
  clocksIn,
  type DatedLayout,
  distinct,
  type FoundTime,
  findPart,
  PARTS,
  timesOf,
  withClock,
} from './time-columns.ts';
import { CLOCK_WORD, nameScore, namesAMoment, paperworkScore, subjectOf } from './time-names.ts';
import { isDatedClock } from './time-numbers.ts';

const isSpelledClock = (cell: string) =>
  cell.length < 60 && (/^\d\d?[:h]\d/.test(plainSpelling(cell)) || isDatedClock(cell));
const isSaidUnknown = (cell: string) => /^(?:unk|not |n\.?d|desconoc|inconnu|unbek|ignor|不明|不詳|未知)/i.test(cell);

/** `12.10.00` may be a date too. A column of clocks is named as one, or has values that no date has. */
export function holdsDottedClocks(table: Table, column: number): boolean {
  const [values, words] = [valuesOf(table, column), wordsOf(table.columns[column])];
  const isClock = (cell: string) => /^(?:[01]?\d|2[0-4])\.[0-5]\d\.[0-5]\d(?: ?[ap]m)?$/i.test(cell);
  return (
    share(values, isClock) >= 0.9 && ((CLOCK_WORD.test(words) && !/dat/.test(words)) || share(values, isDate) < 0.8)
  );
}

/** Adds the matching clock column to a date, or a note on a likely one left unused. `dates` are other date columns. */
export function withFoundClock(
  table: Table,
  date: FoundTime<DatedLayout>,
  dates: number[],
  taken: number[],
): FoundTime<DatedLayout> {
  const { columns: names } = table;
  const own = timeColumns(date.time);
  const last = Math.max(...own);
  const isParts = date.time.kind === 'parts';
  const subject = isParts ? '' : subjectOf(names[last]);
  const times = timesOf(table, date.time);
  const clocks = clocksIn(times);
  const isBare = ![...clocks].some((clock) => clock > 0);
  // One or two fixed times of day are midnight in another zone (summer and winter), so the date has no real clock.
  if (isParts ? own.length !== 3 : !isBare && (clocks.size > 2 || distinct(times).size < 5)) return date;

  const isSpelled = (column: number) =>
    share(
      valuesOf(table, column, 100).filter((cell) => !isSaidUnknown(cell)),
      isSpelledClock,
    ) >= 0.5 || holdsDottedClocks(table, column);
  const isNamed = (column: number) => CLOCK_WORD.test(wordsOf(names[column]));
  const isOurs = (column: number) => subjectOf(names[column]) === subject;
  const isOfAnother = (column: number) =>
    !isOurs(column) &&
    (paperworkScore(names[column]) < Math.min(-1, paperworkScore(names[last])) ||
      (subjectOf(names[column]) !== '' &&
        tripEnd(names[column]) === 0 &&
        dates.some((other) => subjectOf(names[other]) === subjectOf(names[column]))));
  // `time_admission` names its own subject, so among several dates it is joined only to the one that it follows.
  const mayBeOfAnother = (column: number) =>
    !isOurs(column) &&
    subject !== '' &&
    column !== last + 1 &&
    nameScore(names[column], 1, false) < 2 &&
    dates.some((other) => other !== last && (other === column - 1 || paperworkScore(names[other]) === 0));
  const likely = [...names.keys()].filter(
    (column) =>
      ![...own, ...taken, ...dates].includes(column) &&
      namesAMoment(wordsOf(names[column])) &&
      !isOfAnother(column) &&
      (isSpelled(column) || (isNamed(column) && valuesOf(table, column, 20).some((cell) => /^\d/.test(cell)))),
  );
  const dated = times.flatMap((time, at) => (Number.isNaN(time) ? [] : [at]));
  const isClock = (column: number) => {
    const isAlike =
      /^(?:|(?:milli)?(?:s|ms|secs?|seconds?|min|minutes?)?(?:(?:since|after|past|from)midnight)?|hhmm(?:ss)?|hrmn|fraction)$/.test(
        subjectOf(names[column]),
      ) ||
      isOurs(column) ||
      Math.abs(column - last) === 1;
    if (mayBeOfAnother(column)) return false;
    if (!(isSpelled(column) ? isNamed(column) || column === last + 1 : isAlike)) return false;
    const joined = timesOf(table, withClock(table, date, column).time);
    const rows = dated.filter((at) => !isHourless(joined[at]));
    return share(rows, (at) => !Number.isNaN(joined[at])) >= (isSpelled(column) ? 0.5 : 0.8);
  };
  const rank = (column: number) =>
    (isOurs(column) ? 1000 : 0) + (isSpelled(column) ? 2 : 0) - Math.abs(column - last - 0.5);
  const column = isBare ? best(likely.filter(isClock), rank) : undefined;
  if (column !== undefined) {
    const found = withClock(table, date, column);
    const follows = (part: number) => findPart(table, PARTS[part], []) === column + part - 3;
    const isHour = found.time.clock?.form === 'hours' && follows(4);
    return isHour ? withClock(table, date, column, follows(5) ? [column + 1, column + 2] : [column + 1]) : found;
  }
  const left = best(likely, rank);
  if (left === undefined) return date;
  const option = [...own, left].map((one) => names[one]).join(',');
  const note = `"${names[left]}" was not read as the time of day. If it is that, add it to the time columns${mention(`time=${/[\s()=\p{Cc}]/u.test(option) ? 'DATE,CLOCK' : option}`)}.`;
  return { ...date, notes: [...date.notes, note] };
}
