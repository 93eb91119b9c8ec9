// Builds a time layout from columns: a date with its clock and century, or a column each for year, month and so on.

import { mention } from '../../base/options/mention.ts';
import { TextFields } from '../../base/text/fields.ts';
import { DAY, monthNumber } from '../../base/time/calendar.ts';
import { wordsOf } from '../../base/words.ts';
import { type Clock, type DateOrder, type Table, type TimeLayout, timeColumns } from '../read/layout.ts';
import { isBuddhistYear, monthOfName, yearIn } from '../read/month-names.ts';
import { UNKNOWN_CLOCK } from '../read/stamp-numbers.ts';
import { parsePart, TimeReader } from '../read/time-reader.ts';
import { best, isDate, isNumber, share, valuesOf } from './cells.ts';
import { DAY_WORD, HOUR_WORD, MINUTE_WORD, MONTH_WORD, NOT_A_PART, SECOND_WORD, YEAR_WORD } from './time-names.ts';
import { CLOCK_FORMS, clockForm, epochOf, numberMeaning } from './time-numbers.ts';

export type DatedLayout = Exclude<TimeLayout, { kind: 'none' }>;

export interface FoundTime<Time = TimeLayout> {
  time: Time;
  notes: string[];
}

export const PARTS: [name: RegExp, low: number, high: number][] = [
  [YEAR_WORD, 1000, 9999],
  [MONTH_WORD, 1, 12],
  [DAY_WORD, 1, 31],
  [HOUR_WORD, 0, 23],
  [MINUTE_WORD, 0, 59],
  [SECOND_WORD, 0, 59],
];

export const allValues = (table: Table, column: number) => valuesOf(table, column, table.rows.length);

interface Reading {
  times: number[];
  misses: number;
  shortYears: number;
}

const readings = new WeakMap<DatedLayout, Reading>();

function readInOrder(table: Table, time: DatedLayout, dateOrder: DateOrder): Reading {
  const used = [...timeColumns(time), time.century ?? 0];
  const cells = Array<string>(Math.max(...used) + 1).fill('');
  const reader = new TimeReader({ time, dateOrder, timeZone: null });
  const fields = new TextFields();
  const times = table.rows.map((row) => {
    for (const column of used) cells[column] = row[column] ?? '';
    return reader.read(fields.of(cells));
  });
  return { times, misses: times.filter(Number.isNaN).length, shortYears: reader.stamps.evidence.shortYears };
}

/** Reads the time of each row of the head, in the date order that reads more of them. */
function read(table: Table, time: DatedLayout): Reading {
  const known = readings.get(time);
  if (known) return known;
  const monthFirst = readInOrder(table, time, 'mdy');
  const dayFirst = monthFirst.misses > 0 ? readInOrder(table, time, 'dmy') : monthFirst;
  const reading = dayFirst.misses < monthFirst.misses ? dayFirst : monthFirst;
  readings.set(time, reading);
  return reading;
}

export const timesOf = (table: Table, time: DatedLayout) => read(table, time).times;

export const distinct = (numbers: number[]) => new Set(numbers.filter((number) => !Number.isNaN(number)));

/** The distinct times of day in seconds. Dates without a time give only 0. */
export const clocksIn = (times: number[]) => distinct(times.map((time) => ((Math.floor(time) % DAY) + DAY) % DAY));

export function findPart(table: Table, [name, low, high]: (typeof PARTS)[number], taken: number[]): number {
  const fits = (cell: string) =>
    (parsePart(cell) >= low && parsePart(cell) <= high) || (high === 12 && monthOfName(cell) > 0);
  const isOfClock = high === 23 || high === 59;
  const known = (column: number) =>
    valuesOf(table, column).filter((cell) => !(isOfClock && UNKNOWN_CLOCK.test(cell) && !fits(cell)));
  // `dia_mes` is the day of the month, and `hora_dia` the hour of the day.
  const finer = isOfClock ? [] : PARTS.slice(PARTS.findIndex(([one]) => one === name) + 1, 4);
  return table.columns
    .map(wordsOf)
    .findIndex(
      (words, column) =>
        name.test(words) &&
        !NOT_A_PART.test(words) &&
        !finer.some(([other]) => other.test(words)) &&
        !taken.includes(column) &&
        share(known(column), fits) >= 0.5,
    );
}

/** A "day" column that peaks at 7 over several months holds days of the week. */
function holdsWeekdays(table: Table, month: number, day: number): boolean {
  const days = allValues(table, day).map(parsePart);
  return days.length >= 50 && Math.max(...days) === 7 && new Set(allValues(table, month)).size > 2;
}

