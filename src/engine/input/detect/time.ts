// Chooses which of a table's date and time columns gives the time of the event.

import { InputError } from '../../base/errors.ts';
import { mention } from '../../base/options/mention.ts';
import { isHourless, midnightBefore, monthNumber, monthStart } from '../../base/time/calendar.ts';
import { listSome, wordsOf } from '../../base/words.ts';
import { type Table, timeColumns } from '../read/layout.ts';
import { best, isDate, isNumber, share, timeOfCell, valuesOf } from './cells.ts';
import { findColumn, tripEnd } from './names.ts';
import { holdsDottedClocks, withFoundClock } from './time-clock.ts';
import {
  clocksIn,
  type DatedLayout,
  type FoundTime,
  findParts,
  partsLayout,
  stampLayout,
  timesOf,
  withClock,
} from './time-columns.ts';
import { NOTICE_SCORE, nameScore, namesAMoment, PAPERWORK_SCORE, paperworkScore, TIME_WORD } from './time-names.ts';
import { isDatedClock, numberMeaning } from './time-numbers.ts';
import { holdsYears, timeOfLastResort } from './time-unnamed.ts';

/** One way to read the rows' time, and how likely it is to be the event's. */
interface Candidate {
  found: FoundTime<DatedLayout>;
  name: string;
  times: number[];
  score: number;
}

const NO_TIME: FoundTime = { time: { kind: 'none' }, notes: [] };

const isMonth = (cell: string) => /^\d+[-/]\d+$/.test(cell);

function holdsTime(table: Table, column: number): boolean {
  const values = valuesOf(table, column, 100);
  const words = wordsOf(table.columns[column]);
  const isOtherDate = (other: number) =>
    other !== column && !holdsDottedClocks(table, other) && valuesOf(table, other, 5).some(isDate);
  if (
    (share(values, isDatedClock) >= 0.9 || holdsDottedClocks(table, column)) &&
    ([...table.columns.keys()].some(isOtherDate) || findParts(table).length > 0)
  )
    return false;
  if (!(TIME_WORD.test(words) && namesAMoment(words))) {
    // Case numbers such as 2015-12 pass for months, so an unnamed column must hold whole dates.
    return share(values, (cell) => isDate(cell) && !isMonth(cell)) >= 0.5 && !/\b(?:id|version|code)\b/.test(words);
  }
  if (values.length === 0) return /date|stamp/.test(words);
  // A column of impossible dates is still the time column: its points are untimed, and reported.
  if (values.some((cell) => isDate(cell) || /^\d{1,4}([-/])\d\d?\1\d{2,4}/.test(cell))) return true;
  const all = valuesOf(table, column, table.rows.length);
  const meaning = share(values, isNumber) >= 0.5 ? numberMeaning(table.columns[column], all) : null;
  // Seconds since midnight look like a spreadsheet's day numbers, so those need the word "date".
  return meaning === 'serial' ? /date|datum|fecha|stamp|\bat$/.test(words) : meaning !== null;
}

const hasClock = ({ times }: Candidate) => [...clocksIn(times)].some((clock) => clock > 0);
const isByMonth = ({ times }: Candidate) =>
  times.every((time) => Number.isNaN(time) || monthStart(monthNumber(time)) === Math.floor(time));

/** Whether two candidates give the same times, to the precision of the coarser one. */
function agree(a: Candidate, b: Candidate): boolean {
  const unit =
    isByMonth(a) || isByMonth(b)
      ? monthNumber
      : hasClock(a) && hasClock(b)
        ? (time: number) => Math.floor(time / 60)
        : midnightBefore;
  return a.times.every((time, row) => {
    const other = b.times[row];
    const coarser = unit !== monthNumber && (isHourless(time) || isHourless(other)) ? midnightBefore : unit;
    return Number.isNaN(time + other) || coarser(time) === coarser(other);
  });
}

