// The last resorts for a table in which no column is plainly a date: a year alone, or else a note on likely columns.
import { mention } from '../../base/options/mention.ts';
import { listSome, wordsOf } from '../../base/words.ts';
import type { Table } from '../read/layout.ts';
import { FIRST_SHORT_YEAR, isBuddhistYear, monthOfName } from '../read/month-names.ts';
import { parsePart } from '../read/time-reader.ts';
import { share, valuesOf } from './cells.ts';
import { type FoundTime, partsLayout } from './time-columns.ts';
import { CLOCK_WORD, NOT_A_PART, nameScore, subjectOf, TIME_WORD, YEAR_WORD } from './time-names.ts';

const holds = (table: Table, column: number, fits: (part: number, cell: string) => boolean) =>
  share(valuesOf(table, column), (cell) => fits(parsePart(cell), cell)) >= 0.95;

const isUpTo = (most: number) => (part: number) => Number.isInteger(part) && part >= 1 && part <= most;

export const holdsYears = (table: Table, column: number) =>
  holds(table, column, (year) => (year >= 1500 && isUpTo(FIRST_SHORT_YEAR + 100)(year)) || isBuddhistYear(year));

/** The columns beside a year whose values could be its month and day, whatever their names. */
function partsBeside(table: Table, year: number): number[] {
  const near = [1, -1, 2, -2].map((offset) => year + offset).filter((column) => column in table.columns);
  const month = near.find((column) => holds(table, column, (part, cell) => isUpTo(12)(part) || monthOfName(cell) > 0));
  const day = near.find((column) => column !== month && holds(table, column, isUpTo(31)));
  return month === undefined ? [] : day === undefined ? [month] : [month, day];
}

export function timeOfLastResort(table: Table, taken: number[]): FoundTime {
  const { columns: names } = table;
  const quoted = (columns: number[]) =>
    listSome(
      columns.map((column) => `"${names[column]}"`),
      5,
    );
  const free = table.named ? [...names.keys()].filter((column) => !taken.includes(column)) : [];
  const years = free.filter((column) => !NOT_A_PART.test(wordsOf(names[column])) && holdsYears(table, column));
  const bare = (column: number) => wordsOf(names[column]).replace(YEAR_WORD, ' ');
  // `year` and `crash_year` are the event's, and `year_opened` is not.
  const own = years.filter(
    (column) =>
      (YEAR_WORD.test(wordsOf(names[column])) || subjectOf(names[column]) === '') &&
      nameScore(bare(column), 1, false) >= 3,
  );
  const year = own.at(0);
  if (year !== undefined) {
    const beside = partsBeside(table, year);
    const finer = beside.length > 0 ? ` ${quoted(beside)} may be its month${beside.length > 1 ? ' and day' : ''}.` : '';
    const { time, notes } = partsLayout(table, [year]);
    const note = `The time is the year in ${quoted([year])} alone.${finer} To use other columns, list them from the year down, or choose none${mention('time')}.`;
    return { time, notes: [note, ...notes] };
  }
  const isLikely = (column: number) =>
    [TIME_WORD, CLOCK_WORD].some((word) => word.test(wordsOf(names[column]))) &&
    share(valuesOf(table, column), (cell) => /\d\D+\d+\D+\d/.test(cell)) > 0.5;
  const likely = new Set([...years.flatMap((one) => [one, ...partsBeside(table, one)]), ...free.filter(isLikely)]);
  const note = `No time was found. If ${quoted([...likely])} hold${likely.size > 1 ? '' : 's'} it, choose the time columns, from the year down${mention('time')}.`;
  return { time: { kind: 'none' }, notes: likely.size > 0 ? [note] : [] };
}