/** Finds the columns of year and month, then of as many finer parts as there are. Empty if there are none. */
export function findParts(table: Table): number[] {
  const inFull = findPart(table, PARTS[0], []);
  // Taiwan's years have three digits.
  const fullYear =
    inFull < 0 && table.columns.join().includes('年') ? findPart(table, [YEAR_WORD, 100, 130], []) : inFull;
  const columns = [fullYear < 0 ? findPart(table, [YEAR_WORD, 0, 99], []) : fullYear];
  while (!columns.includes(-1) && columns.length < PARTS.length)
    columns.push(findPart(table, PARTS[columns.length], columns));
  const found = columns.filter((column) => column >= 0);
  // A short year in Japan or Taiwan counts from the start of an era.
  if (fullYear < 0 && table.columns[found[0]]?.includes('年')) return [];
  if (found.length > 2 && holdsWeekdays(table, found[1], found[2])) found.length = 2;
  // A two-digit year and a month with no day could as well be an age.
  return found.length >= (fullYear < 0 ? 3 : 2) ? found : [];
}

/** Where `time` has two-digit years, adds a column that has the same years in full, if there is one. */
function withCentury<Time extends DatedLayout>(table: Table, time: Time): Time {
  const { times, shortYears } = read(table, time);
  if (shortYears === 0) return time;
  const agreement = (column: number) => {
    const named =
      /year|\b(?:yr|season|yyyy\w*)\b|date/.test(wordsOf(table.columns[column])) ||
      YEAR_WORD.test(wordsOf(table.columns[column]));
    if (timeColumns(time).includes(column) || !(named || valuesOf(table, column, 5).some(isDate))) return 0;
    const gaps = table.rows
      .map((row, at) => Math.abs(yearIn(row[column] ?? '') - Math.floor(monthNumber(times[at]) / 12)) % 100)
      .filter((gap) => !Number.isNaN(gap));
    // A season or a report may lie in the next year.
    return share(gaps, (gap) => gap <= 1 || gap === 99) >= 0.9 ? gaps.length : 0;
  };
  const century = best([...table.columns.keys()], agreement);
  return century !== undefined && agreement(century) > 0 ? { ...time, century } : time;
}

/** Where most years lie five centuries ahead, they are those of the Buddhist era, as Thailand writes them. */
function inItsEra(table: Table, found: FoundTime<DatedLayout>): FoundTime<DatedLayout> {
  const years = timesOf(table, found.time).flatMap((time) =>
    Number.isNaN(time) ? [] : Math.floor(monthNumber(time) / 12),
  );
  if (share(years, isBuddhistYear) <= 0.5) return found;
  const year = years.find(isBuddhistYear) ?? 0;
  const note = `The years in "${table.columns[timeColumns(found.time)[0]]}" were read as those of the Buddhist era, so that ${year} is ${year - 543}.`;
  return { time: { ...found.time, isBuddhist: true }, notes: [...found.notes, note] };
}

export function stampLayout(table: Table, column: number): FoundTime<DatedLayout> {
  const [name, values] = [table.columns[column], allValues(table, column)];
  const numbers = numberMeaning(name, values);
  const { epoch, note } = numbers === 'epoch' ? epochOf(name, values) : { epoch: undefined, note: undefined };
  const serial = `The numbers in "${name}" were read as a spreadsheet's dates. If they are not, choose another time column${mention('time')}.`;
  const time = withCentury(table, {
    kind: 'stamp',
    column,
    numbers: numbers ?? 'epoch',
    ...(epoch && { epoch }),
  } as const);
  const hasClocks = [...clocksIn(timesOf(table, time))].some((clock) => clock > 0);
  return inItsEra(table, {
    time: hasClocks ? { ...time, hasClocks } : time,
    notes: numbers === 'serial' ? [serial] : note ? [note] : [],
  });
}

export function withClock(
  table: Table,
  date: FoundTime<DatedLayout>,
  column: number,
  rest: number[] = [],
): FoundTime<DatedLayout> {
  const name = table.columns[column];
  const spansDays = distinct(timesOf(table, date.time)).size > 2;
  const { form, isGuess } =
    rest.length > 0 ? { form: 'hours' as const, isGuess: false } : clockForm(name, allValues(table, column), spansDays);
  const clock: Clock = { column, form, ...(rest.length > 0 && { rest }) };
  const note = `The numbers in "${name}" were read as ${CLOCK_FORMS[form]}. If they are not, choose the time columns${mention('time')} or write the clock as 09:30.`;
  return { time: { ...date.time, clock }, notes: [...date.notes, ...(isGuess ? [note] : [])] };
}

/** Builds the layout for year, month and further columns. A fourth and last one may hold a full time of day. */
export function partsLayout(table: Table, columns: number[]): FoundTime<DatedLayout> {
  const plain = (parts: number[]) =>
    inItsEra(table, {
      time: withCentury<DatedLayout>(table, { kind: 'parts', columns: parts }),
      notes: [],
    });
  if (columns.length !== 4) return plain(columns);
  const values = allValues(table, columns[3]);
  const isHour = values.every(isNumber) && clockForm(table.columns[columns[3]], values, true).form === 'hours';
  return isHour ? plain(columns) : withClock(table, plain(columns.slice(0, 3)), columns[3]);
}