function candidates(table: Table, end: number, taken: number[]): Candidate[] {
  const { columns: names } = table;
  const stamps = [...names.keys()].filter((column) => !taken.includes(column) && holdsTime(table, column));
  const isTrip = tripEnd(names[taken[0]]) !== 0 || stamps.some((column) => tripEnd(names[column]) < 0);
  const candidate = (date: FoundTime<DatedLayout>, score: number): Candidate => {
    const found = withFoundClock(table, date, stamps, taken);
    const name = timeColumns(date.time)
      .map((column) => names[column])
      .join(',');
    return { found, name, times: timesOf(table, found.time), score };
  };
  const all = stamps.map((column) => {
    const values = valuesOf(table, column, table.rows.length);
    const detail = values.length === 0 ? -20 : share(values, isMonth) > 0.5 ? -6 : 0;
    // One value throughout is more likely the day of an export or the start of a study.
    const sameness = values.length >= 10 && new Set(values).size === 1 ? -0.5 : 0;
    const gaps = values.length * 2 < table.rows.length ? -0.5 : 0;
    const position = !table.named && end < 0 && column === stamps[1] ? 1 : 0;
    const byName = table.named ? nameScore(names[column], end, isTrip) : 0;
    return candidate(stampLayout(table, column), byName + detail + sameness + gaps + position);
  });
  const parts = table.named ? findParts(table) : [];
  if (parts.length === 0) return all;
  const byParts = candidate(partsLayout(table, parts), parts.length >= 3 ? -0.75 : -30);
  // Year, month and day columns are mostly derived from the event's date, so a date that agrees with them gains.
  for (const one of all) if (one.score > NOTICE_SCORE && agree(one, byParts)) one.score += 0.75;
  return [...all, byParts];
}

/** As a last resort, takes a column of any name whose values are all dates such as 20150131. */
function unnamedDigits(table: Table, taken: number[]): FoundTime {
  const isDay = (cell: string) => /^(?:19|20)\d{6}(?:\d{4}|\d{6})?$/.test(cell) && timeOfCell(cell, 'compact') < 4e9;
  const [column, ...others] = [...table.columns.keys()].filter((one) => {
    const [words, values] = [wordsOf(table.columns[one]), valuesOf(table, one, table.rows.length)];
    const mayBeDate = (namesAMoment(words) || TIME_WORD.test(words)) && !/version/.test(words);
    return !taken.includes(one) && mayBeDate && values.length > 0 && values.every(isDay);
  });
  if (column === undefined) return timeOfLastResort(table, taken);
  const { time, notes } = withFoundClock(table, stampLayout(table, column), others, taken);
  const note = `The numbers in "${table.columns[column]}" were read as year, month and day. If they are not, choose another time column or none${mention('time')}.`;
  return { time, notes: [note, ...notes] };
}

/** `end` is 1 for the start of a trip and -1 for its end. `taken` are the columns of the place. */
export function detectTime(table: Table, end: number, taken: number[]): FoundTime {
  const all = candidates(table, end, taken);
  const likeliest = best(all, ({ score }) => score);
  if (!likeliest) return unnamedDigits(table, taken);
  const isFiner = (one: Candidate) =>
    one.score >= 0 && (one.score >= 2 || tripEnd(one.name) === 0) && hasClock(one) && agree(one, likeliest);
  const chosen = (hasClock(likeliest) ? undefined : best(all.filter(isFiner), ({ score }) => score)) ?? likeliest;

  const rivals = all.filter(
    (one) =>
      one !== chosen &&
      tripEnd(one.name) * end >= 0 &&
      (one.score >= -0.75 || chosen.score - one.score <= 2) &&
      !agree(one, chosen),
  );
  const others = listSome(rivals.map(({ name }) => `"${name}"`));
  const doubt =
    rivals.length > 0
      ? `The file has other times that differ from it: ${others}`
      : paperworkScore(chosen.name) === PAPERWORK_SCORE &&
        "By its name it may be the record's date and not the event's";
  const note = `The time was taken from "${chosen.name}". ${doubt}. If that is wrong, choose the time column${mention('time')}.`;
  return { time: chosen.found.time, notes: [...(doubt ? [note] : []), ...chosen.found.notes] };
}

/** The layout for the user's `time` option. */
export function chosenTime(file: string, table: Table, option: string): FoundTime {
  const { columns: names } = table;
  if (option === 'none' && !names.includes(option)) return NO_TIME;
  const columns = (names.includes(option) ? [option] : option.split(',')).map((name) =>
    findColumn(file, names, name.trim()),
  );
  if (columns.length > 6)
    throw new InputError(file, 'a time has at most six columns: year,month,day,hour,minute,second.');
  const [first, clock, ...rest] = columns;
  const values = valuesOf(table, first);
  const isYear = share(values, (cell) => /^(?:\d\d?|\d{4})(?:\.0|[年년])?$/.test(cell)) >= 0.5;
  if (
    columns.length > 4 ||
    holdsYears(table, first) ||
    (columns.length > 1 && isYear) ||
    (columns.length > 2 && values.length === 0)
  )
    return partsLayout(table, columns);
  const date = stampLayout(table, first);
  return clock === undefined ? date : withClock(table, date, clock, rest);
}
